"""One table, saved in the ways that people and programs save it."""

import datetime

import numpy as np
import pytest

from nucreg import limits
from nucreg.errors import NucregError
from nucreg.experiments.reading.read_data import read_data

RATE_HEADER = ["T [K]", "J [1/cm^3/s]"]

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


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_semicolons_with_decimal_commas_in_any_encoding(saved, encoding):
    data = read_data(saved("T (°C);d (µm)\n-36,5;10,0\n", encoding=encoding))
    assert data.iloc[0].tolist() == ["run", "freezing_temperature", 2, 236.65, 10e-6]


def test_a_named_encoding(saved):
    path = saved("dataset,T_f [K]\nОпыт,236\n", encoding="cp1251")
    with pytest.raises(NucregError, match=r"row 2.*--encoding"):
        read_data(path)
    assert read_data(path, encoding="cp1251")["dataset"][0] == "Опыт"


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


def test_a_mark_before_three_digits_is_settled_by_the_file_or_the_option(saved):
    assert read_data(saved("T_f [K];d [um]\n236,125;1,250\n"))["diameter"][0] == 1.25e-6
    assert read_data(saved("T_f [K]\td [um]\n236,5\t1,250\n"))["diameter"][0] == 1.25e-6
    path = saved("T_f [K]\td [um]\n236\t1,250\n")
    with pytest.raises(NucregError, match=r"row 2.*may be 1250 or 1\.250.*--decimal"):
        read_data(path)
    assert read_data(path, decimal=",")["diameter"][0] == 1.25e-6
    assert read_data(path, decimal=".")["diameter"][0] == 1250e-6
    with pytest.raises(NucregError, match="--decimal"):
        read_data(saved("T_f [K];d [um]\n236,5;1.250\n"))


def test_a_hash_starts_a_comment_but_not_a_missing_value_or_a_numbered_label(saved):
    assert list(read_data(saved("T_f [K],d [um]\n#N/A,10\n#236,10\n237,10\n"))["row"]) == [2, 4]
    with pytest.warns(UserWarning, match="1 row.*row 4"):
        data = read_data(saved("dataset,T_f [K]\n#1,236\nB,237\n#C,238\n"))
    assert list(data["dataset"]) == ["#1", "B"]


def test_a_workbook_with_a_notes_sheet_and_an_offset_table(workbook):
    rows = [["Results"], [], [None, *RATE_HEADER], [None, 236.5, 1e8], [None, "235,15", "1e10"]]
    data = read_data(workbook(Notes=[["Runs", 2]], Data=rows))
    assert_is_the_table(data)
    assert list(data["row"]) == [4, 5]


def test_several_tables_need_a_sheet(workbook):
    path = workbook(A=[RATE_HEADER, [236, 1]], B=[RATE_HEADER, [237, 1]])
    with pytest.raises(NucregError, match=r"'A', 'B'.*--sheet"):
        read_data(path)
    assert read_data(path, sheet="b")["T"][0] == 237
    with pytest.raises(NucregError, match="no sheet 'C'"):
        read_data(path, sheet="C")


def test_stored_numbers_ignore_the_decimal_option(workbook):
    assert read_data(workbook(A=[["T_f [K]"], [236.125]]), decimal=",")["T"][0] == 236.125


def test_a_cell_shown_as_a_percentage_is_not_divided_twice(workbook):
    path = workbook({"B2": "0%"}, A=[["T [K]", "frozen [%]"], [236, 0.5], [235, 75]])
    assert list(read_data(path)["frozen_fraction"]) == [0.5, 0.75]


@pytest.mark.parametrize("cell", ["=1+1", datetime.date(2024, 5, 1), True, "#DIV/0!"])
def test_workbook_cells_that_are_no_numbers(workbook, cell):
    with pytest.raises(NucregError, match="row 3, column 'J"):
        read_data(workbook(A=[RATE_HEADER, [236, 1], [237, cell]]))


def test_a_label_in_quotes_is_no_comment_but_a_comment_in_quotes_is(saved):
    data = read_data(saved('study,T_f [K]\n"# one, two",\n"# A",236\n# 2,237\n# a note,238\nRun #3,235\n'))
    assert list(data["dataset"]) == ["# A", "# 2", "Run #3"]


def test_headers_that_start_with_digits(saved, streamed):
    _, cells, inputs = streamed(saved("T [K],10u,10v\n236,1,2\n"))
    assert (list(cells), inputs["T"][0]) == (["T [K]", "10u", "10v"], 236)


@pytest.mark.parametrize("columns", [RATE_HEADER, "X=T [K], Y=J [1/cm^3/s]"])
def test_the_data_sets_of_webplotdigitizer(saved, columns):
    data = read_data(saved("Lab A,,Lab B,\nX,Y,X,Y\n235,1e9,236,1e7\n,,237,1e6\n"), columns=columns)
    expected = [["Lab A", 235, 15], ["Lab B", 236, 13], ["Lab B", 237, 12]]
    assert data[["dataset", "T", "log10_J"]].to_numpy().tolist() == expected


def test_skipped_lines_and_missing_codes(saved, workbook):
    rows = [[1, 2], [], ["T_f [K]", "d [um]"], [236, "-9999.0"], ["M", 10]]
    for path in (saved("\n".join(",".join(map(str, row)) for row in rows)), workbook(A=rows)):
        data = read_data(path, skip=2, missing=[-9999, "M"])
        np.testing.assert_array_equal(data[["row", "T", "diameter"]], [[4, 236, np.nan], [5, np.nan, 10e-6]])


def test_too_many_cells_are_refused_before_they_are_read(saved, monkeypatch):
    monkeypatch.setattr(limits, "DATA_CELLS", 5000)
    with pytest.raises(NucregError, match=r"number of cells.*found 20,004"):
        read_data(saved("T_f [K],a\nwarm,1\n" + "236,1\n" * 10_000))
