import datetime
import re
import zipfile

import numpy as np
import openpyxl
import pytest

from nucreg.errors import NucregError
from nucreg.experiments.reading.read_data import read_data

RATE_HEADER = ["T [K]", "J [1/cm^3/s]"]


def assert_is_the_table(data):
    assert list(data) == ["dataset", "kind", "row", "T", "log10_J"]
    assert list(data["T"]) == [236.5, 235.15]
    np.testing.assert_allclose(data["log10_J"], [14, 16], rtol=1e-14)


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


@pytest.mark.parametrize("cell", ["=1+1", datetime.date(2024, 5, 1), True, "#DIV/0!"])
def test_workbook_cells_that_are_no_numbers(workbook, cell):
    with pytest.raises(NucregError, match="row 3, column 'J"):
        read_data(workbook(A=[RATE_HEADER, [236, 1], [237, cell]]))


def changed(path, change):
    book = openpyxl.load_workbook(path)
    change(book.active)
    book.save(path)
    return path


def test_merged_cells_are_filled_down_and_no_further(workbook):
    rows = [["study", "d", "T_f"], [None, "um", "K"], ["A", 20, 236], [None, None, 235], [], [None, None, 237]]
    path = changed(workbook(A=rows), lambda sheet: [sheet.merge_cells(each) for each in ("A1:A2", "A3:A5", "B3:B4")])
    data = read_data(path).fillna(0)
    assert data[["dataset", "diameter"]].to_numpy().tolist() == [["A", 20e-6], ["A", 20e-6], ["run", 0]]


def test_a_formatted_empty_cell_far_away(workbook):
    assert read_data(workbook({"XFD2": "0.00", "A900000": "0%"}, A=[["T_f [K]"], [236]]))["T"].tolist() == [236]


def test_hidden_rows_are_read_and_mentioned(workbook):
    path = changed(workbook(A=[["T_f [K]"], [236], [237]]), lambda sheet: setattr(sheet.row_dimensions[3], "hidden", 1))
    data = read_data(path)
    assert len(data) == 2
    assert "hidden rows" in data.attrs["account"]["notes"][0]


def with_results(path, results, calculation):
    """The workbook as XlsxWriter or Excel saves it: with a result for each formula, and these settings."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    sheet, book, stored = "xl/worksheets/sheet1.xml", "xl/workbook.xml", iter(results)
    parts[sheet] = re.sub(r"</f><v\s*(?:/>|></v>)", lambda _: f"</f><v>{next(stored)}</v>", parts[sheet])
    parts[book] = re.sub("<calcPr[^>]*>", f'<calcPr calcId="124519" {calculation}/>', parts[book])
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return path


FORMULAS = [["probe", "T [degC]"], ["=273.15", "=A2-273.15"], ["=236", "=A3-273.15"]]


@pytest.mark.parametrize("calculation", ['fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"'])
@pytest.mark.parametrize("results", [[0, 0, 0, 0], [273.15, 0, 236, 0]])
def test_a_zero_that_stands_in_for_a_result_is_refused(workbook, streamed, results, calculation):
    with pytest.raises(NucregError, match=r"row 2.*'=A2-273.15'.*Open and save"):
        streamed(with_results(workbook(A=FORMULAS), results, calculation))


@pytest.mark.parametrize(
    ("results", "calculation", "T"),
    [([273.15, 0, 236, -37.15], 'fullCalcOnLoad="1"', [273.15, 236]), ([273.15, 0, 273.15, 0], "", [273.15] * 2)],
)
def test_a_true_result_of_zero_is_read(workbook, streamed, results, calculation, T):
    assert streamed(with_results(workbook(A=FORMULAS), results, calculation))[2]["T"].tolist() == T
