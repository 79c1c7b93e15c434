"""`nucreg reproduce` recomputes the claims and figures of the papers."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from nucreg.cli.file_guard import READ, written_inside
from nucreg.cli.options.groups import text_option
from nucreg.cli.options.model import registry_with
from nucreg.cli.options.reading import Reading, load

Folder = Annotated[
    Path, typer.Option("--output", "-o", metavar="DIR", help="Where report.html goes."), written_inside("report.html")
]


def reproduce(
    *,
    papers: Annotated[list[str] | None, typer.Argument(metavar="[PAPER]...", help="By default, all.")] = None,
    output: Folder = Path(),
    source: Annotated[str | None, text_option("--data", "DATA", "Measured rates to draw in the figures."), READ] = None,
    reading: Reading,
) -> None:
    """Recompute the claims and figures of the papers, as one HTML report."""
    from nucreg.report.writing import write_report

    rates = load(registry_with(None), source, reading) if source else None
    written = write_report(papers, output, rates)
    print(written.account)
    raise typer.Exit(0 if written.is_complete else 1)


COMMANDS = {"reproduce": reproduce}
