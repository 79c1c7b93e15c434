"""Newton's method on the likelihood of several data sets, each with an uncertain offset of its thermometer."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from nucreg.fitting.free_parameters import FreeParameters
from nucreg.fitting.least_squares import solvers
from nucreg.fitting.least_squares.solvers import Estimate
from nucreg.fitting.likelihood.terms import DataSetTerm
from nucreg.fitting.profiles import HeldFit
from nucreg.fitting.thermometers import Thermometers
from nucreg.models.trial_rates import LN10

_MOST_STEPS = 100
_BOLD_STEPS = 12  # these may lose a little, which is how they follow a curved ridge
_LOSS_PER_DROP = 0.1  # of the log-likelihood, that a bold step may cost
_LONGEST_STEP = 3.0  # in ln J
_DIFFERENCE = 1e-3  # in ln J
_LEVEL_ENOUGH = 2.0  # in ln J; from this near, Newton's method needs only a few steps
_LEVELLING_SHARES = 0.5 ** np.arange(6)  # of a full step, tried in turn
_NEWTON_SHARES = 0.5 ** np.arange(30)
# Squared distances to the maximum, in standard errors.
_CONVERGED = 1e-9
_CONVERGED_AT_A_KINK = 0.01
_CONVERGED_IN_A_PROFILE = 1e-3
_NOISE_OF_DIFFERENCES = 1e-5  # of the largest curvature
_LEAST_CURVATURE = 1e-6  # keeps a step finite where the likelihood is flat
_LEAST_EFFECT = 1e-8  # a combination of parameters that changes ln J less is taken not to


class _Point(NamedTuple):
    values: np.ndarray  # the scaled parameters, and then each uncertain offset
    ln_rates: list[np.ndarray]  # at the nodes of each data set
    log_posterior: float  # the log-likelihood, with the prior of the offsets


class _Quadratic(NamedTuple):
    """Near a point, the log posterior is a constant − |design · step − target|² / 2."""

    design: np.ndarray
    target: np.ndarray
    changes: list[np.ndarray]  # for each data set, |change · step| is the rms change of ln J


class Search:
    """The log posterior of free parameters and thermometer offsets, and the ways to climb it."""

    def __init__(self, free: FreeParameters, terms: Sequence[DataSetTerm], thermometers: Thermometers) -> None:
        self._free, self._terms, self._thermometers = free, terms, thermometers
        self._count = len(free.names)

    def maximum(self) -> tuple[Estimate, float]:
        """Return the estimate of the parameters and offsets, and the log-likelihood with the offsets integrated out."""
        point = self._at(self._thermometers.starting_values(self._free.start))
        movable = np.ones(len(point.values), bool)
        point, converged = self._climb(self._levelled(point, movable), movable, _CONVERGED)
        if not np.isfinite(point.log_posterior):
            unknown = np.full((len(movable), len(movable)), np.nan)
            return Estimate(point.values, unknown, converged), point.log_posterior
        design = self._quadratic(point).design
        estimate = Estimate(point.values, solvers.covariance_of(solvers.response(design), 1.0), converged)
        # Each offset touches one data set, so their information is diagonal.
        precisions = np.sum(design[:, self._count :] ** 2, axis=0)
        return estimate, self._thermometers.marginal(point.log_posterior, precisions)

    def chi_square(self, values: np.ndarray) -> float:
        """Return −2 times the log posterior."""
        return -2 * self._at(values).log_posterior

    def best_with(self, held: int, start: np.ndarray) -> HeldFit:
        """Return the highest point that the other values reach, while one stays as in `start`."""
        point, converged = self._at(start), True
        others = np.arange(len(start)) != held
        if others.any():
            point, converged = self._climb(self._levelled(point, others), others, _CONVERGED_IN_A_PROFILE)
        return HeldFit(point.values, -2 * point.log_posterior, converged)

    def _at(self, values: np.ndarray) -> _Point:
        rate, offsets = self._free.rate(values[: self._count]), self._thermometers.offsets(values)
        ln_rates = [term.rate_at_nodes(rate, offset).values for term, offset in zip(self._terms, offsets, strict=True)]
        log_likelihood = sum(term.log_likelihood(ln_rate) for term, ln_rate in zip(self._terms, ln_rates, strict=True))
        return _Point(values, ln_rates, float(log_likelihood - self._thermometers.chi_square(values) / 2))

    def _slopes(self, point: _Point, index: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the derivatives of ln J at one data set's nodes, and the positions of the values that they are by."""
        own_offset = self._count + np.flatnonzero(self._thermometers.uncertain == index)
        names, scales = list(self._free.names), list(self._free.scales)
        if own_offset.size:
            names.append("T")
            scales.append(-1.0)  # the true temperature is the reading less the offset
        rate = self._free.rate(point.values[: self._count])
        inputs = self._terms[index].inputs_for(rate, self._thermometers.offsets(point.values)[index])
        slopes = LN10 * np.transpose(rate.slopes(inputs, tuple(names))) * scales
        usable = np.isfinite(slopes) & np.isfinite(point.ln_rates[index])[:, None]
        return np.where(usable, slopes, 0.0), np.append(np.arange(self._count), own_offset)

    def _ln_excess(self, point: _Point) -> float:
        """Return roughly ln of the factor by which the rate is too high for most data sets."""
        pairs = zip(self._terms, point.ln_rates, strict=True)
        return float(np.median([term.ln_excess(ln_rate) for term, ln_rate in pairs]))

    def _levelled(self, point: _Point, movable: np.ndarray) -> _Point:
        """Return a point with the right level of J. From decades too high, Newton's method gains only e a step."""
        is_moved = movable & (np.arange(len(movable)) < self._count)
        for _ in range(_BOLD_STEPS):
            excess = self._ln_excess(point)
            if not _LEVEL_ENOUGH < abs(excess) < np.inf:
                break
            slope = np.zeros(len(point.values))
            for index, term in enumerate(self._terms):
                slopes, positions = self._slopes(point, index)
                slope[positions] += slopes[term.event_nodes].mean(axis=0) / len(self._terms)
            slope[~is_moved] = 0.0
            if not slope.any():
                break
            for share in _LEVELLING_SHARES:
                trial = self._at(point.values - share * excess * slope / (slope @ slope))
                if abs(self._ln_excess(trial)) < abs(excess):
                    break
            else:
                break
            point = trial
        return point

    def _climb(self, point: _Point, movable: np.ndarray, tolerance: float) -> tuple[_Point, bool]:
        """Return the highest point that the movable values reach, and whether the search converged there."""
        events = sum(term.events for term in self._terms)
        for count in range(_MOST_STEPS):
            if not np.isfinite(point.log_posterior):
                break
            design, target, changes = self._quadratic(point)
            step = np.zeros(len(movable))
            step[movable] = solvers.shortest_solution(design[:, movable], target)
            distance = np.sum((design @ step) ** 2)
            if distance < tolerance:
                return point, True
            largest_change = max(np.linalg.norm(change @ step) for change in changes)
            step /= max(1.0, largest_change / _LONGEST_STEP)
            is_bold = count < _BOLD_STEPS and movable.sum() > 1
            allowed_loss = _LOSS_PER_DROP * events if is_bold else 0.0
            for share in _NEWTON_SHARES:
                trial = self._at(point.values + share * step)
                if trial.log_posterior > point.log_posterior - allowed_loss:
                    break
            else:
                return point, bool(distance < _CONVERGED_AT_A_KINK)
            point = trial
        return point, False

    def _quadratic(self, point: _Point) -> _Quadratic:
        designs = [self._thermometers.prior_jacobian(point.values)]
        targets = [-self._thermometers.prior_residuals(point.values)]
        changes = []
        for index, term in enumerate(self._terms):
            slopes, positions = self._slopes(point, index)
            shapes, amounts = _independent_shapes(slopes, term.event_nodes)
            change = np.zeros((len(amounts), len(point.values)))
            change[:, positions] = amounts
            gradient, hessian = _derivatives(term, point.ln_rates[index], shapes)
            curvatures, directions = np.linalg.eigh(-hessian)
            curvatures = np.abs(curvatures)  # far from the maximum they may have either sign
            kept = curvatures > _NOISE_OF_DIFFERENCES * curvatures.max(initial=0.0)
            roots = np.sqrt(np.maximum(curvatures[kept], _LEAST_CURVATURE))
            designs.append(roots[:, None] * directions.T[kept] @ change)
            targets.append(directions.T[kept] @ gradient / roots)
            changes.append(change)
        return _Quadratic(np.vstack(designs), np.concatenate(targets), changes)


def _independent_shapes(slopes: np.ndarray, event_nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return changes of ln J that are orthonormal where the drops froze, and how much of each a parameter brings.

    Parameters mostly all shift the level of J, and differences along them would lose what tells them apart.
    """
    near = slopes[event_nodes] / np.sqrt(max(len(event_nodes), 1))
    lengths = solvers.column_lengths(near)
    _, strengths, directions = np.linalg.svd(near / lengths, full_matrices=False)
    kept = strengths > _LEAST_EFFECT
    strengths, directions = strengths[kept, None], directions[kept]
    return (directions / strengths / lengths) @ slopes.T, strengths * directions * lengths


def _derivatives(term: DataSetTerm, ln_rate: np.ndarray, shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the gradient and Hessian of the log-likelihood along changes of ln J, by central differences."""
    count = len(shapes)
    pairs = list(combinations(range(count), 2))
    steps = _DIFFERENCE * np.vstack([shapes, *(shapes[i] + shapes[j] for i, j in pairs)])
    # Towards the melting point the slopes grow without bound, and a full step would raise J from nothing.
    steps = np.clip(steps, -1, 1)
    log_likelihoods = term.log_likelihood(ln_rate + np.vstack([np.zeros(len(ln_rate)), steps, -steps]))
    with np.errstate(all="ignore"):
        gains = np.nan_to_num(log_likelihoods[1:] - log_likelihoods[0], posinf=0.0, neginf=0.0)
    up, down = np.split(gains, 2)
    curvatures = (up + down) / _DIFFERENCE**2
    hessian = np.diag(curvatures[:count])
    for (i, j), along_both in zip(pairs, curvatures[count:], strict=True):
        hessian[i, j] = hessian[j, i] = (along_both - curvatures[i] - curvatures[j]) / 2
    return (up - down)[:count] / (2 * _DIFFERENCE), hessian
