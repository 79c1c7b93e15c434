"""The commands that read the catalogue: list, show, explain and cite."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from nucreg import files
from nucreg.cli.file_guard import WRITTEN
from nucreg.cli.options.destination import Destination, print_lines
from nucreg.cli.options.model import Id, Parts, Specs, Use, registry_with

Bibliography = Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="A .bib file."), WRITTEN]


def list_formulations(
    *,
    quantity: Annotated[str | None, typer.Argument(metavar="[QUANTITY]", show_default=False)] = None,
    quantities: Annotated[bool, typer.Option("--quantities", help="List the quantities instead.")] = False,
    specs: Specs = None,
    destination: Destination,
) -> None:
    """List the formulations of one quantity, or of all."""
    from nucreg.api import catalogue_of
    from nucreg.models.provenance import record
    from nucreg.output.catalogue_tables import formulations_table, quantities_table

    registry = registry_with(specs)
    if quantities:
        table = quantities_table(catalogue_of(registry).vocabulary.quantities.values())
    else:
        table = formulations_table(registry.formulations(quantity), for_a_screen=destination.format == "table")
    destination.write(table, record("list"))


def show(id: Id, parts: Parts) -> None:
    """Show a formulation: its formula, parts, ranges, cautions, check values, errata and references."""
    from nucreg.models.interface import assembly_of
    from nucreg.models.outline import outline_of
    from nucreg.typeset.description import show

    print_lines(show(outline_of(assembly_of(parts.model(id)))))


def explain(id: Id, parts: Parts) -> None:
    """Show the tree of a model's parts, with their ranges and errata."""
    print_lines(parts.model(id).explain())


def cite(id: Id, use: Use = None, specs: Specs = None, output: Bibliography = None) -> None:
    """Print BibTeX for the parts of a model."""
    entries = Parts(use=use, specs=specs).model(id).cite()
    if output:
        files.write_text(output, entries)
    else:
        print_lines(entries)


COMMANDS = {"list": list_formulations, "show": show, "explain": explain, "cite": cite}
