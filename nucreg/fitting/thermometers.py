"""How far off each data set's thermometer may be."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from nucreg.errors import NucregError, quoted, suggest
from nucreg.experiments.measurements import Observations
from nucreg.units.arguments import si_scalar
from nucreg.units.dimension import TEMPERATURE

LARGEST_OFFSET = 20.0  # K; beyond it, a temperature was given in place of its error


def thermometer_errors(T_error: Any, data: Observations, from_column: bool = False) -> np.ndarray:
    """A standard deviation in K for each data set. With `from_column`, T_uncertainty stands in where none is given."""
    given = T_error if isinstance(T_error, Mapping) else dict.fromkeys(data.datasets, T_error)
    for name in given.keys() - data.datasets.keys():
        raise NucregError(f"T_error names {quoted(name)}, which is not a data set. {suggest(name, data.datasets)}")
    errors = []
    for name, rows in data.datasets.items():
        stated = data.column("T_uncertainty")[rows]
        if given.get(name) is not None:
            errors.append(abs(si_scalar("T_error", given[name], TEMPERATURE, difference=True)))
        else:
            errors.append(float(np.nanmedian(stated)) if from_column and np.isfinite(stated).any() else 0.0)
    if max(errors) > LARGEST_OFFSET:
        raise NucregError(
            f"T_error is the standard deviation of a thermometer, such as '0.3 K', and is {max(errors):g} K."
        )
    return np.array(errors)
