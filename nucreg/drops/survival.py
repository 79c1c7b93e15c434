"""How a distribution of drops survives: the large ones freeze first, so those still liquid are ever smaller."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from nucreg.drops.sizes import Sizes

_STEP = 0.1  # of ln exposure, between the nodes of the splines
_MOST_SIZES = 1_000  # a longer list is put into classes, since every size is summed at every node
# The splines run between these values of ln hazard. Beyond them the mean volume of the liquid drops is constant.
_LN_HAZARD_NONE_FROZEN = -20  # of the largest drop
_LN_HAZARD_ALL_FROZEN = 12  # of the smallest drop


class OneSize:
    """Drops whose own volumes are known. The hazard is −ln of the chance to be liquid, and an exposure is ∫J dt."""

    def __init__(self, ln_volume: np.ndarray) -> None:
        self.ln_volume = ln_volume

    def ln_hazard(self, ln_exposure: np.ndarray) -> np.ndarray:
        return ln_exposure + self.ln_volume

    def ln_liquid_volume(self, ln_exposure: np.ndarray) -> np.ndarray:
        return self.ln_volume


class ManySizes:
    """Drops of which only the distribution is known. It is summed once, so that its cost does not grow with theirs."""

    def __init__(self, sizes: Sizes) -> None:
        from scipy.interpolate import CubicSpline
        from scipy.special import logsumexp

        ln_volumes, weights = _thinned(sizes._ln_volumes, sizes._weights)
        nodes = np.arange(_LN_HAZARD_NONE_FROZEN - ln_volumes.max(), _LN_HAZARD_ALL_FROZEN - ln_volumes.min(), _STEP)
        hazards = np.exp(nodes[:, None] + ln_volumes)
        ln_liquid = logsumexp(-hazards, b=weights, axis=1)
        frozen = -np.expm1(-hazards) @ weights
        # The smaller of the frozen and the liquid share holds more digits.
        ln_hazard = np.log(np.where(frozen < 0.5, -np.log1p(-np.minimum(frozen, 0.5)), -ln_liquid))
        self._nodes, self._ln_hazards = nodes, ln_hazard
        self._hazard = CubicSpline(nodes, ln_hazard)
        self._volume = CubicSpline(nodes, logsumexp(ln_volumes - hazards, b=weights, axis=1) - ln_liquid)

    def ln_hazard(self, ln_exposure: np.ndarray) -> np.ndarray:
        inside = np.clip(ln_exposure, self._nodes[0], self._nodes[-1])
        return self._hazard(inside) + ln_exposure - inside  # beyond the nodes, the mean volume no longer changes

    def ln_liquid_volume(self, ln_exposure: np.ndarray) -> np.ndarray:
        """Return ln of the mean volume of the drops that are still liquid."""
        return self._volume(np.clip(ln_exposure, self._nodes[0], self._nodes[-1]))

    def ln_exposure(self, ln_hazard: np.ndarray) -> np.ndarray:
        """Return the ln exposure that gives this hazard: the inverse of `ln_hazard`."""
        inside = np.clip(ln_hazard, self._ln_hazards[0], self._ln_hazards[-1])
        return np.interp(inside, self._ln_hazards, self._nodes) + ln_hazard - inside


def _thinned(ln_volumes: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a long list of measured sizes as narrow classes, each with its mean volume and its share."""
    if len(ln_volumes) <= _MOST_SIZES:
        return ln_volumes, weights
    shares, edges = np.histogram(ln_volumes, _MOST_SIZES, weights=weights)
    volumes, _ = np.histogram(ln_volumes, edges, weights=weights * np.exp(ln_volumes))
    filled = shares > 0
    return np.log(volumes[filled] / shares[filled]), shares[filled]


@lru_cache(maxsize=64)
def survival_of(sizes: Sizes) -> ManySizes:
    """Return the survival curve of a distribution of sizes."""
    return ManySizes(sizes)
