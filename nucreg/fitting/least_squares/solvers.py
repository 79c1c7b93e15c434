"""Least squares and mixed effects on any residual function. It knows nothing of ice."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize
from scipy.special import ndtri, stdtrit

from nucreg.fitting.goodness_of_fit import REJECTED_BELOW, p_value

_MOST_ROUNDS = 60
_NO_EFFECT = 1e-6  # a combination of parameters that acts this weakly is taken not to act
_TAKES_PART = 1e-3  # a parameter with a smaller share in such a combination is still determined


class Problem(NamedTuple):
    """Residuals (predicted minus observed) and their derivatives, for parameters scaled to be near 1."""

    residuals: Callable[[np.ndarray], np.ndarray]
    jacobian: Callable[[np.ndarray], np.ndarray]


class Estimate(NamedTuple):
    values: np.ndarray
    covariance: np.ndarray
    converged: bool
    degrees_of_freedom: float = np.inf  # of Student's t, where the size of the errors was itself estimated


def minimise(
    problem: Problem, start: np.ndarray, weights: np.ndarray | float = 1.0, tolerance: float = 1e-12
) -> tuple[np.ndarray, bool]:
    """Return the values with the least weighted sum of squares, and whether the search converged."""
    root = np.sqrt(weights)
    with np.errstate(all="ignore"):
        solution = optimize.least_squares(
            lambda x: root * problem.residuals(x),
            start,
            lambda x: np.nan_to_num(np.reshape(root, (-1, 1)) * problem.jacobian(x), posinf=0.0, neginf=0.0),
            x_scale="jac",
            xtol=1e-12,
            ftol=tolerance,
            gtol=1e-14,
            max_nfev=200 * len(start),
        )
    return solution.x, bool(solution.success)


def column_lengths(matrix: np.ndarray) -> np.ndarray:
    """Return the norm of each column, with 1 for a column of zeros so that it can be divided by."""
    lengths = np.linalg.norm(matrix, axis=0)
    return np.where(lengths == 0, 1.0, lengths)


def response(jacobian: np.ndarray, weights: np.ndarray | float = 1.0) -> np.ndarray:
    """Return how the estimate moves with each observation. Rows are infinite for undetermined parameters."""
    root = np.reshape(np.sqrt(weights), (-1, 1))
    scaled = np.nan_to_num(root * jacobian)
    lengths = column_lengths(scaled)
    padded = np.vstack([scaled / lengths, np.zeros((len(lengths), len(lengths)))])
    _, strengths, directions = np.linalg.svd(padded, full_matrices=False)
    undetermined = (np.abs(directions[strengths < _NO_EFFECT]) > _TAKES_PART).any(axis=0)
    moves = np.linalg.pinv(scaled / lengths, rcond=_NO_EFFECT) / lengths[:, None] * root.T
    return np.where(undetermined[:, None], np.inf, moves)


def shortest_solution(design: np.ndarray, target: np.ndarray) -> np.ndarray:
    """Return the linear least-squares solution that leaves alone whatever the data cannot tell apart."""
    lengths = column_lengths(design)
    return np.linalg.lstsq(design / lengths, target, rcond=_NO_EFFECT)[0] / lengths


def covariance_of(moves: np.ndarray, variance: float) -> np.ndarray:
    """Return the covariance of an estimate, for observations with independent errors of this variance."""
    undetermined = ~np.isfinite(moves).all(axis=1)
    known = np.where(undetermined[:, None], 0.0, moves)
    covariance = known @ known.T * variance
    covariance[undetermined], covariance[:, undetermined] = np.nan, np.nan
    covariance[undetermined, undetermined] = np.inf
    return covariance


def scatter_of(residuals: np.ndarray, fitted: int, errors_stated: bool) -> tuple[float, float]:
    """Return the variance of a residual, and its degrees of freedom.

    Residuals that were divided by stated errors have the variance 1, or more if they scatter more.
    """
    degrees = len(residuals) - fitted
    variance = float(residuals @ residuals / degrees) if degrees > 0 else np.nan
    if errors_stated and not p_value(variance * degrees, degrees) < REJECTED_BELOW:
        return float(np.fmax(variance, 1.0)), np.inf
    return variance, degrees


def least_squares(
    problem: Problem, start: np.ndarray, weights: np.ndarray | float = 1.0, errors_stated: bool = False
) -> Estimate:
    """Return the estimate. Weights say how much a row counts, and are not read as inverse variances."""
    values, converged = minimise(problem, start, weights)
    variance, degrees = scatter_of(problem.residuals(values), len(values), errors_stated)
    return Estimate(values, covariance_of(response(problem.jacobian(values), weights), variance), converged, degrees)


def widening(degrees_of_freedom: float) -> float:
    """Return the factor that makes ±1.96 standard errors the 95 % interval of Student's t."""
    return float(stdtrit(degrees_of_freedom, 0.975) / ndtri(0.975))


class MixedEstimate(NamedTuple):
    fixed: Estimate
    own: np.ndarray  # each group's parameters
    between: np.ndarray  # the standard deviation of each random parameter between groups


def mixed_effects(groups: Sequence[Problem], start: np.ndarray, random: Sequence[int]) -> MixedEstimate:
    """Return the estimate of Lindstrom and Bates (1990), who solve a linearised model by REML and repeat.

    The random effects are independent normal offsets to the parameters at the positions `random`.
    """
    own = np.tile(start, (len(groups), 1))
    ratios = np.ones(len(random))
    for _ in range(_MOST_ROUNDS):
        designs = [group.jacobian(x) for group, x in zip(groups, own, strict=True)]
        targets = [
            design @ (x - start) - group.residuals(x) for group, design, x in zip(groups, designs, own, strict=True)
        ]
        if not all(np.isfinite(each).all() for each in (*designs, *targets)):
            break
        linear = _LinearMixedModel(designs, targets, random)
        ratios = linear.best_ratios(ratios)
        _, fixed, covariance, offsets, between = linear.solve(ratios)
        previous, own = own, np.tile(start + fixed, (len(groups), 1))
        own[:, random] += offsets
        if np.all(np.abs(own - previous) <= 1e-4 * np.sqrt(np.diag(covariance)) + 1e-10):
            degrees = linear.degrees_of_freedom(ratios)
            return MixedEstimate(Estimate(start + fixed, covariance, True, degrees), own, between)
    unknown = np.full((len(start), len(start)), np.nan)
    return MixedEstimate(Estimate(own.mean(axis=0), unknown, False), own, unknown[0, : len(random)])


class _LinearMixedModel:
    """y = X β + Z b + ε in each group, where Z is some columns of X. Only cross-products are kept."""

    def __init__(self, designs: list[np.ndarray], targets: list[np.ndarray], random: Sequence[int]) -> None:
        self._random, self._size = list(random), designs[0].shape[1]
        self._degrees = sum(map(len, targets)) - self._size
        self._lengths = np.sqrt(np.mean(np.vstack(designs) ** 2, axis=0))
        joined = [np.column_stack([x / self._lengths, y]) for x, y in zip(designs, targets, strict=True)]
        self._products = np.array([each.T @ each for each in joined])

    def degrees_of_freedom(self, ratios: np.ndarray) -> float:
        """Return those of the scatter between groups, which has one value a group, however many its rows."""
        groups, fixed = len(self._products), [index for index in range(self._size) if index not in self._random]
        # A parameter that does not vary between groups uses up one of them, so far as it is judged between them.
        variances, wider = (np.diag(self.solve(each)[2]) for each in (ratios, 1.001 * ratios))
        between = np.clip(np.log(wider / variances)[fixed] / (2 * np.log(1.001)), 0, 1)
        return max(groups - 1 - float(between.sum()), 1.0)

    def best_ratios(self, start: np.ndarray) -> np.ndarray:
        """Return the random effects' standard deviations, relative to that of ε."""
        options = {"xatol": 1e-8, "fatol": 1e-11}
        found = optimize.minimize(
            lambda r: self.solve(r)[0], np.maximum(start, 0.1), method="Nelder-Mead", options=options
        )
        return np.abs(found.x)

    def solve(self, ratios: np.ndarray) -> tuple[float, np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Return the REML criterion, β, its covariance, each group's b, and the standard deviations of b."""
        size, ratios = self._size, np.minimum(np.abs(ratios), 1e6)
        across = self._products[:, self._random, :] * ratios[:, None]
        inner = across[:, :, self._random] * ratios + np.eye(len(ratios))
        shrunk = np.linalg.solve(inner, across)
        reduced = (self._products - across.transpose(0, 2, 1) @ shrunk).sum(axis=0)
        inverse = np.linalg.pinv(reduced[:size, :size], hermitian=True)
        fixed = inverse @ reduced[:size, size]
        variance = max(reduced[size, size] - fixed @ reduced[:size, size], 1e-300) / self._degrees
        criterion = np.linalg.slogdet(inner)[1].sum() + np.linalg.slogdet(reduced[:size, :size])[1]
        scales = ratios / self._lengths[self._random]
        return (
            float(criterion + self._degrees * np.log(variance)),
            fixed / self._lengths,
            variance * inverse / np.outer(self._lengths, self._lengths),
            (shrunk @ np.append(-fixed, 1.0)) * scales,
            np.sqrt(variance) * scales,
        )
