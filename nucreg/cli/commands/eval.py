"""`nucreg eval` evaluates a model over a grid or a file."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from nucreg.cli.file_guard import READ
from nucreg.cli.options.destination import PlottedDestination
from nucreg.cli.options.file_models import model_for_file
from nucreg.cli.options.groups import pairs, text_option
from nucreg.cli.options.model import Id, InputGrid, ModelChoice, Term, record_of, require_temperatures
from nucreg.cli.options.reading import Reading, show
from nucreg.errors import NucregError

Source = Annotated[Path | None, text_option("--input", "FILE", "A table or netCDF file of inputs."), READ]
Variables = Annotated[
    list[str] | None,
    text_option("--variable", "[INPUT=]NAME", "Where it holds an input, T by default: RH_w=rh, or 'met/t [degC]'."),
]


@dataclass
class Results(PlottedDestination):
    unit: Annotated[str | None, text_option("--unit", "UNIT", "Of the result, as in 1/cm^3/s; SI by default.")] = None
    unit_is_also_for_the_table = True


def evaluate(
    *,
    id: Id,
    grid: InputGrid,
    source: Source = None,
    variable: Variables = None,
    term: Term = None,
    choice: ModelChoice,
    reading: Reading,
    destination: Results,
) -> None:
    """Evaluate a model over a grid, a table or a netCDF field."""
    from nucreg.fields.evaluation import Evaluation
    from nucreg.fields.file_runs import open_run
    from nucreg.models.interface import assembly_of
    from nucreg.output.evaluated_files import write_run
    from nucreg.output.split_fits import warn_of_split_fits

    if source and destination.plot:
        raise NucregError("--plot draws a grid, not a file of inputs. Leave it out, or use --T.")
    options = reading.options()
    variables = pairs("--variable", (each if "=" in each else f"T={each}" for each in variable or ()))
    model = model_for_file(choice, id, [*grid.texts, *variables], options)
    evaluation, axes = Evaluation(assembly_of(model), term, destination.unit), grid.axes(choice.registry)
    warn_of_split_fits(evaluation.parts)
    if source:
        with open_run(evaluation, source, options, variables, axes) as run:
            show(run.account)
            write_run(run, destination.format, destination.path)
        return
    if "T" in evaluation.reads or not axes:
        require_temperatures(axes)
    frame = evaluation.over_grid(axes)
    titles = [evaluation.title(name) for name in axes]
    x = next((evaluation.title(name) for name, values in axes.items() if len(values) > 1), titles[0])
    destination.draw_columns(frame, x, evaluation.headers[-1], titles, model.id, registry=choice.registry)
    destination.write(frame, record_of("eval", model))


COMMANDS = {"eval": evaluate}
