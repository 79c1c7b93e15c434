"""The shape of a misfit, in numbers.

The drops' hazard is taken to be a·Hᵏ, where H is that of the fitted model. The data's ln J then rises k times as fast
as the model's, so k is their steepness. This is Weibull's distribution, with H in the place of time.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import gammainc, ndtr, stdtr

from nucreg.fitting.goodness_of_fit import REJECTED_BELOW, Hazards

_CLEAR = 0.01  # the chance below which a difference is named; that the model misfits is known by then
_EARLY_SHARES = (0.2, 0.5)  # of the frozen drops, set aside in turn so that a tail cannot bend the curve of the rest
_ALL_BUT_THE_LAST = 0.97  # of the frozen drops; one that froze far too late would flatten the whole curve
_FEWEST_DROPS = 5  # for a slope
_LN_STEEPNESS_LIMIT = 3.0  # a factor of 20 either way
_LN_LEVEL_LIMIT = 15.0
_DIFFERENCE = 0.05  # in ln k
_HAZARD_LIMITS = (1e-200, 1e200)  # within which sums and logarithms stay finite


class Ratio(NamedTuple):
    """Something of the data over the same of the model, with its standard error."""

    value: float
    error: float
    chance: float  # of so large a difference from 1, if there is none

    @property
    def is_above_one(self) -> bool:
        """Whether the data clearly have more of it."""
        return self.chance < _CLEAR and self.value > 1

    @property
    def is_below_one(self) -> bool:
        """Whether the data clearly have less of it."""
        return self.chance < _CLEAR and self.value < 1


_UNKNOWN = Ratio(np.nan, np.nan, np.nan)


class EarlyTail(NamedTuple):
    drops: float  # more than the curve of the rest accounts for
    last_row: int  # among the hazards
    steepness_of_the_rest: Ratio


class _PowerLaw(NamedTuple):
    """The hazard exp(ln_level) · (H / pivot)ᵏ."""

    pivot: float
    ln_level: float
    steepness: Ratio


def steepness_of_drops(hazards: Hazards) -> Ratio:
    """Return how many times as fast as the model's the drops' hazard rises, in its logarithm."""
    return _power_law(_finite(hazards), entry=0.0).steepness


def level_of_drops(hazards: Hazards) -> Ratio:
    """Return how many times the model's rate the drops froze at."""
    hazards = _finite(hazards)
    events = hazards.frozen.sum()
    if events < _FEWEST_DROPS:
        return _UNKNOWN
    pivot = _hazard_at_share(hazards, 0.5)
    ln_level, _ = _best_level(hazards, pivot, steepness=1.0, entry=0.0)
    return _ratio_from_logarithm(ln_level - np.log(pivot), events**-0.5)


def early_tail(hazards: Hazards) -> EarlyTail | None:
    """Return the drops that froze earlier than the curve of the later ones allows, or None if there are none."""
    hazards = _finite(hazards)
    for share in _EARLY_SHARES:
        if tail := _tail_before(hazards, _hazard_at_share(hazards, share)):
            return tail
    return None


def steepness_of_rates(observed: np.ndarray, predicted: np.ndarray, weights: np.ndarray, sets: np.ndarray) -> Ratio:
    """Return the slope of the observed log J against the predicted, within the data sets that `sets` numbers."""
    usable = np.isfinite(observed + predicted + weights) & (weights > 0)
    _, sets = np.unique(sets[usable], return_inverse=True)
    weights = weights[usable]

    def about_the_means(values: np.ndarray) -> np.ndarray:
        means = np.bincount(sets, weights * values) / np.bincount(sets, weights)
        return np.sqrt(weights) * (values - means[sets])

    degrees = len(sets) - len(set(sets)) - 1
    if degrees < 1 or not np.ptp(predicted[usable]):
        return _UNKNOWN
    x, y = about_the_means(predicted[usable]), about_the_means(observed[usable])
    with np.errstate(all="ignore"):
        slope = x @ y / (x @ x)
        error = np.sqrt(np.sum((y - slope * x) ** 2) / degrees / (x @ x))
        return Ratio(slope, error, 2 * stdtr(degrees, -abs(slope - 1) / error))


def _finite(hazards: Hazards) -> Hazards:
    """Return the hazards with a logarithm each. An unknown one lies beyond the last drop."""
    since, until = np.clip(np.nan_to_num([hazards.since, hazards.until], nan=np.inf), *_HAZARD_LIMITS)
    return hazards._replace(since=since, until=until)


def _hazard_at_share(hazards: Hazards, share: float) -> float:
    """Return the model's hazard by which this share of the frozen drops had frozen."""
    order = np.argsort(hazards.until)
    so_far = np.cumsum(hazards.frozen[order])
    return float(hazards.until[order[np.searchsorted(so_far, share * so_far[-1])]])


def _censored_at(hazards: Hazards, end: float) -> Hazards:
    """Return the hazards as if the run had stopped at this one."""
    is_later = (hazards.since >= end) & (hazards.until > end)
    since, until = np.where(is_later, end, [hazards.since, hazards.until])
    unseen = np.where(is_later, hazards.frozen, 0.0)
    return hazards._replace(
        since=since, until=until, frozen=hazards.frozen - unseen, censored=hazards.censored + unseen
    )


def _tail_before(hazards: Hazards, entry: float) -> EarlyTail | None:
    """Return the excess of early drops over the curve of those that were still liquid at the hazard `entry`."""
    pivot, ln_level, steepness = _power_law(hazards, entry)
    if np.isnan(steepness.value):
        return None
    early = np.flatnonzero((hazards.until <= entry) & (hazards.frozen > 0))
    early = early[np.argsort(hazards.until[early])]
    seen, total = np.cumsum(hazards.frozen[early]), hazards.frozen.sum() + hazards.censored.sum()

    def expected(power: float) -> np.ndarray:
        return -total * np.expm1(-np.exp(ln_level) * (hazards.until[early] / pivot) ** power)

    # The curve is carried far beyond its own drops, so it is made as flat as they allow.
    flattest = steepness.value * np.exp(-2 * steepness.error / steepness.value)
    is_too_many = gammainc(seen, expected(flattest)) < REJECTED_BELOW
    if not is_too_many.any():
        return None
    last = np.flatnonzero(is_too_many)[-1]
    return EarlyTail(float(seen[last] - expected(steepness.value)[last]), int(early[last]), steepness)


def _power_law(hazards: Hazards, entry: float) -> _PowerLaw:
    """Return the most likely power law for the drops that were still liquid at the hazard `entry`."""
    hazards = _censored_at(hazards, _hazard_at_share(hazards, _ALL_BUT_THE_LAST))
    hazards = hazards._replace(
        since=np.maximum(hazards.since, entry),
        frozen=np.where(hazards.until > entry, hazards.frozen, 0.0),
        censored=np.where(hazards.until >= entry, hazards.censored, 0.0),
    )
    if hazards.frozen.sum() < _FEWEST_DROPS:
        return _PowerLaw(np.nan, np.nan, _UNKNOWN)
    pivot = _hazard_at_share(hazards, 0.5)

    def misfit(ln_steepness: float) -> float:
        return _best_level(hazards, pivot, np.exp(ln_steepness), entry)[1]

    best = minimize_scalar(misfit, bounds=(-_LN_STEEPNESS_LIMIT, _LN_STEEPNESS_LIMIT), options={"xatol": 1e-3})
    rises = np.array([misfit(best.x - _DIFFERENCE), misfit(best.x + _DIFFERENCE)]) - best.fun
    if not (rises > 0).all():  # the drops froze between so few counts that any slope will do
        return _PowerLaw(np.nan, np.nan, _UNKNOWN)
    ln_level, _ = _best_level(hazards, pivot, np.exp(best.x), entry)
    return _PowerLaw(pivot, ln_level, _ratio_from_logarithm(best.x, _DIFFERENCE / np.sqrt(rises.sum())))


def _best_level(hazards: Hazards, pivot: float, steepness: float, entry: float) -> tuple[float, float]:
    """Return the most likely ln level of a power law of this steepness, and minus its log-likelihood."""
    frozen, censored = hazards.frozen, hazards.censored
    with np.errstate(all="ignore"):
        since, until = np.clip((np.array([hazards.since, hazards.until]) / pivot) ** steepness, *_HAZARD_LIMITS)
    survived = frozen @ since + censored @ until - (frozen + censored).sum() * (entry / pivot) ** steepness
    is_exact = hazards.since >= hazards.until
    ln_densities = frozen[is_exact] @ np.log(steepness * until[is_exact])
    widths = np.clip(until - since, *_HAZARD_LIMITS)[~is_exact]

    def misfit(ln_level: float) -> float:
        level = np.exp(ln_level)
        ln_chances = frozen[~is_exact] @ np.log(-np.expm1(-level * widths))
        return level * survived - ln_level * frozen[is_exact].sum() - ln_densities - ln_chances

    with np.errstate(all="ignore"):
        best = minimize_scalar(misfit, bounds=(-_LN_LEVEL_LIMIT, _LN_LEVEL_LIMIT))
    return float(best.x), float(best.fun)


def _ratio_from_logarithm(ln_value: float, error: float) -> Ratio:
    value = float(np.exp(ln_value))
    return Ratio(value, value * error, float(2 * ndtr(-abs(ln_value) / error)))
