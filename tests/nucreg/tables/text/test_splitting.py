import numpy as np
import pandas
import pytest
from numpy.testing import assert_allclose

from nucreg.experiments.reading.read_data import read_data


def test_a_real_sounding_gives_what_pandas_gives(outside_data, streamed):
    path = outside_data / "atmosphere" / "wyoming_high_alt.csv"
    expected = pandas.read_csv(path, skipinitialspace=True)
    _, cells, inputs = streamed(path, ("T", "RH_i", "RH_w"))
    assert list(cells) == list(expected)
    assert_allclose(inputs["T"], expected["temperature_C"] + 273.15, rtol=1e-14)
    assert_allclose(inputs["RH_w"], expected["relative humidity_%"] / 100, rtol=1e-14)
    assert_allclose(inputs["RH_i"], expected["humidity wrt ice_%"] / 100, rtol=1e-14)


SAME_TABLE = {
    "clean": "T [K],J [1/cm^3/s]\n236.5,1e8\n235.15,1e10\n",
    "tabs": "T [K]\tJ [1/cm^3/s]\n236.5\t1e8\n235.15\t1e10",
    "aligned tabs": "T [K]\t\tJ [1/cm^3/s]\n236.5\t1e8\n235.15\t\t\t1e10",
    "spaces": "  T [K]   log10 J [cm-3 s-1]\n  236.5  8\n 235.15 10\n",
    "spaces and decimal commas": "T (K) log10(J) (cm-3 s-1)\n236,5 8,0\n235,15 10,0\n",
    "semicolons": "T (°C);J (cm⁻³ s⁻¹)\r\n−36,65;1,0E+08\r\n−38;1,0E+10\r\n",
    "comma and tab": "T [K],\tJ [1/cm^3/s]\n236.5,\t1e8\n235.15,\t1e10\n",
    "quoted decimal commas": '"T [K]","J [1/cm^3/s]"\n"236,5","1e8"\n"235,15","1e10"\n',
    "separator hint": "sep=|\nT [K]|J [1/cm^3/s]\n236.5|1e8\n235.15|1e10\n",
    "old Mac line ends": "T [K],J [1/cm^3/s]\r236.5,1e8\r235.15,1e10\r",
    "titles": 'Run 7 of 2024\nTemperature,236\n\nT [K],J [1/cm^3/s]\n\n236.5,1e8\n# a,"note\n235.15,1e10\n,\n',
    "commented header": "# made by numpy\n# T [K] J [1/cm^3/s]\n236.5 1e8\n235.15 1e10\n",
    "units row": "T,J\nK,1/cm^3/s\n236.5,1e8\n235.15,1e10\n",
    "bracketed units row": "temperature J\n[°C] [cm-3 s-1]\n-36.65 1e8\n-38 1e10\n",
    "units in cells": "T,J [1/cm^3/s]\n236.5 K,1e8\n-38 °C,1e10\n",
    "typeset powers": "T [K],J [1/cm^3/s]\n236.5,1.0×10^8\n235.15,1 x 10¹⁰\n",
    "thousands": 'T [K],J [1/cm^3/s]\n236.5,"100,000,000"\n235.15,10\u00a0000\u00a0000\u00a0000\n',
    "upper case": "T [K],J [1/CM^3/S]\n236.5,1e8\n235.15,1e10\n",
    "lower case": "t [k],j [1/cm^3/s]\n236.5,1e8\n235.15,1e10\n",
    "underscores": "T_K,log10_J_cm3_s\n236.5,8\n235.15,10\n",
    "quantity calculus": "T / K,lg(J / cm-3 s-1)\n236.5,8\n235.15,10\n",
    "natural logarithm": "Temp in K,ln J [1/m^3/s]\n236.5,32.23619130191664\n235.15,36.841361487904734\n",
    "scaled unit": "T [K],J [10^8 cm-3 s-1]\n236.5,1\n235.15,100\n",
    "joined files": "T [K],J [1/cm^3/s]\n236.5,1e8\n\ufeffT [K],J [1/cm^3/s]\n235.15,1e10\n",
    "pasted from Markdown": "```csv\nT [K],J [1/cm^3/s]\n236.5,1e8\n235.15,1e10\n```\n",
    "empty margins": ",T [K],J [1/cm^3/s],\n,236.5,1e8,\n,235.15,1e10,\n",
}


def assert_is_the_table(data):
    assert list(data) == ["dataset", "kind", "row", "T", "log10_J"]
    assert list(data["T"]) == [236.5, 235.15]
    np.testing.assert_allclose(data["log10_J"], [14, 16], rtol=1e-14)


@pytest.mark.parametrize("form", SAME_TABLE)
def test_every_form_gives_the_same_table(saved, form):
    assert_is_the_table(read_data(saved(SAME_TABLE[form])))


@pytest.mark.parametrize("separator", ",;\t")
def test_a_year_in_a_label_is_no_column(saved, separator):
    data = read_data(saved("study,T_f [K]\nStan 2009,236\nMurray 2010,237\n".replace(",", separator)))
    assert data[["dataset", "T"]].to_numpy().tolist() == [["Stan 2009", 236], ["Murray 2010", 237]]


def test_one_column_with_decimal_commas(saved):
    assert list(read_data(saved("Freezing temperature (°C)\n-36,5\n-37\n"))["T"]) == [236.65, 236.15]


def test_rows_are_numbered_as_in_the_file(saved):
    data = read_data(saved('# note\n\nT_f [K],remark\n236,"two\nlines"\n\n237,\n'))
    assert list(data["row"]) == [4, 7]
    assert data["remark"][0] == "two\nlines"
