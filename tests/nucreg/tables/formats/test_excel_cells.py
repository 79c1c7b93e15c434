import datetime

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from nucreg.data.history_files import read_history
from nucreg.experiments.reading.read_data import read_data
from nucreg.tables.options import Options


def test_stored_numbers_ignore_the_decimal_option(workbook):
    assert read_data(workbook(A=[["T_f [K]"], [236.125]]), decimal=",")["T"][0] == 236.125


def test_a_cell_shown_as_a_percentage_is_not_divided_twice(workbook):
    path = workbook({"B2": "0%"}, A=[["T [K]", "frozen [%]"], [236, 0.5], [235, 75]])
    assert list(read_data(path)["frozen_fraction"]) == [0.5, 0.75]


def raised(base, power, rest=""):
    return CellRichText([base, TextBlock(InlineFont(vertAlign="superscript"), power), *filter(None, [rest])])


@pytest.mark.parametrize("header", ["frozen (%)", "frozen fraction"])
@pytest.mark.parametrize(
    ("number_format", "stored"),
    [("0.0%_)", 0.25), ('0%;-0%;"-"', 0.25), ("[Red]0.0\\ %", 0.25), ('0"%"', 25), ("0\\%", 25), ('0" %";-0', 25)],
)
def test_a_quarter_shown_as_a_percentage(workbook, header, number_format, stored):
    path = workbook({"B2": number_format}, A=[["T [K]", header], [236, stored]])
    assert read_data(path)["frozen_fraction"][0] == 0.25


def test_padding_as_wide_as_a_percent_sign_is_no_percentage(workbook):
    assert read_data(workbook({"B2": "0.0_%"}, A=[["T [K]", "frozen (%)"], [236, 25]]))["frozen_fraction"][0] == 0.25


def test_raised_digits_are_powers(workbook):
    rows = [["T [K]", raised("J [cm", "-3", "/s]")], [236, raised("10", "8")], [240, raised("1×10", "−2")]]
    assert read_data(workbook(A=rows))["log10_J"].tolist() == [14, 4]


def test_a_unit_or_leading_zeros_in_the_format(workbook):
    data = read_data(workbook({"A2": '0.0" °C"', "B2": "00000"}, A=[["T_f", "station"], [-36.5, 1001]]))
    assert data.loc[0, ["T", "station"]].tolist() == [236.65, "01001"]


@pytest.mark.parametrize(
    "times",
    [
        [datetime.time(23, 59), datetime.time(0, 0), datetime.time(0, 1, 0, 500_000)],
        [datetime.datetime(2024, 2, 29, 23, 59) + datetime.timedelta(seconds=s) for s in (0, 60, 120.5)],
        [datetime.timedelta(hours=23, minutes=59, seconds=s) for s in (0, 60, 120.5)],
    ],
)
def test_time_cells(workbook, times):
    history = read_history(workbook(A=[["Time", "T [degC]"], *([time, -35] for time in times)]), Options())
    assert history.time.tolist() == [0, 60, 120.5]


def test_a_format_that_changes_the_number_shown(workbook):
    rows = [["T [degC]", "diameter [um]"], [36, 20000]]
    data = read_data(workbook({"A2": "\\-0.0", "B2": "0.0,"}, run=rows))
    assert data.loc[0, ["T", "diameter"]].tolist() == [237.15, 20e-6]
    with pytest.warns(UserWarning, match="shown in mm, but are read in um"):
        read_data(workbook({"B2": '0.0 "mm"'}, run=rows))
