"""The sizes of a population of drops, and how a population freezes."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from nucreg.errors import NucregError
from nucreg.units.arguments import si_array, si_scalar
from nucreg.units.dimension import LENGTH, PURE

_TAIL = 8.0  # standard deviations to either side; beyond them lie 1e-15 of the drops
_NODES = 801  # across the tails, which makes 50 to a standard deviation
_CELLS_AT_ONCE = 1_000_000  # exposures × sizes; this bounds the memory of a sum over sizes
_STILL_LIQUID = 1e-12  # with a smaller share left, all the drops count as frozen
_HAZARD_ALL_FROZEN = 28.0  # exp(−28) is just under that share
_ROUNDING_OF_A_SHARE = 1e-12  # so that a sum of counts that should equal a share does reach it


def ln_volume_of(diameter: np.ndarray) -> np.ndarray:
    """Return ln of the volume of a sphere, in SI."""
    return 3 * np.log(diameter) + math.log(math.pi / 6)


def require_positive(name: str, values: Any, slip: str = "Check its sign and its unit.") -> None:
    wrong = np.asarray(values)[(np.asarray(values) <= 0) | np.isinf(values)]
    if wrong.size:
        raise NucregError(f"{name} must be finite and above 0, and is {wrong.flat[0]:g} in SI units. {slip}")


class Sizes:
    """A distribution of drop diameters, by number. Pass it as `diameter=`."""

    def __init__(self, diameters: np.ndarray, weights: np.ndarray, cumulative: Any, quantile: Any, text: str) -> None:
        """Not public: use `normal`, `lognormal` or `measured`."""
        self._ln_volumes, self._weights, self._text = ln_volume_of(diameters), weights / weights.sum(), text
        self._share_above: Callable[[np.ndarray], np.ndarray] = cumulative
        self._exceeded_by: Callable[[np.ndarray], np.ndarray] = quantile

    def __repr__(self) -> str:
        return f"<Sizes: {self._text}>"

    @staticmethod
    def normal(mean: Any, sd: Any) -> Sizes:
        """Return sizes that are Gaussian in diameter, cut off at zero. `mean` and `sd` are lengths.

        >>> import nucreg
        >>> nucreg.Sizes.normal("96 um", "11 um")
        <Sizes: normal, 96 ± 11 um>
        """
        centre, width = si_scalar("mean", mean, LENGTH), si_scalar("sd", sd, LENGTH)
        require_positive("The mean diameter", centre)
        require_positive("sd", width, "For drops of one size, give just the diameter.")
        cut = -centre / width
        edges = np.linspace(max(cut, -_TAIL), _TAIL, _NODES)
        z = (edges[1:] + edges[:-1]) / 2
        shape = centre, width, cut, False
        text = f"normal, {centre * 1e6:g} ± {width * 1e6:g} um"
        return Sizes(centre + width * z, np.exp(-z * z / 2), partial(_above, *shape), partial(_exceeded, *shape), text)

    @staticmethod
    def lognormal(median: Any, geometric_sd: float) -> Sizes:
        """Return sizes that are Gaussian in ln(diameter). `median` is a length, and `geometric_sd` a factor above 1.

        >>> import nucreg
        >>> nucreg.Sizes.lognormal("20 um", 1.4)
        <Sizes: lognormal, median 20 um, geometric sd 1.4>
        """
        centre, factor = si_scalar("median", median, LENGTH), si_scalar("geometric_sd", geometric_sd, PURE)
        require_positive("The median diameter", centre)
        if not 1 < factor <= 10:
            raise NucregError(f"geometric_sd is a factor above 1 and up to 10, such as 1.3, and is {factor:g}.")
        width = math.log(factor)
        z = np.linspace(-_TAIL, _TAIL + 3 * width, _NODES)  # the first drops to freeze lie 3 widths further out
        shape = math.log(centre), width, -math.inf, True
        text = f"lognormal, median {centre * 1e6:g} um, geometric sd {factor:g}"
        diameters = centre * np.exp(width * z)
        return Sizes(diameters, np.exp(-z * z / 2), partial(_above, *shape), partial(_exceeded, *shape), text)

    @staticmethod
    def measured(diameters: Any, counts: Any = None) -> Sizes:
        """Return the sizes of single drops, from `diameters` with their unit; or, with `counts`, of a histogram's bins.

        >>> import nucreg
        >>> nucreg.Sizes.measured(["10 um", "20 um"], counts=[30, 5])
        <Sizes: measured, 2 sizes>
        """
        sizes = si_array("diameters", diameters, LENGTH).ravel()
        weights = np.ones(sizes.shape) if counts is None else si_array("counts", counts, PURE).ravel()
        require_positive("A diameter", sizes)
        is_complete = weights.shape == sizes.shape and np.isfinite(sizes + weights).all()
        if not is_complete or weights.sum() <= 0 or weights.min() < 0:
            raise NucregError("Give one or more diameters, none missing, and for each a count of 0 or more.")
        largest_first = np.argsort(-sizes)
        order = largest_first[weights[largest_first] > 0]
        steps = sizes[order], np.cumsum(weights[order]) / weights.sum()
        text = f"measured, {sizes.size} sizes"
        return Sizes(
            sizes[order], weights[order], partial(_counted_above, *steps), partial(_counted_exceeded, *steps), text
        )


def _above(centre: float, width: float, cut: float, logarithmic: bool, diameter: np.ndarray) -> np.ndarray:
    """Return the share of a normal or lognormal distribution that lies above `diameter`."""
    from scipy.special import ndtr

    return ndtr((centre - (np.log(diameter) if logarithmic else diameter)) / width) / ndtr(-cut)


def _exceeded(centre: float, width: float, cut: float, logarithmic: bool, share: np.ndarray) -> np.ndarray:
    """Return the diameter that `share` of a normal or lognormal distribution exceeds."""
    from scipy.special import ndtr, ndtri

    value = centre - width * ndtri(share * ndtr(-cut))
    return np.exp(value) if logarithmic else value


def _counted_above(falling: np.ndarray, shares: np.ndarray, diameter: np.ndarray) -> np.ndarray:
    """Return the share of the measured drops that are at least as large as `diameter`."""
    counted = np.append(0.0, shares)[np.searchsorted(-falling, -diameter, side="right")]
    return np.where(np.isnan(diameter), np.nan, counted)


def _counted_exceeded(falling: np.ndarray, shares: np.ndarray, share: np.ndarray) -> np.ndarray:
    """Return the diameter that `share` of the measured drops reach or exceed."""
    return np.where(np.isnan(share), np.nan, falling[np.searchsorted(shares[:-1], share - _ROUNDING_OF_A_SHARE)])


class Drops:
    """A population: one distribution, or at each point drops of one size.

    An exposure is ∫J dt, in m⁻³. A drop of volume V is still liquid with probability exp(−V × exposure).
    """

    def __init__(self, sizes: Sizes | np.ndarray) -> None:
        """An array holds ln(volume in m³)."""
        self._sizes = sizes

    def at(self, points: np.ndarray) -> Drops:
        """Return the drops at some of the points."""
        return self if isinstance(self._sizes, Sizes) else Drops(self._sizes[points])

    @property
    def ln_all_frozen(self) -> Any:
        """Return the ln exposure beyond which the frozen fraction is 1 to 12 digits."""
        if not isinstance(self._sizes, Sizes):
            return math.log(_HAZARD_ALL_FROZEN) - self._sizes
        return self.ln_exposure(np.array([1 - _STILL_LIQUID]))[0]

    def frozen(self, ln_exposure: np.ndarray) -> np.ndarray:
        """Return the fraction of the drops that an exposure freezes."""
        if not isinstance(self._sizes, Sizes):
            return -np.expm1(-np.exp(self._sizes + ln_exposure))
        volumes, weights = self._sizes._ln_volumes, self._sizes._weights
        flat = np.ravel(ln_exposure)
        chunks = np.array_split(flat, 1 + flat.size * volumes.size // _CELLS_AT_ONCE)
        shares = np.concatenate([-np.expm1(-np.exp(chunk[:, None] + volumes)) @ weights for chunk in chunks])
        return np.minimum(shares, 1.0).reshape(np.shape(ln_exposure))

    def ln_exposure(self, fraction: np.ndarray) -> np.ndarray:
        """Return the ln exposure that freezes `fraction` of the drops: the inverse of `frozen`."""
        if not isinstance(self._sizes, Sizes):
            return np.log(-np.log1p(-fraction)) - self._sizes
        distinct, inverse = np.unique(fraction, return_inverse=True)
        return _ln_exposures(self._sizes, tuple(distinct))[inverse]

    def larger_than(self, ln_volume: np.ndarray) -> np.ndarray:
        """Return the share of the drops that are at least this large."""
        if isinstance(self._sizes, Sizes):
            return self._sizes._share_above(np.exp((ln_volume - math.log(math.pi / 6)) / 3))
        return np.heaviside(self._sizes - ln_volume, 1.0)

    def ln_volume_exceeded_by(self, fraction: np.ndarray) -> np.ndarray:
        return ln_volume_of(self._sizes._exceeded_by(fraction)) if isinstance(self._sizes, Sizes) else self._sizes


@lru_cache(maxsize=64)  # a ranking or a fit asks the same of every model
def _ln_exposures(sizes: Sizes, fractions: tuple[float, ...]) -> np.ndarray:
    from scipy.optimize.elementwise import find_root

    wanted = np.array(fractions)
    middle = np.log(-np.log1p(-wanted))
    bracket = middle - sizes._ln_volumes.max() - 1, middle - sizes._ln_volumes.min() + 1
    return find_root(lambda x, share: Drops(sizes).frozen(x) - share, bracket, args=(wanted,)).x
