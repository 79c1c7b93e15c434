"""The quantities of pint, astropy and unyt, taken apart into numbers and a unit.

Each library is asked what its own unit means. Their names cannot be trusted across libraries: `R` is the degree
Rankine in one and the gas constant in another. Neither astropy nor unyt is ever imported here.
"""

from __future__ import annotations

import sys
from contextlib import suppress
from fractions import Fraction
from typing import Any

import numpy as np

from nucreg.errors import NucregError, quoted
from nucreg.units.dimension import AMOUNT, BASE_UNITS, Dimension
from nucreg.units.names import Unit, unit_in_registry, without_noise
from nucreg.units.text import parse_unit

_ASTROPY_BASES = {name: name for name in BASE_UNITS.values()} | {"deg_C": "degC", "deg_F": "degF"}
_UNYT_BASES = {f"({base[1:-1]})": name for base, name in BASE_UNITS.items()}
_SAME_SIZE = 1e-14  # relative; two readings of one unit differ only by rounding


def _is(value: object, module: str, *classes: str) -> bool:
    """Return whether `value` is of one of these classes, from a library that may not have been imported."""
    found = sys.modules.get(module)
    return any(isinstance(value, getattr(found, name, ())) for name in classes)


def unit_attached(value: Any) -> Any:
    """Return the library's own unit object if `value` is a quantity, and otherwise None."""
    if _is(value, "pint.facets.plain", "PlainQuantity") or _is(value, "unyt", "unyt_array"):
        return value.units
    if _is(value, "unyt.dask_array", "unyt_dask_array"):
        return value.units
    if _is(value, "astropy.units", "Quantity") or _is(value, "astropy.table", "Column", "MaskedColumn"):
        return value.unit
    if isinstance(value, np.ma.MaskedArray):
        return unit_attached(value.data)
    return None


def is_quantity(value: object) -> bool:
    return unit_attached(value) is not None


def is_unit(value: object) -> bool:
    return _is(value, "pint", "Unit") or _is(value, "unyt", "Unit") or _is(value, "astropy.units", "UnitBase")


def magnitude_of(quantity: Any) -> Any:
    """Return the numbers of a quantity, with their mask if they have one."""
    if isinstance(quantity, np.ma.MaskedArray):
        return np.ma.MaskedArray(np.asarray(quantity), quantity.mask)
    if _is(quantity, "astropy.utils.masked", "Masked"):
        return np.ma.MaskedArray(np.asarray(quantity.unmasked), quantity.mask)
    if _is(quantity, "unyt.dask_array", "unyt_dask_array"):
        return quantity.to_dask()
    return np.asarray(quantity) if isinstance(quantity, np.ndarray) else quantity.magnitude


def meaning_of(unit: Any) -> Unit:
    """Return what a unit object of pint, astropy or unyt is in SI."""
    if hasattr(unit, "_REGISTRY"):
        return _product([(unit_in_registry(unit._REGISTRY, name), power) for name, power in unit._units.items()])
    meaning = _from_unyt(unit) if _is(unit, "unyt", "Unit") else _from_astropy(unit)
    return Unit(without_noise(float(meaning.scale)), meaning.dimension, meaning.offset)


def is_difference(unit: Any) -> bool:
    """Return whether this is a degree that its library keeps for differences, such as delta_degC."""
    names = unit._units if hasattr(unit, "_REGISTRY") else [getattr(unit, "expr", "")]
    return any("delta_" in str(name) for name in names)


def _product(factors: list[tuple[Unit, Any]]) -> Unit:
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]  # a lone degree keeps its offset
    unit = Unit()
    for factor, power in factors:
        unit *= factor ** Fraction(power)
    return unit


def _from_astropy(unit: Any) -> Unit:
    if not _is(unit, "astropy.units", "UnitBase") or _is(unit, "astropy.units", "UnrecognizedUnit"):
        raise _unusable(unit)
    reduced = unit.decompose()
    if any(base.name not in _ASTROPY_BASES for base in reduced.bases):
        raise _unusable(unit)
    bases = [parse_unit(_ASTROPY_BASES[base.name]) for base in reduced.bases]
    product = _product(list(zip(bases, reduced.powers, strict=True)))
    return Unit(product.scale * Fraction(reduced.scale), product.dimension, product.offset)


def _from_unyt(unit: Any) -> Unit:
    powers = {str(base): float(power) for base, power in unit.dimensions.as_powers_dict().items() if base != 1}
    if not powers.keys() <= _UNYT_BASES.keys():
        raise _unusable(unit)
    dimension = Dimension.of(**{_UNYT_BASES[base]: power for base, power in powers.items()})
    # To unyt a mole is a pure number, 6e23.
    moles = sum(float(power) for name, power in unit.expr.as_powers_dict().items() if str(name).endswith("mol"))
    scale = unit.base_value / type(unit)("mol").base_value ** moles
    zero = sys.modules["unyt"].unyt_quantity(0.0, unit).to_value("K") if unit.base_offset else 0.0
    return Unit(Fraction(scale), dimension * AMOUNT**moles, without_noise(float(zero)))


def _unusable(unit: Any) -> NucregError:
    return NucregError(
        f"The unit {quoted(str(unit))} is not made of mass, length, time, temperature and amount of substance. "
        "Convert the value to such a unit first."
    )


def unit_name(unit: Any) -> str | None:
    """Return the shortest of its library's spellings that nucreg reads as the same unit, or None."""
    meaning = meaning_of(unit)
    spellings = [format(unit, "~C"), format(unit, "C")] if hasattr(unit, "_REGISTRY") else [str(unit)]
    for spelling in spellings:
        text = spelling.replace("**", "^").replace(" / ", "/").replace("°", "deg").replace("dimensionless", "")
        with suppress(NucregError):
            read = parse_unit(text)
            same_size = abs(read.scale / meaning.scale - 1) < _SAME_SIZE
            if same_size and (read.dimension, read.offset) == (meaning.dimension, meaning.offset):
                return text
    return None


def unit_text(unit: Any) -> str:
    """Return text, or a unit object of any of the three libraries, as text that `parse_unit` can be given."""
    if not is_unit(unit):
        return str(unit)
    name = unit_name(unit)
    if name is None:
        raise NucregError(f"nucreg has no name for the unit {quoted(str(unit))}. Give it as text, as in 'mJ/m^2'.")
    return name


def as_text(value: Any) -> str:
    """Return a quantity, or anything else, as text for `parse_value`. Its own unit is kept if it can be."""
    unit = unit_attached(value)
    if unit is None:
        return str(value)
    number, name = magnitude_of(value), unit_name(unit)
    if getattr(number, "is_number", False) or isinstance(number, Fraction | np.ndarray):
        number = np.asarray(number, float).tolist()  # every digit, and no 3/10 or sqrt(2)
    if name is None:
        meaning = meaning_of(unit)
        number, name = meaning.to_si(number), meaning.dimension.unit.removeprefix("1")
    return f"{number} {name}".rstrip()
