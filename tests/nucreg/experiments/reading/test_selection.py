"""Drops whose record is cut short. They follow ln J = A + B (T − 238 K), so the truth is known in closed form."""

import numpy as np
import pandas
import pytest
from pint import Quantity

import nucreg
from nucreg.experiments.curves import fraction_curves
from nucreg.experiments.reading.selection import between
from nucreg.experiments.table import as_table

RAMP = {"diameter": "75 um", "cooling_rate": "1 K/min"}
A, B = np.log(2e10), -3.5
HAZARD_AT_238 = np.pi / 6 * 75e-6**3 * np.exp(A) * 60 / -B


def hazard(T):
    return HAZARD_AT_238 * np.exp(B * (T - 238))


# Evenly spaced quantiles stand for a very large sample, so that a small bias shows.
DROPS = 238 + np.log(-np.log(1 - (np.arange(1000) + 0.5) / 1000) / HAZARD_AT_238) / B


@pytest.fixture
def fitted(build):
    spec = {"expression": "exp(a + b*(t - 238))", "numbers": {"t": "T in K"}, "parameters": {"a": 23, "b": B}}
    line = build("J", unit="1/m^3/s", **spec)

    def fitted(data):
        result = nucreg.fit(line, data, free="a")
        assert (result.method, result.problems) == ("likelihood", ())
        return result.parameters["J.a"].magnitude

    return fitted


def listed(cells, **options):
    return nucreg.read_data(pandas.DataFrame({"T_f [K]": cells}), **RAMP, **options)


LIMITS = [{"below": "237.3 K"}, {"above": "237.3 K"}, {"below": "237.6 K", "above": Quantity(237.1, "K")}]


@pytest.mark.parametrize("limits", LIMITS, ids=str)
@pytest.mark.parametrize("decimals", [6, 1])
def test_drops_between_limits_give_the_true_rate(fitted, limits, decimals):
    data = listed(DROPS.round(decimals), **limits)
    assert fitted(data) == pytest.approx(A, abs=0.01)
    rates = nucreg.rates_from_drops(data).query("n_frozen > 50")
    assert (rates["log10_J"] * np.log(10)).tolist() == pytest.approx(A + B * (rates["T"] - 238), abs=0.1)


@pytest.mark.parametrize("limits", LIMITS, ids=str)
def test_counts_between_limits_ignore_what_froze_before(fitted, limits):
    T = np.arange(2385, 2364, -1) / 10
    impure = 300 if "below" in limits else 0
    table = pandas.DataFrame({"T [K]": T, "n frozen": impure + (DROPS[:, None] > T).sum(axis=0)})
    assert fitted(nucreg.read_data(table, drops=1000 + impure, **RAMP, **limits)) == pytest.approx(A, abs=0.01)


@pytest.mark.parametrize("limits", LIMITS, ids=str)
def test_limits_along_a_history(fitted, limits):
    log = Quantity([0, 600], "s"), Quantity([245, 235], "K")
    table = pandas.DataFrame({"freezing time [s]": (245 - DROPS) * 60})
    assert fitted(nucreg.read_data(table, diameter="75 um", history=log, **limits)) == pytest.approx(A, abs=0.01)


def test_a_limit_that_the_history_never_reaches():
    log = Quantity([0, 60, 600], "s"), Quantity([240, 237, 237], "K")
    table = pandas.DataFrame({"freezing time [s]": [100, 200, 300]})
    data = nucreg.read_data(table, diameter="20 um", history=log, above="236 K")
    assert (data["freezing_time"].tolist(), data["frozen"].tolist()) == ([100, 200, 300], [1, 1, 1])
    assert nucreg.read_data(table, diameter="20 um", history=log, below="236 K").empty


def test_a_list_beside_data_of_another_kind_is_cut_as_it_is_alone():
    rates = pandas.DataFrame({"dataset": ["rates"], "kind": "rate", "T": 237.4, "log10_J": 12.0})
    both = between(pandas.concat([listed(DROPS), rates], ignore_index=True), "237.1 K", "237.6 K")
    drops = both[both["dataset"] != "rates"]
    assert (len(drops), (drops["frozen"] == 0).sum()) == ((DROPS < 237.6).sum(), (DROPS <= 237.1).sum())
    assert len(both) == len(drops) + 1


def test_a_warmer_limit_does_not_undo_an_earlier_one(fitted):
    data = nucreg.read_data(listed(DROPS, below="237.3 K"), below="238 K")
    assert fitted(data) == pytest.approx(A, abs=0.01)


def test_counts_whose_times_show_the_ramp_ignore_what_froze_before(fitted):
    T = np.arange(2385, 2364, -1) / 10
    frozen = 300 + (DROPS[:, None] > T).sum(axis=0)
    table = pandas.DataFrame({"time [s]": (245 - T) * 60, "T [K]": T, "n frozen": frozen})
    with pytest.warns(UserWarning, match="one ramp of 1 K/min"):
        a = fitted(nucreg.read_data(table, drops=1300, diameter="75 um", below="237.6 K"))
    assert a == pytest.approx(A, abs=0.01)


def test_drops_that_froze_before_the_record_began(fitted):
    cells = [">237.5" if T > 237.5 else f"{T:.6f}" for T in DROPS]
    assert listed(cells)["frozen_before"].mean() == pytest.approx(1 - np.exp(-hazard(237.5)), abs=1e-3)
    assert fitted(listed(cells)) == pytest.approx(A, abs=0.01)
    (drawn,) = fraction_curves(as_table(listed(cells)).drops([]))
    assert drawn.fraction[0] == pytest.approx(1 - np.exp(-hazard(237.5)), abs=1e-3)
    assert fitted(nucreg.read_data(listed(cells), below="237.4 K")) == pytest.approx(A, abs=0.01)
    with pytest.raises(nucreg.NucregError, match="which side of the limit"):
        listed(cells, below="238 K")


def test_drops_that_never_froze_stay_in_the_total(fitted):
    with pytest.warns(UserWarning, match="still liquid when its last one froze"):
        assert fitted(listed(DROPS[:700], drops=1000, below="237.6 K")) == pytest.approx(A, abs=0.01)


def test_the_choice_is_told():
    left_out = (DROPS >= 237.3).sum()
    assert f"{left_out} drops are left out" in listed(DROPS, below="237.3 K").attrs["account"]["notes"][-1]


def test_medians_and_rates_are_only_chosen():
    medians = pandas.DataFrame({"T50 [K]": [235.0, 236.5, 238.0], "d [um]": [5, 20, 80]})
    assert nucreg.read_data(medians, above="235.5 K", below="237 K")["T"].tolist() == [236.5]
    rates = pandas.DataFrame({"T [K]": [235.0, 236.5], "J [1/m^3/s]": [1e15, 1e13]})
    assert nucreg.read_data(rates, above="-37.5 degC")["T"].tolist() == [236.5]
    with pytest.raises(nucreg.NucregError, match="Exchange the two"):
        nucreg.read_data(rates, above="237 K", below="235 K")


def test_each_file_has_its_own_size(cli, write, tmp_path):
    for name in "ab":
        write(f"{name}.csv", "T [K],freezing time [s]\n236,10\n236,30\n")
    assert cli("rates a.csv b.csv --diameter 5um,17.5um -o rates.csv").status == 0
    by_hand = np.log10(2 / 40 / (np.pi / 6 * np.array([5e-6, 17.5e-6]) ** 3))
    assert nucreg.read_data(tmp_path / "rates.csv")["log10_J"].tolist() == pytest.approx(by_hand)
    assert "2 values for 1 file" in cli("rates a.csv --diameter 5um,17.5um").err


def counted_hold(first_minute, frozen=(0, 30, 51, 66), header="time"):
    clock = [f"{(first_minute + i) // 60:02}:{(first_minute + i) % 60:02}:00" for i in range(len(frozen))]
    table = pandas.DataFrame({header: clock, "T [K]": 236.8, "n frozen": frozen, "n total": 100})
    return nucreg.read_data(table, diameter="20 um")


@pytest.mark.parametrize("first_minute", [0, 50, 60, 14 * 60])
def test_the_hour_of_a_hold_does_not_matter(first_minute):
    assert counted_hold(first_minute)["time"].tolist() == [0, 60, 120, 180]


def test_a_stopwatch_that_might_be_a_clock_is_a_question():
    assert counted_hold(1, (30, 51))["time"].tolist() == [60, 120]
    with pytest.raises(nucreg.NucregError, match="'elapsed time'"):
        counted_hold(5, (83, 88))
    assert counted_hold(5, (83, 88), "elapsed time")["time"].tolist() == [300, 360]
    assert counted_hold(65, (83, 88), "elapsed time")["time"].tolist() == [3900, 3960]
