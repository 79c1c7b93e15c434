"""The figure of a matrix: a curve for each combination of formulations."""

from __future__ import annotations

import numpy as np
import xarray
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from nucreg.errors import NucregError
from nucreg.matrices.labelled import require_matrix, varied_in
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts.bars import Bar, draw_marks
from nucreg.plots.parts.curves import Curve, draw_curves
from nucreg.plots.parts.grids import Abscissa, abscissa, curves_of, fixed_inputs
from nucreg.plots.parts.labels import CAUTION, INCONSISTENT, formulation_labels, model_label, symbol, title
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import COLOURS, set_title


def plot_matrix(grid: xarray.Dataset, options: PlotOptions) -> Axes:
    """Return axes that show each combination of the matrix, with a legend."""
    about = require_matrix(grid).attrs
    y = options.result_scale(about["quantity"], about["unit"], about["form"] == "log10")
    axes, handles = draw_combinations(grid, about["variable"], y, options)
    add_legend(axes, handles)
    return axes


def draw_combinations(grid: xarray.Dataset, variable: str, y: Scale, options: PlotOptions) -> tuple[Axes, list[Artist]]:
    """Return the axes and the handles for the legend, after drawing curves or, at a single point, strokes."""
    if not grid[variable].size:
        raise NucregError("This matrix is empty, so there is nothing to plot. Give T some values, or select more.")
    varied = varied_in(grid)
    x = abscissa(grid, [str(dim) for dim in grid[variable].dims if dim not in varied], options)
    curves, consistent = _curves(grid, variable, x, y, options)
    highlighted = options.highlighted(name for curve in curves for name in curve.names)
    if x is None:
        bars = [Bar(each.label, each.y[0], not each.in_range[0], each.names) for each in curves]
        axes, handles = draw_marks(bars, y, highlighted, options)
    else:
        axes = options.axes()
        labels = {curve.label for curve in curves}
        is_a_crowd = not highlighted and len(COLOURS) < len(labels) < len(curves)
        handles = _draw_crowd(axes, curves, consistent) if is_a_crowd else draw_curves(axes, curves, highlighted)
        x.scale.put_on(axes.xaxis)
        y.put_on(axes.yaxis)
    set_title(axes, title([*_subject(grid, options), *fixed_inputs(grid, options)]))
    return axes, handles


def _draw_crowd(axes: Axes, curves: list[Curve], consistent: np.ndarray) -> list[Artist]:
    """Return the handles for curves too many to name: the consistent ones are drawn in colour, the rest in grey."""
    label = f"{consistent.sum():,} consistent combinations"
    sorted_out = [
        curve._replace(label=label, names=(label,) if each else ())
        for curve, each in zip(curves, consistent, strict=True)
    ]
    return draw_curves(axes, sorted_out, [label], others="with inconsistent parts")


def _curves(
    grid: xarray.Dataset, variable: str, x: Abscissa | None, y: Scale, options: PlotOptions
) -> tuple[list[Curve], np.ndarray]:
    """Return a curve for each combination, with its label marked, and whether each is consistent."""
    labels = {name: formulation_labels(name, grid[name].values, options.catalogue) for name in varied_in(grid)}
    values = grid[variable]
    if x is None:
        values, x = values.expand_dims("one point"), Abscissa("one point", np.zeros(1), y)
    in_range = grid["in_range"].broadcast_like(values) if "in_range" in grid else None
    curves = curves_of(values, x, y, options, labels, in_range)
    cells = values.isel({x.dimension: 0}, drop=True)

    def for_each_curve(name: str, otherwise: object) -> np.ndarray:
        """Return whether the matrix's variable of this name is set, for each curve."""
        notes = grid.get(name, xarray.DataArray(otherwise))  # a stored matrix may be older than the variable
        return notes.broadcast_like(cells).transpose(*cells.dims).values.ravel().astype(bool)

    consistent = for_each_curve("consistent", True)
    curves = _marked(curves, for_each_curve("caution", ""), CAUTION)
    return _marked(curves, ~consistent, INCONSISTENT), consistent


def _marked(curves: list[Curve], applies: np.ndarray, mark: str) -> list[Curve]:
    """Return the curves with the mark on their labels. A label that many share gets it only if it applies to all."""
    spared = {curve.label for curve, each in zip(curves, applies, strict=True) if not each or mark in curve.label}
    return [
        curve if curve.label in spared else curve._replace(label=(curve.label or "this combination") + mark)
        for curve in curves
    ]


def _subject(grid: xarray.Dataset, options: PlotOptions) -> list[str]:
    """Return labels for the title: the model, unless it is what varies, and the choices that a selection has fixed."""
    catalogue, varied = options.catalogue, varied_in(grid)
    own = grid.attrs["model"].partition("/")[0]
    chosen = {name: f"{name}/{grid[name].item()}" for name in grid.attrs["varied"].split() if name not in varied}
    words = [] if own in varied else [model_label(chosen.pop(own, grid.attrs["model"]), catalogue)]
    words += [f"{symbol(name, catalogue)}: {model_label(each, catalogue)}" for name, each in chosen.items()]
    if varied and varied != [own]:
        words.append("for each " + " and ".join(symbol(name, catalogue) for name in varied))
    return words
