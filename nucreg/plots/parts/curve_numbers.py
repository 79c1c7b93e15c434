"""Numbers on curves, for figures with more of them than there are colours."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

_PLACES = 45  # along the abscissa
_WIDE, _HIGH = 0.055, 0.025  # the room that a number takes, as shares of the axes
_OVERLAP = 1  # taken off where a number stands already: more than any clearance, so such a place comes last
_PULL_TO_THE_MIDDLE = 1e-4  # far less than _HIGH, so that it only decides between equally clear places


def places_for_numbers(
    curves: Sequence[tuple[np.ndarray, np.ndarray]], limits: tuple[float, float]
) -> list[tuple[float, float] | None]:
    """Return, for each curve (x rising, y), the point where it is clearest of the others and of their numbers.

    A curve that is nowhere in view gets None.
    """
    along = np.linspace(0.03, 0.97, _PLACES)
    # Quantiles are evenly spread on a logarithmic axis too, if the points are.
    x = np.quantile(np.unique(np.concatenate([each for each, _ in curves])), along)
    y = np.array([np.interp(x, xs, np.where(np.isfinite(ys), ys, np.nan), np.nan, np.nan) for xs, ys in curves])
    up = (y - limits[0]) / (limits[1] - limits[0])
    clearances = np.array([_clearance(up, index) for index in range(len(curves))])
    is_in_view = (up > _HIGH / 2) & (up < 1 - _HIGH / 2)
    clearances[~is_in_view] = -np.inf
    places: list[tuple[float, float] | None] = [None] * len(curves)
    # The most crowded curve chooses first.
    for index in np.argsort(clearances.max(axis=1), kind="stable"):
        best = clearances[index].argmax()
        if np.isfinite(clearances[index, best]):
            places[index] = x[best], y[index, best]
            is_covered = (abs(along - along[best]) < _WIDE) & (abs(up - up[index, best]) < _HIGH)
            clearances[is_covered] -= _OVERLAP
    return places


def _clearance(up: np.ndarray, index: int) -> np.ndarray:
    """Return one curve's distance from the nearest other at each place. More than a number's height is no better."""
    gaps = np.nan_to_num(abs(np.delete(up, index, axis=0) - up[index]), nan=_HIGH)
    return gaps.min(axis=0, initial=_HIGH) - _PULL_TO_THE_MIDDLE * abs(np.linspace(-1, 1, _PLACES))
