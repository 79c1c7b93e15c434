"""Units as CF asks for them: in words that UDUNITS reads, and reads as nucreg does."""

import re

from nucreg.errors import NucregError
from nucreg.units.dimension import BASE_UNITS
from nucreg.units.text import parse_unit, plain_characters

# Not C, which is the coulomb there; not cal, which is another calorie; and no fractional powers.
_FACTOR = r"(?:[pnumchkMG]?(?:m|s|g|K|J|N|W|Pa|L|mol)|min|h|erg|degC|degF|%)(?:\^?-?\d+)?"
_UNDERSTOOD = re.compile(rf"(?:1|{_FACTOR})(?:[*/ ]{_FACTOR})*")
_OF_COORDINATES = re.compile(r"degrees?(?:_(?:north|east))?|(?:second|minute|hour|day)s since \d[-\d :.TZ+]*")


def udunits(unit: str) -> str | None:
    """Return the unit in words that UDUNITS reads, or None if it cannot be said there."""
    plain = plain_characters(unit)
    if _OF_COORDINATES.fullmatch(plain):
        return plain
    if plain == "decades" or plain.startswith("log10"):
        return "1"
    try:
        parsed = parse_unit(plain)
    except NucregError:
        return None
    if _UNDERSTOOD.fullmatch(plain):
        return plain
    if parsed.offset:
        return next((name for name in ("degC", "degF") if parse_unit(name) == parsed), None)
    powers = {base: power for base, power in zip(BASE_UNITS.values(), parsed.dimension.exponents, strict=True) if power}
    if any(power.denominator != 1 for power in powers.values()):
        return None
    factors = [base if power == 1 else f"{base}{power}" for base, power in powers.items()]
    return " ".join(factors if parsed.scale == 1 and factors else [f"{float(parsed.scale):.15g}", *factors])


def described(long_name: str, unit: str) -> dict[str, str]:
    """Return the attributes of a result. A unit that had to be put in other words stays in the long name too."""
    units = udunits(unit) if unit else None
    if unit and units != unit and unit not in long_name:
        long_name = f"{long_name} [{unit}]"
    attributes = {"long_name": long_name, "units": units, "standard_name": _standard_name(units or "")}
    return {name: text for name, text in attributes.items() if text}


def _standard_name(units: str) -> str | None:
    """Return the coordinate that CF knows by these units alone, or None."""
    if " since " in units:
        return "time"
    return {"north": "latitude", "east": "longitude"}.get(units.partition("_")[2])
