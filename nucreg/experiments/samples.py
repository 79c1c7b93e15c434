"""Lists of drops, counts and cumulative curves, all as one thing: how many drops froze between which two moments."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas

from nucreg.drops.quadrature import alike
from nucreg.drops.sizes import Sizes, ln_volume_of
from nucreg.drops.survival import ManySizes, OneSize, survival_of
from nucreg.errors import NucregError, warn
from nucreg.experiments.frames import numbers
from nucreg.experiments.measurements import DROP_KINDS, Observations, has_size, has_timing, with_inputs
from nucreg.experiments.ramps_and_holds import HOLD_DRIFT, with_one_timing

DIGITISING_ERROR = 0.15  # a frozen fraction that was read off a figure may dip by this much
_FEWEST_TO_SHOW_A_PATTERN = 5
_FEWEST_IN_A_RUN = 3


@dataclass(frozen=True)
class Sample:
    """Rows of one data set whose drops were cooled in one way. Each array has an entry for each row.

    A moment is a time in seconds, or for steady cooling −T, so that it always rises.
    """

    data: Observations
    rows: np.ndarray
    since: np.ndarray  # the moment at which the row's `frozen` drops were last seen liquid; −inf for the start
    until: np.ndarray  # the moment by which they had frozen. It equals `since` where that is known exactly.
    frozen: np.ndarray
    liquid: np.ndarray  # the drops that were still liquid at `until`, and were not seen again
    history: Any = None
    single_drops: bool = True
    resolution: float = 0.0  # to which the moments of single drops were rounded

    @property
    def dataset(self) -> str:
        return str(self.data.rows["dataset"].iat[self.rows[0]])

    @property
    def is_cooled(self) -> bool:
        return bool(self.data.has("cooling_rate")[self.rows[0]])

    @property
    def is_held(self) -> bool:
        return not self.is_cooled and self.history is None

    @property
    def sizes(self) -> Sizes | None:
        return self.data.sizes_at(self.rows[0])

    @property
    def survival(self) -> OneSize | ManySizes:
        return survival_of(self.sizes) if self.sizes else OneSize(ln_volume_of(self.column("diameter")))

    def column(self, name: str) -> np.ndarray:
        return self.data.column(name)[self.rows]


def read_drops(rows: pandas.DataFrame, inputs: Collection[str]) -> Observations:
    """The rows that are single drops or counts, with all that their likelihood needs."""
    for kind in set(rows["kind"].unique()) - DROP_KINDS:
        raise NucregError(
            f"This needs drops: a freezing temperature or time for each, counts, or a curve with its number of drops. "
            f"Data of the kind '{kind}' have none."
        )
    unseen = np.where(rows["kind"] == "freezing_time", numbers(rows, "freezing_time"), numbers(rows, "T"))
    for row in np.flatnonzero((numbers(rows, "frozen") == 0) & np.isnan(unseen)):
        raise NucregError(
            f"The drop in {_place(rows, row)} never froze. Give it the temperature or time at which it was last seen "
            "liquid, as in '<235' or '>600': leaving it out would make the rate too high."
        )
    data = with_inputs("frozen_fraction", with_one_timing(rows), inputs)
    data = _without_ranks(data.without(~has_size(data), "no diameter"))
    data = data.without(~has_timing(data), "no cooling rate or time")
    is_curve = (data.rows["kind"] == "frozen_fraction").to_numpy()
    data = data.without(is_curve & ~data.has("frozen_fraction"), "no finite value").require_rows()
    for row in np.flatnonzero(data.has("frozen_fraction") & ~(data.column("n_total") >= 1)):
        raise NucregError(
            f"{_place(data.rows, row)} stands for a frozen fraction, and not for one drop, so the number of drops "
            "behind it is needed. Give drops= (--drops), or a column n_total."
        )
    for row in np.flatnonzero((data.rows["kind"] == "freezing_temperature").to_numpy() & _is_held(data)):
        raise NucregError(
            f"{_place(data.rows, row)} has a freezing temperature and a time. For steady cooling give cooling_rate= "
            "(--cooling-rate); for a hold, name the columns 'T' and 'freezing time'."
        )
    return data


def _without_ranks(data: Observations) -> Observations:
    """Beside drops of different sizes, a fraction that rises by one drop a row is only each drop's rank."""
    if not data.has("frozen_fraction").any():
        return data
    fraction, kind = data.column("frozen_fraction").copy(), data.rows["kind"].to_numpy().copy()
    for rows in data.datasets.values():
        steps = np.diff(np.sort(fraction[rows])) * data.column("n_total")[rows[0]]
        is_ranked = len(rows) >= _FEWEST_TO_SHOW_A_PATTERN and (np.abs(steps - 1) < 0.26).all()
        if is_ranked and np.ptp(data.column("diameter")[rows]) > 0:
            fraction[rows] = np.nan
            kind[rows] = np.where(data.has("cooling_rate")[rows], "freezing_temperature", "freezing_time")
    return data.with_columns(frozen_fraction=fraction, kind=kind)


def _place(rows: pandas.DataFrame, position: int | np.integer) -> str:
    return f"'{rows['dataset'].iat[position]}', row {rows['row'].iat[position]}"


def _is_held(data: Observations) -> np.ndarray:
    return data.has("time") & (data.history_codes < 0)


def moments_of(data: Observations) -> np.ndarray:
    return np.where(data.has("cooling_rate"), -data.column("T"), data.column("time"))


def curves_in(data: Observations, rows: np.ndarray, names: Collection[str] = ("diameter", "n_total")) -> list:
    """The rows that follow the same drops through one run, each group in the order of time."""
    held, moments = _is_held(data), moments_of(data)
    same = [data.dataset_codes, data.population_codes, data.history_codes]
    same += [data.column(name) for name in ("cooling_rate", *names, *data.inputs)]
    curves = []
    for group in alike([each[rows] for each in same]):
        members = rows[group]
        T = data.column("T")[members]
        is_one_run = not held[members[0]] or _is_drifting_hold(T, moments[members])
        curves += [members] if is_one_run else [members[each] for each in alike([T])]
    return [each[np.lexsort([data.column("frozen_fraction")[each], moments[each]])] for each in curves]


def _is_drifting_hold(T: np.ndarray, time: np.ndarray) -> bool:
    """One hold whose thermometer was logged beside each count. Separate holds would each start their clock anew."""
    if np.ptp(T) == 0:
        return True
    holds = alike([T])
    listed_in_turn = all(len(hold) > 1 and np.ptp(hold) == len(hold) - 1 for hold in holds)
    return bool(np.ptp(T) <= HOLD_DRIFT and len(T) > 2 and (np.diff(time) > 0).all() and not listed_in_turn)


def samples_of(data: Observations) -> list[Sample]:
    is_count = data.has("frozen_fraction")
    drops = np.flatnonzero(~is_count)
    same = (data.dataset_codes, data.population_codes, data.history_codes, data.has("cooling_rate"))
    samples = [_of_single_drops(data, drops[group]) for group in alike([each[drops] for each in same])]
    for rows in curves_in(data, np.flatnonzero(is_count)):
        runs = list(rows[:, None]) if _are_repeats(data, rows) else _runs_in(data, rows)
        samples += [_of_a_curve(data, run) for run in runs]
    return samples


def _runs_in(data: Observations, rows: np.ndarray) -> list[np.ndarray]:
    """Files often list one run after another, with nothing between them but the curve starting again."""
    fraction, listed = data.column("frozen_fraction"), np.sort(rows)
    if len(rows) < 2 * _FEWEST_IN_A_RUN:
        return [rows]
    steps = np.diff(moments_of(data)[listed])
    forwards = np.sign(np.median(steps))
    restarts = np.flatnonzero((forwards * steps < 0) & (forwards * np.diff(fraction[listed]) < -0.5))
    runs = [rows[np.isin(rows, run)] for run in np.split(listed, restarts + 1)]
    if (
        len(runs) == 1
        or min(map(len, runs)) < _FEWEST_IN_A_RUN
        or np.sum(forwards * steps < 0) - len(restarts) > 0.1 * len(steps)
    ):
        _refuse_interleaved_runs(data, rows)
        return [rows]
    warn(
        f"The curve of '{data.rows['dataset'].iat[rows[0]]}' starts again, so it is taken as {len(runs)} runs of "
        f"{data.column('n_total')[rows[0]]:,.0f} drops each, with one thermometer. To say so, or otherwise, name the "
        "runs in a column 'dataset'."
    )
    return runs


def _refuse_interleaved_runs(data: Observations, rows: np.ndarray) -> None:
    fraction, (_, repeats) = data.column("frozen_fraction")[rows], np.unique(moments_of(data)[rows], return_counts=True)
    is_regular = len(repeats) >= _FEWEST_IN_A_RUN and repeats[0] > 1 and np.ptp(repeats) == 0
    if is_regular and np.ptp(fraction.reshape(len(repeats), -1), axis=1).any():
        raise NucregError(
            f"'{data.rows['dataset'].iat[rows[0]]}' has {repeats[0]} different counts at each temperature or time. "
            "If they are of different runs, name those in a column 'dataset'."
        )


def _are_repeats(data: Observations, rows: np.ndarray) -> bool:
    """Such as the T50 of one run after another."""
    is_temperature = data.rows["kind"].iat[rows[0]] == "freezing_temperature"
    return bool(is_temperature and np.ptp(data.column("frozen_fraction")[rows]) == 0)


def _history_at(data: Observations, row: int) -> Any:
    return data.rows["history"].iat[row] if data.history_codes[row] >= 0 else None


def _of_single_drops(data: Observations, rows: np.ndarray) -> Sample:
    moments, froze = moments_of(data)[rows], data.column("frozen")[rows] != 0
    sample = Sample(data, rows, moments, moments, 1.0 * froze, 1.0 * ~froze, _history_at(data, rows[0]))
    _refuse_a_histogram(sample)
    return _with_rounding(_with_unlisted_drops(sample))


def _refuse_a_histogram(sample: Sample) -> None:
    for name in sample.data.rows:
        if re.fullmatch(r"counts?|n|number|freq(uency)?", str(name).strip().lower()):
            counts = pandas.to_numeric(sample.data.rows[name].iloc[sample.rows], errors="coerce")
            if counts.notna().all() and counts.nunique() > 1 and not counts.is_unique:
                raise NucregError(
                    f"Each row of '{sample.dataset}' is taken for one drop, but its column '{name}' looks like a "
                    "histogram. Give the cumulative count at the cold edge of each bin as 'n frozen', with drops= "
                    "(--drops); or leave that column out."
                )


def _with_rounding(sample: Sample) -> Sample:
    moments, froze = sample.until, sample.frozen > 0
    step = _resolution(moments[froze])
    if not step:
        return sample
    # A camera gives the first frame that shows ice. Rounding to the nearest would have put some drops at time 0.
    later = 0.0 if sample.is_held and moments[froze].min() > 0 else step / 2
    earliest = -np.inf if sample.is_cooled else 0.0 if sample.is_held else sample.history.time[0]
    since = np.maximum(moments - (step - later) * froze, earliest)
    return replace(sample, since=since, until=moments + later * froze, resolution=step)


def _with_unlisted_drops(sample: Sample) -> Sample:
    """If there were more drops than rows, the others were still liquid when the last one froze."""
    total = sample.column("n_total")
    if np.isnan(total).all():
        return sample
    listed = len(sample.data.datasets[sample.dataset])
    if (total == listed).all():
        return sample
    if np.nanmin(total) < listed or np.ptp(total) != 0:
        raise NucregError(
            f"'{sample.dataset}' lists {listed:,} single drops, and its number of drops is {np.nanmin(total):g}. "
            "Leave out drops= (--drops), or that column. If it counts the drops in each bin, make it cumulative and "
            "name it 'n frozen'."
        )
    if len(sample.rows) < listed or len(curves_in(sample.data, sample.rows)) > 1:
        raise NucregError(
            f"'{sample.dataset}' lists {listed:,} of {total[0]:,.0f} drops, and they differ in size or conditions. "
            "Add a row for each drop that never froze, with a column 'frozen' of yes or no."
        )
    warn(
        f"'{sample.dataset}' lists {listed:,} of {total[0]:,.0f} drops, so the others are taken as still liquid when "
        "its last one froze. If you left rows out, leave out drops= (--drops) too."
    )
    liquid = sample.liquid.copy()
    liquid[np.argmax(sample.until)] += total[0] - listed
    return replace(sample, liquid=liquid)


def _resolution(moments: np.ndarray) -> float:
    """The step of a thermometer or a camera that is so coarse that most drops share their value; else 0."""
    distinct = np.unique(moments.round(9))
    if len(distinct) < 2 or len(moments) < max(2 * len(distinct), 2 * _FEWEST_TO_SHOW_A_PATTERN):
        return 0.0
    gaps = np.diff(distinct)
    steps = gaps / gaps.min()
    is_regular = np.abs(steps - steps.round()).max() < 0.02 and np.mean(steps < 1.5) >= 0.5
    return float(gaps.min()) if is_regular else 0.0


def _of_a_curve(data: Observations, rows: np.ndarray) -> Sample:
    total, moments = data.column("n_total")[rows[0]], moments_of(data)[rows]
    counts = _never_falling(data, rows) * total
    history = _history_at(data, rows[0])
    T = data.column("T")[rows]
    if _is_held(data)[rows[0]] and np.ptp(T) > 0:
        history = SimpleNamespace(time=np.append(0.0, moments), inputs={"T": np.append(T[0], T)})
    since, steps = np.append(-np.inf, moments[:-1]), np.diff(counts, prepend=0.0)
    liquid = np.zeros(len(rows))
    if _has_a_row_for_each_drop(steps, moments):
        steps = np.append(np.ceil(steps[0] - 0.01), np.maximum(steps[1:].round(), 0))
        liquid[-1] = max(total - steps.sum(), 0.0)
        since = np.append(-np.inf if steps[0] > 1 else moments[0], moments[1:])
        sample = Sample(data, rows, since, moments, steps, liquid, history, single_drops=steps[0] <= 1)
        return _with_rounding(sample) if sample.single_drops and steps[-1] else sample
    # Of rows at one moment, the last has the count.
    last = np.append(np.diff(moments) > 0, True)
    since, steps = np.full(len(rows), -np.inf), np.zeros(len(rows))
    since[last], steps[last] = np.append(-np.inf, moments[last][:-1]), np.diff(counts[last], prepend=0.0)
    if not data.has("cooling_rate")[rows[0]]:  # drops that were frozen before the clock started say nothing of J
        steps[moments <= (0.0 if history is None else history.time[0])] = 0.0
    liquid[-1] = total - counts[-1]
    return Sample(data, rows, since, moments, steps, liquid, history, single_drops=False)


def _has_a_row_for_each_drop(steps: np.ndarray, moments: np.ndarray) -> bool:
    """Then each drop froze at its row, and not at some time since the row before."""
    if len(steps) < _FEWEST_TO_SHOW_A_PATTERN:
        return False
    is_whole = np.abs(steps[1:] - steps[1:].round()) < 0.26
    on_a_schedule = np.ptp(np.diff(moments)) <= 0.01 * np.mean(np.diff(moments))
    rises_by_one = np.mean(steps[1:].round() == 1) >= 0.8 and (steps[1:-1] > 0.5).all()
    return bool(is_whole.all() and rises_by_one and not on_a_schedule)


def largest_fall(fraction: np.ndarray) -> float:
    return float((np.maximum.accumulate(fraction) - fraction).max())


def _never_falling(data: Observations, rows: np.ndarray) -> np.ndarray:
    from scipy.optimize import isotonic_regression

    fraction = data.column("frozen_fraction")[rows]
    is_counted = data.has("n_frozen")[rows].all()
    if is_counted and ((fraction < 0) | (fraction > 1)).any():
        raise NucregError(
            f"In {_place(data.rows, rows[np.argmax(abs(fraction - 0.5))])}, n_frozen is not between 0 and n_total."
        )
    if (fall := largest_fall(fraction)) > (0 if is_counted else DIGITISING_ERROR):
        raise NucregError(falling_curve(data, rows, fall))
    return np.clip(isotonic_regression(fraction).x if fall else fraction, 0, 1)


def falling_curve(data: Observations, rows: np.ndarray, fall: float) -> str:
    when = "on cooling" if data.has("cooling_rate")[rows[0]] else "with time"
    return (
        f"The frozen fraction of '{data.rows['dataset'].iat[rows[0]]}' falls {when}, by {fall:.2g}. If it is the share "
        "that is still liquid, name its column 'liquid fraction'. Counts must be cumulative, and each run needs its "
        "own name in a column 'dataset'."
    )
