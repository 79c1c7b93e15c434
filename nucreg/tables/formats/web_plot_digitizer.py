"""WebPlotDigitizer's export of several data sets, which stand side by side under their names and 'X,Y'."""

from dataclasses import replace
from itertools import chain, islice

from nucreg.errors import NucregError
from nucreg.tables.numbered_rows import QuotedText, Row, Source
from nucreg.tables.options import Options, option

_STACKED_HEADER = ("X", "Y", "dataset")


def with_data_sets_stacked(source: Source, label: str, options: Options) -> Source:
    """Return such a file as the columns X, Y and dataset. Any other file is left as it is."""
    top = list(islice(source.rows, 2))
    axes = [cell.upper() for cell in top[-1].cells if cell] if len(top) == 2 else []
    count = len(axes) // 2
    names_every_column = len(options.names or ()) > len(_STACKED_HEADER)
    if source.header or count < 2 or axes != ["X", "Y"] * count or names_every_column:
        return replace(source, rows=chain(top, source.rows))
    if options.columns is None:
        raise NucregError(
            f"{label} holds {count} data sets from WebPlotDigitizer. Say what X and Y are with {option('columns')}, "
            "as in 'T [K], J [1/cm^3/s]'."
        )
    rows, stacked = list(source.rows), []
    for index, name in enumerate((top[0].cells + [""] * len(axes))[: len(axes) : 2]):
        for number, cells in rows:
            x, y = [*cells[2 * index : 2 * index + 2], "", ""][:2]
            if x or y:
                stacked.append(Row(number, [x, y, QuotedText(name or f"set {index + 1}")]))
    return replace(source, rows=iter(stacked), header=list(_STACKED_HEADER), added_columns=1)
