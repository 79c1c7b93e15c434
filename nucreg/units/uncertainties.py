"""A value and its uncertainty, written together as papers print them."""

import re

from nucreg.errors import NucregError, quoted
from nucreg.units.text import parse_unit, plain_characters, split_number

_PLUS_MINUS = re.compile(r"\s*(?:±|\+/-|(?<=[\s\d])\+-|\\pm)\s*")
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_IN_BRACKETS = re.compile(rf"\(\s*(?P<value>[-+]?{_DECIMAL})±(?P<width>{_DECIMAL})\s*\)(?P<rest>.*)")
_LAST_DIGITS = re.compile(r"(?P<value>[-+]?\d+(?:\.(?P<decimals>\d+))?)\((?P<digits>\d+)\)(?P<rest>.*)")


def split_uncertainty(text: str) -> tuple[str, str | None]:
    """Return the value and the uncertainty (or None) in `text`, each as text with its unit.

    It reads '28 ± 0.5 K', '28 K ± 2 %', '(2.8 ± 0.05)e1 K' and '28.0(5) K'.
    """
    plain = _PLUS_MINUS.sub("±", plain_characters(text))
    if found := _IN_BRACKETS.fullmatch(plain):
        return found["value"] + found["rest"], found["width"] + found["rest"]
    if found := _LAST_DIGITS.fullmatch(plain):
        decimals = len(found["decimals"] or "")
        width = int(found["digits"]) / 10**decimals
        return found["value"] + found["rest"], f"{width:.{decimals}f}{found['rest']}"
    value, sign, width_text = plain.partition("±")
    if not sign:
        return text, None
    if value.startswith("("):
        raise NucregError(f"Cannot read {quoted(text)}. Put plain numbers in the brackets: (3.06 ± 0.02)e-7 m^2/s.")
    (number, unit), (width, width_unit) = split_number(value), split_number(width_text)
    is_relative = width_unit == "%" and unit not in ("", "%")
    if is_relative and not parse_unit(unit).offset:
        return value, f"{abs(number) * width / 100:.12g} {unit}"
    if unit:
        return value, width_text if width_unit else f"{width_text} {unit}"
    if width_unit == "%":
        raise NucregError(
            f"{quoted(text)} can be read in two ways. Write ({value} ± {width:g}) % if both are percentages, "
            f"or {value} ± {abs(number) * width / 100:.6g} if the uncertainty is relative."
        )
    if re.fullmatch(rf"[-+]?{_DECIMAL}", value) and re.match(rf"{_DECIMAL}\s*([eEdD][-+]?\d|[*xX]\s*10)", width_text):
        raise NucregError(
            f"In {quoted(text)}, it is not clear whether the power of ten is for both numbers. "
            "If it is, use brackets, as in (3.06 ± 0.02)e-7. If not, give the value its own, as in 3.06e0 ± 2e-2."
        )
    return f"{value} {width_unit}".rstrip(), width_text
