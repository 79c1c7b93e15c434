"""Whether the warmest drops froze on impurities.

Homogeneous ln J is straight in T, or steepens towards the warm end. A spread of sizes or of temperatures flattens only
the cold end. So a warm end that is much flatter than the rest is another way to freeze.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from nucreg.fitting.derived.exposure_cells import Cells
from nucreg.fitting.derived.smooth_rate import best_combination

_FEWEST_DROPS = 10  # fewer cannot show both a slope and a departure from it
_SHARES_IN_THE_TAIL = (0.01, 0.04, 0.15, 0.4)  # of the frozen drops; a corner of ln J is tried after each
_FALSE_ALARMS = 0.005  # the most that a straight ln J is to raise, over all corners together
_FLATTEST_HOMOGENEOUS = 0.5  # of the slope of the rest; many drops would otherwise show up any slight bend
_SHARE_GIVEN_UP = 0.1  # of the other drops, so that homogeneous freezing far outruns the impurities from there on


class _Corner(NamedTuple):
    """Two straight pieces of ln J that meet at T."""

    T: float
    cold_slope: float
    warm_slope: float
    log_likelihood: float


def impure_tail(cells: Cells, dataset: str) -> list[str]:
    """Return a warning if ln J is far flatter among the warmest drops of one data set than among the rest."""
    if cells.frozen.sum() < _FEWEST_DROPS:
        return []
    froze_at = cells.T[cells.frozen > 0]
    places = np.unique([_passed_by(cells, share) for share in _SHARES_IN_THE_TAIL])
    places = places[(places > froze_at.min()) & (places < cells.T.max())]
    if not places.size:
        return []
    corner = max((_corner_at(cells, T) for T in places), key=lambda each: each.log_likelihood)
    if not (corner.cold_slope < 0 and corner.warm_slope > _FLATTEST_HOMOGENEOUS * corner.cold_slope):
        return []
    distance = cells.T[:, None] - corner.T
    _, if_straight = best_combination(cells, distance, np.ones_like(distance))
    chance = ndtr(-math.sqrt(2 * max(corner.log_likelihood - if_straight, 0.0)))
    if chance * len(_SHARES_IN_THE_TAIL) > _FALSE_ALARMS:
        return []
    below = math.floor(10 * _passed_by(cells.where(cells.T <= corner.T), _SHARE_GIVEN_UP)) / 10
    return [
        f"The warmest drops of '{dataset}' seem to have frozen on impurities: the slope of ln J is "
        f"{corner.warm_slope:z.1f} per K above {corner.T:.1f} K, and {corner.cold_slope:.1f} per K below. They make "
        f"the warm rates too high and the line too flat. Leave them out with below='{below:.1f} K' (--below "
        f"{below:.1f}K), or allow for them with background=True in fit (fit --background)."
    ]


def _passed_by(cells: Cells, share: float) -> float:
    """Return the temperature of the next drop to freeze, after this share of them has frozen from the warm end."""
    froze = cells.where(cells.frozen > 0)
    order = np.argsort(-froze.T)
    last_within = np.searchsorted(np.cumsum(froze.frozen[order]), share * froze.frozen.sum())
    return float(froze.T[order[min(last_within + 1, len(order) - 1)]])


def _corner_at(cells: Cells, T: float) -> _Corner:
    is_warm = cells.T > T
    sides = np.column_stack([~is_warm, is_warm]).astype(float)
    (cold, warm), log_likelihood = best_combination(cells, sides * (cells.T[:, None] - T), sides)
    return _Corner(T, cold, warm, log_likelihood)
