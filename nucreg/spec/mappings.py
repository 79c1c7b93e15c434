"""A spec given as a Python mapping, turned into the text fields that a file would have given."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from nucreg import limits
from nucreg.errors import NucregError, quoted
from nucreg.spec.document import Fields, Location, Text, enforce_size, located
from nucreg.spec.sympy_text import SympyWriter, number_text, refuse_unit_on_expression
from nucreg.units.quantities import as_text, is_quantity, is_unit, magnitude_of, unit_text

Path = tuple[str, ...]  # the keys that lead to a value


def from_mapping(mapping: Mapping[Any, Any], origin: str) -> Fields:
    return _Converter(mapping, origin).fields()


class _Converter:
    def __init__(self, mapping: Mapping[Any, Any], origin: str) -> None:
        self._mapping, self._origin = mapping, origin
        self._sympy = SympyWriter(mapping)
        self._count = 0

    def fields(self) -> Fields:
        fields: Fields = self._value(self._mapping, ())
        if self._sympy.new_terms:
            terms = self._value({"terms": self._sympy.new_terms}, ())
            if isinstance(fields.get("terms"), Fields):
                fields["terms"].update(terms["terms"])
            elif fields.get("terms") is None:
                fields.update(terms)
        return fields

    def _location(self, path: Path) -> Location:
        return Location(self._origin, ".".join(path))

    def _value(self, value: Any, path: Path) -> Any:
        self._count += 1
        location = self._location(path)
        enforce_size(self._count, len(path), location)
        with location.blamed():
            value = self._plain(value, path)
        if isinstance(value, Mapping):
            return self._entries(value, path)
        if isinstance(value, Sequence) and not isinstance(value, str | bytes):
            return [self._value(item, (*path, str(index))) for index, item in enumerate(value)]
        if value is None:
            return None
        with location.blamed():
            return located(Text(_scalar_text(value)), location)

    def _entries(self, mapping: Mapping[Any, Any], path: Path) -> Fields:
        fields: Fields = located(Fields(), self._location(path))
        for key, item in mapping.items():
            if key == "expression" and isinstance(item, sympy.Piecewise) and "pieces" not in (*path, *mapping):
                key = "pieces"
                with self._location((*path, "expression")).blamed():
                    item = self._sympy.body(item)["pieces"]
            below = (*path, str(key))
            if str(key) in fields:
                raise self._location(below).error(f"'{key}' is given twice. Keep one.")
            fields[located(Text(key), self._location(below))] = self._value(item, below)
        return fields

    def _plain(self, value: Any, path: Path) -> Any:
        """Return the value without the types of sympy, numpy and the libraries of units, at its top level."""
        if is_quantity(value):
            refuse_unit_on_expression(magnitude_of(value))
            return list(value) if np.ndim(magnitude_of(value)) else as_text(value)
        if is_unit(value):
            return unit_text(value) or "1"
        if not isinstance(value, sympy.Basic):
            return value.tolist() if hasattr(value, "tolist") else value
        is_term = len(path) == 2 and path[0] == "terms"
        if is_term and isinstance(value, sympy.Piecewise):
            return self._sympy.body(value)
        if path[-1] == "when":
            return self._sympy.when(value)
        if value.is_number and not is_term and path[-1] != "expression":
            return number_text(value)
        return self._sympy.text(value)


def _scalar_text(value: object) -> str:
    if isinstance(value, int):
        limits.enforce("The number of bits in an integer", value.bit_length(), 1024)
    if isinstance(value, Fraction):
        return number_text(sympy.Rational(value))
    if callable(value):
        raise NucregError("A Python function cannot be checked or exported. Give the formula as text, or in sympy.")
    if not isinstance(value, str | int | float | os.PathLike):
        raise NucregError(f"Expected text, a number, a list or a mapping, and found {quoted(value)}.")
    return str(value).strip()
