"""The command `rates`, which derives J(T) from frozen drops."""

from __future__ import annotations

from typing import Annotated

import typer

from nucreg.cli.options.destination import PlottedDestination
from nucreg.cli.options.model import Specs, registry_with
from nucreg.cli.options.ranking import Sources, about_the_data
from nucreg.cli.options.reading import HistoryFile, Reading, RowValues, SizesFile, load


def rates(
    *,
    source: Sources,
    bin: Annotated[str, typer.Option(metavar="WIDTH", help="Of the bins of temperature.")] = "0.25K",
    confidence: Annotated[float, typer.Option(help="The chance that the limits hold the true rate.")] = 0.95,
    specs: Specs = None,
    reading: Reading,
    row_values: RowValues,
    sizes: SizesFile,
    history: HistoryFile,
    destination: PlottedDestination,
) -> None:
    """J(T) with its confidence limits, from frozen drops and with no model."""
    from nucreg.experiments.reading.titles import titled
    from nucreg.fitting.derived.derived_rates import rates_from_drops
    from nucreg.models.provenance import record

    registry = registry_with(specs)
    data = load(registry, source, reading, row_values, sizes, history)
    found = rates_from_drops(data, bin=bin, confidence=confidence)
    destination.draw(found, registry)
    about = record("rates", bin=f"{found.attrs['bin']:g} K", confidence=confidence) | about_the_data(source, data)
    destination.write(titled(found), about)


COMMANDS = {"rates": rates}
