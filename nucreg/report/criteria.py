"""When a computed value agrees with a printed one. The way the paper prints it sets the rule."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from nucreg.errors import NucregError, quoted

CRITERIA = {
    "last digit": "Within one unit of the last printed digit; half a unit if only one digit is printed.",
    "about": "Marked ≈. Within 10 %, or 1 K for a temperature; but never stricter than the last digit, so that ≈ 2 "
    "means 1.5 to 2.5.",
    "at most": "Marked ≤. Not above the printed bound, with no allowance for its rounding.",
    "at least": "Marked ≥. Not below the printed bound, likewise.",
    "between": "Inside the printed range or error bar.",
    "same": "The same name or word.",
}
_NUMBER = r"[-+]?\d+(?:\.\d+)?(?:e[-+]?\d{1,3})?"
# In kelvin, a smaller number is a difference of temperatures.
_LOWEST_TEMPERATURE = 100
# What "about" allows, as CRITERIA states it.
_ABOUT_IN_KELVIN, _ABOUT_AS_A_SHARE = Decimal(1), Decimal("0.1")
_LEAST_WITH_EXPONENT = 10**6  # nobody can count more digits at a glance


@dataclass(frozen=True)
class Comparison:
    """One printed value beside its computed one, as text to one digit more than is printed."""

    label: str  # tells it from the other values of its claim
    printed: str
    computed: str
    difference: str
    agrees: bool
    distance: float = 0.0  # orders the values of one claim


def compare(label: str, printed: object, computed: float | str, unit: str, criterion: str) -> Comparison:
    """Return a printed value beside the computed one, with whether they agree by the criterion."""
    if not isinstance(printed, str):
        raise NucregError(f"Give the printed value as text, so that its digits count: printed='{printed}'.")
    if criterion == "same":
        return Comparison(label, printed, str(computed), "", computed == printed)
    ends = _read(printed.replace("−", "-"), criterion)
    sign = {"about": "≈ ", "at most": "≤ ", "at least": "≥ "}.get(criterion, "")
    as_printed = f"{sign}{printed} {unit}".strip()
    if not math.isfinite(float(computed)):
        return Comparison(label, as_printed, str(float(computed)), "", False, math.inf)
    # Round-off must decide neither a verdict nor a digit.
    value = Decimal(f"{float(computed):.9e}")
    nearest = min(ends, key=lambda end: abs(end - value))
    if criterion == "at most":
        agrees = value <= nearest
    elif criterion == "at least":
        agrees = value >= nearest
    elif criterion == "between":
        agrees = ends[0] <= value <= ends[-1]
    else:
        agrees = abs(value - nearest) <= _allowance(nearest, unit, criterion)
    if "e" in printed and nearest:
        shown, difference = _as_ratio(value, nearest)
    else:
        shown, difference = _as_difference(value, nearest, unit, agrees)
    if agrees and criterion == "between":
        difference = ""
    distance = float(abs(value - nearest) / (min(abs(value), abs(nearest)) or 1))
    return Comparison(label, as_printed, f"{shown} {unit}".strip(), difference, agrees, distance)


def _read(printed: str, criterion: str) -> list[Decimal]:
    """Return the printed number, or the two ends of the printed range."""
    if criterion != "between":
        if re.fullmatch(_NUMBER, printed):
            return [Decimal(printed)]
        raise NucregError(f"The printed value {quoted(printed)} is not a number such as '265.94' or '1.33e12'.")
    found = re.fullmatch(f"({_NUMBER}) (to|±) ({_NUMBER})", printed)
    if not found:
        raise NucregError(f"The printed value {quoted(printed)} is not a range such as '3 to 5' or '18.5 ± 0.3'.")
    first, second = Decimal(found[1]), Decimal(found[3])
    return sorted([first, second] if found[2] == "to" else [first - second, first + second])


def _digits(number: Decimal) -> int:
    """Return how many significant digits are printed."""
    return len(number.as_tuple().digits)


def _last_place(number: Decimal) -> int:
    """Return the power of ten of the last printed digit."""
    return int(number.as_tuple().exponent)


def _allowance(printed: Decimal, unit: str, criterion: str) -> Decimal:
    """Return how far a computed value may lie from the printed one, under "last digit" or "about"."""
    last_digit = Decimal(1 if _digits(printed) > 1 else "0.5").scaleb(_last_place(printed))
    if criterion != "about":
        return last_digit
    is_temperature = unit == "°C" or (unit == "K" and printed >= _LOWEST_TEMPERATURE)
    return max(last_digit, _ABOUT_IN_KELVIN if is_temperature else abs(printed) * _ABOUT_AS_A_SHARE)


def _as_ratio(value: Decimal, printed: Decimal) -> tuple[str, str]:
    """Return the computed value with an exponent, and its ratio to the printed one, as text."""
    ratio, digits = value / printed, _digits(printed)
    factor = f"{ratio:.{digits}f}" if 0.1 < ratio < 10 else f"{ratio:.1e}"
    return f"{value:.{digits}e}".replace("e+", "e"), f"× {factor}".replace("e+", "e")


def _as_difference(value: Decimal, printed: Decimal, unit: str, agrees: bool) -> tuple[str, str]:
    """Return the computed value to one more place than is printed, and its difference from that, as text."""
    place = _last_place(printed)
    if not agrees:  # a near miss must not read as a difference of zero
        place = min(place, (value - printed).adjusted() + 1)
    form = f".{max(0, 1 - place)}f" if abs(value) < _LEAST_WITH_EXPONENT else ".1e"
    return f"{value:z{form}}", f"{value - printed:+z{form}} {unit.replace('°C', 'K')}".strip()
