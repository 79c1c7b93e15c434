"""Exposures against sums by hand, for drops of 1e-15 m³ that are cooled at 1 K/s."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import nucreg
from nucreg.experiments.table import as_table
from nucreg.fitting.derived.exposure_cells import cells_of


def sample_of(T):
    data = pd.DataFrame({"kind": "freezing_temperature", "T": T, "cooling_rate": 1.0})
    (sample,) = as_table(data.assign(diameter=(6e-15 / np.pi) ** (1 / 3))).drops([]).samples
    return sample


def totals(sample):
    cells = cells_of(sample, 0.25)
    return cells.frozen.sum(), cells.survived.sum() / 1e-15


def test_exposure_begins_at_entry():
    sample = replace(sample_of([237.81, 237.52, 237.03]), entry=-237.93)
    assert totals(sample) == pytest.approx((3, 0.12 + 0.41 + 0.90))


def test_drops_that_froze_before_the_record_give_neither_events_nor_exposure():
    sample = sample_of([237.93, 237.93, 237.81, 237.52])
    sample = replace(sample, since=np.array([-np.inf, -np.inf, -237.81, -237.52]))
    assert totals(sample) == pytest.approx((2, 0.12 + 0.41))


def test_drops_among_unseen_ones_are_left_out_with_a_warning():
    sample = replace(sample_of([238.11, 237.93, 237.52]), since=np.array([-238.11, -np.inf, -237.52]))
    with pytest.warns(nucreg.ValidityWarning, match="1 drops .* give no rate"):
        assert totals(sample) == pytest.approx((1, 0.41))


def test_a_histogram_keeps_its_first_bin_and_its_gaps():
    bins = pd.DataFrame({"T [K]": [238.875, 238.625, 238.375], "count": [1, 0, 9]})
    (histogram,) = as_table(nucreg.read_data(bins, volume="1e-15 m^3", cooling_rate="1 K/s")).drops([]).samples
    cells = cells_of(histogram, 0.25)
    assert pytest.approx([238.875, 238.625, 238.375]) == cells.T and cells.frozen.tolist() == [1, 0, 9]
    assert cells.survived / 1e-15 == pytest.approx([9 * 0.25, 9 * 0.25, 0])
    assert cells_of(replace(histogram, entry=-239.5), 0.25).survived[0] / 1e-15 == pytest.approx(10 * 0.5)


def test_rounded_drops_after_a_late_start_are_counted_from_it():
    sample = sample_of([237.75, 237.5, 237.0])
    since, until = np.array([-np.inf, -237.75, -237.25]), np.array([-237.75, -237.25, -236.75])
    cells = cells_of(replace(sample, since=since, until=until, resolution=0.5), 0.25)
    assert pytest.approx([237.5, 237.0]) == cells.T and cells.frozen.tolist() == [1, 1]
