"""What an inversion is to reach, as points and log10 of the rate at each: one rate, a model's, or measured ones."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas

from nucreg.experiments.frames import log10_values
from nucreg.models.interface import Model, assembly_of
from nucreg.models.inversion import as_log10
from nucreg.models.points import every_point, with_units
from nucreg.units.text import si_value

Points = dict[str, np.ndarray]


def same_rate(model: Model, rate: str, axes: Mapping[str, np.ndarray]) -> tuple[Points, np.ndarray]:
    """Return every point of the axes, and one rate at them all."""
    points = every_point(axes)
    size = max(map(len, points.values()), default=1)
    value = si_value(rate, assembly_of(model).root.definition.dimension, "--J")
    return points, as_log10(np.full(size, value), is_log10=False)


def rates_of_model(model: Model, reference: Model, axes: Mapping[str, np.ndarray]) -> tuple[Points, np.ndarray]:
    """Return every point of the axes, and the reference's rate at each."""
    points = every_point(axes)
    return points, np.atleast_1d(
        reference.log10(unit=model.unit, **with_units(points, assembly_of(model).known_inputs))
    )


def rates_in_data(model: Model, data: pandas.DataFrame, source: str, but: str) -> tuple[Points, np.ndarray]:
    """Return the measured points without the input `but`, and the measured rate at each."""
    inputs = [name for name in assembly_of(model).positional_inputs if name != but]
    return log10_values(data, model.quantity, inputs, source)
