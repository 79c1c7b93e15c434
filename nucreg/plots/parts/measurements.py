"""Measurements on axes: points with their error bars, and curves of the frozen fraction."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from nucreg.experiments.measurements import Observations
from nucreg.fitting.measured_curves import MeasuredCurve, fraction_curves
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts.labels import plain
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import point_style

_MOST_CURVES = 30
_LIMITS = {"log10_J_high": "$↧$", "log10_J_low": "$↥$"}
_ARROW: dict = {"linestyle": "", "markersize": 7, "markeredgewidth": 0}
_DECADES_AROUND = 1.0


class Frame(NamedTuple):
    """How data of one kind are drawn as points."""

    along: str
    x: Scale
    y: Scale


def frame_for(data: Observations, options: PlotOptions) -> Frame:
    if data.kind == "freezing_temperature":
        return Frame("diameter", options.scale("diameter", "m"), options.result_scale("T_f", "K"))
    name, unit = {"rate": ("J", "1/m^3/s"), "sigma_iw": ("sigma_iw", "J/m^2")}.get(data.kind, ("frozen_fraction", ""))
    return Frame("T", options.scale("T", "K"), options.result_scale(name, unit, log10=data.kind == "rate"))


def dataset_handles(data: Observations, staircases: Sequence[int] = ()) -> list[Artist]:
    def look(index: int) -> dict:
        return point_style(index) | ({"marker": "", "linestyle": "-", "linewidth": 0.8} if index in staircases else {})

    return [Line2D([], [], label=plain(name), **look(index)) for index, name in enumerate(data.datasets)]


def error_bars(data: Observations) -> np.ndarray:
    """How far each row's bar reaches down and up; NaN where none is stated."""
    if data.kind == "rate":
        limits = np.array([data.observed - data.column("log10_J_low"), data.column("log10_J_high") - data.observed])
        return np.abs(np.where(np.isfinite(limits), limits, data.column("log10_J_uncertainty")))
    stated = data.column(
        {"sigma_iw": "sigma_iw_uncertainty", "freezing_temperature": "T_uncertainty"}.get(data.kind, "")
    )
    return np.array([stated, stated])


def draw_points(axes: Axes, data: Observations, frame: Frame) -> list[Artist]:
    x, y = frame.x.of(data.column(frame.along)), frame.y.of(data.observed)
    across = frame.x.of_difference(data.column("T_uncertainty" if frame.along == "T" else ""))
    upright, notes = frame.y.of_difference(error_bars(data)), {}
    for index, rows in enumerate(data.datasets.values()):
        look = point_style(index)
        axes.errorbar(x[rows], y[rows], upright[:, rows], across[rows], elinewidth=0.7, zorder=3, **look)
        for name, arrow in _LIMITS.items():
            only = rows[np.isnan(y[rows]) & data.has(name)[rows]]
            if only.size:
                axes.plot(x[only], frame.y.of(data.column(name)[only]), color=look["color"], marker=arrow, **_ARROW)
                label = "upper limit" if name.endswith("high") else "lower limit"
                notes[name] = Line2D([], [], color="0.35", marker=arrow, label=label, **_ARROW)
    return dataset_handles(data) + list(notes.values())


def keep_rates_in_view(axes: Axes, data: Observations, frame: Frame) -> None:
    """Schemes lie tens of decades apart, and must not flatten the data."""
    if data.kind == "rate":
        shown = frame.y.of([data.column(name) for name in ("log10_J", *_LIMITS)])
        shown = shown[np.isfinite(shown)]
        axes.set_ylim(shown.min() - _DECADES_AROUND, shown.max() + _DECADES_AROUND)


def curves_to_show(data: Observations) -> list[MeasuredCurve]:
    """None where nearly every row has conditions of its own."""
    curves = fraction_curves(data) if data.kind == "frozen_fraction" else []
    return curves if len(curves) <= _MOST_CURVES else []


def abscissas(curves: Sequence[MeasuredCurve]) -> list[str]:
    """Ramps are drawn against T, and holds and histories against time, each in a panel of its own."""
    return sorted({curve.along for curve in curves})


def scale_along(along: str, options: PlotOptions) -> Scale:
    return options.scale(along, "K" if along == "T" else "s")


def draw_fractions(axes: Axes, data: Observations, curves: Sequence[MeasuredCurve], x: Scale, y: Scale) -> list[Artist]:
    for curve in curves:
        look = point_style(curve.dataset)
        if curve.of_single_drops:
            look |= {"marker": "", "linestyle": "-", "linewidth": 0.8}
        axes.plot(x.of(curve.x), y.of(curve.fraction), zorder=3, **look)
    handles = dataset_handles(data, [curve.dataset for curve in curves if curve.of_single_drops])
    return [handles[index] for index in sorted({curve.dataset for curve in curves})]
