"""What a method of least squares minimises, kept so that its profile can be followed later."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from nucreg.experiments.measurements import Measurements
from nucreg.fitting.free_parameters import FreeParameters
from nucreg.fitting.least_squares import solvers
from nucreg.fitting.least_squares.solvers import Problem
from nucreg.fitting.least_squares.stated_errors import residuals_by_offset
from nucreg.fitting.profiles import HeldFit, Profile, prefactors
from nucreg.fitting.thermometers import CommonOffset, Thermometers

_CONVERGED_IN_A_PROFILE = 1e-8  # the relative gain in the sum of squares


@dataclass(frozen=True)
class SumOfSquares:
    """The rows' residuals, each divided by its error, and one more for the prior of each uncertain thermometer."""

    free: FreeParameters
    data: Measurements
    errors: np.ndarray | None = None
    thermometers: Thermometers | None = None  # only if some are uncertain
    common: CommonOffset | None = None  # if it is set, the rows are made blind to that offset

    def residuals(self, values: np.ndarray) -> np.ndarray:
        """Return the residuals at these scaled parameters and offsets."""
        seen = self._seen(values)
        of_rows = self._problem_at(seen).residuals(seen[: len(self.free.names)])
        if self.thermometers is None:
            return of_rows
        return np.append(of_rows, self.thermometers.prior_residuals(values))

    def jacobian(self, values: np.ndarray) -> np.ndarray:
        """Return the derivatives of `residuals` by all the values."""
        seen = self._seen(values)
        parameters = seen[: len(self.free.names)]
        by_parameters = self._problem_at(seen).jacobian(parameters)
        if self.thermometers is None:
            return by_parameters
        by_offset = residuals_by_offset(self.free, self.data, parameters, self.thermometers.offsets(seen))
        if self.errors is not None:
            by_offset = by_offset / self.errors
        belongs = self.data.dataset_codes[:, None] == self.thermometers.uncertain
        of_rows = np.hstack([by_parameters, by_offset[:, None] * belongs])
        if self.common is not None:
            of_rows = np.nan_to_num(of_rows) @ self.common.jacobian(values)
        return np.vstack([of_rows, self.thermometers.prior_jacobian(values)])

    def _seen(self, values: np.ndarray) -> np.ndarray:
        return values if self.common is None else self.common.made_up_for(values)

    def jacobian_of_rows(self, values: np.ndarray) -> np.ndarray:
        """Return `jacobian` without the priors, and with 0 where a derivative is unknown."""
        return np.nan_to_num(self.jacobian(values)[: len(self.data)])

    def minimum(self, start: np.ndarray) -> tuple[SumOfSquares, np.ndarray, bool]:
        """Return the sum whose curvature gives the errors, the best values, and whether the search converged.

        An offset that the parameters mimic is held at 0.
        """
        assert self.thermometers is not None
        count = len(self.free.names)
        common = self.thermometers.common_offset(self.jacobian_of_rows(start), count)
        if common is None:
            return self, *solvers.minimise(Problem(self.residuals, self.jacobian), start)
        moves = common.other_moves()
        problem = Problem(lambda x: self.residuals(moves @ x), lambda x: self.jacobian(moves @ x) @ moves)
        along_the_moves, converged = solvers.minimise(problem, start @ moves)
        values = moves @ along_the_moves
        common = common.about(values, self.jacobian_of_rows(values), prefactors(self.free, values[:count], self.data))
        return replace(self, common=common), values, converged

    def share_of_common_offset(self, values: np.ndarray) -> float:
        """Return the share of the sum that fitting the common offset would remove, which is no misfit of the model."""
        if self.common is None:
            return 0.0
        jacobian, residuals = np.nan_to_num(replace(self, common=None).jacobian(values)), self.residuals(values)
        removed = jacobian @ solvers.shortest_solution(jacobian, residuals)
        return float(removed @ removed / (residuals @ residuals)) if removed.any() else 0.0

    def _problem_at(self, values: np.ndarray) -> Problem:
        if self.thermometers is None:
            return self.free.problem(self.data, self.errors)
        return self.free.problem(self.data.corrected(self.thermometers.offsets(values)), self.errors)

    def chi_square(self, values: np.ndarray) -> float:
        """Return the sum of squares."""
        return float(np.sum(self.residuals(values) ** 2))

    def best_with(self, held: int, start: np.ndarray) -> HeldFit:
        """Return the least sum of squares while one value stays as in `start`."""
        at_start = self.chi_square(start)
        others = np.arange(len(start)) != held
        if not (others.any() and np.isfinite(at_start)):
            return HeldFit(start, at_start, True)
        sizes = np.where(start == 0, 1.0, np.abs(start))[others]  # a prefactor may have moved by decades

        def with_others(scaled: np.ndarray) -> np.ndarray:
            values = start.copy()
            values[others] = scaled * sizes
            return values

        problem = Problem(
            lambda scaled: self.residuals(with_others(scaled)),
            lambda scaled: self.jacobian(with_others(scaled))[:, others] * sizes,
        )
        scaled, converged = solvers.minimise(problem, start[others] / sizes, tolerance=_CONVERGED_IN_A_PROFILE)
        return HeldFit(with_others(scaled), self.chi_square(with_others(scaled)), converged)

    def profile(self, best: np.ndarray) -> Profile:
        """Return the profile about the values that minimise this sum."""
        covariance = solvers.covariance_of(solvers.response(self.jacobian(best)), 1.0)
        return Profile(self, best, covariance, self.free, self.data)
