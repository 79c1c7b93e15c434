"""NASA Ames files of format 1001, and ICARTT, which is the same with commas.

The header is that of Gaines and Hipskind (1998) and of the ICARTT standard: seven lines on the origin of the data, the
step and the name of the independent variable, the number of further variables, their scale factors, their missing
codes and their names, and two blocks of comments.

Neither library for these formats would do. icartt 2.0.0 is under the GPL, and leaves scale factors unapplied. nappy
2.0.2 (BSD, of 2022) reads only NASA Ames. Both hold a whole file in memory.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from nucreg import limits
from nucreg.errors import NucregError, quoted
from nucreg.tables.numbered_rows import Row, Source, StoredNumber
from nucreg.tables.options import option

_DATES_LINE = 6  # counted from 0
_LONGEST_DESCRIPTION = 500  # characters of a variable's line that are searched for its unit

Lines = Iterator[tuple[int, str]]

_FIRST_LINE = re.compile(r"\s*(\d{2,4})[\s,]+(1001|1010|1020|2010|2110|2160|2310|3010|4010)(?:\s*,\s*V[\w.]+)?[\s,]*")
_DATES = re.compile(r"\s*(?:\d{2,4}[\s,]+\d\d?[\s,]+\d\d?[\s,]*){2}(?:\D.*)?", re.DOTALL)
_DETECTION_FLAG = re.compile(r"\s*[UL]LOD_FLAG\s*:(.*)", re.IGNORECASE | re.DOTALL)
_NAME_AND_UNIT = re.compile(r"([^(\[]+?)\s*(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^\]]*)\])[\s,;:]*(.*)")
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?")
_NO_UNIT = ("none", "unitless", "n/a", "na", "fraction", "ratio")


@dataclass(frozen=True)
class _Variable:
    scale: Decimal
    codes: frozenset[float]  # as they are written, before scaling

    def cell(self, written: str) -> str:
        """Return a value times its scale factor, or an empty cell for a missing code."""
        if not _NUMBER.fullmatch(written):
            return written  # whoever reads the column will say what is wrong with it
        if float(written) in self.codes:
            return ""
        return StoredNumber(written if self.scale == 1 else Decimal(written) * self.scale)


def is_nasa_ames(top: list[str]) -> bool:
    """Return whether a file's first lines are those of such a header. The seventh holds two dates."""
    return len(top) > _DATES_LINE + 1 and bool(_FIRST_LINE.fullmatch(top[0]) and _DATES.fullmatch(top[_DATES_LINE]))


def nasa_ames_source(lines: Lines, label: str, progress: Callable[[], float]) -> Source:
    """Return the rows of the file, scaled, with the names, units and long names of its header."""
    header = _Header(lines, label)
    first_line = header.line()
    stated_length, file_format = _words(first_line)[:2]
    if file_format != "1001":
        raise NucregError(
            f"{label} is a NASA Ames or ICARTT file of format {file_format}, and only 1001 can be read. "
            "Save the variables that you need as CSV or netCDF."
        )
    for _ in range(7):  # six more lines on the origin of the data, and the step
        header.line()
    names = [header.line()]
    count = header.count("the number of variables")
    limits.enforce(f"{label}: the number of columns", count, limits.COLUMNS)
    scales, missing = header.numbers(count, "scale factors"), header.numbers(count, "missing codes")
    names += [header.line() for _ in range(count)]
    comments = header.comments() + header.comments()  # the special ones, and the normal ones
    if header.length != int(stated_length):
        raise NucregError(
            f"{label}: its first line gives {stated_length} lines of header, but the counts in the header make "
            f"{header.length}. Correct the one that is wrong."
        )

    is_icartt = "," in first_line
    flags = (found[1] for line in comments if (found := _DETECTION_FLAG.fullmatch(line)))
    beyond_detection = {float(word) for text in flags for word in _words(text) if _NUMBER.fullmatch(word)}
    variables = [_Variable(Decimal(1), frozenset())]
    for scale, code in zip(scales, missing, strict=True):
        variables.append(_Variable(Decimal(scale), frozenset({float(code), *beyond_detection})))
    described = [_described(name, is_icartt) for name in names]
    return Source(
        _records(lines, variables, label, may_wrap=not is_icartt),
        None,
        progress,
        header=[title for title, _ in described],
        long_names={index: long_name for index, (_, long_name) in enumerate(described)},
        has_missing_codes=True,
    )


class _Header:
    def __init__(self, lines: Lines, label: str) -> None:
        self._lines, self._label = lines, label
        self.length = self._row = 0

    def line(self) -> str:
        """Return the header's next line."""
        following = next(self._lines, None)
        if following is None:
            raise NucregError(f"{self._label} ends inside its NASA Ames or ICARTT header. Get the whole file.")
        self._row, line = following
        self.length += 1
        return line.strip()

    def numbers(self, count: int, what: str) -> list[str]:
        """Return the next `count` numbers. They may run over several lines, and a remark may follow the last."""
        found: list[str] = []
        while len(found) < count:
            line = self.line()
            words = _words(line)
            found += words[: count - len(found)]
            numbers_in_line = next((at for at, word in enumerate(words) if not _NUMBER.fullmatch(word)), len(words))
            if not all(map(_NUMBER.fullmatch, found)) or numbers_in_line > count:
                raise self._refusal(line, f"{count} {what}" if count > 1 else what)
        return found

    def count(self, what: str) -> int:
        """Return the whole number on the next line."""
        (word,) = self.numbers(1, what)
        if not word.isdecimal():
            raise self._refusal(word, what)
        return int(word)

    def comments(self) -> list[str]:
        """Return the lines of the next block of comments."""
        return [self.line() for _ in range(self.count("the number of comment lines"))]

    def _refusal(self, found: str, expected: str) -> NucregError:
        """Return the error for a line that is not what the format has at this place."""
        return NucregError(
            f"{self._label}, row {self._row}: a NASA Ames or ICARTT header has {expected} here, not {quoted(found)}. "
            f"Correct it; or pass over the header with {option('skip')}, which leaves the values unscaled."
        )


def _words(line: str) -> list[str]:
    return line.replace(",", " ").split()


def _described(line: str, is_icartt: bool) -> tuple[str, str]:
    """Return a header with its unit, and a long name.

    The line is written as 'Static_Temp, degC, long name' or as 'Temperature (K) remark'.
    """
    bracketed = _NAME_AND_UNIT.fullmatch(line[:_LONGEST_DESCRIPTION])
    if bracketed and not (is_icartt and "," in bracketed[1]):
        name, unit, rest = bracketed[1], bracketed[2] or bracketed[3] or "", [bracketed[4]]
    else:
        name, unit, *rest = [part.strip() for part in line.split(",")] + [""]
    unit = "1" if unit.lower() in _NO_UNIT else unit.strip()
    return f"{name} [{unit}]" if unit else name, ", ".join(filter(None, rest))


def _records(lines: Lines, variables: list[_Variable], label: str, may_wrap: bool) -> Iterator[Row]:
    """Yield a row for each record. With `may_wrap`, a record may run over several lines."""
    width = len(variables)
    for number, line in lines:
        cells = [cell.strip() for cell in line.rstrip(", \t\n").split(",")] if "," in line else line.split()
        if not any(cells):
            continue
        while may_wrap and len(cells) < width and (more := next(lines, None)):
            cells += _words(more[1])
        if may_wrap and len(cells) > width and not _NUMBER.fullmatch(cells[width]):
            del cells[width:]  # a remark
        if len(cells) != width:
            raise NucregError(
                f"{label}, row {number} has {len(cells)} value(s) for the {width} variables of the header. "
                "Correct or remove the row."
            )
        yield Row(number, [variable.cell(cell) for variable, cell in zip(variables, cells, strict=True)])
