"""A file of drop sizes: one drop a row, or the bins of a histogram."""

import re
from dataclasses import dataclass, replace

import numpy as np

from nucreg.data.account import Account
from nucreg.data.column_choice import account_for, choose_columns, own_share, require_column
from nucreg.data.possible_values import MEASURES, Measure
from nucreg.data.usual_names import CLOCK, COUNTS, ROLES
from nucreg.data.whole_columns import read_whole
from nucreg.errors import NucregError, quoted
from nucreg.tables.cells import is_numeric
from nucreg.tables.headings import Heading
from nucreg.tables.numbered_rows import StoredNumber
from nucreg.tables.numeric_columns import Column, Floats
from nucreg.tables.opening import Table, TableSource, open_table
from nucreg.tables.options import Options, option

_MOST_LISTED = 8  # headers in one message
_LONGEST_SERIAL_NUMBER = 19  # digits, as in a 64-bit integer

_EXAMPLE = "'radius [um], count' or 'Feret=diameter [um]'"
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_ROLES = (*COUNTS, *ROLES, CLOCK)
_MEASURES = {
    "diameter": replace(MEASURES["diameter"], roles=(*MEASURES["diameter"].roles, "r_drop")),
    "count": Measure(tuple(role.name for role in COUNTS), lambda count: count < 0, "is negative."),
}


@dataclass(frozen=True, eq=False)
class MeasuredSizes:
    """Diameters, with the number of drops of each if they are the bins of a histogram."""

    diameters: Floats  # m
    counts: Floats | None
    account: Account

    def __repr__(self) -> str:
        return f"<{self.diameters.size} sizes from {self.account.file}>"


def read_sizes(source: TableSource, options: Options) -> MeasuredSizes:
    """Return the sizes in a table, which may give diameters, radii or volumes."""
    options = own_share(options, _ROLES, {role for measure in _MEASURES.values() for role in measure.roles})
    with open_table(source, options, _ROLES, _EXAMPLE, whole=True) as table:
        for index, heading in table.headings.items():
            if heading.role and heading.role.name == "bare_number" and _are_serial_numbers(table.top(index)):
                table.disown(index)
        chosen = choose_columns(table, _MEASURES)
        require_column(table, chosen, "diameter", "size", _EXAMPLE)
        contents = read_whole(table, chosen, _MEASURES)
        account = account_for(table, chosen, _MEASURES)
        values = contents.without_gaps(table, account)
        counts = values.get("count")
        if counts is None:
            _note_single_drops(table, chosen["diameter"].index, account, options)
        else:
            _require_plain_counts(table, chosen["count"], options)
    account.warn()
    return MeasuredSizes(values["diameter"], counts, account)


def _require_plain_counts(table: Table, column: Column, options: Options) -> None:
    """Refuse a count such as 1.000 among whole numbers, which may be one or a thousand."""
    cells, header = table.top(column.index), column.heading.text
    marked = [cell for cell in cells if not cell.isdecimal() and not isinstance(cell, StoredNumber)]
    is_among_whole_numbers = 0 < len(marked) < len(cells)
    if is_among_whole_numbers and all(map(_THOUSANDS.fullmatch, marked)) and not options.decimal:
        raise NucregError(
            f"{table.name}, column {quoted(header)}: among whole numbers, {quoted(marked[0])} may be in thousands. "
            f"Give the decimal mark, '.' or ',', with {option('decimal')}."
        )


def _note_single_drops(table: Table, size_index: int, account: Account, options: Options) -> None:
    """Warn of any unread column that may hold counts, since every bin would get the same weight."""
    others = [
        index
        for index, heading in table.headings.items()
        if index != size_index and _may_be_counts(heading, table.top(index))
    ]
    if others:
        listed = " or ".join(quoted(table.headings[index].text) for index in others[:_MOST_LISTED])
        as_counts = table.columns_with({others[0]: "count [1]"})
        skipped = table.columns_with(dict.fromkeys(others, "-"))
        warning = (
            f"{table.name} has no column of counts, so each row is one drop. If {listed} counts "
            f"drops, by number and not by volume, say so with {option('columns')}, as in {as_counts}; "
            f"if not, give {skipped}."
        )
        account.warnings.append(options.respelled(warning))


def _may_be_counts(heading: Heading, cells: list[str]) -> bool:
    """Return whether an unread column may hold the number or the share of drops in each bin."""
    if heading.role and heading.role.name != "fraction" and heading.unit != "%":
        return False
    if _numbers_the_rows(cells) and heading.name.lower() != "n":
        return False
    return bool(cells) and all(map(is_numeric, cells))


def _are_serial_numbers(cells: list[str]) -> bool:
    """Return whether the cells are whole numbers that only rise. A histogram has a peak.

    There may be gaps, where drops were discarded.
    """
    if not all(cell.isdecimal() and len(cell) <= _LONGEST_SERIAL_NUMBER for cell in cells):
        return False
    steps = np.diff([float(cell) for cell in cells])
    return steps.size > 0 and steps.min() == 1


def _numbers_the_rows(cells: list[str]) -> bool:
    """Return whether the cells count up from 0 or 1 without a gap."""
    return any(cells == [str(number) for number in range(first, first + len(cells))] for first in (0, 1))
