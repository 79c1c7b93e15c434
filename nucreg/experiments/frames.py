"""The columns of a DataFrame of measurements, which users may have built, joined or saved themselves."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from nucreg.data.usual_names import INPUT_ROLES
from nucreg.errors import NucregError

if TYPE_CHECKING:
    import pandas

# The words of the public column `kind` for rows that tell how drops froze.
FREEZING_TEMPERATURE = "freezing_temperature"
FREEZING_TIME = "freezing_time"
FROZEN_FRACTION = "frozen_fraction"
DROP_KINDS = {FREEZING_TEMPERATURE, FREEZING_TIME, FROZEN_FRACTION}

# What `rows=` may say that each row is.
ROWS = ("drops", "histogram", "medians", "cumulative")

# Columns that `read_data` adds only where they are needed. As columns they survive filtering, joining and saving.
ROWS_ARE = "rows_are"  # one of ROWS. A histogram has become "cumulative".
FROZEN_BEFORE = "frozen_before"  # 1 for a drop that was already frozen when it was first seen
WATCHED_BELOW = "watched_below_K"  # the results are of the drops that were still liquid at this temperature

_NAME_OF_A_COUNT = re.compile(r"(?:bin|drop(?:let)?)?counts?|n|num(?:ber)?|freq(?:uency)?|n?events|tally|dn")


def rows_option(value: str) -> str:
    """Return the option that says what the rows are, as Python and the command line have it."""
    return f"rows='{value}' (--rows {value})"


def are_stated_as(rows: pandas.DataFrame, *values: str) -> np.ndarray:
    """Return for each row whether `rows=` gave it one of these meanings."""
    return rows[ROWS_ARE].isin(values).to_numpy() if ROWS_ARE in rows else np.zeros(len(rows), bool)


def names_a_count(header: str) -> bool:
    """Return whether a header is a word such as 'count' or 'n', which does not say what is counted."""
    return bool(_NAME_OF_A_COUNT.fullmatch(re.sub(r"[^a-z]", "", header.lower())))


def columns_of_counts(rows: pandas.DataFrame) -> dict[str, np.ndarray]:
    """Return the columns that are named like a count, with NaN for each cell that is no whole number."""
    import pandas

    found = {}
    for name in rows:
        if names_a_count(str(name)):
            counts = pandas.to_numeric(rows[name], errors="coerce").to_numpy(dtype=float, na_value=np.nan)
            with np.errstate(invalid="ignore"):
                found[name] = np.where((counts >= 0) & (counts % 1 == 0), counts, np.nan)
    return found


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


def inputs_besides_T(rows: pandas.DataFrame) -> list[np.ndarray]:
    """Return the columns of numbers that a model may take as inputs, such as a_w or a pressure."""
    names = [name for name in INPUT_ROLES if name != "T" and name in rows]
    return [numbers(rows, name) for name in names if rows[name].dtype.kind == "f"]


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
