"""Every rule that judges from the values in a table, and not from its headers, what the table means.

Each rule takes plain arrays and returns its verdict. It neither warns nor refuses: its caller does.
"""

from __future__ import annotations

import enum
from itertools import combinations_with_replacement

import numpy as np

# What a row stands for: one drop, the median of many, or a count.

_FEWEST_TO_SHOW_A_PATTERN = 5  # rows; fewer may follow any pattern by chance
_WITHIN_ONE_DROP = 0.26  # drops; two fractions of 25 drops, each rounded to 0.01, differ by up to 0.25 from the truth
_SHARE_OF_SINGLE_STEPS = 0.8  # in a curve with a row for each drop, a few drops freeze in the same frame
_EVEN_SCHEDULE = 0.01  # of the mean step; counts by the clock are this regular, and freezing events never are
_SCATTER_OF_MEDIANS = 0.2  # K; single drops scatter by 0.3 K or more
_FEWEST_REPEATS = 3  # rows under the same conditions; two may be a run and its repetition
_FEWEST_IN_A_LIST = 10  # rows of different sizes; fewer are a table of medians from several runs
_MOST_MEDIANS = 20  # rows of different sizes; more are drops, as each median takes a whole run
_SHORT_RUN = 2  # drops for each listed row; a list may leave out those that never froze
_SHORTEST_RUN = 4  # likewise; with more, the number is as likely that behind each median


class Reading(enum.Enum):
    """What the freezing temperatures of one data set seem to be."""

    DROPS = enum.auto()
    MEDIANS = enum.auto()
    UNCLEAR = enum.auto()


def only_numbers_the_rows(counts: np.ndarray) -> bool:
    """Return whether a count is 1, 2, 3… in some order, and so only numbers single drops."""
    return np.array_equal(np.sort(counts), np.arange(len(counts)) + 1)


def scatter_about_trend(T: np.ndarray, conditions: np.ndarray) -> float:
    """Return the scatter of temperatures about a quadratic in their conditions, or 0 if too few are left to tell."""
    varying = [(each - each.mean()) / each.std() for each in conditions.T if np.ptp(each) > 0]
    products = [first * second for first, second in combinations_with_replacement(varying, 2)]
    terms = np.column_stack([np.ones(len(T)), *varying, *products])
    coefficients, _, rank, _ = np.linalg.lstsq(terms, T)
    if len(T) - rank < 2:
        return 0.0
    return float(np.std(T - terms @ coefficients, ddof=rank - 1))


def reading_of_temperatures(
    count: int, scatter: float, most_alike: int, is_one_size: bool, totals: np.ndarray
) -> Reading:
    """Return what bare freezing temperatures are. Wherever a count could tip the result, UNCLEAR lies between.

    `most_alike` is the largest number of rows that share their conditions, and `totals` each row's number of drops.
    """
    scatter_like_drops = scatter >= _SCATTER_OF_MEDIANS
    has_totals = np.isfinite(totals).all()
    if has_totals and np.ptp(totals) > 0:
        return Reading.MEDIANS
    if has_totals and totals[0] <= count:
        return Reading.DROPS
    if has_totals and is_one_size:
        if scatter_like_drops:
            return Reading.DROPS if totals[0] <= _SHORTEST_RUN * count else Reading.UNCLEAR
        return Reading.UNCLEAR if totals[0] <= _SHORT_RUN * count else Reading.MEDIANS
    if not scatter_like_drops:
        return Reading.MEDIANS
    if not has_totals and (most_alike >= _FEWEST_REPEATS or count >= _MOST_MEDIANS):
        return Reading.DROPS
    return Reading.UNCLEAR if count >= _FEWEST_IN_A_LIST else Reading.MEDIANS


def fractions_are_ranks(fractions: np.ndarray, total: float, diameters: np.ndarray) -> bool:
    """Return whether a fraction rises by one drop a row beside drops of different sizes, and so only ranks them."""
    steps = np.diff(np.sort(fractions)) * total
    rises_by_one = (np.abs(steps - 1) < _WITHIN_ONE_DROP).all()
    return bool(len(fractions) >= _FEWEST_TO_SHOW_A_PATTERN and rises_by_one and np.ptp(diameters) > 0)


def has_a_row_for_each_drop(steps: np.ndarray, moments: np.ndarray) -> bool:
    """Return whether a curve that rises by these steps has a row whenever a drop froze, and not on a schedule."""
    if len(steps) < _FEWEST_TO_SHOW_A_PATTERN:
        return False
    are_whole = (np.abs(steps[1:] - steps[1:].round()) < _WITHIN_ONE_DROP).all()
    mostly_by_one = np.mean(steps[1:].round() == 1) >= _SHARE_OF_SINGLE_STEPS
    always_rises = (steps[1:-1].round() > 0).all()
    on_a_schedule = np.ptp(np.diff(moments)) <= _EVEN_SCHEDULE * np.mean(np.diff(moments))
    return bool(are_whole and mostly_by_one and always_rises and not on_a_schedule)


def looks_like_a_histogram(counts: np.ndarray) -> bool:
    """Return whether a column holds counts of bins: its values differ, and yet repeat, as serial numbers do not."""
    return bool(not np.isnan(counts).any() and 1 < len(np.unique(counts)) < len(counts))


def are_repeated_medians(fractions: np.ndarray) -> bool:
    """Return whether freezing temperatures all stand for one fraction, as the T50 of one run after another do."""
    return bool(np.ptp(fractions) == 0)


# Histograms.

_FEWEST_BINS = 3  # any two values are evenly spaced


def bin_width(moments: np.ndarray) -> float:
    """Return the width of bins with these rising values, of which empty ones may be left out, or 0 if it is uneven."""
    gaps = np.diff(moments)
    if not gaps.size or not gaps.min() > 0:
        return 0.0
    steps = gaps / gaps.min()
    lie_on_a_grid = np.abs(steps - steps.round()).max() < _ON_THE_GRID
    are_mostly_neighbours = np.mean(steps.round() == 1) >= 0.5
    return float(gaps.min().round(9)) if lie_on_a_grid and are_mostly_neighbours else 0.0


def are_listed_as_bins(moments: np.ndarray) -> bool:
    """Return whether values are evenly spaced and in order, as no list of single drops is."""
    return len(moments) >= _FEWEST_BINS and bool(bin_width(moments) or bin_width(moments[::-1]))


def may_be_cumulative(counts: np.ndarray) -> bool:
    """Return whether counts never fall as freezing goes on."""
    return bool((np.diff(counts) >= 0).all())


def place_in_bin_of_time(times: np.ndarray, counts: np.ndarray, width: float) -> str:
    """Return whether times are the 'start', 'middle' or 'end' of bins that begin with the hold, at 0."""
    if times[0] == 0 and counts[0] > 0:
        return "start"
    is_halfway = abs(times[0] / width % 1 - 0.5) < _ON_THE_GRID
    return "middle" if is_halfway else "end"


# Which rows follow the same drops through one run.

DIGITISING_ERROR = 0.15  # a frozen fraction that was read off a figure may dip by this much
_FEWEST_IN_A_RUN = 3  # rows; two do not make a curve
_FALL_AT_A_RESTART = 0.5  # of the frozen fraction; no scatter undoes half of a curve
_MOST_OUT_OF_ORDER = 0.1  # of the steps; a file with more is not listed run by run


def largest_fall(fractions: np.ndarray) -> float:
    """Return the most by which a frozen fraction lies below an earlier one."""
    return float((np.maximum.accumulate(fractions) - fractions).max())


def falls_too_far(fractions: np.ndarray, is_counted: bool) -> bool:
    """Return whether a curve dips by more than its reading explains. Counts of the same drops never fall at all."""
    return largest_fall(fractions) > (0 if is_counted else DIGITISING_ERROR)


def falls_on_the_whole(fractions: np.ndarray) -> bool:
    """Return whether a curve ends below its start. Scatter makes one of separate samples dip, but not do that."""
    return bool(fractions[0] - fractions[-1] > DIGITISING_ERROR)


def is_a_cumulative_curve(fractions: np.ndarray, of_temperatures: bool) -> bool:
    """Return whether rows under the same conditions trace a curve. T10, T50 and T90 alone are only a summary."""
    fewest = _FEWEST_IN_A_RUN + 1 if of_temperatures else _FEWEST_IN_A_RUN
    return len(np.unique(fractions)) >= fewest


def rise_as_one_curve(fractions: np.ndarray) -> bool:
    """Return whether the counts of separate samples, from warm to cold, rise more smoothly than chance allows."""
    rises = np.diff(fractions)
    return bool(len(fractions) >= _FEWEST_IN_A_RUN and (rises >= 0).all() and rises.any())


def runs_in_turn(moments: np.ndarray, fractions: np.ndarray) -> list[np.ndarray]:
    """Return the positions of each run, where a file lists one after another and its curve starts again."""
    positions = np.arange(len(moments))
    if len(positions) < 2 * _FEWEST_IN_A_RUN:
        return [positions]
    steps = np.diff(moments)
    direction = np.sign(np.median(steps))  # a file may run from cold to warm
    goes_back = direction * steps < 0
    restarts = goes_back & (direction * np.diff(fractions) < -_FALL_AT_A_RESTART)
    runs = np.split(positions, np.flatnonzero(restarts) + 1)
    is_disordered = np.sum(goes_back & ~restarts) > _MOST_OUT_OF_ORDER * len(steps)
    if is_disordered or min(map(len, runs)) < _FEWEST_IN_A_RUN:
        return [positions]
    return runs


def interleaved_runs(moments: np.ndarray, fractions: np.ndarray) -> int:
    """Return the number of runs whose different counts share each moment, or 0. The rows are in the order of time."""
    _, repeats = np.unique(moments, return_counts=True)
    is_regular = len(repeats) >= _FEWEST_IN_A_RUN and repeats[0] > 1 and np.ptp(repeats) == 0
    if is_regular and np.ptp(fractions.reshape(len(repeats), -1), axis=1).any():
        return int(repeats[0])
    return 0


# Whether drops were cooled or held.

HOLD_DRIFT = 0.5  # K; readings that stay this close together are those of one hold
_ONE_TEMPERATURE = HOLD_DRIFT / 2  # K; a smaller change is no cooling
_FEWEST_ROWS_OF_A_LOG = 3  # any two points lie on a line
_FLOW_TUBE_CREEP = 0.1  # of its residence time, which creeps up as the gas gets colder
_SHORTEST_LOG = 5.0  # s; times that span more are no flow tube's
_LARGEST_RISE = 0.1  # of the whole fall of a log, for the noise of its thermometer
_FALLING_CORRELATION = -0.7  # Spearman's, for a log too noisy for that
_STRAIGHT = 0.02  # K rms about a line, or this share of the whole fall if that is more
_NOISIEST = 0.1  # K; larger steps about the line are no thermometer's noise
_WITHIN_NOISE = 1.3  # times the noise, which is itself estimated
_SAME_COOLING_RATE = 0.2  # relative; this much moves a freezing temperature by only 0.05 K
_LONGEST_STAY = 0.1  # of the time over which the drops froze
_SUPERCOOLED = 10.0  # K; a history that never went further below the melting point has frozen nothing


def number_of_temperatures(T: np.ndarray) -> int:
    """Return how many different temperatures there are."""
    return np.unique(T[~np.isnan(T)]).size


def mostly_differ(T: np.ndarray) -> bool:
    """Return whether most timed drops have a temperature of their own, as on a ramp and not in a few holds."""
    return number_of_temperatures(T) > T.size / 2


def is_one_temperature(T: np.ndarray) -> bool:
    """Return whether readings differ by no more than those of a steady stage."""
    return bool(np.ptp(T) <= _ONE_TEMPERATURE)


def is_one_hold(T: np.ndarray, time: np.ndarray) -> bool:
    """Return whether a thermometer was logged beside each count of one hold. Separate holds each start their clock."""
    if np.ptp(T) == 0:
        return True
    if np.ptp(T) > HOLD_DRIFT or len(T) < _FEWEST_ROWS_OF_A_LOG or not (np.diff(time) > 0).all():
        return False
    _, repeats = np.unique(T, return_counts=True)
    each_in_one_block = np.count_nonzero(np.diff(T)) == len(repeats) - 1
    are_holds_in_turn = each_in_one_block and repeats.min() > 1
    return not are_holds_in_turn


def starts_like_a_stopwatch(seconds: np.ndarray) -> bool:
    """Return whether the first of some rising times comes no later after 0 than one comes after another."""
    return bool(seconds[0] <= np.diff(seconds).max())


def falls_with_time(T: np.ndarray, time: np.ndarray) -> bool:
    """Return whether rows are the log of a cooling. Separate holds go the other way, as colder ones end sooner."""
    import pandas

    if min(len(np.unique(T)), len(np.unique(time))) < _FEWEST_ROWS_OF_A_LOG or is_one_temperature(T):
        return False
    is_flow_tube = np.ptp(time) < min(_FLOW_TUBE_CREEP * time.min(), _SHORTEST_LOG)
    if is_flow_tube:
        return False
    in_order = T[np.lexsort([-T, time])]
    largest_rise = (in_order - np.minimum.accumulate(in_order)).max()
    if largest_rise <= _LARGEST_RISE * np.ptp(T):
        return True
    return bool(np.corrcoef(pandas.Series(T).rank(), pandas.Series(time).rank())[0, 1] < _FALLING_CORRELATION)


def steady_cooling_rate(T: np.ndarray, time: np.ndarray) -> float | None:
    """Return the cooling rate of a log in K/s, or None if it curves by more than its thermometer's noise."""
    line = np.polynomial.Polynomial.fit(time, T, 1)
    off_the_line = (T - line(time))[np.argsort(time)]
    noise = min(np.sqrt(np.mean(np.diff(off_the_line) ** 2) / 2), _NOISIEST)
    allowed = max(_STRAIGHT * max(1.0, np.ptp(T)), _WITHIN_NOISE * noise)
    return -float(line.deriv()(0.0)) if np.std(off_the_line) <= allowed else None


def cooling_rates_differ(logged: float, stated: float) -> bool:
    """Return whether a log contradicts the cooling rate that was stated."""
    return abs(logged / stated - 1) > _SAME_COOLING_RATE


def outlasts_its_ramp(time: np.ndarray, cooling_rates: np.ndarray) -> bool:
    """Return whether rows at one temperature last so long that the stated cooling would have left it."""
    return bool(np.ptp(time) * cooling_rates.max() > _ONE_TEMPERATURE)


def lingers(first: np.ndarray, last: np.ndarray, clock: np.ndarray) -> bool:
    """Return whether a history is at the rows' temperatures, from `first` to `last`, too long for them to tell when."""
    rounding = 1e-9 * np.ptp(clock)
    return bool(np.mean(last - first) > _LONGEST_STAY * np.ptp(first) + rounding)


def thaws(logged: np.ndarray, melting: float) -> bool:
    """Return whether a history rises above the melting point after it has been cold enough to freeze drops."""
    has_been_cold = np.minimum.accumulate(logged) < melting - _SUPERCOOLED
    return bool((logged[has_been_cold] > melting).any())


# How well the values are known.

_FEWEST_TO_SHOW_ROUNDING = 10  # drops
_DROPS_PER_ROUNDED_VALUE = 2  # with fewer, the step is too fine to matter
_ON_THE_GRID = 0.02  # of a step, for values that were converted to another unit and rounded again
_CHANCE_OF_A_LATE_START = 1e-4  # so that a true hold is questioned once in ten thousand
_EXPOSURE_VARIANCE = 0.2  # of that of counting; this much widens an error by a tenth
_UNLIKE_ERRORS = 20  # as a ratio; the poorest row should then weigh 400 times less than the best


def rounding_step(moments: np.ndarray) -> float:
    """Return the step of a thermometer or a camera that is so coarse that most drops share their value, or 0."""
    distinct = np.unique(moments.round(9))
    fewest = max(_DROPS_PER_ROUNDED_VALUE * len(distinct), _FEWEST_TO_SHOW_ROUNDING)
    return bin_width(distinct) if len(moments) >= fewest else 0.0


def between_rounded_values(T: np.ndarray, coldest: float, warmest: float) -> tuple[float, float]:
    """Return two limits, each moved to where it parts temperatures that were rounded. Others leave them as they are."""
    step = rounding_step(T)
    if not step:
        return coldest, warmest
    lowest_kept = T[0] + step * (np.floor((coldest - T[0]) / step + _ON_THE_GRID) + 1)
    highest_kept = T[0] + step * (np.ceil((warmest - T[0]) / step - _ON_THE_GRID) - 1)
    return float(lowest_kept - step / 2), float(highest_kept + step / 2)


def are_rounded_up(times: np.ndarray) -> bool:
    """Return whether a hold's times are the first frames that show ice. Rounding to the nearest gives some zeros."""
    return bool(times.min() > 0)


def starts_too_late(first: float, times: np.ndarray, volumes: np.ndarray, frozen: float) -> bool:
    """Return whether the first drop of a hold froze so late that the times must include the way down.

    At one rate, freezing is spread evenly over the liquid volume × time. Rates that differ only start it sooner.
    """
    before, whole = volumes @ np.minimum(times, first), volumes @ times
    return bool(whole and (1 - before / whole) ** (frozen - 1) < _CHANCE_OF_A_LATE_START)


def exposures_are_too_uncertain(counts: np.ndarray, relative_errors: np.ndarray) -> bool:
    """Return whether the errors of the exposures, which all bins share, matter beside that of counting."""
    return bool((counts @ relative_errors) ** 2 > _EXPOSURE_VARIANCE * counts.sum())


def is_one_error_for_each_data_set(errors: np.ndarray, data_sets: list[np.ndarray]) -> bool:
    """Return whether the rows of each data set share one uncertainty of T, which is then that of its thermometer."""
    are_shared = not any(np.ptp(errors[rows]) for rows in data_sets)
    return bool((errors > 0).all() and len(errors) > len(data_sets) and are_shared)


def errors_differ_widely(errors: np.ndarray) -> bool:
    """Return whether all rows state an uncertainty, and these are too unlike for the rows to count equally."""
    return bool((errors > 0).all() and errors.max() > _UNLIKE_ERRORS * errors.min())
