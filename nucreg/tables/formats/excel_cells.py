"""A workbook's cell as the text that it shows, but with all its digits."""

import re
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

from openpyxl.cell.rich_text import CellRichText
from openpyxl.styles.numbers import is_date_format, is_timedelta_format
from openpyxl.utils.datetime import from_excel

from nucreg.tables.numbered_rows import NumberShownWithUnit, QuotedText, StoredNumber

# In a number format: quoted or escaped text; padding as wide as a character, a fill, a colour or a condition.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")
_DAYS_THAT_ARE_NO_DATE = 61  # before March 1900, where a time past 24:00 lands
_DAYS_PAST_THE_CALENDAR = 2_900_000  # shortly before the year 9999, where dates end


class _Format(NamedTuple):
    is_time: bool
    is_percentage: bool  # shown as 50 %, stored as 0.5
    digits: int  # of a code such as 00000, which keeps leading zeros
    suffix: str  # text after the number, such as a unit
    divisor: int  # 1000 for each comma after the digits; negative where a minus is written before them


def shown(value: Any, number_format: str, epoch: datetime) -> str:
    """Return the text that a cell shows, but with all its digits."""
    if value is None:
        return ""
    if type(value) in (int, float):
        return _number(value, number_format, epoch)
    text = "".join(map(_styled_text, value)).strip() if isinstance(value, CellRichText) else str(value).strip()
    return text if text.startswith("#") else QuotedText(text)


def _styled_text(run: Any) -> str:
    """Return one run of rich text, with raised digits as superscript characters."""
    is_raised = getattr(getattr(run, "font", None), "vertAlign", None) == "superscript"
    return str(run).translate(_RAISED) if is_raised else str(run)


def _number(value: float, number_format: str, epoch: datetime) -> str:
    """Return a number as its format shows it: as a time, a percentage, scaled, or with a unit."""
    form = _read_format(number_format)
    if form.is_time and 0 <= value < _DAYS_PAST_THE_CALENDAR:
        return _time(value, number_format, epoch)
    if form.divisor != 1 and (value > 0 or form.divisor > 0):
        value /= form.divisor
    if form.is_percentage:
        return StoredNumber(f"{value * 100:.15g}%")
    if form.suffix == "%":
        return StoredNumber(f"{value}%")
    if form.suffix:
        return NumberShownWithUnit(value, form.suffix)
    return StoredNumber(str(value).zfill(form.digits) if isinstance(value, int) else value)


@lru_cache(maxsize=256)
def _read_format(number_format: str) -> _Format:
    """Return what a number format does, by its first section, which is for positive numbers.

    The other sections show the same quantity, or a dash for zero.
    """
    masked = _LITERAL.sub(lambda found: " " * len(found[0]), number_format).partition(";")[0]
    last_digit = max(map(masked.rfind, "0#?l"))  # the l of General
    after = number_format[last_digit + 1 : len(masked)]
    commas = len(after) - len(after.lstrip(","))
    sign = -1 if number_format.startswith(("-", "\\-", '"-"', "−", "\\−", '"−"')) else 1
    suffix = _LITERAL.sub(lambda found: found[1] or found[2] or "", after[commas:]).strip(" .")
    is_time = is_date_format(number_format) or is_timedelta_format(number_format)
    digits = len(masked) if set(masked) == {"0"} else 0
    return _Format(is_time, "%" in masked, digits, suffix, sign * 1000**commas)


def _time(days: float, number_format: str, epoch: datetime) -> str:
    """Return a number of days as a date and time, or as hours, minutes and seconds."""
    if days >= _DAYS_THAT_ARE_NO_DATE and not is_timedelta_format(number_format):
        return str(from_excel(days, epoch))
    minutes, milliseconds = divmod(round(days * 86_400_000), 60_000)
    return f"{minutes // 60:02}:{minutes % 60:02}:{milliseconds / 1000:06.3f}".removesuffix(".000")
