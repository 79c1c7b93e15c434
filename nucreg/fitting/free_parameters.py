"""A model with some parameters set free, as the optimisers see it."""

from __future__ import annotations

from typing import Any

import numpy as np

from nucreg.errors import NucregError
from nucreg.experiments.kinds import Rates
from nucreg.experiments.measurements import Measurements
from nucreg.fitting.least_squares.solvers import Problem
from nucreg.fitting.predictions import inputs_of, predict, predicted_term, read_by
from nucreg.models.assembly import Assembly
from nucreg.models.trial_rates import ModelRate
from nucreg.units.text import parse_unit

_STEP = 1e-6  # of a scaled parameter, for central differences


def parameter_names(assembly: Assembly, names: Any) -> list[str]:
    """Return the full name of each parameter, once."""
    listed = names if isinstance(names, list | tuple) else [names]
    if not listed:
        raise NucregError(f"Name a parameter to fit. {assembly.root.id} has: {', '.join(assembly.parameters)}.")
    return list(dict.fromkeys(map(assembly.parameter_name, listed)))


class FreeParameters:
    """The parameters to fit. Each is divided by its starting size, since energies here are near 1e-20."""

    def __init__(self, assembly: Assembly, names: list[str], data: Measurements) -> None:
        self.assembly, self.names = assembly, names
        self._term = predicted_term(data, assembly.root.definition, assembly.root.id)
        parameters = [assembly.parameters[name] for name in names]
        self.scales = np.array([abs(each.value) or float(parse_unit(each.unit).scale) for each in parameters])
        self.start = np.array([each.value for each in parameters]) / self.scales

    def rate(self, scaled: np.ndarray) -> ModelRate:
        """Return the model with these scaled values of the parameters."""
        return ModelRate(self.assembly, dict(zip(self.names, scaled * self.scales, strict=True)), self._term)

    def problem(self, data: Measurements, errors: np.ndarray | None = None) -> Problem:
        """Return the residuals of the data as a problem to solve. With `errors`, each is divided by its own."""
        divisors = np.ones(len(data)) if errors is None else errors

        def residuals(x: np.ndarray) -> np.ndarray:
            return (predict(self.rate(x), data).values - data.observed) / divisors

        def symbolic(x: np.ndarray) -> np.ndarray:
            rate = self.rate(x)
            slopes = rate.slopes(read_by(rate, inputs_of(data)), tuple(self.names))
            return np.transpose(slopes) * self.scales / divisors[:, None]

        def by_differences(x: np.ndarray) -> np.ndarray:
            steps = _STEP * np.eye(len(x))
            return np.transpose([residuals(x + step) - residuals(x - step) for step in steps]) / (2 * _STEP)

        return Problem(residuals, symbolic if isinstance(data, Rates) else by_differences)
