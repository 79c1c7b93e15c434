"""Numbers on their way into a kernel."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from nucreg.errors import NucregError


class Column(NamedTuple):
    """An array as the caller gave it. It is converted to SI block by block, so that no whole copy is made."""

    raw: Any
    scale: float = 1.0
    offset: float = 0.0

    def convert(self, block: np.ndarray, out: np.ndarray) -> np.ndarray:
        """Return the block in SI. It is written to `out`, unless it already was in SI."""
        scaled = block if self.scale == 1 else np.multiply(block, self.scale, out)
        return np.add(scaled, self.offset, out) if self.offset else scaled

    def si(self) -> np.ndarray:
        """Return the whole array in SI."""
        return np.asarray(np.asarray(self.raw, dtype=float) * self.scale + self.offset)


def common_shape(columns: Mapping[str, Column]) -> tuple[int, ...]:
    """Return the shape to which the columns broadcast."""
    shapes = {name: np.shape(column.raw) for name, column in columns.items()}
    distinct = set(shapes.values()) - {()}
    if len(distinct) == 1:  # the usual case, and far quicker than asking numpy
        return distinct.pop()
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = " and ".join(f"{name} of shape {shape}" for name, shape in shapes.items() if shape)
        raise NucregError(
            f"Cannot broadcast {listed}. Give them one shape, or put each on an axis of its own."
        ) from None
