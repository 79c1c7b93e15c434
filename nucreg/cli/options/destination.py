"""The options that say where results go. They are checked before any work is done."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from nucreg.cli.file_guard import WRITTEN
from nucreg.cli.options.figure import Drawing
from nucreg.errors import one_line
from nucreg.output import writers

if TYPE_CHECKING:
    import pandas


class Form(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


Format = Annotated[Form | None, typer.Option("--format", help="For standard output.", show_default=False)]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Ending in .csv, .json, .nc or .txt."), WRITTEN
]


@dataclass
class Destination:
    form: Format = None
    path: Output = None

    def __post_init__(self) -> None:
        self.format = writers.format_of(self.path, self.form)

    def write(self, frame: "pandas.DataFrame | None", about: Mapping[str, Any], dataset: Any = None) -> None:
        writers.write_rows([frame], about, self.format, self.path, dataset)


@dataclass
class PlottedDestination(Drawing, Destination):
    def __post_init__(self) -> None:
        Destination.__post_init__(self)
        Drawing.__post_init__(self)


def print_lines(text: str) -> None:
    print("\n".join(map(one_line, text.split("\n"))))
