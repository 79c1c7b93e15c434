"""Inputs as flat lists of points."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from nucreg import limits
from nucreg.models.inputs import require_known
from nucreg.spec.vocabulary import Quantity
from nucreg.units.containers import quantity


def with_units(axes: Mapping[str, np.ndarray], known: Mapping[str, Quantity]) -> dict[str, Any]:
    """Return the SI axes as Quantities."""
    require_known(known, axes)
    return {name: quantity(values, known[name].unit) for name, values in axes.items()}


def every_point(axes: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Return all combinations of the axes, with the first changing fastest."""
    limits.enforce("The number of points", math.prod(map(len, axes.values())), limits.GRID_POINTS)
    spread = np.meshgrid(*reversed(list(axes.values())), indexing="ij")
    return {name: values.ravel() for name, values in zip(axes, reversed(spread), strict=True)}
