"""The numbers of the reference: mpmath's, inside pint Quantities.

Both libraries are used through objects of our own, so no other program's precision or units can reach them. Only the
spelling of a unit is nucreg's. What it means, and every conversion, is pint's.
"""

from __future__ import annotations

import re
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import mpmath

from nucreg.units.text import plain_unit, split_number
from nucreg.units.uncertainties import split_uncertainty

Number = Any  # an mpf
Quantity = Any  # a pint Quantity of one, in SI base units

mp = mpmath.MPContext()
mp.dps = 30  # twice a double's digits: a formula that loses more than half has none left in the compiled model

_RESPELLINGS = {
    r"(?<=[^\W\d]|[)%])(?=-?\d)": "^",  # m-3
    r"\{": "(",
    r"\}": ")",
    r"(?<!\d)\.|\.(?!\d)": "*",  # Pa.s
    r"\b(molecule|dimensionless)\b": "radian",  # to pint a molecule is an amount; to a spec it is a pure number
    r"%": "percent",
    r"^/": "1/",
    r"^-$": "",
}


class NoOpinionError(Exception):
    """The reference cannot say what the value is."""


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)  # so that factors are exact, and three cube roots make a whole


@lru_cache(maxsize=512)
def unit_of(text: str) -> Any:
    """Return pint's reading of a unit in a spec."""
    spelling = plain_unit(text)
    for pattern, replacement in _RESPELLINGS.items():
        spelling = re.sub(pattern, replacement, spelling)
    try:
        return _registry().parse_units(spelling)
    except Exception as error:  # pint's parser raises errors of many kinds
        raise NoOpinionError(f"pint cannot read the unit '{text}'") from error


def decimal(number: float | str) -> Number:
    """Return the number that was typed: 0.1, and not the double nearest to it."""
    return mp.mpf(repr(float(number)))


def pure(number: Number) -> Quantity:
    """Return a number as a Quantity with no dimension."""
    return _registry().Quantity(number, unit_of(""))


def like(quantity: Quantity, number: Number) -> Quantity:
    """Return a number in the unit of a quantity."""
    return _registry().Quantity(number, quantity.units)


def with_unit(number: Number, unit: str) -> Quantity:
    """Return a number in this unit, converted to SI."""
    return _registry().Quantity(number, unit_of(unit)).to_base_units()


def in_unit(quantity: Quantity, unit: str = "") -> Number:
    """Return a quantity's number in this unit. pint refuses if the dimensions differ."""
    return quantity.m_as(unit_of(unit))


@lru_cache(maxsize=4096)
def read_value(text: str) -> Quantity:
    """Return the value in text such as '-38 degC' or '28 ± 0.5 mJ/m^2'."""
    number, unit = split_number(split_uncertainty(text)[0])
    return with_unit(decimal(number), unit)


def alike(first: Quantity, second: Quantity) -> tuple[Number, Number, Quantity]:
    """Return the numbers of two quantities in one unit, and a quantity that has that unit. A bare zero fits any."""
    if not second.magnitude and second.unitless:
        return first.magnitude, second.magnitude, first
    if not first.magnitude and first.unitless:
        return first.magnitude, second.magnitude, second
    return first.magnitude, second.m_as(first.units), first
