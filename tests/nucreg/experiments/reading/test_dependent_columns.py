"""Counts, times, flags and uncertainties; and tables that are no files."""

import math
import os

import numpy as np
import pandas
import pint
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import nucreg
from nucreg import NucregError, read_data
from nucreg.experiments.reading.sources import files_or_data_sets

LOG = "Time,T [K]\n23:59:00,238\n00:01:00,236\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("T [degC],n frozen,n total\n-35,2,100\n-36,40,100\n", {}),
        ("T [degC],Frozen,Total\n-35,2,100\n-36,40,100\n", {}),
        ("T [degC],number of frozen drops\n-35,2\n-36,40\n", {"drops": 100}),
        ("T [degC],N_liquid\n-35,98\n-36,60\n", {"drops": 100}),
    ],
)
def test_counts(saved, text, options):
    data = read_data(saved(text), **options)
    assert data[["kind", "n_frozen", "n_total"]].to_numpy().tolist() == [["frozen_fraction", n, 100] for n in (2, 40)]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("T_f [K],frozen\n236,1\n230,0\n", "freezing_temperature"),
        ("T_f [K],censored\n236,FALSE\n230,TRUE\n", "freezing_temperature"),
        ("T_f [K]\n236\n<230\n", "freezing_temperature"),
        ("drop,T_f [K]\n1,236\n2,not frozen\n", "freezing_temperature"),
        ("T [K],time to freeze [s]\n236,12\n236,> 600\n", "freezing_time"),
        ("T [K],time [s],frozen\n236,12,yes\n236,600,no\n", "freezing_time"),
    ],
)
def test_a_drop_that_never_froze(saved, text, kind):
    data = read_data(saved(text))
    assert (data["kind"][0], data["frozen"].tolist()) == (kind, [1, 0])
    assert "frozen_fraction" not in data
    assert kind != "freezing_time" or data["freezing_time"].tolist() == [12, 600]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("log10 J uncertainty", 0.1 / math.log(10)),
        ("sd log10 J [1/cm^3/s]", 0.1 / math.log(10)),
        ("ln J error", 0.1),
        ("J uncertainty [1/cm^3/s]", 1e7),
        ("J_err [%]", 10),
    ],
)
def test_an_error_of_ten_percent_in_the_rate(saved, header, cell):
    data = read_data(saved(f"T [K],J [1/cm^3/s],{header}\n236,1e8,{cell}\n"))
    assert data["log10_J_uncertainty"][0] == pytest.approx(0.0434294482)
    assert data[header][0] == str(cell)


def test_timed_drops_on_a_ramp_are_freezing_temperatures(saved):
    def kind(*temperatures):
        rows = "".join(f"{T},{time}\n" for time, T in enumerate(temperatures))
        return read_data(saved("T [K],freezing time [s]\n" + rows), cooling_rate="1 K/min")["kind"][0]

    assert (kind(237, 236.5, 236.2, 236), kind(237, 237, 236, 236)) == ("freezing_temperature", "freezing_time")


def test_limits_of_a_rate(saved):
    text = "T [K],J [1/cm^3/s],J min [1/cm^3/s],log10 J high [1/m^3/s]\n236,1e8,1e7,15\n237,,0,12\n235,,1e9,inf\n"
    data = read_data(saved(text))
    assert_array_equal(data[["log10_J_low", "log10_J_high"]], [[13, 15], [-np.inf, 12], [15, np.inf]])


def test_an_optional_column_that_cannot_be_read_stays_text(saved):
    with pytest.warns(UserWarning, match="'J error'.*left as text"):
        data = read_data(saved("T [K],J [1/cm^3/s],J error,RH,air temperature [K]\n236,1e8,3,40,293\n"))
    assert data.iloc[0, 3:].tolist() == [236, 14, "3", "40", "293"]


def test_sizes_of_every_form(saved):
    path = saved("T_f [K]\n236\n237\n")
    data = read_data(path, volume=f"{math.pi / 6} pL", sd="1 um")
    assert_allclose(data.loc[0, ["diameter", "diameter_sd"]].tolist(), [10e-6, 1e-6])
    assert read_data(path, sizes=saved("r [um],N\n5,3\n", "s.csv"))["sizes"][1].diameters.tolist() == [10e-6]
    sizes = nucreg.Sizes.lognormal("10 um", 1.2)
    assert read_data(path, diameter=sizes)["sizes"][0] is sizes


def test_freezing_times_take_their_temperature_from_the_history(saved):
    pair = pint.Quantity([0, 2], "min"), pint.Quantity([238, 236], "K")
    for cells, history in [("90\n30", pair), ("90\n30", saved(LOG, "a")), ("00:00:30\n23:59:30", saved(LOG, "b"))]:
        data = read_data(saved(f"freezing time [s]\n{cells}\n"), history=history)
        assert data[["kind", "freezing_time", "T"]].to_numpy().tolist() == [
            ["freezing_time", 90, 236.5],
            ["freezing_time", 30, 237.5],
        ]
    with pytest.raises(NucregError, match=r"row 2.*outside the history"):
        read_data(saved("freezing time [s]\n121\n"), history=pair)


def test_a_history_with_dates_from_python(saved):
    times, path = pandas.date_range("2024-03-01 23:59", periods=2, freq="2min"), saved("freezing time [s]\n90\n")
    T = pint.Quantity([238, 236], "K")
    for history in ((times.to_numpy(), T), (list(times), T), pandas.DataFrame({"T [K]": [238, 236]}, index=times)):
        assert read_data(path, history=history)["T"][0] == 236.5


def test_a_stopwatch_counts_from_zero_and_a_clock_from_the_first_row(saved):
    def times(*cells):
        return read_data(saved("time,T [K],frozen fraction\n" + "".join(f"{cell},236,0.5\n" for cell in cells)))["time"]

    assert times("00:00:05", "00:01:00").tolist() == [5, 60]
    assert times("14:00:05", "14:01:00").tolist() == [0, 55]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("T [K],n frozen\n236,3\n", {}, "--drops"),
        ("T_f [K],n frozen\n237,3\n236,30\n", {}, "--drops"),
        ("T [K],n frozen\n236,30\n", {"drops": 20}, "row 2 counts 30 drops out of 20"),
        ("T [K],n frozen,d [um]\n236,few,10\n", {"drops": 20}, "row 2.*'few'"),
        ("T [K],freezing time,d [um]\n236,14:00:05,10\n", {}, "when the run began"),
        ("T_f [K]\n236\n", {"drops": 2.5}, "not a number of drops"),
        ("T_f [K]\n236\n", {"diameter": "1 um", "volume": "1 pL"}, "not both"),
        ("T_f [K]\n236\n", {"sizes": [1, 2]}, "Sizes.measured"),
        ("T_f [K]\n236\n", {"skip": -1}, "--skip"),
    ],
)
def test_refusals(saved, text, options, message):
    with pytest.raises(NucregError, match=message):
        read_data(saved(text), **options)


def test_a_dataframe_is_read_as_a_file_is():
    times = pandas.to_timedelta([5, 10], "s")
    frame = pandas.DataFrame({"Temp": [-36.5, None], "frozen (%)": [12, 55], "time": times, "id": ["007", "# 2"]})
    data = read_data(frame.set_index("id"), columns={"Temp": "T [degC]"})
    assert_array_equal(data[["T", "frozen_fraction", "time"]], [[236.65, 0.12, 5], [np.nan, 0.55, 10]])
    assert data["id"].tolist() == ["007", "# 2"]
    with pytest.raises(NucregError, match=r"'Temp'.*no unit"):
        read_data(frame)


@pytest.mark.parametrize("name", ["o_wood_2016_table_2", "pruppacher_1995_table_1"])
def test_a_result_can_be_read_again_and_passed_to_a_model(name):
    data = nucreg.dataset(name)
    again = read_data(data, a_w=0.9)
    shared = [column for column in again.attrs["units"] if column != "a_w"] + ["dataset", "kind", "row"]
    pandas.testing.assert_frame_equal(again[shared], data[shared])
    model = nucreg.model("koop_murray_2016", outside="ignore")
    assert_array_equal(model.log10(T=data["T"]), model.log10(T=pint.Quantity(data["T"].to_numpy(), "K")))


def test_a_changed_column_loses_its_unit(saved):
    data = read_data(saved("T_f [K],d [um]\n236,10\n"))
    with pytest.raises(NucregError, match="no unit"):
        read_data(data.assign(diameter=data["diameter"] * 1e6))


def test_several_files_are_several_data_sets(saved, tmp_path):
    (tmp_path / "b").mkdir()
    paths = [str(saved("T_f [K]\n236\n", name)) for name in ("run.csv", "b/run.csv", "other.csv")]
    data = files_or_data_sets(paths, (), None, diameter="1 um")
    assert data["dataset"].tolist() == [*paths[:2], "other"]
    with pytest.raises(NucregError, match="given twice"):
        files_or_data_sets([paths[0], str(tmp_path / "b/../run.csv")], (), None)


def test_a_file_name_in_latin_1(saved):
    try:
        path = saved("T_f [K]\n236\n", os.fsdecode(b"M\xfcller.csv"))
    except (OSError, UnicodeError):
        pytest.skip("This file system takes only Unicode names.")
    assert read_data(path)["dataset"][0] == "Müller"


def test_saved_data_keep_the_headers_of_further_columns_and_read_back(cli, saved):
    path = saved("T [K],n liquid,n total,RH [%]\n237,45,50,40\n236,5,50,41\n")
    cli("data -o clean.csv", path)
    clean = path.with_name("clean.csv")
    assert "dataset,T [K],n liquid,n total,RH [%]\nrun,237.0,45,50,40\n" in clean.read_text()
    assert nucreg.read_data(clean)["n_frozen"].tolist() == [5, 45]
    cli("data --drops 60 -o clean.csv", saved("T [K],n liquid,n total\n237,45,50\n236,5,\n"))
    assert nucreg.read_data(clean)[["n_frozen", "n_total"]].to_numpy().tolist() == [[5, 50], [55, 60]]


def test_a_remark_on_the_number_of_drops_does_not_stop_freezing_temperatures(saved):
    with pytest.warns(UserWarning, match="left as text"):
        data = nucreg.read_data(saved("T [K],diameter [um],number of drops\n236,20,about 100\n"))
    assert data["number of drops"].tolist() == ["about 100"]


@pytest.mark.parametrize("name", ["median T_f", "T_f median", "T_med", "T_1/2"])
def test_the_names_of_a_median(saved, name):
    data = read_data(saved(f"diameter [um],{name} [K],note\n20,236,a\n"))
    assert data.loc[0, ["kind", "T", "frozen_fraction"]].tolist() == ["freezing_temperature", 236, 0.5]
    assert read_data(saved(f"T [K],frozen fraction,{name} [K]\n237,0.1,236\n"))["T"].tolist() == [237]


def test_saved_json_reads_back(cli, saved):
    path = saved("T [degC],J [1/cm^3/s],station\n-36,1e8,01001\n-30,0,\n")
    cli("data -o clean.json", path)
    data = read_data("clean.json")
    assert data[["T", "log10_J"]].to_numpy().tolist() == [[237.15, 14], [243.15, -math.inf]]
    assert data["station"].dropna().tolist() == ["01001"]
    with pytest.raises(NucregError, match="JSON, but not"):
        read_data(saved('{"rows": [{"T [K]": 236}'))


def test_a_water_activity_is_never_dropped_in_silence(saved):
    with pytest.warns(UserWarning, match="gives no a_w, and 'water activty' went unread"):
        read_data(saved("T [K],J [1/cm^3/s],water activty\n220,1e6,0.9\n"))
    times = saved("freezing time [s]\n30\n40\n")

    def beside(header, first, last):
        log = saved(f"time [s],T [K],{header}\n0,222,{first}\n60,218,{last}\n", "log.csv")
        return read_data(times, diameter="20 um", history=log)

    assert beside("a_w", 0.9, 0.9)["a_w"].tolist() == [0.9, 0.9]
    with pytest.raises(NucregError, match="a_w must be one value"):
        beside("a_w", 0.9, 0.8)
    with pytest.warns(UserWarning, match="'RHi'.* went unread"):
        beside("RHi [%]", 140, 150)
