import numpy as np
import pytest

from nucreg.experiments.reading.read_data import read_data

RATE_HEADER = ["T [K]", "J [1/cm^3/s]"]


def assert_is_the_table(data):
    assert list(data) == ["dataset", "kind", "row", "T", "log10_J"]
    assert list(data["T"]) == [236.5, 235.15]
    np.testing.assert_allclose(data["log10_J"], [14, 16], rtol=1e-14)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("236.5 8\n235.15 10\n", "T [K], log10 J [1/cm^3/s]"),
        ("  236.5   8\n235.15\t10\n", "T [K], log10 J [1/cm^3/s]"),
        ("My run of 2024\n236.5 8\n235.15 10\n", ["T [K]", "log10 J [1/cm^3/s]"]),
        ("1,236.5,8\n2,235.15,10\n", "-,T [K],log10 J [1/cm^3/s]"),
        ("x,y\n236.5,1e8\n235.15,1e10\n", RATE_HEADER),
        ("T,log J\n236.5,8\n235.15,10\n", ["T [K]", "log10 J [1/cm^3/s]"]),
        ("T [K],log J [1/cm^3/s]\n236.5,8\n235.15,10\n", {"log J": "log10 J"}),
        ("Probe,Y,Z\n236.5,1e8,a\n235.15,1e10,b\n", "probe=T [K], y=J [1/cm^3/s], z=-"),
    ],
)
def test_columns_name_or_rename(saved, text, columns):
    assert_is_the_table(read_data(saved(text), columns=columns))


def test_headers_that_start_with_digits(saved, streamed):
    _, cells, inputs = streamed(saved("T [K],10u,10v\n236,1,2\n"))
    assert (list(cells), inputs["T"][0]) == (["T [K]", "10u", "10v"], 236)


def test_a_renamed_column_keeps_the_unit_at_the_end_of_its_name(saved, streamed):
    _, _, inputs = streamed(saved("T [K],relative humidity_%\n220,2\n"), ["RH_i"], columns="relative humidity_%=RH_i")
    assert inputs["RH_i"][0] == 0.02
