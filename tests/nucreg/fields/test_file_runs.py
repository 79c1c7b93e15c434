import json

import pytest

import nucreg
from nucreg import NucregError, evaluate_file
from nucreg.fields import file_runs

LOG10_J = "log10 J [1/m^3/s]"


def test_a_table_keeps_its_columns_and_gains_the_results(m, write):
    result = evaluate_file(m, write("in.csv", "leg;T (°C);u\na;-38,15;1,5\nb;-37,15;calm\nc;;2\n"))
    assert result[LOG10_J].tolist() == pytest.approx([14.949, 13.747, float("nan")], abs=1e-3, nan_ok=True)
    assert result["leg"].tolist() == ["a", "b", "c"] and result["T (°C)"][0] == -38.15
    assert result["in_range"].tolist() == [True, True, False]
    assert (result.attrs["model"], result.attrs["unread"]) == ("J/koop_murray_2016", "'leg', 'u'")


def test_a_value_given_beside_the_file_is_used_and_recorded(write):
    haze, path = nucreg.model("koop_2000"), write("in.csv", "T [K]\n220\n")
    result = evaluate_file(haze, path, a_w="92 %")
    assert result[LOG10_J][0] == pytest.approx(haze.log10(T="220 K", a_w=0.92))
    assert result.attrs["given"] == "a_w = 0.92" and "defaults" not in result.attrs
    with pytest.raises(NucregError, match="only be one value"):
        evaluate_file(haze, path, a_w=[0.9, 0.92])


def test_a_column_can_be_named_as_a_variable_is(m, write):
    result = evaluate_file(m, write("in.csv", "probe,x\n-37.15,1\n"), variables={"T": "probe [degC]"})
    assert result[LOG10_J][0] == pytest.approx(13.747, abs=1e-3)


def test_a_humidity_in_a_list_of_columns_is_used_only_where_it_is_needed(cli, write):
    write("in.csv", "236,90,1\n")

    def read(scheme, columns):
        return json.loads(cli(f"eval {scheme} --input in.csv --format json --columns", columns).out)["read"]

    assert read("koop_2000", "T [K], RH_w [%], x")[1].startswith("RH_w from")
    assert read("koop_2000", "T [K], RH_w [%], a_w")[1].startswith("a_w from")
    assert len(read("koop_murray_2016", "T [K], RH_w [%], x")) == 1


def test_the_range_policy_spans_the_chunks(write, tmp_path, monkeypatch):
    monkeypatch.setattr(file_runs, "_ROWS_AT_ONCE", 2)
    path = write("in.csv", "T [K]\n236\n236\n240\n236\n241\n")
    with pytest.warns(nucreg.ValidityWarning, match="2 of 5 points") as caught:
        assert len(evaluate_file(nucreg.model("murray_2010"), path)) == 5
    assert len(caught) == 1
    with pytest.raises(NucregError, match="2 of 5 points"):
        evaluate_file(nucreg.model("murray_2010", outside="raise"), path, output=tmp_path / "out.nc")
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("command", ["eval --T 236K", "freeze --diameter 20um --cooling-rate 1K/min"])
def test_parts_that_were_not_fitted_together_are_pointed_out(cli, command):
    assert "fitted together" not in cli(command, "zobrist_2007").err
    err = cli(command, "zobrist_2007", "--use", "dG_act=chen_2008").err
    assert "not fitted together" in err
    assert "sigma_iw/zobrist_2007 was fitted with dG_act/zobrist_2007, not chen_2008" in err


def test_a_spec_file_is_a_model_and_an_input(cli, write):
    write("mine.yaml", "format: 1\nquantity: D\nname: mine\nexpression: D_0\nparameters: {D_0: 2e-9 m^2/s}\n")
    assert json.loads(cli("eval mine.yaml --T 236K --format json").out)["rows"][0]["D [m^2/s]"] == 2e-9
    assert "own input" in cli("eval mine.yaml --T 236K --format csv -o mine.yaml").err
