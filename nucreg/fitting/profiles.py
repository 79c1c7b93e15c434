"""Intervals from the profile: one parameter is held, the rest are fitted again, and χ² rises until an end is met.

χ² stands here for whatever a method minimises: −2 ln of a likelihood, or a sum of squares.
"""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from nucreg.experiments.measurements import Measurements
from nucreg.fitting.free_parameters import FreeParameters
from nucreg.fitting.predictions import inputs_of, read_by

_MOST_TRIALS = 40  # for one end; a profile near a parabola needs one or two
_NEAR_ENOUGH = 0.005  # of the height sought; the interpolation that follows gains two more digits
_LONGEST_STRIDE = 3.0  # times the distance so far, so that each fit starts near its answer
_FARTHEST = 1e3  # times the distance at which a parabola would end; a profile still low there has levelled off
_NARROWEST_GAP = 1e-4  # of the distance; a profile that leaps within it has met the edge of the model
_ONLY_ROUNDING = 1e-7  # of a value; over so small an error χ² is a parabola, and its rise is lost in rounding


class HeldFit(NamedTuple):
    values: np.ndarray
    chi_square: float  # not finite where the model has no value
    converged: bool


class Objective(Protocol):
    """What a method minimises. A `Fit` keeps it, so it must pickle."""

    def chi_square(self, values: np.ndarray) -> float:
        """Return χ² at these values: the scaled parameters, and then whatever else is fitted."""

    def best_with(self, held: int, start: np.ndarray) -> HeldFit:
        """Return the least χ² that the other values reach, while the one at this position stays as in `start`."""


class _Trial(NamedTuple):
    distance: float  # from the minimum, in the held parameter's standard errors
    height: float  # the root of the rise of χ², which equals the distance if the profile is a parabola
    position: np.ndarray
    converged: bool = True


class Profile:
    """The profiles of a fit's parameters.

    `values` minimise the objective, and `covariance` is the inverse of half its curvature there. A prefactor is
    followed by its logarithm, in which the valley of χ² is nearly straight and zero is never crossed.
    """

    def __init__(
        self, objective: Objective, values: np.ndarray, covariance: np.ndarray, free: FreeParameters, data: Measurements
    ) -> None:
        self._objective, self._values, self._covariance, self._scales = objective, values, covariance, free.scales
        self._is_prefactor = np.zeros(len(values), bool)
        self._is_prefactor[: len(free.names)] = prefactors(free, values[: len(free.names)], data)
        self._least = objective.chi_square(values)
        self._known: dict[tuple[int, float], tuple[float, float]] = {}

    def ends(self, index: int, reach: float) -> tuple[float, float]:
        """Return the ends, in SI, of the interval that would be the estimate ± `reach` if χ² were a parabola.

        The reach carries the level, Student's t and the size of the errors. An end that the data do not fix is
        infinite, or 0 for a prefactor. One that could not be found is NaN.
        """
        value, scale = self._values[index], self._scales[index]
        if reach == np.inf and self._is_prefactor[index]:
            return (0.0, np.inf) if value > 0 else (-np.inf, 0.0)
        if not _ONLY_ROUNDING * abs(value) < reach / scale < np.inf:
            return value * scale - reach, value * scale + reach
        if (index, reach) not in self._known:
            height = reach / scale / np.sqrt(self._covariance[index, index])
            with np.errstate(all="ignore"):
                low, high = (self._end(index, side, height) * scale for side in (-1, 1))
            self._known[index, reach] = float(low), float(high)
        return self._known[index, reach]

    def _end(self, index: int, side: int, height: float) -> float:
        """Return the scaled value at which the profile reaches this height, below the estimate or above it."""
        valley = side * np.nan_to_num(self._covariance[index]) / np.sqrt(self._covariance[index, index])
        valley = np.where(self._is_prefactor, valley / self._values, valley)
        distance = self._distance_to(height, index, valley)
        return self._values_at(distance * valley)[index]

    def _distance_to(self, height: float, index: int, valley: np.ndarray) -> float:
        """Return how many standard errors away the profile reaches a height. `valley` is the way out, for each."""
        inside = last = _Trial(0.0, 0.0, np.zeros(len(valley)))
        outside: _Trial | None = None
        distance = height
        for _ in range(_MOST_TRIALS):
            trial = self._trial(index, distance, inside, valley)
            guess = _interpolated(last, trial, height)
            if trial.converged and abs(trial.height / height - 1) < _NEAR_ENOUGH:
                return guess if np.isfinite(guess) else distance
            if trial.height < height:  # converged or not, for a better fit could only be lower still
                valley = (trial.position - inside.position) / (trial.distance - inside.distance)
                inside = trial
            elif trial.converged and np.isfinite(trial.height):
                outside = trial
            elif outside is None or trial.distance < outside.distance:
                outside = trial._replace(height=np.inf)
            last = trial if np.isfinite(trial.height) else inside

            if outside is None:
                if inside.distance > _FARTHEST * height:
                    return np.inf
                farthest = _LONGEST_STRIDE * inside.distance
                distance = guess if inside.distance < guess < farthest else farthest
            elif outside.distance - inside.distance < _NARROWEST_GAP * outside.distance:
                has_no_value_beyond = outside.converged and np.isinf(outside.height)
                return np.inf if has_no_value_beyond else np.nan
            elif inside.distance < guess < outside.distance:
                distance = guess
            else:
                distance = (inside.distance + outside.distance) / 2
        return np.nan

    def _trial(self, index: int, distance: float, inside: _Trial, valley: np.ndarray) -> _Trial:
        """Return the profile at a distance. The other values start from further along the valley, if they can."""
        ahead = inside.position + (distance - inside.distance) * valley
        aside = np.where(np.arange(len(ahead)) == index, ahead, inside.position)
        for position in (ahead, aside):
            best = self._objective.best_with(index, self._values_at(position))
            if np.isfinite(best.chi_square):
                height = np.sqrt(max(best.chi_square - self._least, 0.0))
                return _Trial(distance, height, self._position_of(best.values), best.converged)
        return _Trial(distance, np.inf, ahead)

    def _values_at(self, position: np.ndarray) -> np.ndarray:
        return np.where(self._is_prefactor, self._values * np.exp(position), self._values + position)

    def _position_of(self, values: np.ndarray) -> np.ndarray:
        return np.where(self._is_prefactor, np.log(values / self._values), values - self._values)


def is_open(end: float) -> bool:
    """Return whether an end of a profile's interval is one that the data do not fix."""
    return bool(np.isinf(end) or end == 0)


def _interpolated(one: _Trial, other: _Trial, height: float) -> float:
    """Return the distance at which the line through two trials has this height, or NaN if there is none."""
    rise = other.height - one.height
    if rise == 0 or not np.isfinite(rise):
        return np.nan
    return other.distance + (height - other.height) * (other.distance - one.distance) / rise


def prefactors(free: FreeParameters, values: np.ndarray, data: Measurements) -> list[bool]:
    """Return for each parameter whether the model is proportional to a power of it."""

    def ln_rate(scaled: np.ndarray) -> np.ndarray:
        rate = free.rate(scaled)
        return rate(read_by(rate, inputs_of(data))).values

    fitted, found = ln_rate(values), []
    rows = np.isfinite(fitted)
    for own in np.diag(values):
        halved, doubled = ln_rate(values - own / 2)[rows], ln_rate(values + own)[rows]
        gain, loss = doubled - fitted[rows], fitted[rows] - halved
        found.append(bool(np.isfinite(gain).all() and gain.any() and np.allclose(gain, loss, rtol=1e-6, atol=0)))
    return found
