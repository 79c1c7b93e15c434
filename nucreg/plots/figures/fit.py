"""The figure of a fit: the measurements, the fitted model with its band, and the residuals."""

from __future__ import annotations

from itertools import zip_longest

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from nucreg.errors import NucregError
from nucreg.experiments.curves import MeasuredCurve, grid_along
from nucreg.experiments.kinds import FrozenFractions
from nucreg.experiments.measurements import T_AXIS, Measurements
from nucreg.fitting.fit_result import Fit
from nucreg.fitting.fitted_curves import band_of
from nucreg.models.trial_rates import Answer
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts import measurements
from nucreg.plots.parts.curves import draw_band
from nucreg.plots.parts.fitted_fractions import FittedFraction, fitted_fraction, span_of_freezing
from nucreg.plots.parts.labels import model_label, title
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import DOTTED, HEIGHT, WIDTH, new_figure, point_style, set_title

_FITTED: dict = {"color": "black", "linewidth": 1.0}
_SCATTER: dict = {"color": "0.45", "linewidth": 0.7, "linestyle": (0, (4, 2))}


def plot_fit(fit: Fit, options: PlotOptions) -> Axes:
    """Draw a fit in the way that suits its data, and return the first Axes."""
    if fit._fitted is None:
        raise NucregError("Only a Fit that comes from nucreg.fit can be drawn.")
    data = fit._fitted.data
    options.highlighted([fit.model.id])
    if curves := measurements.curves_to_show(data):
        axes = _fractions(fit, data, curves, options)
    elif isinstance(data, FrozenFractions):
        axes = _measured_against_fitted(fit, data, options)
    else:
        axes = _points(fit, data, options)
    verdict = "not to be trusted: see its problems" if fit.problems else ""
    set_title(
        axes, title([model_label(fit.model.id, options.catalogue), f"{fit.method.replace('_', '-')} fit", verdict])
    )
    return axes


def _fitted_label(fit: Fit) -> str:
    """Return the legend's name for the fitted curve, with the flaws of the run that it includes."""
    assert fit._fitted is not None
    flaws = fit._fitted.nuisance.flaws(fit._fitted.values[len(fit.parameters) :])
    included = []
    if flaws.T_spread:
        included.append(f"a spread of {flaws.T_spread:.2g} K")
    if flaws.background:
        included.append("background")
    return f"fitted, with {' and '.join(included)}" if included else "fitted"


def _draw_fitted(
    axes: Axes, fit: Fit, x: np.ndarray, curve: Answer, low: np.ndarray, high: np.ndarray, y: Scale
) -> list[Artist]:
    """Draw the fitted curve with its band, and return the legend's entries."""
    values, outside = curve
    draw_band(axes, x, y.of(low), y.of(high), "0.2")
    axes.plot(x, y.of(np.where(outside, np.nan, values)), **_FITTED)
    handles: list[Artist] = [Line2D([], [], label=_fitted_label(fit), **_FITTED)]
    if np.isfinite(low).any():
        handles.append(Patch(color="0.2", alpha=0.2, linewidth=0, label="95 % band"))
    if outside.any():
        handles += axes.plot(x, y.of(values), linestyle=DOTTED, label="outside a stated range", **_FITTED)
    return handles


def _panels(options: PlotOptions, columns: int = 1) -> list[tuple[Axes, Axes | None]]:
    """Return the axes of each column's data and of its residuals. A caller's axes go first to the data."""
    if options.ax is None:
        figure = new_figure(WIDTH * (0.3 + 0.7 * columns), 1.25 * HEIGHT)
        panels = list(figure.subplots(2, columns, height_ratios=[2.3, 1], sharex="col").flat)
    else:
        panels = options.panels([1.0] * 2 * columns)
    return list(zip_longest(panels[:columns], panels[columns:]))


def _finish_residuals(axes: Axes, y: Scale) -> None:
    """Put the line of no difference in the middle of a panel of residuals, and label the panel."""
    axes.axhline(0, color="black", linewidth=0.6)
    reach = np.abs(axes.get_ylim()).max()
    axes.set_ylim(-reach, reach)
    y.differences("fit − data").put_on(axes.yaxis)


def _fractions(fit: Fit, data: Measurements, curves: list[MeasuredCurve], options: PlotOptions) -> Axes:
    abscissas = measurements.abscissas(curves)
    panels = _panels(options, len(abscissas))
    y = measurements.scale_of_values(data, options)
    legends = []
    for (upper, lower), along in zip(panels, abscissas, strict=False):
        x, own = measurements.scale_along(along, options), [curve for curve in curves if curve.along == along]
        span, looks = span_of_freezing(fit, own), measurements.curve_looks(data, own, options)
        fitted = [fitted_fraction(fit, curve, span) for curve in own]
        entries = [
            _draw_fitted(upper, fit, x.of(each.x), Answer(each.fraction, each.outside), each.low, each.high, y)
            for each in fitted
        ]
        handles = measurements.draw_fractions(upper, own, looks, x, y) + max(entries, key=len)
        upper.set(xlim=x.of(span), ylim=y.of([-0.04, 1.04]))
        y.put_on(upper.yaxis)
        if lower is not None:
            for curve, each, look in zip(own, fitted, looks, strict=True):
                lower.plot(x.of(curve.x), y.of_difference(each.residuals(curve)), **look)
            handles += _draw_counting_scatter(lower, own, fitted, x, y)
            lower.set(xlim=x.of(span))
            _finish_residuals(lower, y)
        x.put_on((lower or upper).xaxis)
        legends.append((upper, handles))
    for axes, handles in legends:
        add_legend(axes, handles)
    return panels[0][0]


def _draw_counting_scatter(
    axes: Axes, curves: list[MeasuredCurve], fitted: list[FittedFraction], x: Scale, y: Scale
) -> list[Artist]:
    """Draw how far chance takes the residuals of a lone curve. Those of several would hide one another."""
    if len(curves) > 1 or not curves[0].drops > 0:
        return []
    scatter, along = y.of_difference(fitted[0].counting_scatter(curves[0].drops)), x.of(fitted[0].x)
    axes.plot(along, -scatter, **_SCATTER)
    return [*axes.plot(along, scatter, label="95 % counting scatter", **_SCATTER)]


def _measured_against_fitted(fit: Fit, data: Measurements, options: PlotOptions) -> Axes:
    ((upper, lower),) = _panels(options)
    observed, predicted = fit.residuals[["observed", "predicted"]].to_numpy().T
    for index, rows in enumerate(data.datasets.values()):
        upper.plot(predicted[rows], observed[rows], **point_style(index))
        if lower is not None:
            lower.plot(predicted[rows], (predicted - observed)[rows], **point_style(index))
    upper.plot([0, 1], [0, 1], **_FITTED)
    measured = Scale("measured frozen fraction", "", "")
    if lower is not None:
        _finish_residuals(lower, measured)
    Scale("fitted frozen fraction", "", "").put_on((lower or upper).xaxis)
    measured.put_on(upper.yaxis)
    add_legend(upper, measurements.dataset_handles(data))
    return upper


def _points(fit: Fit, data: Measurements, options: PlotOptions) -> Axes:
    assert fit._fitted is not None
    ((upper, lower),) = _panels(options)
    frame = measurements.frame_for(data, options)
    x = frame.x.of(data.along(data.x_axis))
    handles = measurements.draw_points(upper, data, frame)
    if data.x_axis == T_AXIS and data.differ_only_in_T:
        grid = grid_along(data, np.arange(len(x)), T_AXIS)
        is_one_thermometer = len(data.datasets) == 1 and fit._fitted.thermometers.offsets(fit._fitted.values).any()
        curve, low, high = band_of(fit, grid, 0 if is_one_thermometer else None)
        handles += _draw_fitted(upper, fit, frame.x.of(grid.T), curve, low, high, frame.y)
        measurements.keep_rates_in_view(upper, data, frame)
    else:  # rows of one size or temperature may differ in their other conditions, and lie on no one curve
        dash: dict = {"linestyle": "", "marker": "_", "markersize": 7, "label": "fitted"}
        handles += upper.plot(x, frame.y.of(fit.residuals["predicted"]), **_FITTED | dash)
    if lower is not None:
        residuals = frame.y.of_difference(fit.residuals["residual"])
        bars = frame.y.of_difference(data.error_bars)[::-1]
        if data.x_axis == T_AXIS:  # without the error of T, a bar would make its row look like an outlier
            bars[:, data.T_uncertainty > 0] = np.nan
        for index, rows in enumerate(data.datasets.values()):
            lower.errorbar(x[rows], residuals[rows], bars[:, rows], elinewidth=0.7, **point_style(index))
        _finish_residuals(lower, frame.y)
    frame.x.put_on((lower or upper).xaxis)
    frame.y.put_on(upper.yaxis)
    add_legend(upper, handles)
    return upper
