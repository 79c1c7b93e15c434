"""The flaws of a real run: drops that differ in temperature, and drops that freeze on impurities.

The likelihood sees them as layers of ln J, each with a value at every node. There is a layer for each of several
temperatures that a drop may truly have, and then one for the impurities. A run without flaws has one layer.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

# The normal distribution of a drop's temperature is summed by the trapezoidal rule, out to so many deviations.
_REACH = 5.0
_WIDEST_STEP = 0.9  # standard deviations, for the normal curve itself
_WIDEST_STEP_IN_T = 0.2  # K, for a survival curve under a rate that grows a hundredfold per kelvin


class Background(NamedTuple):
    """Freezing on impurities: a rate per volume and time that is added to J, with a logarithm that is linear in T."""

    ln_rate: float  # at `T`, in SI
    slope: float  # the rise of the logarithm for each kelvin of cooling
    T: float

    def at(self, reading: np.ndarray) -> np.ndarray:
        """Return ln of the rate at these readings of the thermometer."""
        return self.ln_rate + self.slope * (self.T - reading)


class Flaws(NamedTuple):
    """The size of each flaw."""

    T_spread: float = 0.0  # K
    background: Background | None = None

    @property
    def deviations(self) -> np.ndarray:
        """How much warmer than the mean each layer's drops are, in standard deviations."""
        if not self.T_spread:
            return np.zeros(1)
        steps = _REACH * math.hypot(1 / _WIDEST_STEP, self.T_spread / _WIDEST_STEP_IN_T)
        return _deviations(2 * math.ceil(steps) + 1)

    def shifts(self, offset: float) -> np.ndarray:
        """Return each layer's reading minus its true temperature, for a thermometer with this offset."""
        return offset - self.T_spread * self.deviations


NO_FLAWS = Flaws()


def _deviations(layers: int) -> np.ndarray:
    return np.linspace(-_REACH, _REACH, layers)


def shares_of(layers: int) -> np.ndarray:
    """Return the share of the drops in each of so many layers of temperature."""
    density = np.exp(-(_deviations(layers) ** 2) / 2)
    return density / density.sum()


def ln_mean(ln_values: np.ndarray) -> np.ndarray:
    """Return ln of the mean over the drops' temperatures, which lie along the last axis but one."""
    layers = ln_values.shape[-2]
    if layers == 1:
        return ln_values[..., 0, :]
    highest = np.nan_to_num(ln_values.max(axis=-2))
    return highest + np.log(shares_of(layers) @ np.exp(ln_values - highest[..., None, :]))
