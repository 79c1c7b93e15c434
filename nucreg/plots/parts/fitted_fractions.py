"""Where a fitted frozen fraction is drawn, and how far a measured one may lie from it by chance."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from nucreg.experiments.counted_drops import CountedDrops
from nucreg.experiments.curves import MeasuredCurve
from nucreg.experiments.measurements import T_AXIS, Measurements
from nucreg.fitting.fit_result import Fit
from nucreg.fitting.fitted_curves import band_of, curve_of

_EVEN_POINTS = 100
_POINTS_WHERE_IT_RISES = 60  # so that a long tail does not leave the steep part coarse
_MARGIN = 0.05  # of the span, to either side
_BEGUN, _ENDED = 0.005, 0.995  # the fitted fractions between which a ramp is shown
_LEAST_SEARCH = 1.5  # K beyond the data, within which those two are looked for


class FittedFraction(NamedTuple):
    """The fitted curve that belongs to a measured one, with its 95 % band."""

    x: np.ndarray
    fraction: np.ndarray
    outside: np.ndarray
    low: np.ndarray
    high: np.ndarray

    def residuals(self, measured: MeasuredCurve) -> np.ndarray:
        """Return the fitted fraction less the measured one, and NaN beyond the span that is drawn."""
        return np.interp(measured.x, self.x, self.fraction, left=np.nan, right=np.nan) - measured.fraction

    def counting_scatter(self, drops: float) -> np.ndarray:
        """Return about how far the fraction of so many drops strays from this curve, 95 times in 100."""
        return ndtri(0.975) * np.sqrt(np.clip(self.fraction * (1 - self.fraction), 0, None) / drops)


def span_of_freezing(fit: Fit, curves: list[MeasuredCurve]) -> tuple[float, float]:
    """Return the range in which these curves or their fits rise. A log may be idle for far longer."""
    ends = [end for curve in curves for end in _span_of_one(fit, curve)]
    margin = _MARGIN * np.ptp(ends)
    if curves[0].along == T_AXIS:
        return min(ends) - margin, max(ends) + margin
    starts = [0.0 if (history := curve.grid.history_at(0)) is None else history.time[0] for curve in curves]
    return max(min(ends) - margin, min(starts)), max(ends) + margin


def fitted_fraction(fit: Fit, curve: MeasuredCurve, span: tuple[float, float]) -> FittedFraction:
    """Return the fitted curve over a span, or over as much of it as the run's history covers."""
    history = curve.grid.history_at(0)
    first, last = span if history is None else np.clip(span, history.time[0], history.time[-1])
    entry = _entry_of(fit, curve)
    if entry is not None and curve.along == T_AXIS:
        last = entry
    elif entry is not None:
        first = entry
    rising = np.quantile(_changing_part(curve), np.linspace(0, 1, _POINTS_WHERE_IT_RISES))
    x = np.union1d(np.linspace(first, last, _EVEN_POINTS), np.clip(rising, first, last))
    (fraction, outside), low, high = band_of(fit, _grid_at(curve, x), curve.dataset)
    return FittedFraction(x, fraction, outside, low, high)


def _span_of_one(fit: Fit, curve: MeasuredCurve) -> np.ndarray:
    """Return points that the figure must hold for this curve."""
    measured = _changing_part(curve)
    if curve.along != T_AXIS:
        is_hold = curve.grid.history_at(0) is None
        return np.append(measured, 0.0) if is_hold else measured
    if (entry := _entry_of(fit, curve)) is not None:
        measured = np.append(measured, entry)
    reach = max(np.ptp(measured), _LEAST_SEARCH)
    T = np.linspace(measured.min() - reach, measured.max() + reach if entry is None else entry, _EVEN_POINTS)
    fraction = curve_of(fit, _grid_at(curve, T), curve.dataset).values
    return np.append(measured, T[(fraction > _BEGUN) & (fraction < _ENDED)])


def _entry_of(fit: Fit, curve: MeasuredCurve) -> float | None:
    """Return the temperature or time at which a curve's drops entered the record, or None if that was at the start."""
    assert fit._fitted is not None
    data = fit._fitted.data
    if not isinstance(data, CountedDrops):
        return None
    sample = next(each for each in data.samples if curve.row in each.rows)
    moment = float(np.broadcast_to(sample.entry, sample.rows.shape)[sample.rows == curve.row][0])
    if not moment > sample.start or (curve.along == T_AXIS and not sample.is_cooled):
        return None
    return -moment if sample.is_cooled else moment


def _changing_part(curve: MeasuredCurve) -> np.ndarray:
    """Return a curve's abscissas from the last before it rises to the first after it has risen."""
    changes = np.flatnonzero(np.diff(curve.fraction))
    return curve.x[changes[0] : changes[-1] + 2] if changes.size else curve.x


def _grid_at(curve: MeasuredCurve, x: np.ndarray) -> Measurements:
    return curve.grid.subset(np.zeros(len(x), int)).moved_to(curve.along, x)
