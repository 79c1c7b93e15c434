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

# A valid range in unpacked units may be generous, but hardly this many times what the packing can express.
_MARGIN_OF_REACH = 4
_SINGLE_PRECISION = float(np.finfo(np.float32).eps)


def attribute(holder: Any, name: str) -> Any:
    """Return an attribute of a variable or a group, or None. Text that is not UTF-8 is taken for Latin-1."""
    if name not in holder.ncattrs():
        return None
    value = holder.getncattr(name)
    return holder.getncattr(name, encoding="latin-1") if isinstance(value, str) and "\ufffd" in value else value


def text_attribute(holder: Any, *names: str) -> str:
    """Return the first of these attributes that says anything, however it is capitalised, or else ''."""
    spellings = [each for name in names for each in (name, *holder.ncattrs()) if each.lower() == name]
    values = (attribute(holder, each) for each in spellings)
    return next((str(value).strip() for value in values if value is not None and str(value).strip()), "")


def path_of(variable: Any) -> str:
    """Return the variable's path through its groups, as in 'met/T'."""
    return f"{variable.group().path}/{variable.name}".lstrip("/")


def holds_numbers(variable: Any) -> bool:
    """Return whether the variable holds plain floats or integers."""
    return isinstance(variable.datatype, np.dtype) and variable.dtype.kind in "fiu"


def stored(variable: Any, index: Any, file: Path) -> np.ndarray:
    """Return the variable's values at this index, as they are stored."""
    try:
        return np.asarray(variable[index])
    except (OSError, RuntimeError, UnicodeError) as error:
        raise NucregError(f"Cannot read '{path_of(variable)}' from {file} ({error}). It may be damaged.") from None


def _in_both_precisions(number: Any) -> set[float]:
    """Return the doubles that a number may have become, since values or attributes often pass through single precision.

    A single-precision -99.9 is -99.90000153 as a double, and either may stand in a file for the other.
    """
    with np.errstate(all="ignore"):
        forms = float(number), float(str(number)), float(np.float32(number))
    return {form for form in forms if math.isclose(form, number, rel_tol=_SINGLE_PRECISION)}  # no overflow, then


class Values:
    """A numeric variable, read a slab at a time. `missing` are further codes for a missing value."""

    def __init__(self, variable: Any, file: Path, missing: Sequence[float] = ()) -> None:
        """Read the variable's packing, its codes for a missing value and its valid range."""
        self._variable, self._file = variable, file
        self._type = variable.dtype.newbyteorder("=")
        if self._type.kind == "i" and text_attribute(variable, "_unsigned").lower() == "true":
            self._type = np.dtype(f"u{self._type.itemsize}")
        self._scale, self._offset = self._number("scale_factor", 1.0), self._number("add_offset", 0.0)
        self._is_packed = (self._scale, self._offset) != (1, 0)
        self._codes = [*self._fill_values(), *self._numbers("missing_value"), *missing]
        if self._type.kind == "f":
            self._codes = list({form for code in self._codes for form in _in_both_precisions(code)})
        self._unpacked_codes = [each for each in self._numbers("missing_value") if self._is_unpacked(each)]
        if self._is_packed:
            self._unpacked_codes += missing
        self.valid_range = self._valid_range()
        self.invalid = 0  # how many values so far lay outside it
        cache_chunks(variable)

    def _numbers(self, name: str) -> np.ndarray:
        """Return the numbers in an attribute, which may be written as text. There are none if it is absent."""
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
        """Return the first number in an attribute, or the default."""
        numbers = self._numbers(name)
        return float(str(numbers[0])) if numbers.size else default  # a single-precision 0.01 means 0.01

    def _fill_values(self) -> list[Any]:
        """Return the variable's own fill value, or else the library's default for its type."""
        if (given := self._numbers("_FillValue")).size or self._type.itemsize == 1:  # bytes have no default
            return list(given)
        signed = self._variable.dtype.newbyteorder("=")
        return [np.array(netCDF4.default_fillvals[signed.str[1:]], signed).view(self._type)]

    def _is_unpacked(self, number: Any) -> bool:
        """Return whether an attribute is in the units of the unpacked values: a float, beside packed integers."""
        return self._is_packed and self._type.kind != "f" and number.dtype.kind == "f"

    def _valid_range(self) -> tuple[float, float]:
        """Return the lowest and the highest valid value, in unpacked units."""
        both = self._numbers("valid_range")
        ends = (both[:1], both[1:]) if both.size == 2 else (self._numbers("valid_min"), self._numbers("valid_max"))
        given = [end[0] for end in ends if end.size]
        lowest, highest = (end[0] if end.size else side * math.inf for end, side in zip(ends, (-1, 1), strict=True))
        low, high = float(lowest), float(highest)
        if self._type.kind == "f":  # so that a limit of 0.1 admits 0.1 in either precision
            low, high = min(_in_both_precisions(lowest), default=low), max(_in_both_precisions(highest), default=high)
        # Floats far beyond all that the packing can express must be packed numbers after all.
        reach = abs(self._offset) + abs(self._scale) * 256.0**self._type.itemsize
        is_within_reach = all(abs(end) <= _MARGIN_OF_REACH * reach for end in given)
        if not (all(map(self._is_unpacked, given)) and is_within_reach):
            low, high = sorted(end * self._scale + self._offset for end in (low, high))
        return low, high

    def read(self, slab: Slab) -> np.ndarray:
        """Return the unpacked values in the slab, with NaN where one is missing or invalid."""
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
