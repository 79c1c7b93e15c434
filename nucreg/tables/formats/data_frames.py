"""The rows of a pandas DataFrame, so that it is read by the rules of a file."""

from __future__ import annotations

import sys
from datetime import timedelta
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeGuard

from nucreg.tables.headings import split_unit
from nucreg.tables.numbered_rows import QuotedText, Row, Source, StoredNumber
from nucreg.units.quantities import as_text, is_quantity
from nucreg.units.series import noted_unit

if TYPE_CHECKING:
    import pandas


def is_frame(value: object) -> TypeGuard[pandas.DataFrame]:
    """Return whether the value is a DataFrame, without importing pandas."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def frame_source(frame: pandas.DataFrame) -> Source:
    """Return the frame's rows, numbered from 1. An index with a name, or of times, is a column too."""
    columns = [column for _, column in frame.items()]
    header = [_header(column) for column in columns]
    for level, own_name in enumerate(frame.index.names):
        labels = frame.index.get_level_values(level)
        name = "timestamp" if own_name is None and labels.dtype.kind in "Mm" else own_name
        if name is not None and name not in frame.columns:
            columns.append(labels.to_series())
            header.append(str(name))
    texts = (map(_text, column, column.isna()) for column in columns)
    rows = (Row(number, list(cells)) for number, cells in enumerate(zip(*texts, strict=True), 1))
    return Source(rows, None, lambda: 0.0, header=header)


def _header(column: pandas.Series) -> str:
    """Return a column's name, with the unit that a second level of names or the column itself gives."""
    if isinstance(column.name, tuple):  # read from a file with its units in a second row
        name, *below = (str(part) for part in column.name if not str(part).startswith("Unnamed: "))
        return f"{name} [{below[-1].strip('[]()')}]" if below else name
    name, unit = str(column.name).strip(), noted_unit(column)
    return f"{name} [{unit}]" if unit and split_unit(name)[1] is None else name


def _text(value: Any, is_missing: bool) -> str:
    """Return a value as a cell that is marked as a number or as text."""
    if is_missing:
        return ""
    if isinstance(value, timedelta):
        return StoredNumber(f"{value.total_seconds()} s")
    if is_quantity(value):
        return StoredNumber(as_text(value))
    if isinstance(value, Real) and not isinstance(value, bool):
        return StoredNumber(value)
    return QuotedText(str(value).strip())
