"""An experiment cut into short stretches, each with its temperature, its frozen drops and its liquid volume × time."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from nucreg.drops.quadrature import alike
from nucreg.drops.survival import ManySizes, OneSize
from nucreg.errors import warn
from nucreg.experiments.samples import Sample
from nucreg.fitting.goodness_of_fit import evenly_scattered

_CELLS_PER_BIN = 5
_COARSE = 0.15  # K. Over a longer step of rounding, drops do not freeze evenly.
_WARM_MARGIN = 0.5  # K above the first drop to freeze, where the bins begin


class Cells(NamedTuple):
    row: np.ndarray  # one of the rows behind it
    T: np.ndarray  # at its middle
    span: np.ndarray  # of temperature
    frozen: np.ndarray
    survived: np.ndarray  # the volume × time that is known to have been liquid
    each: np.ndarray  # that of one drop over the whole cell, if its drops froze at unknown moments in it; else 0
    volume_variance: np.ndarray  # of ln volume, where it was inferred from how many drops are left

    @staticmethod
    def joined(parts: list[Cells]) -> Cells:
        return Cells(*map(np.concatenate, zip(*parts, strict=True)))

    def where(self, chosen: np.ndarray) -> Cells:
        return Cells(*(column[chosen] for column in self))


def cells_of(sample: Sample, width: float) -> Cells:
    """No cell of single drops crosses a multiple of `width`."""
    if not sample.single_drops:
        return _between_counts(sample)
    if sample.resolution > (_COARSE if sample.is_cooled else 0.0) and sample.history is None:
        if counted := _as_counts(sample):
            return _between_counts(counted)
        if sample.is_cooled:
            warn(
                f"The temperatures of '{sample.dataset}' are rounded to {sample.resolution:.3g} K, over which J "
                "changes too much for the limits to hold. Fit the drops themselves."
            )
    same = [sample.column(name) for name in ("cooling_rate", *sample.data.inputs, *["T"] * sample.is_held)]
    return Cells.joined([_of_single_drops(sample, members, width) for members in alike(same)])


def _as_counts(sample: Sample) -> Sample | None:
    """Coarsely rounded moments of like drops are counts at the steps between them."""
    froze, step = sample.frozen > 0, sample.resolution
    first, last = sample.since[froze].min(), sample.until[froze].max()
    same = [sample.column(name) for name in ("diameter", "cooling_rate", *sample.data.inputs, *["T"] * sample.is_held)]
    if len(alike(same)) > 1 or (sample.until[sample.liquid > 0] < last - step).any():
        return None
    end = max(last, sample.until.max())
    edges = np.unique(np.round([first, *np.arange(last, first + step / 4, -step), end], 9))
    frozen = np.bincount(np.searchsorted(edges, sample.until[froze] - step / 4), sample.frozen[froze], len(edges))
    liquid = np.append(np.zeros(len(edges) - 1), sample.liquid.sum())
    rows, since = np.full(len(edges), sample.rows[0]), np.append(-np.inf, edges[:-1])
    return Sample(sample.data, rows, since, edges, frozen, liquid, single_drops=False)


def _course(sample: Sample, member: int, moments: np.ndarray) -> tuple[np.ndarray, float]:
    """The temperature at each moment, and the seconds in a unit of them."""
    if sample.is_cooled:
        return -moments, 1 / sample.column("cooling_rate")[member]
    if sample.history is None:
        return np.full(len(moments), sample.column("T")[member]), 1.0
    return np.interp(moments, sample.history.time, sample.history.inputs["T"]), 1.0


def _of_single_drops(sample: Sample, members: np.ndarray, width: float) -> Cells:
    since, until, frozen, liquid = (
        each[members] for each in (sample.since, sample.until, sample.frozen, sample.liquid)
    )
    # Rounded moments are spread over their intervals, or they would crowd some bins and starve others.
    order = np.argsort(until, kind="stable")
    moments = until.copy()
    moments[order] -= evenly_scattered(len(order)) * np.where(np.isfinite(since), until - since, 0.0)[order]
    edges = np.union1d(moments, _crossings(sample, members[0], moments[frozen > 0], moments.max(), width))
    edges = np.append(edges[0], edges) if edges[0] == moments.min() else edges
    cell = np.maximum(np.searchsorted(edges, moments) - 1, 0)
    events = np.bincount(cell, frozen, len(edges) - 1)

    def still_there(amounts: np.ndarray) -> np.ndarray:
        return np.cumsum(np.bincount(cell, amounts, len(events))[::-1])[::-1]

    survival, drops = sample.survival, still_there(frozen + liquid)
    if isinstance(survival, OneSize):
        volume, variance = still_there((frozen + liquid) * np.exp(survival.ln_volume[members])), np.zeros(len(events))
    else:
        rises = events / np.maximum(drops, 1)  # Nelson and Aalen's estimate of the hazard
        hazard = np.cumsum(rises) - rises
        volume = drops * _mean_volume(survival, hazard)
        variance = _volume_variance(survival, hazard, np.cumsum(rises / np.maximum(drops, 1)))
    T, seconds = _course(sample, members[0], edges)
    row, zeros = np.full(len(events), sample.rows[members[0]]), np.zeros(len(events))
    return Cells(row, (T[1:] + T[:-1]) / 2, abs(np.diff(T)), events, volume * np.diff(edges) * seconds, zeros, variance)


def _crossings(sample: Sample, member: int, events: np.ndarray, last: float, width: float) -> np.ndarray:
    """The start, and the moments at which the temperature passes from one cell to the next."""
    step = width / _CELLS_PER_BIN
    warmest = _course(sample, member, events if events.size else np.array([last]))[0].max()
    top = np.ceil((warmest + _WARM_MARGIN) / width) * width
    if sample.is_cooled:
        return -step * np.arange(np.ceil(-last / step), round(top / step) + 1)
    if sample.history is None:
        return np.zeros(1)
    clock, levels = sample.history.time, np.minimum(sample.history.inputs["T"], top + width) / step
    moments = [clock]
    for index in np.flatnonzero(np.diff(np.floor(levels))):
        ends = sample.history.inputs["T"][index : index + 2] / step
        passed = np.arange(np.floor(levels[index : index + 2].min()) + 1, np.floor(levels[index : index + 2].max()) + 1)
        moments.append(clock[index] + (passed - ends[0]) / (ends[1] - ends[0]) * (clock[index + 1] - clock[index]))
    joined = np.concatenate(moments)
    return joined[joined <= last]


def _mean_volume(survival: ManySizes, hazard: np.ndarray) -> np.ndarray:
    return np.exp(survival.ln_liquid_volume(survival.ln_exposure(np.log(np.maximum(hazard, 1e-300)))))


def _volume_variance(survival: ManySizes, hazard: np.ndarray, hazard_variance: np.ndarray) -> np.ndarray:
    sd = np.sqrt(hazard_variance)
    return (np.log(_mean_volume(survival, np.maximum(hazard - sd, 0)) / _mean_volume(survival, hazard + sd)) / 2) ** 2


def _between_counts(sample: Sample) -> Cells:
    """Under cooling, what froze before the first count gives no rate: nothing says over how long it froze."""
    start = -np.inf if sample.is_cooled else 0.0 if sample.history is None else sample.history.time[0]
    counted = np.append(np.diff(sample.until) > 0, True)
    until, frozen = sample.until[counted], np.diff(np.cumsum(sample.frozen)[counted], prepend=0.0)
    since, total = np.append(start, until[:-1]), sample.frozen.sum() + sample.liquid.sum()
    after = np.maximum(total - np.cumsum(frozen), 0.0).round(9)
    kept = np.isfinite(since) & (since < until) & (after + frozen > 1e-9)
    since, until, frozen, after = since[kept], until[kept], frozen[kept], after[kept]
    survival = sample.survival
    if isinstance(survival, OneSize):
        volume, variance = np.exp(survival.ln_volume[0]), np.zeros(len(frozen))
    else:
        first = np.log(total / (after + frozen))
        last = np.maximum(np.log(total / np.maximum(after, 0.5 * np.minimum(after + frozen, 1))), first + 1e-3)
        exposures = np.exp(survival.ln_exposure(np.log(np.maximum([first, last], 1e-300))))
        volume, hazard = (last - first) / (exposures[1] - exposures[0]), (first + last) / 2
        variance = _volume_variance(survival, hazard, np.expm1(hazard) / total)
    (warm, seconds), (cold, _) = _course(sample, 0, since), _course(sample, 0, until)
    each = volume * (until - since) * seconds
    if sample.history is not None:
        warm, cold, each = _as_even_sweeps(sample, since, until, each)
    return Cells(
        np.full(len(each), sample.rows[0]), (warm + cold) / 2, abs(warm - cold), frozen, after * each, each, variance
    )


def _as_even_sweeps(
    sample: Sample, since: np.ndarray, until: np.ndarray, each: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A history between two counts is taken as an even sweep with the same mean and spread. One that is far from
    that, such as a long approach and then a hold, gives no rate.
    """
    moments = since[:, None] + (until - since)[:, None] * (np.arange(50) + 0.5) / 50
    T = np.interp(moments, sample.history.time, sample.history.inputs["T"])
    middle, reach = T.mean(axis=1), np.sqrt(3) * T.std(axis=1)
    is_even = np.abs(np.sort(T) - (middle[:, None] + reach[:, None] * np.linspace(-0.98, 0.98, 50))).max(axis=1) < 0.1
    return middle + reach, middle - reach, np.where(is_even, each, np.nan)
