"""The figure of a fit: the measurements, the fitted model with its band, and the residuals."""

from __future__ import annotations

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from nucreg.errors import NucregError
from nucreg.experiments.measurements import Observations
from nucreg.fitting.fit_result import Fit
from nucreg.fitting.measured_curves import MeasuredCurve, band_of, grid_along
from nucreg.fitting.solution import offsets_of
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts import measurements
from nucreg.plots.parts.curves import draw_band
from nucreg.plots.parts.labels import model_label, title
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import DOTTED, HEIGHT, point_style, set_title

_FITTED: dict = {"color": "black", "linewidth": 1.0}


def plot_fit(fit: Fit, options: PlotOptions) -> Axes:
    if fit._fitted is None:
        raise NucregError("Only a Fit that comes from nucreg.fit can be drawn.")
    data = fit._fitted.data
    options.highlighted([fit.model.id])
    if curves := measurements.curves_to_show(data):
        axes = _fractions(fit, data, curves, options)
    elif data.kind == "frozen_fraction":
        axes = _measured_against_fitted(fit, data, options)
    else:
        axes = _points(fit, data, options)
    verdict = "not to be trusted: see its problems" * bool(fit.problems)
    set_title(
        axes, title([model_label(fit.model.id, options.catalogue), f"{fit.method.replace('_', '-')} fit", verdict])
    )
    return axes


def _draw_fitted(
    axes: Axes, fit: Fit, grid: Observations, along: str, scales: tuple[Scale, Scale], dataset: int | None
) -> list[Artist]:
    (values, outside), low, high = band_of(fit, grid, dataset)
    x, y = scales[0].of(grid.column(along)), scales[1]
    draw_band(axes, x, y.of(low), y.of(high), "0.2")
    axes.plot(x, y.of(np.where(outside, np.nan, values)), **_FITTED)
    handles: list[Artist] = [Line2D([], [], label="fitted", **_FITTED)]
    if np.isfinite(low).any():
        handles.append(Patch(color="0.2", alpha=0.2, linewidth=0, label="95 % band"))
    if outside.any():
        handles += axes.plot(x, y.of(values), linestyle=DOTTED, label="outside a stated range", **_FITTED)
    return handles


def _fractions(fit: Fit, data: Observations, curves: list[MeasuredCurve], options: PlotOptions) -> Axes:
    abscissas = measurements.abscissas(curves)
    panels = options.panels([1] * len(abscissas), height=HEIGHT * (0.2 + 0.8 * len(abscissas)))
    y = options.result_scale("frozen_fraction", "")
    for axes, along in zip(panels, abscissas, strict=False):
        x, own = measurements.scale_along(along, options), [curve for curve in curves if curve.along == along]
        fitted = [_draw_fitted(axes, fit, curve.grid, along, (x, y), curve.dataset) for curve in own]
        handles = measurements.draw_fractions(axes, data, own, x, y) + max(fitted, key=len)
        x.put_on(axes.xaxis)
        y.put_on(axes.yaxis)
        add_legend(axes, handles)
    return panels[0]


def _measured_against_fitted(fit: Fit, data: Observations, options: PlotOptions) -> Axes:
    axes = options.axes()
    observed, predicted = fit.residuals[["observed", "predicted"]].to_numpy().T
    for index, rows in enumerate(data.datasets.values()):
        axes.plot(predicted[rows], observed[rows], **point_style(index))
    axes.plot([0, 1], [0, 1], **_FITTED)
    Scale("fitted frozen fraction", "", "").put_on(axes.xaxis)
    Scale("measured frozen fraction", "", "").put_on(axes.yaxis)
    add_legend(axes, measurements.dataset_handles(data))
    return axes


def _points(fit: Fit, data: Observations, options: PlotOptions) -> Axes:
    assert fit._fitted is not None
    upper, *lower = options.panels([2.3, 1], height=1.25 * HEIGHT, sharex=True)
    frame = measurements.frame_for(data, options)
    x = frame.x.of(data.column(frame.along))
    handles = measurements.draw_points(upper, data, frame)
    if frame.along == "T" and not any(np.ptp(data.column(name)) for name in data.inputs):
        grid = grid_along(data, np.arange(len(x)), "T")
        is_one_thermometer = len(data.datasets) == 1 and offsets_of(fit._fitted.values, fit._fitted.T_errors).any()
        handles += _draw_fitted(upper, fit, grid, "T", (frame.x, frame.y), 0 if is_one_thermometer else None)
        measurements.keep_rates_in_view(upper, data, frame)
    else:  # rows of one size or temperature may differ in their other conditions, and lie on no one curve
        dash: dict = {"linestyle": "", "marker": "_", "markersize": 7, "label": "fitted"}
        handles += upper.plot(x, frame.y.of(fit.residuals["predicted"]), **_FITTED | dash)
    for axes in lower:
        residuals = frame.y.of_difference(fit.residuals["residual"])
        bars = frame.y.of_difference(measurements.error_bars(data))[::-1]
        if frame.along == "T":  # without the error of T, a bar would make its row look like an outlier
            bars[:, data.column("T_uncertainty") > 0] = np.nan
        for index, rows in enumerate(data.datasets.values()):
            axes.errorbar(x[rows], residuals[rows], bars[:, rows], elinewidth=0.7, **point_style(index))
        axes.axhline(0, **_FITTED)
        frame.y.differences("fit − data").put_on(axes.yaxis)
    frame.x.put_on([upper, *lower][-1].xaxis)
    frame.y.put_on(upper.yaxis)
    add_legend(upper, handles)
    return upper
