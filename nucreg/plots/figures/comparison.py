"""Figures of measurements: beside ranked models, or by themselves."""

from __future__ import annotations

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
import pandas
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import Normalize

from nucreg.errors import ValidityWarning
from nucreg.experiments.measurements import DROP_KINDS, Observations, as_rows, names_data, one_kind, with_inputs
from nucreg.experiments.ramps_and_holds import with_one_timing
from nucreg.fitting.candidates import those_that_assemble
from nucreg.fitting.measured_curves import MeasuredCurve, grid_along, predict_as_read
from nucreg.fitting.ranking import Comparison, compare
from nucreg.models.assembly import assemble_by_id
from nucreg.models.interface import Model
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts import measurements
from nucreg.plots.parts.bars import MOST_ROWS
from nucreg.plots.parts.curves import Curve, draw_curves
from nucreg.plots.parts.heat_map import draw_heat_map, size_for
from nucreg.plots.parts.labels import formulation_labels, model_label, plain
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import COLOURS, HEIGHT, WIDTH, line_style, new_figure, set_title
from nucreg.registry.catalogue import RATE

_A_LIST = 20  # rows
_IN_COLOUR, _DRAWN, _IN_THE_TABLE = 3, 40, 12


class _Drawn:
    """The best candidates, and any that the caller highlights."""

    def __init__(self, comparison: Comparison, options: PlotOptions) -> None:
        self.comparison, table = comparison, comparison.labels
        words = {
            column: {name: model_label(name, options.catalogue) for name in table[column]}
            if column == "model"
            else formulation_labels(column, table[column].unique(), options.catalogue)
            for column in table
        }
        self.labels = ["; ".join(words[column][row[column]] for column in table) for row in table.to_dict("records")]
        self._names = [tuple(f"{column}/{name}" for column, name in row.items()) for row in table.to_dict("records")]
        self.order = list(comparison.order())
        wanted = set(options.highlighted(name for index in self.order for name in self._names[index]))
        chosen = [index for index in self.order if wanted & set(self._names[index])]
        few = len(self.order) <= _IN_COLOUR + 2
        # A paper's variants lie on top of each other, so only its best one gets a colour.
        papers = {self.labels[index].partition("),")[0].rstrip(")"): index for index in reversed(self.order)}
        best = [index for index in self.order if few or "model" not in table or index in papers.values()]
        self.in_colour = chosen[: len(COLOURS)] or best[: None if few else _IN_COLOUR]

    def lines(
        self, axes: Axes, grids: list[tuple[Observations, int | None]], along: str, x: Scale, y: Scale
    ) -> list[Artist]:
        """Over each grid, as the thermometer of its data set reads."""
        assert self.comparison.data is not None
        curves, offsets = [], self.comparison.offsets
        grey = self.order[:_DRAWN] if len(grids) == 1 else []
        for index in dict.fromkeys([*self.in_colour, *grey]):
            for grid, dataset in grids:
                offset = 0.0 if offsets is None or dataset is None else offsets[index, dataset]
                values, outside = predict_as_read(self.comparison.rates[index], grid, offset)
                curves.append(
                    Curve(self.labels[index], x.of(grid.column(along)), y.of(values), ~outside, (str(index),))
                )
        # The data sets have taken the first colours.
        taken = len(self.comparison.data.datasets)
        return draw_curves(axes, curves, [str(index) for index in self.in_colour], first=taken if taken < 5 else 0)

    def dashes(self, axes: Axes, x: np.ndarray, y: Scale) -> list[Artist]:
        """For rows that differ in their conditions, and so lie on no one curve."""
        dash: dict = {"linestyle": "", "marker": "_", "markersize": 7, "markeredgewidth": 1.2}
        return [
            axes.plot(
                x, y.of(self.comparison.predicted[index]), label=self.labels[index], **line_style(4 + place) | dash
            )[0]
            for place, index in enumerate(self.in_colour)
        ]


def compare_for_a_figure(candidates: Any, against: Any) -> Comparison:
    """Many freezing temperatures of one data set, with no fraction, are drawn as single drops."""
    if isinstance(against, Model) or (isinstance(against, str) and not names_data(against)):
        return compare(candidates, against)
    rows = as_rows(against)
    is_bare = (rows["kind"] == "freezing_temperature").all() and "frozen_fraction" not in rows
    is_list = is_bare and "cooling_rate" in rows and rows.groupby("dataset").size().min() >= _A_LIST
    return compare(candidates, rows, "likelihood" if is_list else None)


def plot_comparison(comparison: Comparison, options: PlotOptions, with_biases: bool = True) -> Axes:
    """With several data sets, a last panel has the mean residual of each."""
    data, drawn = comparison.data, _Drawn(comparison, options)
    assert data is not None
    curves = measurements.curves_to_show(data)
    abscissas = measurements.abscissas(curves)
    heights, width = [HEIGHT] * max(len(abscissas), 1), WIDTH
    listed, datasets = drawn.order[:_IN_THE_TABLE], list(data.datasets)[:MOST_ROWS]
    if with_biases := with_biases and len(datasets) > 1:
        table_width, table_height = size_for([drawn.labels[index] for index in listed], datasets)
        heights, width = [*heights, table_height], max(width, table_width)
    panels = options.panels(heights) if options.ax is not None else _unaligned_panels(heights, width)
    for axes, along in zip(panels, abscissas, strict=False):
        _fractions(axes, data, [curve for curve in curves if curve.along == along], drawn, options)
    if not curves:
        _points(panels[0], data, drawn, options)
    if with_biases and len(panels) == len(heights):
        _biases(panels[-1], drawn, listed, datasets, measurements.frame_for(data, options).y)
    return panels[0]


def _unaligned_panels(heights: list[float], width: float) -> list[Axes]:
    """Each has margins of its own, so that the table's long labels do not squeeze the data."""
    figure = new_figure(width, sum(heights))
    rows = figure.add_gridspec(len(heights), height_ratios=heights)
    return [figure.add_subplot(rows[index].subgridspec(1, 1)[0]) for index in range(len(heights))]


def _fractions(
    axes: Axes, data: Observations, curves: list[MeasuredCurve], drawn: _Drawn | None, options: PlotOptions
) -> None:
    along = curves[0].along
    x, y = measurements.scale_along(along, options), options.result_scale("frozen_fraction", "")
    lines = drawn.lines(axes, [(curve.grid, curve.dataset) for curve in curves], along, x, y) if drawn else []
    handles = measurements.draw_fractions(axes, data, curves, x, y)
    axes.set_ylim(*y.of([-0.04, 1.04]))
    x.put_on(axes.xaxis)
    y.put_on(axes.yaxis)
    add_legend(axes, handles + lines)


def _points(axes: Axes, data: Observations, drawn: _Drawn | None, options: PlotOptions) -> None:
    frame = measurements.frame_for(data, options)
    lines: list[Artist] = []
    is_one_curve = data.kind in ("rate", "sigma_iw") and not any(np.ptp(data.column(name)) for name in data.inputs)
    if drawn and is_one_curve:
        grid = grid_along(data, np.arange(len(data.rows)), "T")
        lines = drawn.lines(axes, [(grid, 0 if len(data.datasets) == 1 else None)], "T", frame.x, frame.y)
    elif drawn:
        lines = drawn.dashes(axes, frame.x.of(data.column(frame.along)), frame.y)
    if drawn and drawn.comparison.observed.ndim > 1 and data.kind == "frozen_fraction":
        data = data.with_columns(frozen_fraction=drawn.comparison.observed[drawn.order[0]])
    handles = measurements.draw_points(axes, data, frame)
    measurements.keep_rates_in_view(axes, data, frame)
    frame.x.put_on(axes.xaxis)
    frame.y.put_on(axes.yaxis)
    add_legend(axes, handles + lines)


def _biases(axes: Axes, drawn: _Drawn, listed: list[int], datasets: list[str], y: Scale) -> None:
    bias = y.of_difference(
        np.transpose([drawn.comparison.scores(name)["bias"].to_numpy()[listed] for name in datasets])
    )
    reach = (np.quantile(np.abs(bias[np.isfinite(bias)]), 0.9) if np.isfinite(bias).any() else 0.0) or 1.0
    rows, label = [drawn.labels[index] for index in listed], y.differences("model − data").label()
    draw_heat_map(axes, bias, rows, [plain(name) for name in datasets], Normalize(-reach, reach), "RdBu_r", label)
    set_title(axes, f"Mean residuals of the best {len(listed)}" if len(listed) < len(drawn.order) else "Mean residuals")


def plot_data(frame: pandas.DataFrame, options: PlotOptions) -> Axes:
    """Rates are drawn over the catalogue's schemes, and drops as their frozen fraction."""
    rows, catalogue = as_rows(frame), options.catalogue
    is_summary = (rows["kind"] == "freezing_temperature").all() and "frozen_fraction" in rows
    is_drops = set(rows["kind"].unique()) <= DROP_KINDS and not is_summary
    inputs = [name for name in catalogue.vocabulary.inputs if name in rows and rows[name].notna().all()]
    if not is_drops and one_kind(rows) == "rate":
        schemes = [each.id for each in catalogue.formulations(RATE)]
        models = those_that_assemble(schemes, lambda id: Model(assemble_by_id(catalogue, id, None, None, "warn")))
        with warnings.catch_warnings():  # what it leaves out of the ranking is drawn all the same
            warnings.simplefilter("ignore", ValidityWarning)
            return plot_comparison(compare(models, rows), options, with_biases=False)
    data = with_inputs("frozen_fraction" if is_drops else one_kind(rows), with_one_timing(rows), inputs).require_rows()
    options.highlighted([])
    curves = measurements.curves_to_show(data)
    abscissas = measurements.abscissas(curves)
    panels = options.panels([1] * max(len(abscissas), 1), height=HEIGHT * max(len(abscissas), 1))
    for axes, along in zip(panels, abscissas, strict=False):
        _fractions(axes, data, [curve for curve in curves if curve.along == along], None, options)
    if not curves:
        is_list = is_drops and not data.has("frozen_fraction").all()
        _points(panels[0], replace(data, kind="freezing_temperature") if is_list else data, None, options)
    return panels[0]
