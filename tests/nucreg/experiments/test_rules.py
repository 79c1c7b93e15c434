"""Each rule on the nearest cases to either side of its threshold."""

import numpy as np
import pytest

from nucreg.experiments import rules

NAN = np.nan
IRREGULAR = [1, 2.3, 2.9, 5, 5.4]
CASES = {
    rules.only_numbers_the_rows: ([[2, 1, 3]], [[1, 2, 4]]),
    rules.fractions_are_ranks: (
        [[0.2, 0.4, 0.6, 0.8, 1], 5, [1, 2, 3, 4, 5]],
        [[0.2, 0.4, 0.6, 0.8, 1], 5, [1] * 5],
        [[0.2, 0.4, 0.6, 0.8, 1], 10, [1, 2, 3, 4, 5]],
    ),
    rules.has_a_row_for_each_drop: ([[1] * 5, IRREGULAR], [[1] * 5, [1, 2, 3, 4, 5]], [[1, 2, 2, 1, 1], IRREGULAR]),
    rules.looks_like_a_histogram: ([[1, 4, 1]], [[1, 2, 3]], [[5, 5, 5]], [[1, 4, 1, NAN]]),
    rules.are_repeated_medians: ([[0.5, 0.5]], [[0.1, 0.5]]),
    rules.are_listed_as_bins: ([[1, 2, 4]], [[1, 2]], [[1, 3, 2]], [[1, 2, 3.5]]),
    rules.may_be_cumulative: ([[1, 4, 4]], [[1, 4, 3]]),
    rules.starts_like_a_stopwatch: ([[60, 120]], [[61, 120]]),
    rules.falls_too_far: ([[0.5, 0.49], True], [[0.5, 0.36], False], [[0.5, 0.5], True]),
    rules.falls_on_the_whole: ([[0.5, 0.34]], [[0.5, 0.1, 0.6]]),
    rules.is_a_cumulative_curve: ([[0.1, 0.5, 0.9], False], [[0.1, 0.5, 0.9], True]),
    rules.rise_as_one_curve: ([[0.1, 0.1, 0.9]], [[0.1, 0.9]], [[0.1, 0.9, 0.8]]),
    rules.is_one_hold: (
        [[236, 236.1, 236, 236.1], [1, 2, 3, 4]],
        [[236, 236, 236.1, 236.1], [1, 2, 3, 4]],
        [[236, 236.6, 236, 236.1], [1, 2, 3, 4]],
    ),
    rules.falls_with_time: (
        [[238, 237, 236], [10, 20, 30]],
        [[238, 237, 236], [30, 20, 10]],
        [[238, 237, 236], [10, 10.1, 10.2]],
    ),
    rules.cooling_rates_differ: ([1.21, 1], [1.19, 1]),
    rules.outlasts_its_ramp: ([[0, 16], [1 / 60] * 2], [[0, 14], [1 / 60] * 2]),
    rules.thaws: ([[280, 236, 280], 273.15], [[280, 270, 280, 236], 273.15]),
    rules.are_rounded_up: ([[5, 10]], [[0, 5]]),
    rules.starts_too_late: ([600, [600, 601, 602, 603], [1] * 4, 4], [6, [6, 20, 50, 90], [1] * 4, 4]),
    rules.errors_differ_widely: ([[1, 21]], [[1, 19]], [[0, 21]]),
}


@pytest.mark.parametrize("rule", CASES, ids=lambda rule: rule.__name__)
def test_a_rule_holds_for_its_first_case_alone(rule):
    def verdict(arguments):
        return rule(*(np.array(each, float) if isinstance(each, list) else each for each in arguments))

    holds, *fails = CASES[rule]
    assert verdict(holds)
    assert [verdict(each) for each in fails] == [False] * len(fails)


def test_the_step_of_rounding_needs_shared_values_on_a_grid():
    assert rules.rounding_step(np.repeat([1.0, 1.5, 2.0, 3.0], 3)) == 0.5
    assert rules.rounding_step(np.repeat([1.0, 1.5, 2.2, 3.0], 3)) == 0
    assert rules.rounding_step(np.arange(12) / 2) == 0


def test_the_cooling_rate_of_a_log_that_is_straight():
    time = np.arange(0.0, 300, 30)
    assert rules.steady_cooling_rate(240 - time / 60, time) == pytest.approx(1 / 60)
    assert rules.steady_cooling_rate(np.maximum(240 - time / 60, 238), time) is None


def test_runs_in_turn_and_interleaved():
    moments, fractions = np.tile([1.0, 2, 3], 2), np.array([0.1, 0.5, 0.9, 0.2, 0.6, 1.0])
    assert [run.tolist() for run in rules.runs_in_turn(moments, fractions)] == [[0, 1, 2], [3, 4, 5]]
    in_time = np.argsort(moments)
    assert len(rules.runs_in_turn(moments[in_time], fractions[in_time])) == 1
    assert rules.interleaved_runs(moments[in_time], fractions[in_time]) == 2
    assert rules.interleaved_runs(moments[in_time], np.repeat([0.1, 0.5, 0.9], 2)) == 0
