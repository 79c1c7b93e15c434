"""Newton's method on the likelihood of several data sets, with its nuisance parameters and thermometer offsets."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.optimize import lsq_linear

from nucreg.fitting.least_squares import solvers
from nucreg.fitting.least_squares.solvers import Estimate
from nucreg.fitting.likelihood.node_rates import FreeRate
from nucreg.fitting.likelihood.posterior import Point, Posterior, Quadratic
from nucreg.fitting.profiles import HeldFit

_MOST_STEPS = 100
_BOLD_STEPS = 12  # these may lose a little, which is how they follow a curved ridge
_LOSS_PER_DROP = 0.1  # of the log-likelihood, that a bold step may cost
_LONGEST_STEP = 3.0  # in ln J
_LEVEL_ENOUGH = 2.0  # in ln J; from this near, Newton's method needs only a few steps
_LEVELLING_SHARES = 0.5 ** np.arange(6)  # of a full step, tried in turn
_NEWTON_SHARES = 0.5 ** np.arange(30)
# Squared distances to the maximum, in standard errors.
_CONVERGED = 1e-9
_CONVERGED_WITH_NUISANCE = 1e-6  # the sum over the drops' temperatures is not exact beyond it
_CONVERGED_AT_A_KINK = 0.01
_CONVERGED_IN_A_PROFILE = 1e-3


class Search:
    """The ways to climb a log posterior. The profiles follow from its `maximum`, which is to be found first."""

    def __init__(self, posterior: Posterior) -> None:
        self._posterior, self._count = posterior, posterior.count

    def maximum(self, start: np.ndarray | None = None) -> tuple[Estimate, float]:
        """Return the estimate of all the values, and the log-likelihood with the offsets integrated out."""
        posterior, thermometers = self._posterior, self._posterior.thermometers
        point = posterior.at(posterior.start if start is None else start)
        size = len(point.values)
        point = self._levelled(point, np.ones(size, bool))
        common = None
        if self._count and thermometers.any_uncertain and np.isfinite(point.log_posterior):
            common = thermometers.common_offset(posterior.quadratic(point).of_drops, self._count)
        moves = np.eye(size) if common is None else common.other_moves()
        tolerance = _CONVERGED_WITH_NUISANCE if posterior.nuisance.parameters else _CONVERGED
        point, converged = self._climb(point, moves, tolerance)
        if not np.isfinite(point.log_posterior):
            return Estimate(point.values, np.full((size, size), np.nan), converged), point.log_posterior

        quadratic = posterior.quadratic(point)
        # Each offset touches one data set, so their information is diagonal.
        precisions = np.sum(quadratic.design[:, size - len(thermometers.uncertain) :] ** 2, axis=0)
        if common is not None:
            assert isinstance(posterior.rate, FreeRate)
            common = common.about(
                point.values, quadratic.of_drops, posterior.rate.prefactors(point.values[: self._count])
            )
            self._posterior = replace(posterior, common=common)
            quadratic = self._posterior.quadratic(point)
        estimate = Estimate(point.values, self._covariance(point, quadratic), converged)
        return estimate, thermometers.marginal(point.log_posterior, precisions)

    def _covariance(self, point: Point, quadratic: Quadratic) -> np.ndarray:
        """Return the covariance of the values. A nuisance parameter at one of its bounds is taken as known."""
        positions = self._posterior.nuisance_positions
        is_free = np.ones(len(point.values), bool)
        is_free[positions] = ~self._posterior.nuisance.at_a_bound(point.values[positions])
        moves = np.zeros(quadratic.design.T.shape)
        if is_free.any():
            moves[is_free] = solvers.response(quadratic.design[:, is_free])
        return solvers.covariance_of(moves, 1.0)

    def chi_square(self, values: np.ndarray) -> float:
        """Return −2 times the log posterior."""
        return -2 * self._posterior.at(values).log_posterior

    def best_with(self, held: int, start: np.ndarray) -> HeldFit:
        """Return the highest point that the other values reach, while one stays as in `start`."""
        point, converged = self._posterior.at(start), True
        others = np.arange(len(start)) != held
        if others.any():
            moves = np.eye(len(start))[:, others]
            point, converged = self._climb(self._levelled(point, others), moves, _CONVERGED_IN_A_PROFILE)
        return HeldFit(point.values, -2 * point.log_posterior, converged)

    def _ln_excess(self, point: Point) -> float:
        """Return roughly ln of the factor by which the model's rate is too high for most data sets."""
        pairs = zip(self._posterior.terms, point.ln_rates, strict=True)
        return float(np.median([term.ln_excess(term.middle_layer(layers)) for term, layers in pairs]))

    def _levelled(self, point: Point, movable: np.ndarray) -> Point:
        """Return a point with the right level of J. From decades too high, Newton's method gains only e a step."""
        terms = self._posterior.terms
        is_moved = movable & (np.arange(len(movable)) < self._count)
        if not is_moved.any():
            return point
        for _ in range(_BOLD_STEPS):
            excess = self._ln_excess(point)
            if not _LEVEL_ENOUGH < abs(excess) < np.inf:
                break
            slope = np.zeros(len(point.values))
            for index, term in enumerate(terms):
                slopes, causes = self._posterior.slopes(point, index)
                slope += term.middle_layer(slopes)[term.event_nodes].mean(axis=0) @ causes / len(terms)
            slope[~is_moved] = 0.0
            if not slope.any():
                break
            for share in _LEVELLING_SHARES:
                trial = self._posterior.at(point.values - share * excess * slope / (slope @ slope))
                if abs(self._ln_excess(trial)) < abs(excess):
                    break
            else:
                break
            point = trial
        return point

    def _climb(self, point: Point, moves: np.ndarray, tolerance: float) -> tuple[Point, bool]:
        """Return the highest point that is reached along the columns of `moves`, and whether the search converged."""
        events = sum(term.events for term in self._posterior.terms)
        # Only the model's parameters and the offsets make ridges.
        has_ridges = bool(self._count) and moves.shape[1] - len(self._posterior.nuisance_positions) > 1
        for count in range(_MOST_STEPS):
            if not np.isfinite(point.log_posterior):
                break
            quadratic = self._posterior.quadratic(point)
            step = self._newton_step(point, quadratic, moves)
            distance = np.sum((quadratic.design @ step) ** 2)
            if distance < tolerance:
                return point, True
            largest_change = max(np.linalg.norm(change @ step) for change in quadratic.changes)
            step /= max(1.0, largest_change / _LONGEST_STEP)
            allowed_loss = _LOSS_PER_DROP * events if has_ridges and count < _BOLD_STEPS else 0.0
            for share in _NEWTON_SHARES:
                trial = self._posterior.at(point.values + share * step)
                if trial.log_posterior > point.log_posterior - allowed_loss:
                    break
            else:
                return point, bool(distance < _CONVERGED_AT_A_KINK)
            point = trial
        return point, False

    def _newton_step(self, point: Point, quadratic: Quadratic, moves: np.ndarray) -> np.ndarray:
        """Return the step to the top of the quadratic, with each nuisance parameter kept within its bounds."""
        nuisance, bounded = self._posterior.nuisance, self._posterior.nuisance_positions
        unbounded = moves[:, ~moves[bounded].any(axis=0)]
        others, target = quadratic.design @ unbounded, quadratic.target

        def left_by_the_others(column: np.ndarray) -> np.ndarray:
            return column - others @ solvers.shortest_solution(others, column)

        step = np.zeros(len(point.values))
        if bounded.size:
            now, longest = point.values[bounded], nuisance.each("longest_step")
            down = np.maximum(nuisance.each("lowest") - now, -longest)
            up = np.minimum(nuisance.each("highest") - now, longest)
            own = np.transpose([left_by_the_others(column) for column in quadratic.design.T[bounded]])
            step[bounded] = lsq_linear(own, left_by_the_others(target), (down, up), method="bvls").x
        return step + unbounded @ solvers.shortest_solution(others, target - quadratic.design @ step)
