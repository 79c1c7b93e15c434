import pytest

from nucreg import evaluate_file

T = [235.0, 236.0, 237.0]
KELVIN = {"units": "K"}


def kelvin(values=T, **attributes):
    return "z", values, KELVIN | attributes


def test_a_result_with_no_finite_value_says_why(m, field):
    with pytest.warns(UserWarning) as caught:
        evaluate_file(m, field({"T": kelvin(valid_range=[0.0, 1.0])}))
    first, second = (str(each.message) for each in caught)
    assert "3 value(s) outside its valid range of 0 to 1" in first and "T is missing (3 of 3)" in second
    with pytest.warns(UserWarning, match="no points"):
        assert evaluate_file(m, field({"T": kelvin([])}, unlimited=["z"])).J.shape == (0,)


@pytest.mark.parametrize(
    ("options", "why"), [("--T 222K --outside nan", "outside='nan'"), ("--T 280K --term dG_crit", "not favoured")]
)
def test_so_does_a_grid(cli, options, why):
    assert why in cli(f"eval koop_murray_2016 {options}").err.partition("no finite value")[2]
