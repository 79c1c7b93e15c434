"""Measurements on axes: points with their error bars, and curves of the frozen fraction."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from nucreg.experiments.curves import MeasuredCurve, fraction_curves
from nucreg.experiments.kinds import FrozenFractions, Rates
from nucreg.experiments.measurements import T_AXIS, Axis, Measurements
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts.labels import plain
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import point_style
from nucreg.typeset.symbols import unit_in_text

_MOST_CURVES = 30
_ARROW: dict = {"linestyle": "", "markersize": 7, "markeredgewidth": 0}
_STAIRCASE: dict = {"marker": "", "linestyle": "-", "linewidth": 0.8}
_DECADES_AROUND = 1.0


class Frame(NamedTuple):
    """How data of one kind are drawn as points."""

    x: Scale
    y: Scale


def scale_along(axis: Axis, options: PlotOptions) -> Scale:
    """Return the scale of an abscissa, in the unit that the caller chose."""
    return options.scale(axis.name, axis.unit)


def scale_of_values(data: Measurements, options: PlotOptions) -> Scale:
    """Return the scale of the observed values, in the unit that the caller chose."""
    return options.result_scale(data.y_axis.name, data.y_axis.unit, log10=data.y_axis.is_log10)


def frame_for(data: Measurements, options: PlotOptions) -> Frame:
    """Return the two scales on which these data are drawn as points."""
    return Frame(scale_along(data.x_axis, options), scale_of_values(data, options))


def dataset_label(name: str) -> str:
    """Return a data set's name for a figure. One that was read from a DataFrame has no name worth printing."""
    return plain(re.sub(r"^DataFrame(?=( \d+)*$)", "data", name))


def dataset_handles(data: Measurements) -> list[Artist]:
    """Return an entry of the legend for each data set."""
    return [Line2D([], [], label=dataset_label(name), **point_style(index)) for index, name in enumerate(data.datasets)]


def draw_points(axes: Axes, data: Measurements, frame: Frame) -> list[Artist]:
    """Draw each row with its error bars, or as an arrow if it is only a limit, and return the legend's entries."""
    x, y = frame.x.of(data.along(data.x_axis)), frame.y.of(data.observed)
    across = frame.x.of_difference(data.T_uncertainty if data.x_axis == T_AXIS else np.full(len(data), np.nan))
    upright = frame.y.of_difference(data.error_bars)
    limits = []
    if isinstance(data, Rates):
        limits = [("upper limit", "$↧$", data.upper_limit), ("lower limit", "$↥$", data.lower_limit)]
    arrows = {}
    for index, rows in enumerate(data.datasets.values()):
        look = point_style(index)
        axes.errorbar(x[rows], y[rows], upright[:, rows], across[rows], elinewidth=0.7, zorder=3, **look)
        for label, arrow, limit in limits:
            only = rows[np.isnan(y[rows]) & np.isfinite(limit[rows])]
            if only.size:
                axes.plot(x[only], frame.y.of(limit[only]), color=look["color"], marker=arrow, **_ARROW)
                arrows[label] = Line2D([], [], color="0.35", marker=arrow, label=label, **_ARROW)
    return dataset_handles(data) + list(arrows.values())


def keep_rates_in_view(axes: Axes, data: Measurements, frame: Frame) -> None:
    """Limit the axis to the measured rates, since schemes lie tens of decades apart and would flatten them."""
    if isinstance(data, Rates):
        shown = frame.y.of([data.observed, data.upper_limit, data.lower_limit])
        shown = shown[np.isfinite(shown)]
        axes.set_ylim(shown.min() - _DECADES_AROUND, shown.max() + _DECADES_AROUND)


def curves_to_show(data: Measurements) -> list[MeasuredCurve]:
    """Return the curves of the frozen fraction, or none where nearly every row has conditions of its own."""
    curves = fraction_curves(data) if isinstance(data, FrozenFractions) else []
    return curves if len(curves) <= _MOST_CURVES else []


def abscissas(curves: Sequence[MeasuredCurve]) -> list[Axis]:
    """Return the abscissa of each panel: T for ramps, and time for holds and histories."""
    return sorted({curve.along for curve in curves})


def curve_looks(data: Measurements, curves: Sequence[MeasuredCurve], options: PlotOptions) -> list[dict]:
    """Return each curve's style and label. Curves of one data set are told apart by the conditions that differ."""
    names, labels = list(data.datasets), []
    for curve in curves:
        siblings = [_conditions(each, options) for each in curves if each.dataset == curve.dataset]
        own = _conditions(curve, options)
        differing = [text for text in own if not all(text in other for other in siblings)]
        is_unnamed = differing and names[curve.dataset] in ("data", "DataFrame")
        labels.append(", ".join(differing if is_unnamed else [dataset_label(names[curve.dataset]), *differing]))
    distinct = list(dict.fromkeys(labels))
    is_one_to_a_set = len(distinct) == len({curve.dataset for curve in curves})
    looks = []
    for curve, label in zip(curves, labels, strict=True):
        look = point_style(curve.dataset if is_one_to_a_set else distinct.index(label)) | {"label": label}
        looks.append(look | _STAIRCASE if curve.of_single_drops else look)
    return looks


def _conditions(curve: MeasuredCurve, options: PlotOptions) -> list[str]:
    """Return the conditions of a curve, each as a number with its unit."""
    texts = []
    for axis, value in curve.conditions.items():
        scale = scale_along(axis, options)
        texts.append(f"{scale.of(value):.5g} {unit_in_text(scale.shown)}")
    return texts


def draw_fractions(axes: Axes, curves: Sequence[MeasuredCurve], looks: list[dict], x: Scale, y: Scale) -> list[Artist]:
    """Draw the measured curves in the styles of `curve_looks`, and return the legend's entries."""
    return [
        axes.plot(x.of(curve.x), y.of(curve.fraction), zorder=3, **look)[0]
        for curve, look in zip(curves, looks, strict=True)
    ]
