"""Measurements as the curves that a figure shows, each with the points at which to draw a model beside it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nucreg.drops.quadrature import alike
from nucreg.drops.sizes import Sizes
from nucreg.experiments.measurements import Observations
from nucreg.experiments.samples import curves_in, moments_of
from nucreg.fitting.fit_result import Fit, along_principal_axes, errors_within
from nucreg.fitting.goodness_of_fit import shares_frozen
from nucreg.fitting.predictions import predict, predicted_term, with_offsets
from nucreg.fitting.solution import offsets_of
from nucreg.models.trial_rates import Answer, ModelRate, Rate
from nucreg.units.containers import quantity

_POINTS = 150
_MARGIN = 0.12  # of the data's span, to either side


class MeasuredCurve(NamedTuple):
    dataset: int  # its place among the data sets
    along: str  # 'T' or 'time'
    x: np.ndarray
    fraction: np.ndarray
    of_single_drops: bool  # then it is a staircase
    grid: Observations


def fraction_curves(data: Observations) -> list[MeasuredCurve]:
    is_count = data.has("frozen_fraction")
    runs = curves_in(data, np.flatnonzero(is_count))
    # Separate holds of one length lie on a curve against T.
    lone = np.array([rows[0] for rows in runs if len(rows) == 1 and data.history_codes[rows[0]] < 0], int)
    names = ("time", "cooling_rate", "diameter", *data.inputs)
    same = [each[lone] for each in (data.dataset_codes, data.population_codes, *map(data.column, names))]
    curves = [_counted(data, rows, _along(data, rows)) for rows in runs if len(rows) > 1 or rows[0] not in lone]
    curves += [_counted(data, lone[group], "T") for group in alike(same)]
    return curves + [_listed(data, rows) for rows in curves_in(data, np.flatnonzero(~is_count), names=())]


def _along(data: Observations, rows: np.ndarray) -> str:
    return "T" if data.has("cooling_rate")[rows[0]] or not data.has("time")[rows[0]] else "time"


def _counted(data: Observations, rows: np.ndarray, along: str) -> MeasuredCurve:
    x, fraction = data.column(along)[rows], data.column("frozen_fraction")[rows]
    return MeasuredCurve(data.dataset_codes[rows[0]], along, x, fraction, False, grid_along(data, rows, along))


def _listed(data: Observations, rows: np.ndarray) -> MeasuredCurve:
    along, froze = _along(data, rows), 1.0 * (data.column("frozen")[rows] != 0)
    liquid = 1 - froze
    liquid[-1] += np.nan_to_num(data.column("n_total")[rows[0]] - len(data.datasets[data.rows["dataset"].iat[rows[0]]]))
    before, after = shares_frozen(moments_of(data)[rows], froze, liquid)
    grid, diameters = grid_along(data, rows, along), data.column("diameter")[rows]
    if data.population_codes[rows[0]] < 0 and np.ptp(diameters) > 0:
        grid = grid.with_columns(sizes=Sizes.measured(quantity(diameters, "m")))
    x, corners = np.repeat(data.column(along)[rows], 2), np.column_stack([before, after]).ravel()
    return MeasuredCurve(data.dataset_codes[rows[0]], along, x, np.maximum.accumulate(corners), True, grid)


def grid_along(data: Observations, rows: np.ndarray, along: str) -> Observations:
    """The conditions of the first row, over the span of them all."""
    x = data.column(along)[rows]
    margin = _MARGIN * np.ptp(x) or (0.5 if along == "T" else x.max())
    low, high = max(x.min() - margin, 0.0), x.max() + margin
    if data.history_codes[rows[0]] >= 0:
        clock = data.rows["history"].iat[rows[0]].time
        low, high = max(x.min() - margin, clock[0]), min(high, clock[-1])
    columns = {"T": data.column("T")[rows].mean()} | {along: np.linspace(low, high, _POINTS)}
    return replace(data, rows=data.rows.iloc[np.full(_POINTS, rows[0])].assign(**columns))


def predict_as_read(rate: Rate, grid: Observations, offset: float) -> Answer:
    """At the readings of a thermometer with this offset."""
    return predict(rate, with_offsets(grid, np.array([offset])))


def band_of(fit: Fit, grid: Observations, dataset: int | None) -> tuple[Answer, np.ndarray, np.ndarray]:
    """The fitted curve and its 95 % band: as one data set's thermometer reads, or else against true temperatures."""
    assert fit._fitted is not None
    assembly, _, values, covariance, T_errors = fit._fitted
    term = predicted_term(grid.kind, assembly.root.definition, assembly.root.id)

    def curve(trial: np.ndarray) -> Answer:
        rate = ModelRate(assembly, dict(zip(fit.parameters, trial, strict=False)), term)
        return predict_as_read(rate, grid, 0.0 if dataset is None else offsets_of(trial, T_errors)[dataset])

    def unbounded(trial: np.ndarray) -> np.ndarray:
        """A band that is even in the logarithm of the hazard stays between 0 and 1."""
        found = curve(trial).values
        return np.log(-np.log1p(-np.clip(found, 1e-300, 1 - 1e-13))) if grid.kind == "frozen_fraction" else found

    nominal = curve(values)
    if not np.isfinite(covariance).all():
        return nominal, np.full(len(grid.rows), np.nan), np.full(len(grid.rows), np.nan)
    reach = errors_within(fit, 0.95) * along_principal_axes(unbounded, values, covariance)
    low, high = unbounded(values) - reach, unbounded(values) + reach
    if grid.kind == "frozen_fraction":
        low, high = (-np.expm1(-np.exp(np.minimum(each, 10))) for each in (low, high))
    return nominal, low, high
