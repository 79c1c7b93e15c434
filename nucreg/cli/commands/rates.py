"""The command `rates`, which derives J(T) from frozen drops."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from nucreg.cli.file_guard import WRITTEN
from nucreg.cli.options.destination import PlottedDestination
from nucreg.cli.options.groups import text_option
from nucreg.cli.options.model import Specs, registry_with
from nucreg.cli.options.ranking import Sources, about_the_data
from nucreg.cli.options.reading import HistoryFile, Reading, RowValues, Selection, SizesFile, load
from nucreg.errors import NucregError

_SPREAD = "Of the drops' true temperatures, as in 0.2K. The line allows for it."


def rates(
    *,
    source: Sources,
    bin: Annotated[str, typer.Option(metavar="WIDTH", help="Of the bins of temperature.")] = "0.25K",
    confidence: Annotated[float, typer.Option(help="The chance that the limits hold the true rate.")] = 0.95,
    T_spread: Annotated[str | None, text_option("--T-spread", "SD", _SPREAD)] = None,
    save: Annotated[Path | None, text_option("--save", "FILE", "Write the straight line as a spec."), WRITTEN] = None,
    name: Annotated[str | None, text_option("--name", "NAME", "Of that spec; by default line_DATA.")] = None,
    specs: Specs = None,
    selection: Selection,
    reading: Reading,
    row_values: RowValues,
    sizes: SizesFile,
    history: HistoryFile,
    destination: PlottedDestination,
) -> None:
    """J(T) with its confidence limits, from frozen drops and with no model, and the straight line in ln J."""
    from nucreg.experiments.reading.titles import titled
    from nucreg.fitting.derived.derived_rates import rates_from_drops
    from nucreg.models.provenance import record

    registry = registry_with(specs)
    data = load(registry, source, reading, row_values, selection, sizes, history)
    found = rates_from_drops(data, bin=bin, confidence=confidence, T_spread=T_spread)
    if save:
        _only_line(found.attrs).to_yaml(save, name=name)
    destination.draw(found, registry)
    about = record("rates", bin=_bin_widths(found.attrs), confidence=confidence) | about_the_data(source, data)
    destination.write(titled(found), about | _about_the_lines(found.attrs))


def _only_line(found: dict[str, Any]) -> Any:
    """Return the line to save, which needs one data set."""
    if len(found["lines"]) + len(found["no_line"]) > 1:
        raise NucregError(
            "--save writes one line, and each data set has its own. Give one data set. For one line through all, "
            "save that of one, and then: nucreg fit LINE.yaml DATA... --free a,b --T-error SD --save ALL.yaml"
        )
    if found["no_line"]:
        raise NucregError(f"There is no line to save. {' '.join(found['no_line'].values())}")
    return next(iter(found["lines"].values()))


def _bin_widths(found: dict[str, Any]) -> str:
    narrowest, widest = found["bin_range"]
    if narrowest == widest:
        return f"{widest:g} K"
    return f"{narrowest:g} to {widest:g} K"


def _about_the_lines(found: dict[str, Any]) -> dict[str, list[str]]:
    lines = found["lines"].values()
    return {
        "line": [str(line) for line in lines],
        "no_line": [f"{name}: {reason}" for name, reason in found["no_line"].items()],
        "line_problem": [f"{line.dataset}: {problem}" for line in lines for problem in line.problems],
        "note": list(dict.fromkeys([*found["notes"], *(note for line in lines for note in line.notes)])),
    }


COMMANDS = {"rates": rates}
