"""Newton's method on the likelihood of several experiments, each with an uncertain offset of its thermometer."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple, Protocol

import numpy as np
from scipy.special import ndtr

from nucreg.fitting.least_squares import solvers as estimation
from nucreg.fitting.least_squares.solvers import Estimate
from nucreg.fitting.likelihood.terms import Experiment
from nucreg.fitting.solution import offsets_of

_MOST_STEPS = 100
_BOLD_STEPS = 12  # these may lose a little, which is how they follow a curved ridge
_LONGEST_STEP = 3.0  # in ln J
_DIFFERENCE = 1e-3  # in ln J
_CLOSE_ENOUGH = 1e-9  # the squared distance to the maximum, in standard errors


class TrialRates(Protocol):
    """ln J at an experiment's nodes, for scaled parameters and an offset."""

    def ln_rate(self, experiment: Experiment, parameters: np.ndarray, offset: float) -> np.ndarray: ...

    def slopes(self, experiment: Experiment, parameters: np.ndarray, offset: float, by_offset: bool) -> np.ndarray:
        """A column for each parameter, and then one for the offset."""


class _Point(NamedTuple):
    values: np.ndarray  # the parameters, and then each uncertain offset
    ln_rates: list[np.ndarray]
    height: float  # the log-likelihood, with the prior of the offsets


class _Quadratic(NamedTuple):
    """Near a point, the height is a constant − |design · step − target|² / 2."""

    design: np.ndarray
    target: np.ndarray
    changes: list[np.ndarray]  # for each experiment, |change · step| is the rms change of ln J


class Maximum(NamedTuple):
    estimate: Estimate  # of the parameters, and then of each uncertain offset
    offsets: np.ndarray  # of every experiment
    log_likelihood: float  # with the offsets integrated out


class Search:
    def __init__(self, rates: TrialRates, experiments: Sequence[Experiment], T_errors: np.ndarray, free: int) -> None:
        self._rates, self._experiments, self._free = rates, experiments, free
        self._all_T_errors, self._uncertain = T_errors, np.flatnonzero(T_errors > 0)
        self._T_errors = T_errors[self._uncertain]

    def maximum(self, start: np.ndarray) -> Maximum:
        point = self._at(np.append(start, np.zeros(len(self._uncertain))))
        movable = np.ones(len(point.values), bool)
        point, converged = self._climb(self._levelled(point, movable), movable, _CLOSE_ENOUGH)
        if not np.isfinite(point.height):
            unknown = np.full((len(movable), len(movable)), np.nan)
            return Maximum(Estimate(point.values, unknown, converged), self._offsets(point.values), point.height)
        design = self._quadratic(point).design
        covariance = estimation.covariance_of(estimation.response(design), 1.0)
        # Laplace's approximation. Each offset touches one experiment, so their information is diagonal.
        narrowing = np.log(self._T_errors * np.linalg.norm(design[:, self._free :], axis=0)).sum()
        estimate = Estimate(point.values, covariance, converged)
        return Maximum(estimate, self._offsets(point.values), point.height - float(narrowing))

    def chance_outside(self, estimate: Estimate, index: int, errors: float) -> float:
        """The chance beyond ± so many standard errors of a parameter, by its profile likelihood."""
        top = self._at(estimate.values).height
        along_the_ridge = errors * estimate.covariance[index] / np.sqrt(estimate.covariance[index, index])
        others = np.arange(len(estimate.values)) != index
        chance = 0.0
        for side in (-along_the_ridge, along_the_ridge):
            point = self._at(estimate.values + side)
            if others.any() and not abs(2 * (top - point.height) - errors**2) < 0.3:
                point, _ = self._climb(self._levelled(point, others), others, 0.02)
            if np.isfinite(point.height):
                chance += ndtr(-np.sqrt(2 * max(top - point.height, 0.0)))
        return float(chance)

    def _offsets(self, values: np.ndarray) -> np.ndarray:
        return offsets_of(values, self._all_T_errors)

    def _at(self, values: np.ndarray) -> _Point:
        pairs = list(zip(self._experiments, self._offsets(values), strict=True))
        ln_rates = [self._rates.ln_rate(each, values[: self._free], offset) for each, offset in pairs]
        height = sum(each.log_likelihood(ln_rate) for each, ln_rate in zip(self._experiments, ln_rates, strict=True))
        return _Point(values, ln_rates, float(height - np.sum((values[self._free :] / self._T_errors) ** 2) / 2))

    def _slopes(self, point: _Point, index: int) -> tuple[np.ndarray, np.ndarray]:
        """Of ln J at one experiment's nodes; and the positions of the values that they are by."""
        own_offset = self._free + np.flatnonzero(self._uncertain == index)
        parameters, offset = point.values[: self._free], self._offsets(point.values)[index]
        slopes = self._rates.slopes(self._experiments[index], parameters, offset, bool(own_offset.size))
        usable = np.isfinite(slopes) & np.isfinite(point.ln_rates[index])[:, None]
        return np.where(usable, slopes, 0.0), np.append(np.arange(self._free), own_offset)

    def _levelled(self, point: _Point, movable: np.ndarray) -> _Point:
        """From decades too high Newton's method gains only a factor e a step, so the level of J is matched first."""
        moved = movable & (np.arange(len(movable)) < self._free)
        for _ in range(_BOLD_STEPS):
            excesses = np.array(
                [each.ln_excess(ln) for each, ln in zip(self._experiments, point.ln_rates, strict=True)]
            )
            excess = np.median(excesses)
            if not 2 < abs(excess) < np.inf:
                break
            slope = np.zeros(len(point.values))
            for index, each in enumerate(self._experiments):
                slopes, positions = self._slopes(point, index)
                slope[positions] += slopes[each.telling_nodes].mean(axis=0) / len(self._experiments)
            slope[~moved] = 0.0
            if not slope.any():
                break
            for share in 0.5 ** np.arange(6):
                trial = self._at(point.values - share * excess * slope / (slope @ slope))
                left = [each.ln_excess(ln) for each, ln in zip(self._experiments, trial.ln_rates, strict=True)]
                if abs(np.median(left)) < abs(excess):
                    break
            else:
                break
            point = trial
        return point

    def _climb(self, point: _Point, movable: np.ndarray, close_enough: float) -> tuple[_Point, bool]:
        events = sum(each.events for each in self._experiments)
        for count in range(_MOST_STEPS):
            if not np.isfinite(point.height):
                break
            design, target, changes = self._quadratic(point)
            step = np.zeros(len(movable))
            step[movable] = estimation.shortest_solution(design[:, movable], target)
            distance = np.sum((design @ step) ** 2)
            if distance < close_enough:
                return point, True
            step /= max(1.0, max(np.linalg.norm(change @ step) for change in changes) / _LONGEST_STEP)
            bearable = 0.1 * events if count < _BOLD_STEPS and movable.sum() > 1 else 0.0
            for share in 0.5 ** np.arange(30):
                trial = self._at(point.values + share * step)
                if trial.height > point.height - bearable:
                    break
            else:
                return point, bool(distance < 0.01)  # at a kink of the model
            point = trial
        return point, False

    def _quadratic(self, point: _Point) -> _Quadratic:
        size = len(point.values)
        designs, targets = [np.eye(size)[self._free :] / self._T_errors[:, None]], []
        targets.append(-point.values[self._free :] / self._T_errors)
        changes = []
        for index, experiment in enumerate(self._experiments):
            slopes, positions = self._slopes(point, index)
            shapes, amounts = _independent_shapes(slopes, experiment.telling_nodes)
            changes.append(np.zeros((len(amounts), size)))
            changes[-1][:, positions] = amounts
            gradient, curvature = _derivatives(experiment, point.ln_rates[index], shapes)
            strengths, directions = np.linalg.eigh(-curvature)
            # Far from the maximum the curvature may have either sign. What is tiny is the noise of the differences.
            kept = np.abs(strengths) > 1e-5 * np.abs(strengths).max(initial=0.0)
            roots = np.sqrt(np.maximum(np.abs(strengths[kept]), 1e-6))
            designs.append(roots[:, None] * directions.T[kept] @ changes[-1])
            targets.append(directions.T[kept] @ gradient / roots)
        return _Quadratic(np.vstack(designs), np.concatenate(targets), changes)


def _independent_shapes(slopes: np.ndarray, telling: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Changes of ln J that are orthonormal where the drops froze, and how much of each a parameter brings.

    Parameters mostly all shift the level of J, and differences along them would lose what tells them apart.
    """
    near = slopes[telling] / np.sqrt(max(len(telling), 1))
    lengths = np.linalg.norm(near, axis=0)
    lengths[lengths == 0] = 1.0
    _, strengths, directions = np.linalg.svd(near / lengths, full_matrices=False)
    kept = strengths > 1e-8
    strengths, directions = strengths[kept, None], directions[kept]
    return (directions / strengths / lengths) @ slopes.T, strengths * directions * lengths


def _derivatives(experiment: Experiment, ln_rate: np.ndarray, shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The gradient and curvature of the log-likelihood along changes of ln J, by central differences."""
    count, pairs = len(shapes), list(combinations(range(len(shapes)), 2))
    steps = _DIFFERENCE * np.vstack([shapes, *(shapes[i] + shapes[j] for i, j in pairs)])
    # Towards the melting point the slopes grow without bound, and a full step would raise J from nothing.
    steps = np.clip(steps, -1, 1)
    heights = experiment.log_likelihood(ln_rate + np.vstack([np.zeros(len(ln_rate)), steps, -steps]))
    with np.errstate(all="ignore"):
        up, down = np.split(np.nan_to_num(heights[1:] - heights[0], posinf=0.0, neginf=0.0), 2)
    bends = (up + down) / _DIFFERENCE**2
    curvature = np.diag(bends[:count])
    for (i, j), both in zip(pairs, bends[count:], strict=True):
        curvature[i, j] = curvature[j, i] = (both - bends[i] - bends[j]) / 2
    return (up - down)[:count] / (2 * _DIFFERENCE), curvature
