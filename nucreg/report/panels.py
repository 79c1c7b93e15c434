"""One panel of a report's figure, in the style of nucreg's own plots."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis

from nucreg.errors import NucregError
from nucreg.plots.parts.curves import Curve, draw_curves
from nucreg.plots.parts.labels import model_label, plain, symbol
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import COLOURS, point_style, set_title
from nucreg.registry.shared import shared_catalogue

_DATA_COLOUR = "0.3"  # the colours belong to the curves
_SHAPES = 10  # of symbols; then they come again, filled


def draw_panel(
    axes: Axes,
    x: tuple[str, str],
    y: tuple[str, str],
    curves: Iterable[Sequence[Any]],
    points: Iterable[Sequence[Any]],
    title: str,
    legend: bool,
) -> dict[str, Any]:
    """Return the colour of each curve's label, after drawing the panel that `Report.plot` describes."""
    curves = list(curves)
    names = {each[0]: _curve_label(each[0]) for each in curves}
    fixed_limits = None if axes.get_autoscaley_on() else axes.get_ylim()
    drawn = [_curve(names[each[0]], *each) for each in curves]
    if fixed_limits:
        drawn = [curve._replace(y=_in_view(curve.y, *sorted(fixed_limits))) for curve in drawn]
    # Curves without a label are grey, which they become when all the others are highlighted.
    highlighted = [label for label in names if label] if "" in names else []
    handles = draw_curves(axes, drawn, highlighted)
    if fixed_limits:
        axes.set_ylim(fixed_limits)
    for index, (label, *coordinates) in enumerate(points):
        look = point_style(index % _SHAPES)
        look.update(color=_DATA_COLOUR, markerfacecolor="none" if index < _SHAPES else "0.7")
        # matplotlib leaves a label out of the legend if it starts with an underscore.
        axes.plot(*coordinates, label=plain(label).lstrip("_"), zorder=1.9, **look)
    _label(axes.xaxis, *x)
    _label(axes.yaxis, *y)
    set_title(axes, title)
    if legend:
        if len(names) <= len(COLOURS):  # more than that are numbered from the top down
            given = {name: place for place, name in enumerate(names.values())}
            handles.sort(key=lambda each: given.get(str(each.get_label()), len(given)))
        add_legend(axes, handles, beside=True)
    colours = {each.get_label(): each.get_color() for each in handles}  # type: ignore[attr-defined]
    return {label: colours[name] for label, name in names.items() if name in colours}


def _curve(shown_label: str, label: str, x: Any, y: Any, in_range: Any = True) -> Curve:
    """Return the Curve for one of a reproduction's tuples."""
    return Curve(shown_label, np.asarray(x), np.asarray(y), np.asarray(in_range), names=(label,))


def _in_view(y: np.ndarray, low: float, high: float) -> np.ndarray:
    """Return y with NaN for the stretches beyond the limits.

    They would otherwise decide the legend's order, and which curves coincide.
    """
    side = np.pad(np.select([y > high, y < low], [1, -1], default=0), 1, mode="edge")
    # The first point beyond a limit stays, so that the line runs to the edge.
    is_beyond = (side[1:-1] != 0) & (side[:-2] == side[1:-1]) & (side[2:] == side[1:-1])
    return np.where(is_beyond, np.nan, y)


def _curve_label(label: str) -> str:
    """Return authors and year for an id, and any other label as it is."""
    if re.fullmatch(r"\w+/\w+", label):
        with suppress(NucregError):
            return model_label(shared_catalogue().find(label).id, shared_catalogue())
    return label


def _label(axis: Axis, name: str, unit: str) -> None:
    """Give the axis its label and ticks. A name that starts with log10_ is shown as a logarithm."""
    plain_name = name.removeprefix("log10_")
    typeset = symbol(plain_name, shared_catalogue())
    Scale(typeset, unit, unit, log10=plain_name != name, log_axis=axis.get_scale() == "log").put_on(axis)
