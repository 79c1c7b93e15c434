"""What the values of a relative humidity say of it, in a table and in a field alike. All are fractions here."""

import numpy as np
from numpy.typing import NDArray

HUMIDITIES = ("RH_i", "RH_w", "RH_mixed")

# Haze freezes before the air is twice saturated over ice, so this leaves ample room for any true fraction.
LARGEST_FRACTION = 5.0
# Advection and noise leave humidities a little below 0. A code for a missing value is far below.
LOWEST_UNDERSHOOT = -0.2
# Clouds reach about 1.01. Many models give the humidity over ice where it is cold, which reaches well beyond this.
FAR_ABOVE_WATER_SATURATION = 1.1


def looks_like_per_cent(RH: np.ndarray) -> NDArray[np.bool_]:
    """Return where a humidity is too large for a fraction, and so was probably written in per cent."""
    return RH > LARGEST_FRACTION


def is_undershoot(RH: np.ndarray) -> NDArray[np.bool_]:
    """Return where a humidity is so little below 0 that it stands for dry air."""
    return (RH < 0) & (RH >= LOWEST_UNDERSHOOT)
