"""Smooth curves of ln J through the cells of an experiment. They place the bins and judge the warm tail."""

from __future__ import annotations

import numpy as np
from numpy.polynomial import Polynomial
from scipy import optimize
from scipy.special import exprel

from nucreg.fitting.derived.exposure_cells import Cells

_DROPS_FOR_A_PARABOLA = 200  # fewer do not fix the curvature of ln J
_LARGEST_CHANGE = 200.0  # of ln J, which keeps a trial step from overflowing


def ln_mean_over(span: np.ndarray, slope: np.ndarray | float) -> np.ndarray:
    """Return ln of J's mean over a cell, less ln J at its middle."""
    half = np.maximum(np.abs(slope * span) / 2, 1e-8)
    return half + np.log(-np.expm1(-2 * half) / (2 * half))


def _change_of_ln_mean(span: np.ndarray, slope: np.ndarray) -> np.ndarray:
    """Return the derivative of `ln_mean_over` by the slope."""
    half = np.maximum(np.abs(slope * span) / 2, 1e-4)
    return np.sign(slope) * span / 2 * (1 / np.tanh(half) - 1 / half)


def smooth_ln_rate(cells: Cells) -> Polynomial:
    """Return a line or a parabola in T that follows ln J, but for a constant."""
    distinct = len(np.unique(cells.T[cells.frozen > 0].round(6)))
    if distinct < 2:
        return Polynomial([0.0])
    centre = np.average(cells.T, weights=cells.frozen)
    degree = 2 if cells.frozen.sum() >= _DROPS_FOR_A_PARABOLA and distinct > 3 else 1
    exponents, distance = np.arange(1, degree + 1), cells.T[:, None] - centre
    terms, _ = best_combination(cells, distance**exponents, exponents * distance ** (exponents - 1))
    return Polynomial([0.0, *terms], domain=[centre - 1, centre + 1])


def best_combination(cells: Cells, shapes: np.ndarray, slopes: np.ndarray) -> tuple[np.ndarray, float]:
    """Return how much of each shape ln J has, beside a constant, and the log-likelihood of the cells then.

    `shapes` has a row for each cell and a column for each shape. `slopes` holds their derivatives by T.
    """
    froze, total = cells.frozen > 0, cells.frozen.sum()
    mean_rate = total / (cells.survived + cells.frozen * cells.each / 2).sum()

    def misfit(terms: np.ndarray) -> tuple[float, np.ndarray]:
        slope = slopes @ terms[1:]
        ln_relative = terms[0] + shapes @ terms[1:] + ln_mean_over(cells.span, slope)
        relative = np.exp(np.clip(ln_relative, -_LARGEST_CHANGE, _LARGEST_CHANGE))
        expected, hazard = mean_rate * relative * cells.survived, mean_rate * relative * cells.each
        chance = np.where(cells.each > 0, -np.expm1(-hazard), relative)
        by_ln_rate = expected - cells.frozen / exprel(hazard)
        by_slope = by_ln_rate * _change_of_ln_mean(cells.span, slope)
        gradient = np.append(by_ln_rate.sum(), by_ln_rate @ shapes + by_slope @ slopes)
        return float(expected.sum() - cells.frozen[froze] @ np.log(chance[froze])) / total, gradient / total

    best = optimize.minimize(misfit, np.zeros(shapes.shape[1] + 1), jac=True, options={"gtol": 1e-4})
    return best.x[1:], float(-best.fun * total)
