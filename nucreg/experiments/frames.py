"""The columns of a DataFrame of measurements, which users may have built, joined or saved themselves."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from nucreg.errors import NucregError

if TYPE_CHECKING:
    import pandas

# The words of the public column `kind` for rows that tell how drops froze.
FREEZING_TEMPERATURE = "freezing_temperature"
FREEZING_TIME = "freezing_time"
FROZEN_FRACTION = "frozen_fraction"
DROP_KINDS = {FREEZING_TEMPERATURE, FREEZING_TIME, FROZEN_FRACTION}


def is_of_kind(rows: pandas.DataFrame, kind: str) -> np.ndarray:
    """Return for each row whether it is of this kind."""
    return (rows["kind"] == kind).to_numpy()


def numbers(rows: pandas.DataFrame, name: str) -> np.ndarray:
    """Return a column as floats, or NaN throughout if it is absent."""
    if name not in rows:
        return np.full(len(rows), np.nan)
    try:
        return rows[name].to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError):
        raise NucregError(f"The column '{name}' must hold numbers in SI units, as read_data gives them.") from None


def object_codes(rows: pandas.DataFrame, name: str) -> np.ndarray:
    """Return one code for the rows that share their `sizes` or their `history`, and −1 for those with none."""
    if name not in rows:
        return np.full(len(rows), -1)
    codes, objects = rows[name].factorize()
    if any(isinstance(each, str | int | float) for each in objects):
        raise NucregError(f"The column '{name}' does not survive being saved as text. Give {name}= to read_data again.")
    return codes


def place(rows: pandas.DataFrame, position: int | np.integer) -> str:
    """Return the data set and the number of a row, for a message."""
    return f"'{rows['dataset'].iat[position]}', row {rows['row'].iat[position]}"


def log10_values(
    rows: pandas.DataFrame, quantity: str, inputs: Iterable[str], source: str
) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """Return those of the inputs that the rows give, and log10 of the measured quantity, with no row left out."""
    column = f"log10_{quantity}"
    if column not in rows:
        raise NucregError(f"{source} holds no values of {quantity}.")
    points = {name: rows[name].to_numpy(dtype=float) for name in inputs if name in rows}
    return points, rows[column].to_numpy(dtype=float)
