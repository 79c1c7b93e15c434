"""What the numbers stored in a netCDF variable stand for: packing, fill values and valid ranges.

netCDF4's own masking holds a valid range against the packed numbers, as CF asks. Many files give it unpacked.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from nucreg.errors import NucregError, quoted
from nucreg.tables.netcdf.slabs import Slab, cache_chunks, index_of


def attribute(holder: Any, name: str) -> Any:
    """Of a variable or a group; None if there is none. Text that is not UTF-8 is taken for Latin-1."""
    if name not in holder.ncattrs():
        return None
    value = holder.getncattr(name)
    return holder.getncattr(name, encoding="latin-1") if isinstance(value, str) and "\ufffd" in value else value


def text_attribute(holder: Any, *names: str) -> str:
    """The first of these that says anything, however it is capitalised."""
    spellings = [each for name in names for each in (name, *holder.ncattrs()) if each.lower() == name]
    values = (attribute(holder, each) for each in spellings)
    return next((str(value).strip() for value in values if value is not None and str(value).strip()), "")


def path_of(variable: Any) -> str:
    return f"{variable.group().path}/{variable.name}".lstrip("/")


def holds_numbers(variable: Any) -> bool:
    return isinstance(variable.datatype, np.dtype) and variable.dtype.kind in "fiu"


def stored(variable: Any, index: Any, file: Path) -> np.ndarray:
    try:
        return np.asarray(variable[index])
    except (OSError, RuntimeError, UnicodeError) as error:
        raise NucregError(f"Cannot read '{path_of(variable)}' from {file} ({error}). It may be damaged.") from None


class Values:
    """A numeric variable, read a slab at a time. `missing` are further codes for a missing value."""

    def __init__(self, variable: Any, file: Path, missing: Sequence[float] = ()) -> None:
        self._variable, self._file = variable, file
        self._type = variable.dtype.newbyteorder("=")
        if self._type.kind == "i" and text_attribute(variable, "_unsigned").lower() == "true":
            self._type = np.dtype(f"u{self._type.itemsize}")
        self._scale, self._offset = self._number("scale_factor", 1.0), self._number("add_offset", 0.0)
        self._is_packed = (self._scale, self._offset) != (1, 0)
        self._codes = [*self._fill_values(), *self._numbers("missing_value"), *missing]
        self._unpacked_codes = [each for each in self._numbers("missing_value") if self._is_unpacked(each)]
        self._unpacked_codes += missing if self._is_packed else []
        self.valid_range = self._valid_range()
        self.invalid = 0  # how many values so far lay outside it
        cache_chunks(variable)

    def _numbers(self, name: str) -> np.ndarray:
        value = attribute(self._variable, name)
        try:
            numbers = np.atleast_1d([] if value is None else value)
            if numbers.dtype.kind not in "fiu":
                return np.array(" ".join(numbers).replace(",", " ").split(), float)
        except (TypeError, ValueError):
            if name == "missing_value":  # such as "none", which no number equals
                return np.array([])
            where = f"{self._file}, variable '{path_of(self._variable)}'"
            raise NucregError(f"{where}: its {name} is {quoted(value)}, and must be a number.") from None
        return numbers.view(self._type) if numbers.dtype == self._variable.dtype.newbyteorder("=") else numbers

    def _number(self, name: str, default: float) -> float:
        numbers = self._numbers(name)
        return float(str(numbers[0])) if numbers.size else default  # a single-precision 0.01 means 0.01

    def _fill_values(self) -> list[Any]:
        if (given := self._numbers("_FillValue")).size or self._type.itemsize == 1:  # bytes have no default
            return list(given)
        signed = self._variable.dtype.newbyteorder("=")
        return [np.array(netCDF4.default_fillvals[signed.str[1:]], signed).view(self._type)]

    def _is_unpacked(self, number: Any) -> bool:
        """An attribute that is a float, beside packed integers, is in the units of the unpacked values."""
        return self._is_packed and self._type.kind != "f" and number.dtype.kind == "f"

    def _valid_range(self) -> tuple[float, float]:
        """In unpacked units."""
        both = self._numbers("valid_range")
        ends = (both[:1], both[1:]) if both.size == 2 else (self._numbers("valid_min"), self._numbers("valid_max"))
        given = [end[0] for end in ends if end.size]
        low, high = (float(end[0]) if end.size else side * math.inf for end, side in zip(ends, (-1, 1), strict=True))
        if self._type.kind == "f":  # so that a limit of 0.1 admits a single-precision 0.1
            with np.errstate(over="ignore"):
                low, high = float(self._type.type(low)), float(self._type.type(high))
        # Floats far beyond all that the packing can express must be packed numbers after all.
        reach = abs(self._offset) + abs(self._scale) * 256.0**self._type.itemsize
        if not (all(map(self._is_unpacked, given)) and all(abs(end) <= 4 * reach for end in given)):
            low, high = sorted(end * self._scale + self._offset for end in (low, high))
        return low, high

    def read(self, slab: Slab) -> np.ndarray:
        """With NaN where a value is missing."""
        raw = stored(self._variable, index_of(slab, self._variable.dimensions), self._file)
        raw = raw.astype(raw.dtype.newbyteorder("="), copy=False).view(self._type)
        with np.errstate(all="ignore"):
            values = raw.astype(float) * self._scale + self._offset
            half_step = abs(self._scale) / 2 if self._is_packed and self._type.kind != "f" else 0.0
            missing = np.zeros(raw.shape, bool)
            for code in self._codes:
                missing |= raw == (self._type.type(code) if self._type.kind == "f" else code)
            for code in self._unpacked_codes:
                missing |= np.abs(values - code) <= half_step
        low, high = self.valid_range
        invalid = ((values < low - half_step) | (values > high + half_step)) & ~missing
        self.invalid += int(np.count_nonzero(invalid))
        return np.where(missing | invalid, np.nan, values)
