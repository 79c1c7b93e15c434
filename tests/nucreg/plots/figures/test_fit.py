"""The figure of a fit."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import nucreg

RAMP = {"diameter": "75 um", "cooling_rate": "1 K/min"}


def line(axes, label):
    return next(each for each in axes.lines if each.get_label() == label)


@pytest.fixture(scope="module")
def long_log(water, simulate):
    """Counts from 270 K down to 228 K, of drops that all freeze between 239.5 and 236.8 K."""
    T, freezing = np.arange(270, 228, -0.25), simulate.one_size(np.random.default_rng(0), 200)["T"]
    counts = pd.DataFrame({"T [K]": T, "n frozen": [(freezing > each).sum() for each in T], "n total": 200})
    return nucreg.fit(water, nucreg.read_data(counts, **RAMP), free="sigma_ref")


def test_it_spans_the_freezing_and_shows_the_residuals(long_log, legend_of):
    upper, lower = nucreg.plot(long_log).axes
    coldest, warmest = upper.get_xlim()
    assert 236.3 < coldest < 237 and 238.7 < warmest < 240
    assert legend_of(upper) == ["data", "fitted", "95 % band", "95 % counting scatter"]
    T, drawn = line(lower, "data").get_data()
    shown = np.clip(T, coldest, warmest) == T
    np.testing.assert_allclose(drawn[shown], long_log.residuals["residual"][shown], atol=1e-3)
    assert line(lower, "95 % counting scatter").get_ydata().max() == pytest.approx(1.96 * 0.5 / 200**0.5, rel=0.01)


def test_a_few_counts_in_the_middle_get_the_whole_curve(water):
    counts = pd.DataFrame({"T [K]": [237.7, 237.6, 237.5], "n frozen": [40, 54, 70], "n total": 100})
    upper, _ = nucreg.plot(nucreg.fit(water, nucreg.read_data(counts, **RAMP), free="sigma_ref")).axes
    fitted = upper.lines[0].get_ydata()
    assert fitted.min() < 0.01 and fitted.max() > 0.99


def test_a_callers_own_axes(long_log):
    alone = Figure().subplots()
    nucreg.plot(long_log, ax=alone)
    assert alone.get_xlabel() == "$T$ / K" and alone.get_ylabel() == "frozen fraction"
    pair = Figure().subplots(2)
    nucreg.plot(long_log, ax=pair)
    assert pair[1].get_ylabel() == "fit − data" and pair[0].get_xlim() == pair[1].get_xlim()


def test_holds_are_told_apart_and_start_at_zero(water, simulate, legend_of):
    random = np.random.default_rng(0)
    lifetimes = {T: 1 / simulate.volume(20e-6) / simulate.koop_murray_2016(T) for T in (236.5, 237)}
    holds = [pd.DataFrame({"T": T, "freezing_time": random.exponential(each, 30)}) for T, each in lifetimes.items()]
    data = pd.concat(holds, ignore_index=True).assign(diameter=20e-6)
    upper, _ = nucreg.plot(nucreg.fit(water, data, free="sigma_ref")).axes
    assert legend_of(upper)[:2] == ["236.5 K", "237 K"] and upper.get_xlim()[0] == 0


def test_the_legend_names_the_flaws_in_the_curve(water, simulate, legend_of):
    data = simulate.one_size(np.random.default_rng(0), 30)
    upper, _ = nucreg.plot(nucreg.fit(water, data, free="sigma_ref", method="likelihood", T_spread="0.05 K")).axes
    assert "fitted, with a spread of 0.05 K" in legend_of(upper)


def test_the_curve_of_drops_that_entered_late_starts_at_their_entry(water, simulate):
    T = simulate.one_size(np.random.default_rng(0), 600)[["T"]].rename(columns={"T": "T_f [K]"})
    data = nucreg.read_data(T, diameter="75 um", cooling_rate="1 K/min", below="237.7 K")
    upper, lower = nucreg.plot(nucreg.fit(water, data, free="sigma_ref", method="likelihood")).axes
    T, fitted = upper.lines[0].get_data()
    assert (T[-1], fitted[-1]) == (237.7, 0)
    assert np.abs(line(lower, "data").get_ydata()).max() < 0.07  # Kolmogorov's limit for 380 drops
