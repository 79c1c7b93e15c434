"""Columns that are lined up with spaces, as in a sounding, where a missing value is left blank."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from nucreg.tables.cells import is_numeric

_VALUE = re.compile(r"\S+")
_TITLE = re.compile(r"\S+(?: \S+)*")
_RULE = re.compile(r"[-=_+|: \t\n]*")
_RUN = re.compile(r"[-=_]{4}")


def is_rule(line: str) -> bool:
    """Return whether the line is one that is drawn across a table."""
    return bool(_RULE.fullmatch(line) and _RUN.search(line))


@dataclass(frozen=True)
class Alignment:
    """Where each column starts and ends in one line. Its other cells share the start or the end."""

    starts: dict[int, int]
    ends: dict[int, int]

    @staticmethod
    def of(line: str, pattern: re.Pattern[str]) -> "Alignment":
        """Return the alignment of a line whose cells match the pattern."""
        found = list(enumerate(pattern.finditer(line)))
        return Alignment({cell.start(): at for at, cell in found}, {cell.end(): at for at, cell in found})

    @property
    def width(self) -> int:
        return len(self.starts)

    def cells(self, line: str) -> list[str] | None:
        """Return the line's cells, with an empty one for each blank; or None, if a value stands under no one column."""
        cells = [""] * self.width
        for value in _VALUE.finditer(line):
            columns = {self.starts.get(value.start(), -1), self.ends.get(value.end(), -1)} - {-1}
            if len(columns) != 1:
                return None
            column = columns.pop()
            if cells[column]:
                return None
            cells[column] = value[0]
        return cells


def alignment_of(sample: list[str]) -> Alignment | None:
    """Return the alignment of the header, or else of a full row, if most rows of numbers keep to it.

    A row that does not is split at its spaces. If it then lacks a cell, it is the one that is refused.
    """
    data = [line for line in sample if _is_data(line)]
    if not any("  " in line.rstrip("\n") for line in data) or any("\t" in line for line in data):
        return None
    first = sample.index(data[0])
    candidates = [Alignment.of(line, _TITLE) for line in sample[max(0, first - 2) : first]]
    for rows in (data, data[::-1]):  # the first full row may be the one that is out of line
        candidates.append(Alignment.of(max(rows, key=lambda line: len(line.split())), _VALUE))
    best, most_in_line = None, len(data) // 2
    for each in candidates:
        in_line = sum(each.cells(line) is not None for line in data) if each.width > 1 else 0
        if in_line == len(data):
            return each
        if in_line > most_in_line:
            best, most_in_line = each, in_line
    return best


def _is_data(line: str) -> bool:
    """Return whether at least two thirds of the line's words are numbers. The rest may be labels or flags."""
    words = line.split()
    return 3 * sum(map(is_numeric, words)) >= 2 * len(words)


def without_station_indices(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Yield the lines without the list of indices that follows a University of Wyoming sounding.

    The list runs up to the next sounding's first rule.
    """
    in_list = False
    for number, line in lines:
        in_list = not is_rule(line) if in_list else "Station information and sounding indices" in line
        if not in_list:
            yield number, line
