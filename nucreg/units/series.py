"""The units that a DataFrame notes for its columns in attrs["units"].

pandas hands attrs on through any arithmetic, so `data["T"] - 273.15` still claims to be in K. A unit that nucreg notes
therefore remembers the values that it was noted for, and holds for no others.
"""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import Any

import numpy as np


class _UnitOfValues(str):
    values: np.ndarray

    def __deepcopy__(self, _: object) -> _UnitOfValues:
        return self  # pandas copies attrs at every step


def is_series(value: object) -> bool:
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].Series)


def note_units(frame: Any, units: Mapping[str, str]) -> None:
    """Set attrs["units"], for the values that these columns hold now."""
    frame.attrs["units"] = {}
    for name, unit in units.items():
        noted = frame.attrs["units"][name] = _UnitOfValues(unit)
        noted.values = frame[name].to_numpy(dtype=float, copy=True)


def _claimed_unit(series: Any) -> Any:
    units = series.attrs.get("units")
    return units.get(series.name) if isinstance(units, Mapping) else units


def is_stale(series: Any) -> bool:
    """Return whether it holds values that its unit was not noted for. Choosing and sorting rows changes no value."""
    unit = _claimed_unit(series)
    if not isinstance(unit, _UnitOfValues):
        return False
    if series.dtype.kind not in "fiu":
        return True
    values = series.to_numpy(dtype=float, na_value=np.nan)
    if np.array_equal(values, unit.values, equal_nan=True):
        return False
    return not (series.isin(unit.values) | series.isna()).all()


def noted_unit(series: Any) -> str | None:
    """Return the unit in its attrs, or None if there is none or it is stale."""
    unit = _claimed_unit(series)
    return None if unit is None or is_stale(series) else str(unit)
