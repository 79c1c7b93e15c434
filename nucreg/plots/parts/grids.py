"""Labelled results as curves along one input: what the figures of matrices, bands and sensitivities share."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import xarray

from nucreg.errors import NucregError
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts.curves import Curve
from nucreg.plots.parts.labels import plain, short_number
from nucreg.plots.parts.scales import Scale
from nucreg.typeset.symbols import unit_in_text
from nucreg.units.text import parse_unit

MOST_LABELS = 72  # a longer legend could not be read
_MOST_CURVES = 3_000  # more are slow to draw, and show only as a smear


@dataclass(frozen=True)
class Abscissa:
    dimension: str
    values: np.ndarray  # as they are to be drawn
    scale: Scale


def abscissa(result: xarray.Dataset, dimensions: Collection[str], options: PlotOptions) -> Abscissa | None:
    """Return the first input with more than one value, or else the first such dimension; None for a single point."""
    inputs = [result[name] for name in result.attrs["inputs"].split() if name in result.coords]
    for x in (*inputs, *(result[dim] for dim in dimensions)):
        if x.ndim == 1 and x.size > 1:
            if x.dtype.kind not in "fiu":
                return Abscissa(str(x.dims[0]), np.arange(x.size), Scale(f"position along {plain(x.name)}", "", ""))
            scale = options.scale(str(x.name), _unit_of(x))
            return Abscissa(str(x.dims[0]), scale.of(x.values), scale)
    return None


def _unit_of(coordinate: xarray.DataArray) -> str:
    """Return the coordinate's unit; empty for one such as 'degrees_north', which a user's field may have."""
    unit = str(coordinate.attrs.get("units", ""))
    try:
        parse_unit(unit)
    except NucregError:
        return ""
    return unit


def value_label(name: str, value: float, unit: str, options: PlotOptions) -> str:
    """Return a label for one value of an input, as in 'd = 20 µm'."""
    scale = options.scale(name, unit)
    number = short_number(float(scale.of(value)), 6)
    if scale.log10:
        return f"{scale.label()} = {number}"
    return f"{scale.symbol} = {number} {unit_in_text(scale.shown)}".strip()


def fixed_inputs(result: xarray.Dataset, options: PlotOptions) -> list[str]:
    """Return a label for each input that has one value, for the title."""
    inputs = [result[name] for name in result.attrs["inputs"].split() if name in result.coords]
    return [value_label(str(x.name), x.values.item(), _unit_of(x), options) for x in inputs if x.size == 1]


def curves_of(
    values: xarray.DataArray,
    x: Abscissa,
    y: Scale,
    options: PlotOptions,
    labels: dict[str, dict[str, str]] | None = None,
    in_range: xarray.DataArray | None = None,
) -> list[Curve]:
    """Return a curve for each cell of the dimensions other than x, in their order.

    `labels` has the words for the dimensions that hold names.
    """
    others = [str(dim) for dim in values.dims if dim != x.dimension]
    shape = [values.sizes[dim] for dim in others]
    if math.prod(shape) > _MOST_CURVES:
        raise NucregError(
            f"{math.prod(shape):,} curves are past the limit of {_MOST_CURVES:,}. "
            "Select some with .sel, or plot a ranking."
        )
    ticks = {dim: _ticks(values[dim], (labels or {}).get(dim), options) for dim in others}
    named = [dim for dim in others if values.sizes[dim] > 1] or [dim for dim in others if dim in (labels or {})]
    if math.prod(shape) > MOST_LABELS and options.highlight is None:
        named = [min(named, key=lambda dim: values.sizes[dim])]
    order = np.argsort(x.values, kind="stable")
    heights = y.of(values.transpose(*others, x.dimension).values[..., order])
    inside = True if in_range is None else in_range.transpose(*others, x.dimension).values[..., order].astype(bool)
    curves = []
    for cell in np.ndindex(*shape):
        here = {dim: ticks[dim][at] for dim, at in zip(others, cell, strict=True)}
        label = "; ".join(here[dim][1] for dim in named)
        names = tuple(name for name, _ in here.values())
        curves.append(Curve(label, x.values[order], heights[cell], np.broadcast_to(inside, heights.shape)[cell], names))
    return curves


def _ticks(coordinate: xarray.DataArray, labels: dict[str, str] | None, options: PlotOptions) -> list[tuple[str, str]]:
    """Return, for each place along a dimension, its name for `highlight` and its label."""
    name = str(coordinate.name)
    if coordinate.dtype.kind in "fiu":
        unit = _unit_of(coordinate)
        shown = options.scale(name, unit).of
        return [(f"{name}={shown(each):.6g}", value_label(name, each, unit, options)) for each in coordinate.values]
    return [(f"{name}/{each}", (labels or {}).get(str(each)) or plain(each)) for each in coordinate.values]
