"""The figure of `invert` over a matrix: each threshold, beside the published lines and the ceiling."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import xarray
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from nucreg.plots.figures.matrix import draw_combinations
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts.curves import mark_notes
from nucreg.plots.parts.grids import Abscissa, abscissa, curves_of
from nucreg.plots.parts.labels import formulation_labels, plain, symbol
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale

_DASHES = ((0, (5, 2)), (0, (6, 1.5, 1.5, 1.5)), (0, (3.5, 4)), (0, (12, 2)), (0, (6, 1.2, 1.2, 1.2, 1.2, 1.2)))
_BEYOND_THE_CEILING = "#e3edf5"


def plot_thresholds(result: xarray.Dataset, options: PlotOptions) -> Axes:
    """Return axes that show each combination's threshold, with any published lines and ceiling."""
    about = result.attrs
    # The rate that is to be reached is an axis, or a part of the title, like any input.
    result = result.assign_attrs(inputs=f"{about['inputs']} {about['given']}")
    y = options.result_scale(about["quantity"], about["unit"])
    axes, handles = draw_combinations(result, about["variable"], y, options)
    x = abscissa(result, [], options)
    if x and "thresholds" in result and x.dimension in result["thresholds"].dims:
        handles += _published_lines(axes, result["thresholds"], x, y, options)
    if x and "ceiling" in result and result["ceiling"].dims == (x.dimension,):
        handles += _ceiling(axes, result["ceiling"], x, y)
    add_legend(axes, handles)
    return axes


def _published_lines(axes: Axes, lines: xarray.DataArray, x: Abscissa, y: Scale, options: PlotOptions) -> list[Artist]:
    """Return the handles of the published lines, drawn thin and dark so that they are not taken for schemes."""
    quantity = str(lines.dims[0])
    labels = formulation_labels(quantity, lines[quantity].values, options.catalogue)
    curves = curves_of(lines, x, y, replace(options, highlight=None), {quantity: labels})
    handles: list[Artist] = []
    for index, curve in enumerate(curves):
        label = f"{symbol(quantity, options.catalogue)}: {curve.label}"
        look: dict[str, Any] = {"color": "0.25", "linewidth": 0.7, "linestyle": _DASHES[index % len(_DASHES)]}
        handles += axes.plot(curve.x, curve.y, label=label, **look)
    return handles + mark_notes([curve.label for curve in curves])


def _ceiling(axes: Axes, ceiling: xarray.DataArray, x: Abscissa, y: Scale) -> list[Artist]:
    """Return the handle of a shade over all that is beyond the ceiling. The limits stay those of the thresholds."""
    order = np.argsort(x.values)
    limits, line = axes.get_ylim(), y.of(ceiling.values)[order]
    top = max(limits[1], np.nanmax(line))
    look: dict[str, Any] = {"facecolor": _BEYOND_THE_CEILING, "edgecolor": "#6f9fc8", "linewidth": 0.8, "zorder": 0.5}
    label = f"above {plain(ceiling.attrs.get('long_name', 'the ceiling'))}"
    shade = axes.fill_between(x.values[order], line, 2 * top - limits[0], label=label, **look)
    axes.set(xlim=(x.values.min(), x.values.max()), ylim=limits)
    return [shade]
