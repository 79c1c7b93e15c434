"""The conditions under which drops freeze (their size, their cooling, the fraction asked for), and their checks."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from nucreg.drops.sizes import Drops, Sizes, ln_volume_of, require_positive
from nucreg.errors import NucregError
from nucreg.models.assembly import Assembly
from nucreg.models.trial_rates import Inputs
from nucreg.units.dimension import LENGTH, PURE, TEMPERATURE, TIME

RATE, GERM_DENSITY = LENGTH**-3 / TIME, LENGTH**-3
CONDITIONS = {
    "diameter": LENGTH,
    "volume": LENGTH**3,
    "cooling_rate": TEMPERATURE / TIME,
    "time": TIME,
    "fraction": PURE,
}


def is_germ_density(assembly: Assembly) -> bool:
    dimension = assembly.root.definition.dimension
    if dimension not in (RATE, GERM_DENSITY):
        raise NucregError(f"Drops freeze by a model of J or of N_germ, and {assembly.root.id} is neither.")
    return dimension == GERM_DENSITY


def size_conditions(conditions: Mapping[str, Any]) -> tuple[Sizes | None, dict[str, Any]]:
    """The distribution, if there is one; and the other conditions, with at most one of diameter and volume."""
    given = dict(conditions)
    if (given["diameter"] is None) == (given["volume"] is None):
        raise NucregError("Give either a diameter or a volume.")
    del given["volume" if given["volume"] is None else "diameter"]
    return given.pop("diameter") if isinstance(given.get("diameter"), Sizes) else None, given


def drops_of(sizes: Sizes | None, given: Inputs) -> Drops:
    return Drops(sizes or (np.log(given["volume"]) if "volume" in given else ln_volume_of(given["diameter"])))


def check_conditions(given: Inputs) -> None:
    for name in given.keys() & {"diameter", "volume"}:
        require_positive(name, given[name])
    if "cooling_rate" in given:
        require_positive("cooling_rate", given["cooling_rate"], "It is the fall per time, so give cooling as positive.")
    if "time" in given:
        require_positive("time", given["time"][given["time"] != 0])
    if "fraction" in given and (wrong := given["fraction"][(given["fraction"] <= 0) | (given["fraction"] >= 1)]).size:
        raise NucregError(f"fraction must lie between 0 and 1, and is {wrong[0]:g}. For a percentage, divide by 100.")
