"""What each form of result keeps, and what a terminal leaves out."""

import json
import tracemalloc

import numpy as np
import pandas
import pytest

from nucreg.output import writers


def test_the_parts_are_in_files_and_not_on_a_terminal(cli, tmp_path):
    line = "eval sigma_iw/koop_murray_2016 --T 236K --set sigma_ref=18mJ/m^2"
    shown = cli(line).out
    assert "# model: sigma_iw/koop_murray_2016" in shown and "sigma_ref" in shown and "parts" not in shown
    assert cli(line, "-o", "out.txt").status == 0
    for text in (
        (tmp_path / "out.txt").read_text(),
        cli(line, "--format", "csv").out,
        cli(line, "--format", "json").out,
    ):
        assert "dH_m/koop_murray_2016" in text


def test_text_survives_csv(tmp_path):
    frame = pandas.DataFrame({"run #": ["Run #3", "# 1", 'a "b", c', "two\nlines", None], "x": [0.1, 2, 3, 4, np.nan]})
    gaps = {"run #": "(none)", "x": -1}
    writers.write_rows([frame], {"note": 'an "odd, one'}, "csv", tmp_path / "out.csv")
    pandas.testing.assert_frame_equal(
        pandas.read_csv(tmp_path / "out.csv", comment="#").fillna(gaps), frame.fillna(gaps)
    )
    writers.write_rows([frame[["x"]]], {}, "csv", tmp_path / "out.csv")
    assert len(pandas.read_csv(tmp_path / "out.csv")) == 5


def test_dates_and_gaps_of_any_kind_are_written(tmp_path):
    frame = pandas.DataFrame({"n": pandas.array([1, None]), "day": pandas.to_datetime(["2024-03-01", None])})
    writers.write_rows([frame], {}, "json", tmp_path / "out.json")
    rows = json.loads((tmp_path / "out.json").read_text())["rows"]
    assert rows == [{"n": 1, "day": "2024-03-01 00:00:00"}, {"n": None, "day": None}]


def peak_memory(*arguments):
    tracemalloc.start()
    try:
        writers.write_rows(*arguments)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("form", ["table", "netcdf"])
def test_one_long_note_does_not_widen_every_row(tmp_path, form):
    frame = pandas.DataFrame({"note": ["x" * 100_000] + ["ok"] * 999, "T [K]": 236.0})
    writers.write_rows([frame[1:2]], {}, form, tmp_path / "out")  # so that imports are not counted
    assert peak_memory([frame], {"note": "y" * 100_000}, form, tmp_path / "out") < 5e6
    assert 200_000 < (tmp_path / "out").stat().st_size < 1e6


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_a_long_table_is_turned_to_text_a_piece_at_a_time(tmp_path, monkeypatch, form):
    monkeypatch.setattr(writers, "_ROWS_AT_ONCE", 100)
    frame = pandas.DataFrame({"x": np.geomspace(1, 1e-200, 5000), "ok": True})
    assert peak_memory([frame], {}, form, tmp_path / "out") < 160_000  # its floats alone take that as objects
    if form == "table":
        assert {len(line) for line in (tmp_path / "out").read_text().splitlines()[1:]} == {len("-1.23457e-100  True")}
