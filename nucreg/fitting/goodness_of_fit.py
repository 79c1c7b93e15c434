"""Whether drops froze as a model says. If they did, the hazard at which each one froze is exponential with mean 1."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, gammainc, xlogy

from nucreg.experiments.samples import kaplan_meier

REJECTED_BELOW = 1e-3  # so that a true model is rejected once in a thousand experiments
_FEWEST_IN_A_CELL = 5  # drops, for χ² to apply
_MOST_CELLS = 10  # more would thin out a smooth misfit
_GOLDEN_RATIO = (5**0.5 - 1) / 2


class Deviance(NamedTuple):
    """It is distributed as χ², with as many degrees of freedom as there are free cells, less the parameters."""

    value: float
    cells: int
    chance_of_first: float = 1.0  # that so many drops freeze as early as the first ones did
    chance_of_last: float = 1.0
    hazards: tuple[Hazards, ...] = ()  # of each sample, from which the shape of a misfit is found

    @staticmethod
    def total(parts: Iterable[Deviance]) -> Deviance:
        """Return the deviance of independent parts together."""
        values, cells, first, last, hazards = zip(*parts, strict=True)
        of_all = tuple(each for own in hazards for each in own)
        return Deviance(sum(values), sum(cells), min(first) * len(first), min(last) * len(last), of_all)


def p_value(chi_square: float, degrees_of_freedom: float) -> float:
    """Return the chance of a χ² this large or larger, or NaN if there is no degree of freedom."""
    return float(chdtrc(degrees_of_freedom, max(chi_square, 0.0))) if degrees_of_freedom >= 1 else np.nan


def evenly_scattered(count: int) -> np.ndarray:
    """Return numbers between 0 and 1, any run of which is spread evenly."""
    return (0.5 + _GOLDEN_RATIO * np.arange(count)) % 1


class Hazards(NamedTuple):
    """For each row of a sample: −ln of the chance to be liquid at its two moments, and its drops."""

    since: np.ndarray
    until: np.ndarray
    frozen: np.ndarray
    censored: np.ndarray

    @staticmethod
    def joined(parts: Iterable[Hazards]) -> Hazards:
        """Return the rows of several samples, one after another."""
        return Hazards(*map(np.concatenate, zip(*parts, strict=True)))

    def share_frozen(self) -> np.ndarray:
        """Return Kaplan and Meier's estimate, at the middle of its step for a drop whose moment is exact."""
        before, after = kaplan_meier(self.until, self.frozen, self.censored)
        return np.where(self.since < self.until, after, (before + after) / 2)


def deviance_of_drops(hazards: Hazards, single_drops: bool) -> Deviance:
    """Return the deviance of one sample, with the chances of its first and last drops."""
    value, cells, *_ = _of_single_drops(hazards) if single_drops else _of_counts(hazards)
    since, until, frozen, censored = hazards
    total, froze = frozen.sum() + censored.sum(), (frozen >= 1) & (until > 0)
    if not froze.any():
        return Deviance(value, cells, hazards=(hazards,))
    # χ² cannot see a few drops far out in a tail, so each end gets a Poisson test of its own.
    first, last = until[froze].min(), max(since[froze].max(), until[censored >= 1].max(initial=0.0))
    early = np.floor(frozen[until <= first].sum())
    late = np.floor(frozen[since >= last].sum() + censored[until >= last].sum())
    chances = gammainc([early, late], [total * first, total * np.exp(-last)])
    chance_of_first, chance_of_last = np.nan_to_num(chances, nan=1.0)
    return Deviance(value, cells, chance_of_first, chance_of_last, (hazards,))


def _of_single_drops(hazards: Hazards) -> Deviance:
    """Return the deviance of the drops in some ranges of hazard, against the hazard that all met in each."""
    since, until, frozen, censored = (each[np.argsort(hazards.until, kind="stable")] for each in hazards)
    # Rounded moments are spread over their intervals, or the rounding would count against the model.
    at = np.where(since < until, since - np.log1p(evenly_scattered(len(since)) * np.expm1(since - until)), until)
    events = np.sort(np.repeat(at, frozen.astype(int)))
    cells = int(np.clip(len(events) // (2 * _FEWEST_IN_A_CELL), 1, _MOST_CELLS))
    inner = np.unique(events[len(events) * np.arange(1, cells) // cells - 1])
    edges = np.concatenate([[0.0], inner[(inner > 0) & (inner < events.max(initial=0.0))], [np.inf]])
    ends = np.append(0, np.searchsorted(events, edges[1:], side="right"))
    met = np.minimum(at, edges[:, None]) @ frozen + np.minimum(until, edges[:, None]) @ censored
    return Deviance(_deviance(np.diff(ends), np.maximum(np.diff(met), 0.0)), len(edges) - 1)


def _of_counts(hazards: Hazards) -> Deviance:
    """Return the multinomial deviance over the intervals between counts."""
    total = hazards.frozen.sum() + hazards.censored.sum()
    still_liquid = np.exp(-np.concatenate([[0.0], hazards.until, [np.inf]]))
    observed, expected = _merged(np.append(hazards.frozen, hazards.censored.sum()), -total * np.diff(still_liquid))
    return Deviance(_deviance(observed, expected), len(observed) - 1)


def poisson_deviance(counts: np.ndarray, expected: np.ndarray) -> Deviance:
    """Return the deviance of independent counts."""
    observed, expected = _merged(counts, expected)
    return Deviance(_deviance(observed, expected), len(observed))


def _deviance(observed: np.ndarray, expected: np.ndarray) -> float:
    return float(2 * (xlogy(observed, observed) - xlogy(observed, expected) - observed + expected).sum())


def _merged(observed: np.ndarray, expected: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the cells, with neighbours joined until each holds enough drops for χ² to apply."""
    reached = np.cumsum(observed + expected) / 2
    enough = max(_FEWEST_IN_A_CELL, reached[-1] / (3 * _MOST_CELLS))
    starts = [0]
    for cell in range(len(reached) - 1):
        held = reached[cell] - (reached[starts[-1] - 1] if starts[-1] else 0.0)
        if held >= enough and reached[-1] - reached[cell] >= _FEWEST_IN_A_CELL:
            starts.append(cell + 1)
    return np.add.reduceat(observed, starts), np.add.reduceat(expected, starts)
