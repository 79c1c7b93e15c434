"""The log posterior of a fit by likelihood, and the quadratic that stands for it near a point.

Its `values` are the model's scaled parameters, then the nuisance parameters, and then each uncertain offset.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from nucreg.fitting.least_squares import solvers
from nucreg.fitting.likelihood.flaws import Flaws
from nucreg.fitting.likelihood.node_rates import AnchoredRate, FreeRate
from nucreg.fitting.likelihood.nuisance import NO_NUISANCE, Nuisance
from nucreg.fitting.likelihood.terms import DataSetTerm
from nucreg.fitting.thermometers import CommonOffset, Thermometers

_DIFFERENCE = 1e-3  # in ln J
_NOISE_OF_DIFFERENCES = 1e-5  # of the largest curvature
_LEAST_CURVATURE = 1e-6  # keeps a step finite where the likelihood is flat
_LEAST_EFFECT = 1e-8  # a combination of parameters that changes ln J less is taken not to
_UNKNOWN_NUISANCE = 100.0  # the standard error, in its own unit, of a nuisance parameter that the drops do not show
_VALUES_AT_ONCE = 50_000  # of ln J; more trial rates at once would cost memory and save no time


class Point(NamedTuple):
    values: np.ndarray
    ln_rates: list[np.ndarray]  # the layers at the nodes of each data set
    log_posterior: float  # the log-likelihood, with the prior of the offsets


class Quadratic(NamedTuple):
    """Near a point, the log posterior is a constant − |design · step − target|² / 2."""

    design: np.ndarray
    target: np.ndarray
    changes: list[np.ndarray]  # for each data set, |change · step| is the rms change of ln J
    of_drops: np.ndarray  # the rows of the design that come from the data


@dataclass(frozen=True)
class Posterior:
    """The likelihood of all data sets, with the priors of their thermometers."""

    rate: FreeRate | AnchoredRate
    terms: Sequence[DataSetTerm]
    thermometers: Thermometers
    nuisance: Nuisance = NO_NUISANCE
    common: CommonOffset | None = None  # if it is set, the drops are made blind to that offset

    @property
    def count(self) -> int:
        """The number of the model's free parameters."""
        return len(self.rate.start)

    @property
    def nuisance_positions(self) -> np.ndarray:
        """Where the nuisance parameters stand among the values."""
        return self.count + np.arange(len(self.nuisance.parameters))

    @property
    def start(self) -> np.ndarray:
        """The values from which a search starts."""
        return self.thermometers.starting_values(np.append(self.rate.start, self.nuisance.each("start")))

    def flaws(self, values: np.ndarray) -> Flaws:
        """Return the flaws that these values stand for."""
        return self.nuisance.flaws(values[self.count :])

    def at(self, values: np.ndarray) -> Point:
        """Return the point at these values, with any nuisance parameter brought within its bounds."""
        values, own = values.copy(), self.nuisance_positions
        values[own] = np.clip(values[own], self.nuisance.each("lowest"), self.nuisance.each("highest"))
        seen, flaws = self._seen(values), self.flaws(values)
        ln_rates = [
            term.layers(self.rate.ln_rate(seen[: self.count], term, flaws.shifts(offset)), flaws)
            for term, offset in zip(self.terms, self.thermometers.offsets(seen), strict=True)
        ]
        log_likelihood = sum(term.log_likelihood(ln_rate) for term, ln_rate in zip(self.terms, ln_rates, strict=True))
        return Point(values, ln_rates, float(log_likelihood - self.thermometers.chi_square(values) / 2))

    def _seen(self, values: np.ndarray) -> np.ndarray:
        return values if self.common is None else self.common.made_up_for(values)

    def slopes(self, point: Point, index: int) -> tuple[np.ndarray, np.ndarray]:
        """Return `slopes` and `causes`, such that a step changes one data set's layers by slopes · causes · step."""
        term, thermometers = self.terms[index], self.thermometers
        values, flaws = self._seen(point.values), self.flaws(point.values)
        first_offset = len(values) - len(thermometers.uncertain)
        own_offset = first_offset + np.flatnonzero(thermometers.uncertain == index)
        shifts = flaws.shifts(thermometers.offsets(values)[index])
        needs_T = bool(own_offset.size) or self.nuisance.fits_spread
        # The background is a function of the reading, so neither the model nor the true temperature moves its layer.
        layers = len(shifts) if flaws.background is None else len(shifts) + 1
        of_model = np.zeros((self.count + 1, layers, len(term.readings)))
        for position, slope in enumerate(self.rate.slopes(values[: self.count], term, shifts, needs_T)):
            of_model[position, : len(shifts)] = np.where(np.isfinite(slope), slope, 0.0)
        *slopes, by_temperature = of_model
        slopes += self.nuisance.slopes(flaws, by_temperature, term.readings)
        if own_offset.size:
            slopes.append(-by_temperature)  # the true temperature is the reading less the offset
        causes = np.eye(len(values)) if self.common is None else self.common.jacobian(point.values)
        usable = np.where(np.isfinite(point.ln_rates[index]), slopes, 0.0)
        return np.moveaxis(usable, 0, -1), causes[np.append(np.arange(first_offset), own_offset)]

    def quadratic(self, point: Point) -> Quadratic:
        """Return the quadratic about a point."""
        designs, targets, changes = [], [], []
        for index, term in enumerate(self.terms):
            slopes, causes = self.slopes(point, index)
            shapes, amounts = _independent_shapes(slopes, term.event_nodes)
            change = amounts @ causes
            gradient, hessian = _derivatives(term, point.ln_rates[index], shapes)
            curvatures, directions = np.linalg.eigh(-hessian)
            curvatures = np.abs(curvatures)  # far from the maximum they may have either sign
            kept = curvatures > _NOISE_OF_DIFFERENCES * curvatures.max(initial=0.0)
            roots = np.sqrt(np.maximum(curvatures[kept], _LEAST_CURVATURE))
            designs.append(roots[:, None] * directions.T[kept] @ change)
            targets.append(directions.T[kept] @ gradient / roots)
            changes.append(change)
        of_drops = np.vstack(designs)
        # These rows have no target, so they keep the design regular and leave the maximum where it is.
        damping = np.eye(len(point.values))[self.nuisance_positions] / _UNKNOWN_NUISANCE
        design = np.vstack([of_drops, damping, self.thermometers.prior_jacobian(point.values)])
        target = np.concatenate([*targets, np.zeros(len(damping)), -self.thermometers.prior_residuals(point.values)])
        return Quadratic(design, target, changes, of_drops)


def _independent_shapes(slopes: np.ndarray, event_nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return changes of ln J that are orthonormal where the drops froze, and how much of each a parameter brings.

    Parameters mostly all shift the level of J, and differences along them would lose what tells them apart.
    """
    near = slopes[:, event_nodes].reshape(-1, slopes.shape[-1])
    near = near / np.sqrt(max(len(near), 1))
    lengths = solvers.column_lengths(near)
    _, strengths, directions = np.linalg.svd(near / lengths, full_matrices=False)
    kept = strengths > _LEAST_EFFECT
    strengths, directions = strengths[kept, None], directions[kept]
    return np.tensordot(directions / strengths / lengths, slopes, axes=(1, 2)), strengths * directions * lengths


def _derivatives(term: DataSetTerm, ln_rate: np.ndarray, shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the gradient and Hessian of the log-likelihood along changes of ln J, by central differences."""
    count = len(shapes)
    pairs = list(combinations(range(count), 2))
    units = np.eye(count)
    forward = _DIFFERENCE * np.vstack([units, *(units[i] + units[j] for i, j in pairs)])
    trials = np.vstack([np.zeros(count), forward, -forward])
    at_once = max(_VALUES_AT_ONCE // ln_rate.size, 1)
    batches = []
    for first in range(0, len(trials), at_once):
        # Towards the melting point the slopes grow without bound, and a full step would raise J from nothing.
        steps = np.clip(np.tensordot(trials[first : first + at_once], shapes, axes=1), -1, 1)
        batches.append(term.log_likelihood(ln_rate + steps))
    log_likelihoods = np.concatenate(batches)
    with np.errstate(all="ignore"):
        gains = np.nan_to_num(log_likelihoods[1:] - log_likelihoods[0], posinf=0.0, neginf=0.0)
    up, down = np.split(gains, 2)
    curvatures = (up + down) / _DIFFERENCE**2
    hessian = np.diag(curvatures[:count])
    for (i, j), along_both in zip(pairs, curvatures[count:], strict=True):
        hessian[i, j] = hessian[j, i] = (along_both - curvatures[i] - curvatures[j]) / 2
    return (up - down)[:count] / (2 * _DIFFERENCE), hessian
