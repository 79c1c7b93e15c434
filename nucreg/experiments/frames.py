"""The columns of a DataFrame of measurements, which users may have built, joined or saved themselves."""

from __future__ import annotations

import numpy as np
import pandas

from nucreg.errors import NucregError


def numbers(rows: pandas.DataFrame, name: str) -> np.ndarray:
    """NaN throughout for a column that is absent."""
    if name not in rows:
        return np.full(len(rows), np.nan)
    try:
        return rows[name].to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError):
        raise NucregError(f"The column '{name}' must hold numbers in SI units, as read_data gives them.") from None


def object_codes(rows: pandas.DataFrame, name: str) -> np.ndarray:
    """For the columns `sizes` and `history`: the same code for rows that share their object, and −1 for none."""
    if name not in rows:
        return np.full(len(rows), -1)
    codes, objects = pandas.factorize(rows[name])
    if any(isinstance(each, str | int | float) for each in objects):
        raise NucregError(f"The column '{name}' does not survive being saved as text. Give {name}= to read_data again.")
    return codes
