"""Measurements as the curves that a figure shows, each with the points at which to draw a model beside it."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

import numpy as np

from nucreg.drops.grouping import alike
from nucreg.drops.sizes import Sizes
from nucreg.experiments.frames import WATCHED_BELOW
from nucreg.experiments.kinds import FrozenFractions
from nucreg.experiments.measurements import DIAMETER_AXIS, T_AXIS, TIME_AXIS, Axis, Measurements
from nucreg.experiments.runs import curves_in
from nucreg.experiments.samples import kaplan_meier, of_those_liquid
from nucreg.units.containers import quantity

Kind = TypeVar("Kind", bound=Measurements)

_POINTS = 150
_MARGIN = 0.12  # of the data's span, to either side
_MARGIN_OF_ONE_TEMPERATURE = 0.5  # K


class MeasuredCurve(NamedTuple):
    dataset: int  # its place among the data sets
    along: Axis
    x: np.ndarray
    fraction: np.ndarray
    of_single_drops: bool  # then it is a staircase
    grid: Measurements
    drops: float  # how many were watched, or NaN if that is not known
    row: int  # the position of one of its rows among the data

    @property
    def conditions(self) -> dict[Axis, float]:
        """The temperature of its hold, its one diameter and its cooling rate, as far as it has them."""
        grid = self.grid
        is_hold = self.along != T_AXIS and grid.history_at(0) is None
        found = {
            T_AXIS: grid.T[0] if is_hold else np.nan,
            DIAMETER_AXIS: np.nan if grid.sizes_at(0) else grid.diameter[0],
            Axis("cooling_rate", "K/s"): grid.cooling_rate[0],
        }
        return {axis: value for axis, value in found.items() if np.isfinite(value)}


def fraction_curves(data: FrozenFractions) -> list[MeasuredCurve]:
    """Return a curve for each run of counts, and a staircase for each list of drops."""
    curves, lone_rows = [], []
    for rows in curves_in(data, np.flatnonzero(data.has_fraction)):
        if len(rows) == 1 and data.history_codes[rows[0]] < 0:
            lone_rows.append(rows[0])
        else:
            curves.append(_of_counts(data, rows, _axis_of(data, rows)))
    # Separate holds of one length lie on a curve against T.
    lone = np.array(lone_rows, int)
    shared = [data.dataset_codes, data.population_codes, data.time, data.cooling_rate, data.diameter]
    shared += data.inputs.values()
    curves += [_of_counts(data, lone[group], T_AXIS) for group in alike([each[lone] for each in shared])]
    lists = curves_in(data, np.flatnonzero(~data.has_fraction), any_size=True)
    return curves + [_staircase(data, rows) for rows in lists]


def grid_along(data: Kind, rows: np.ndarray, axis: Axis) -> Kind:
    """Return evenly spaced points over the span of these rows, under the conditions of the first."""
    x = data.along(axis)[rows]
    margin = _MARGIN * np.ptp(x)
    if not margin:
        margin = _MARGIN_OF_ONE_TEMPERATURE if axis == T_AXIS else x.max()
    history = data.history_at(rows[0])
    lowest, highest = (0.0, np.inf) if history is None else (history.time[0], history.time[-1])
    points = np.linspace(max(x.min() - margin, lowest), min(x.max() + margin, highest), _POINTS)
    copies = data.subset(np.full(_POINTS, rows[0]))
    return copies.moved_to(T_AXIS, data.T[rows].mean()).moved_to(axis, points)


def _axis_of(data: FrozenFractions, rows: np.ndarray) -> Axis:
    return TIME_AXIS if data.is_timed[rows[0]] and not data.is_cooled[rows[0]] else T_AXIS


def _of_counts(data: FrozenFractions, rows: np.ndarray, axis: Axis) -> MeasuredCurve:
    x, grid = data.along(axis)[rows], grid_along(data, rows, axis)
    drops, fractions = data.n_total[rows].min(), data.fraction[rows]
    entry = np.nan
    if data.is_watched_from_first(rows):
        entry, drops = data.T[rows[0]], drops * (1 - fractions[0])
        fractions = of_those_liquid(fractions, fractions[0])
    grid = grid.with_columns(**{WATCHED_BELOW: entry})
    return MeasuredCurve(data.dataset_codes[rows[0]], axis, x, fractions, False, grid, drops, rows[0])


def _staircase(data: FrozenFractions, rows: np.ndarray) -> MeasuredCurve:
    first, axis = rows[0], _axis_of(data, rows)
    censored = data.is_censored[rows].astype(float)
    frozen = 1 - censored
    unlisted = data.n_total[first] - len(data.datasets[data.dataset_at(first)])
    censored[-1] += np.nan_to_num(unlisted)
    before, after = kaplan_meier(data.moments[rows], frozen, censored)
    grid, diameters = grid_along(data, rows, axis), data.diameter[rows]
    if data.population_codes[first] < 0 and np.ptp(diameters) > 0:
        grid = grid.with_columns(sizes=Sizes.measured(quantity(diameters, "m")))
    x = np.repeat(data.along(axis)[rows], 2)
    # Nobody saw the curve rise before the record began.
    is_unseen = data.moments[rows] <= data.moments[rows][data.is_left_censored[rows]].max(initial=-np.inf)
    corners = np.maximum.accumulate(np.column_stack([np.where(is_unseen, after, before), after]).ravel())
    return MeasuredCurve(data.dataset_codes[first], axis, x, corners, True, grid, (frozen + censored).sum(), first)
