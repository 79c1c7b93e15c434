"""Inputs as the labelled axes of a result."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np
import xarray

from nucreg.errors import NucregError
from nucreg.spec.vocabulary import Quantity
from nucreg.units.arguments import Argument, is_labelled, require_aligned

_DECIMALS_OF_A_KELVIN = 11  # rounded to these, −40 °C can be selected as 233.15


def as_grid(
    arguments: Mapping[str, Argument], known: Mapping[str, Quantity], reserved: Collection[str] = ()
) -> dict[str, xarray.DataArray]:
    """Return the inputs as SI DataArrays. A plain 1-D array becomes an axis, and a DataArray keeps its dimensions."""
    grid = {}
    for name, (data, scale, offset, *_) in arguments.items():
        if name in reserved:
            raise NucregError(f"{name} cannot be both given and varied. Leave one of the two out.")
        if not is_labelled(data):
            if np.ndim(data) > 1:
                raise NucregError(f"{name} has {np.ndim(data)} dimensions. Give one axis, or a DataArray.")
            data = xarray.DataArray(data, dims=[name] if np.ndim(data) else [])
        if taken := [dimension for dimension in data.dims if dimension in reserved]:
            raise NucregError(f"{name} has a dimension called '{taken[0]}', as the result will. Rename it.")
        grid[name] = data.astype(float) * scale + offset
        if offset:
            grid[name] = grid[name].round(_DECIMALS_OF_A_KELVIN)
        grid[name].attrs = {"long_name": known[name].description, "units": known[name].unit}
    require_aligned(grid)
    return grid


def flattened(grid: Mapping[str, xarray.DataArray]) -> tuple[xarray.DataArray, dict[str, np.ndarray]]:
    """Return an array with the dimensions of the whole grid, and each input at all of its points."""
    spread = xarray.broadcast(*grid.values()) or [xarray.DataArray(0.0)]
    return spread[0], {name: each.values.ravel() for name, each in zip(grid, spread, strict=False)}


def grid_coordinates(grid: Mapping[str, xarray.DataArray]) -> dict[str, Any]:
    """Return the inputs as the coordinates of a result."""
    # dask.compute loses a lazy coordinate that is also a step towards the data, so each gets a step of its own.
    return {name: each.variable.copy(data=each.data + 0.0) for name, each in grid.items()}


def value_attributes(quantity: Quantity) -> dict[str, str]:
    """Return the name and unit of the variable that holds a quantity, or its log10."""
    if quantity.logarithmic:
        return {"long_name": f"log10 of {quantity.name} in {quantity.unit}", "units": "1"}
    return {"long_name": quantity.description, "units": quantity.unit}


def grid_attributes(quantity: Quantity, inputs: Iterable[str]) -> dict[str, Any]:
    """Return the attributes by which a saved result says what it holds."""
    return {"quantity": quantity.name, "unit": quantity.unit, "form": quantity.form, "inputs": " ".join(inputs)}
