"""A table's own cells on their way into a result that has types: numbers as numbers, and labels as text."""

import math
import re
from collections.abc import Collection

import pandas

_WHOLE = re.compile(r"[-+]?\d{1,18}", re.ASCII)
_REAL = re.compile(r"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf|nan)", re.ASCII | re.IGNORECASE)


def as_numbers(cells: pandas.DataFrame, labels: Collection[str]) -> pandas.DataFrame:
    """Return the table with numbers in place of their text, except in the columns of `labels`.

    It goes cell by cell, so that a stray word does not turn the numbers near it into text.
    """
    typed = {title: each if title in labels else list(map(_number, each.tolist())) for title, each in cells.items()}
    return pandas.DataFrame(typed, index=cells.index)


def _number(cell: str) -> int | float | str:
    """Return the number in a cell, NaN for an empty cell, or else its text."""
    if _WHOLE.fullmatch(cell):
        return int(cell)
    if _REAL.fullmatch(cell):
        return float(cell)
    return cell or math.nan
