"""The input r_drop, for drops whose size is known."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from nucreg.models.assembly import Assembly
from nucreg.models.inputs import facts_of
from nucreg.units.arguments import Argument, read_argument
from nucreg.units.dimension import LENGTH


def radius_follows_size(assembly: Assembly, given: Collection[str]) -> bool:
    """Return whether the model reads r_drop, for curvature, and has to take it from the size of the drops."""
    reads_radius = "r_drop" in assembly.inputs and not facts_of(assembly.inputs["r_drop"]).always_read  # no user's own
    return reads_radius and "r_drop" not in given


def radius_of(size: Mapping[str, Any]) -> Argument:
    """Return the radius of drops whose diameter or volume is given."""
    if "diameter" in size:
        diameter = read_argument("diameter", size["diameter"], LENGTH)
        return diameter._replace(scale=diameter.scale / 2)
    volume = read_argument("volume", size["volume"], LENGTH**3)
    return volume._replace(data=np.cbrt(volume.data), scale=(volume.scale * 3 / (4 * np.pi)) ** (1 / 3))
