"""The figure of a fit: the measurements, the fitted model with its band, and the residuals."""

from __future__ import annotations

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from nucreg.errors import NucregError
from nucreg.experiments.curves import MeasuredCurve, grid_along
from nucreg.experiments.kinds import FrozenFractions
from nucreg.experiments.measurements import T_AXIS, Axis, Measurements
from nucreg.fitting.fit_result import Fit
from nucreg.fitting.fitted_curves import band_of
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts import measurements
from nucreg.plots.parts.curves import draw_band
from nucreg.plots.parts.labels import model_label, title
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import DOTTED, HEIGHT, point_style, set_title

_FITTED: dict = {"color": "black", "linewidth": 1.0}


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


def _draw_fitted(
    axes: Axes, fit: Fit, grid: Measurements, along: Axis, scales: tuple[Scale, Scale], dataset: int | None
) -> list[Artist]:
    """Draw the fitted curve with its band, and return the legend's entries."""
    (values, outside), low, high = band_of(fit, grid, dataset)
    x, y = scales[0].of(grid.along(along)), scales[1]
    draw_band(axes, x, y.of(low), y.of(high), "0.2")
    axes.plot(x, y.of(np.where(outside, np.nan, values)), **_FITTED)
    handles: list[Artist] = [Line2D([], [], label="fitted", **_FITTED)]
    if np.isfinite(low).any():
        handles.append(Patch(color="0.2", alpha=0.2, linewidth=0, label="95 % band"))
    if outside.any():
        handles += axes.plot(x, y.of(values), linestyle=DOTTED, label="outside a stated range", **_FITTED)
    return handles


def _fractions(fit: Fit, data: Measurements, curves: list[MeasuredCurve], options: PlotOptions) -> Axes:
    abscissas = measurements.abscissas(curves)
    panels = options.panels([1] * len(abscissas), height=HEIGHT * (0.2 + 0.8 * len(abscissas)))
    y = measurements.scale_of_values(data, options)
    for axes, along in zip(panels, abscissas, strict=False):
        x, own = measurements.scale_along(along, options), [curve for curve in curves if curve.along == along]
        fitted = [_draw_fitted(axes, fit, curve.grid, along, (x, y), curve.dataset) for curve in own]
        handles = measurements.draw_fractions(axes, data, own, x, y) + max(fitted, key=len)
        x.put_on(axes.xaxis)
        y.put_on(axes.yaxis)
        add_legend(axes, handles)
    return panels[0]


def _measured_against_fitted(fit: Fit, data: Measurements, options: PlotOptions) -> Axes:
    axes = options.axes()
    observed, predicted = fit.residuals[["observed", "predicted"]].to_numpy().T
    for index, rows in enumerate(data.datasets.values()):
        axes.plot(predicted[rows], observed[rows], **point_style(index))
    axes.plot([0, 1], [0, 1], **_FITTED)
    Scale("fitted frozen fraction", "", "").put_on(axes.xaxis)
    Scale("measured frozen fraction", "", "").put_on(axes.yaxis)
    add_legend(axes, measurements.dataset_handles(data))
    return axes


def _points(fit: Fit, data: Measurements, options: PlotOptions) -> Axes:
    assert fit._fitted is not None
    upper, *lower = options.panels([2.3, 1], height=1.25 * HEIGHT, sharex=True)
    frame = measurements.frame_for(data, options)
    x = frame.x.of(data.along(data.x_axis))
    handles = measurements.draw_points(upper, data, frame)
    if data.x_axis == T_AXIS and data.differ_only_in_T:
        grid = grid_along(data, np.arange(len(x)), T_AXIS)
        is_one_thermometer = len(data.datasets) == 1 and fit._fitted.thermometers.offsets(fit._fitted.values).any()
        handles += _draw_fitted(upper, fit, grid, T_AXIS, (frame.x, frame.y), 0 if is_one_thermometer else None)
        measurements.keep_rates_in_view(upper, data, frame)
    else:  # rows of one size or temperature may differ in their other conditions, and lie on no one curve
        dash: dict = {"linestyle": "", "marker": "_", "markersize": 7, "label": "fitted"}
        handles += upper.plot(x, frame.y.of(fit.residuals["predicted"]), **_FITTED | dash)
    for axes in lower:
        residuals = frame.y.of_difference(fit.residuals["residual"])
        bars = frame.y.of_difference(data.error_bars)[::-1]
        if data.x_axis == T_AXIS:  # without the error of T, a bar would make its row look like an outlier
            bars[:, data.T_uncertainty > 0] = np.nan
        for index, rows in enumerate(data.datasets.values()):
            axes.errorbar(x[rows], residuals[rows], bars[:, rows], elinewidth=0.7, **point_style(index))
        axes.axhline(0, **_FITTED)
        frame.y.differences("fit − data").put_on(axes.yaxis)
    frame.x.put_on([upper, *lower][-1].xaxis)
    frame.y.put_on(upper.yaxis)
    add_legend(upper, handles)
    return upper
