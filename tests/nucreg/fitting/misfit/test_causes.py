"""What a fit says of simulated runs that each have one flaw."""

import re
import warnings

import numpy as np
import pandas as pd
import pytest

import nucreg


@pytest.fixture
def said(water):
    def said(data, method="likelihood", **options):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", nucreg.ValidityWarning)
            return " ".join(nucreg.fit(water, data, free="sigma_ref", method=method, **options).problems)

    return said


@pytest.fixture
def run(simulate):
    def run(steepness=1.0, spread=0.0, impure=0.0, drops=500, seed=0):
        """Squeezing the temperatures about their median multiplies the slope of ln J by the same factor."""
        random = np.random.default_rng(seed)
        data = simulate.one_size(random, drops)
        median = data["T"].median()
        T = median + (data["T"] - median) / steepness + random.normal(0, spread, drops)
        if impure:
            T = np.maximum(T, median + 2 * np.log(impure / random.exponential(size=drops)))
        return data.assign(T=T)

    return run


def as_counts(data):
    T = np.arange(246, 235, -0.2)
    frozen = [(data["T"] > each).sum() for each in T]
    table = pd.DataFrame({"T [K]": T, "n frozen": frozen, "n total": len(data)})
    return nucreg.read_data(table, diameter="75 um", cooling_rate="1 K/min")


def stated_ratio(text):
    value, error = map(float, re.search(r"(\d\.\d+) ± (\d\.\d+)", text).groups())
    assert error < 0.1 * value
    return pytest.approx(value, abs=3 * error + 0.01)


@pytest.mark.parametrize("form", [pd.DataFrame, as_counts])
def test_sound_runs_are_quiet(run, said, form):
    assert [said(form(run(seed=seed))) for seed in range(3)] == [""] * 3


@pytest.mark.parametrize("form", [pd.DataFrame, as_counts])
def test_a_steeper_curve_is_blamed_on_nothing_that_flattens(run, said, form):
    text = said(form(run(steepness=1.5)))
    assert "is steeper" in text and stated_ratio(text) == 1.5
    assert not re.search("spread|background|size|impurit", text)


def test_sizes_that_were_stated_too_wide(run, said):
    assert "differ less in size than stated" in said(run().assign(geometric_sd=1.6))


def test_a_flatter_curve(run, said):
    text = said(run(steepness=0.6))
    assert "is flatter" in text and stated_ratio(text) == 0.6


@pytest.mark.parametrize("form", [pd.DataFrame, as_counts])
def test_a_spread_of_temperature(run, said, form):
    text = said(form(run(spread=0.3)))
    assert "is flatter" in text and "T_spread" in text and "background" not in text


@pytest.mark.parametrize("form", [pd.DataFrame, as_counts])
def test_impurities(run, said, form):
    text = said(form(run(impure=0.05)))
    assert "early tail" in text and "background=True" in text and "below=" in text and "T_spread" not in text


def test_impurities_and_a_spread(run, said):
    text = said(run(impure=0.05, spread=0.3))
    assert "background=True" in text and "T_spread" in text


def test_one_drop_that_stays_liquid(run, said):
    data = run(drops=100)
    data.loc[0, "T"] = 236.65
    text = said(data)
    assert "stayed liquid far too long" in text and "background" not in text


@pytest.mark.parametrize(("power", "words"), [(0.6, "ever more slowly"), (1.6, "ever faster")])
def test_a_hold_whose_rate_changes(said, power, words):
    times = 100 * np.random.default_rng(0).weibull(power, 300)
    text = said(pd.DataFrame({"T": 236.8, "freezing_time": times, "diameter": 20e-6}))
    assert words in text and stated_ratio(text) == power
    assert "slope" not in text and "background" not in text


def test_thermometers_that_differ(run, said):
    warm = run(drops=100, seed=1).assign(dataset="warm")
    text = said([run().assign(dataset="true"), warm.assign(T=warm["T"] + 0.4)])
    assert "fits 'warm' worst" in text and "times the fitted rate" in text and "T_error" in text
    assert "steeper" not in text and "flatter" not in text


@pytest.mark.parametrize(("steepness", "word"), [(1.4, "steeper"), (0.7, "flatter")])
def test_rates_with_another_slope(simulate, said, steepness, word):
    T = np.linspace(235, 238, 12)
    true = np.log10(simulate.koop_murray_2016(T))
    log10_J = true.mean() + steepness * (true - true.mean()) + np.random.default_rng(0).normal(0, 0.05, 12)
    text = said(pd.DataFrame({"T": T, "log10_J": log10_J, "log10_J_uncertainty": 0.05}), method=None)
    assert f"rates are {word}" in text and stated_ratio(text) == steepness
    assert ("T_spread" in text) == (word == "flatter")


def test_derived_rates_of_a_spread(run, said):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", nucreg.ValidityWarning)
        rates = nucreg.rates_from_drops(run(spread=0.4))
    assert "rates are flatter" in said(rates)


def test_following_the_hints_ends_the_misfit(run, said):
    data = run(impure=0.05, spread=0.3, drops=300)
    with_background = said(data, background=True)
    assert "T_spread" in with_background and "background=True" not in with_background
    assert said(data, background=True, T_spread="fit") == ""


def test_a_given_spread_that_is_wrong(run, said):
    assert "T_spread is too large" in said(run(), T_spread="0.3 K")
    assert "than T_spread says" in said(run(spread=0.4), T_spread="0.1 K")
