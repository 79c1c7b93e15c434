"""A netCDF file as the later rooms see it: plain descriptions and arrays, and none of the library's objects."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nucreg.tables.netcdf.datasets import opened
from nucreg.tables.netcdf.grid import Grid, variables_in
from nucreg.tables.netcdf.stored_values import Values, attribute, holds_numbers, path_of, text_attribute

_WORDS_FOR_NO_UNIT = {"fraction", "unitless", "none", "0-1", "(0-1)", "(0 - 1)", "[0-1]"}
_LONGEST_LONG_NAME = 200  # characters; it is quoted in messages and records


@dataclass(frozen=True)
class Variable:
    """What a file says of one variable that holds numbers."""

    path: str  # through its groups, as in 'met/T'
    dimensions: tuple[str, ...]
    unit: str | None
    long_name: str  # the standard name, if the file gives no other
    standard_name: str
    attributes: Mapping[str, str]  # as text, by their names in lower case
    file_attributes: Mapping[str, str]

    @property
    def name(self) -> str:
        return posixpath.basename(self.path)

    @property
    def group(self) -> str:
        return posixpath.dirname(self.path)


class FieldFile:
    """An open netCDF file, whose variables are asked for by their paths."""

    def __init__(self, root: Any, file: Path) -> None:
        self._root, self._file = root, file
        self._stored = {path: each for path, each in variables_in(root).items() if holds_numbers(each)}
        of_file = _attributes(root)
        self.variables = {path: _description(each, of_file) for path, each in self._stored.items()}

    def grid_of(self, paths: Sequence[str]) -> Grid:
        """Return the grid that these variables span together."""
        return Grid(self._root, [self._stored[path] for path in paths], self._file)

    def values_of(self, path: str, missing_codes: Sequence[float]) -> Values:
        """Return a reader of this variable's values."""
        return Values(self._stored[path], self._file, missing_codes)


@contextmanager
def open_field_file(path: Path) -> Iterator[FieldFile]:
    """Yield the file, open for reading."""
    with opened(path) as root:
        yield FieldFile(root, path)


def _attributes(holder: Any) -> dict[str, str]:
    """Return the attributes of a variable or a group as text, by their names in lower case."""
    found = {}
    for name in holder.ncattrs():
        with suppress(KeyError):  # the library's answer for a type that it cannot read
            found[name.lower()] = str(attribute(holder, name)).strip()
    return found


def _description(variable: Any, file_attributes: Mapping[str, str]) -> Variable:
    """Return what the attributes of one of the library's variables say."""
    unit = text_attribute(variable, "units", "unit")
    if unit.lower() in _WORDS_FOR_NO_UNIT:
        unit = "1"
    if unit == "mb":  # the meteorologists' millibar, which a library of units takes for a millibarn
        unit = "mbar"
    standard_name = text_attribute(variable, "standard_name")
    long_name = text_attribute(variable, "long_name", "description")[:_LONGEST_LONG_NAME]
    return Variable(
        path_of(variable),
        variable.dimensions,
        unit or None,
        long_name or standard_name,
        standard_name,
        _attributes(variable),
        file_attributes,
    )
