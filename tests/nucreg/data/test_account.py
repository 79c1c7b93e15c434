"""Which column becomes which input, and what the user is told of it."""

import pytest

from nucreg.cli import run
from nucreg.data.usual_names import input_named
from nucreg.errors import NucregError


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        ("T", ["tdry", "Static_Temp", "air_temperature", "Dry Bulb Temperature", "temperature_C"]),
        ("RH_i", ["RHi", "RH_ice", "humidity wrt ice_%", "relative humidity over ice"]),
        ("RH_w", ["rh", "RELH", "RHw", "relative humidity_%"]),
        (None, ["total air temperature", "potential temperature", "dew point temperature_C", "TAT", "p", "pressure"]),
        (None, ["specific humidity", "humidity", "theta"]),
    ],
)
def test_names_of_inputs(expected, names):
    assert [input_named(name) for name in names] == [expected] * len(names)


@pytest.mark.parametrize(("header", "cell"), [("RHi [%]", "150"), ("RHi [-]", "1.5"), ("RH_i", "1.5"), ("RHi", "150%")])
def test_a_humidity_whose_scale_is_known(saved, streamed, header, cell):
    assert streamed(saved(f"T [K],{header}\n220,{cell}\n"), ["RH_i"])[2]["RH_i"][0] == 1.5


@pytest.mark.parametrize(
    ("header", "cell"), [("RHi", "1.5"), ("RHi", "150"), ("RH_i", "150"), ("RHi [1]", "150"), ("RH", "2")]
)
def test_a_humidity_is_not_guessed(saved, streamed, header, cell):
    with pytest.raises(NucregError, match=r"\[%\]"):
        streamed(saved(f"T [K],{header}\n220,{cell}\n"), ["RH_i", "RH_w"])


def test_a_renamed_column_keeps_the_unit_at_the_end_of_its_name(saved, streamed):
    _, _, inputs = streamed(saved("T [K],relative humidity_%\n220,2\n"), ["RH_i"], columns="relative humidity_%=RH_i")
    assert inputs["RH_i"][0] == 0.02


@pytest.mark.parametrize("header", ["RHi [%]", "water activty", "molality [mol/kg]"])
def test_a_default_beside_a_column_that_looks_like_it_is_a_doubt(saved, streamed, header):
    account = streamed(saved(f"T [K],p [hPa],{header}\n210,200,0.85\n"))[0].account
    account.note_defaults({"a_w": "1"})
    with pytest.warns(UserWarning, match=f"a_w = 1 is used, and '{header.split(' [')[0]}'"):
        account.warn()
    assert (account.record()["defaults"], account.record()["read"]) == ("a_w = 1", ["T from 'T' (in K)"])


def test_only_choices_are_shown(saved, streamed):
    assert streamed(saved("T [K],p [hPa]\n210,200\n"))[0].account.choices == []
    (choice,) = streamed(saved("T [K],SAT [K]\n210,200\n"))[0].account.choices
    assert choice.endswith("T is the column 'T' (in K), and not 'SAT [K]'.")


def test_identifiers_are_text(saved, streamed):
    table, cells, _ = streamed(saved('study,station,code,T [K],p\n"# 1",01001,"12E3",236,0.5\n'))
    assert table.text_columns == {"study", "station", "code"}
    assert cells.iloc[0].tolist() == ["# 1", "01001", "12E3", "236", "0.5"]


def test_the_data_command_gives_the_account(saved, capsys):
    assert run(["data", str(saved("Probe,r [um],note\n-36,5,a\n")), "--columns", "Probe=T_f [degC]"]) == 0
    printed = capsys.readouterr().out
    for line in ("kind: freezing_temperature", "T from 'Probe' (in degC)", "diameter from 'r' (in um)", "text: 'note'"):
        assert line in printed
