"""`nucreg uncertainty` gives bands on a rate or a freezing temperature."""

from __future__ import annotations

from typing import Annotated, Any

import typer

from nucreg.cli.file_guard import ID_OR_SPEC
from nucreg.cli.options.destination import PlottedDestination
from nucreg.cli.options.drops import CoolingRates, DropSizes, Fractions, condition_axes
from nucreg.cli.options.groups import pairs, text_option
from nucreg.cli.options.model import Id, InputGrid, ModelChoice
from nucreg.cli.options.reading import SizesFile


def uncertainty(
    *,
    id: Id,
    drop_sizes: DropSizes,
    cooling_rate: CoolingRates = None,
    fraction: Fractions = None,
    errors: Annotated[list[str] | None, text_option("--error", "NAME=SD", "Of a parameter or term: dG_act=2%.")] = None,
    T_error: Annotated[str | None, text_option("--T-error", "SD", "Of the thermometer, as in 0.3K.")] = None,
    variants: Annotated[
        list[str] | None, text_option("--variant", "ID", "A whole model to show beside it."), ID_OR_SPEC
    ] = None,
    level: Annotated[float, typer.Option(help="The share of the draws inside the band.")] = 0.95,
    samples: int = 1000,
    seed: int = 0,
    sizes: SizesFile,
    grid: InputGrid,
    choice: ModelChoice,
    destination: PlottedDestination,
) -> None:
    """Bands on the rate at --T, or on the freezing temperature of drops of --diameter.

    For the band of a fit, use `nucreg fit --band`.
    """
    import nucreg
    from nucreg.drops.conditions import CONDITIONS
    from nucreg.output.result_tables import band_table
    from nucreg.units.containers import quantity

    registry, model = choice.registry, choice.model(id, given=grid.texts)
    conditions, distribution = drop_sizes.resolve(sizes.read())
    conditions |= condition_axes({"cooling_rate": cooling_rate, "fraction": fraction})
    given: dict[str, Any] = {name: quantity(each, CONDITIONS[name].unit) for name, each in conditions.items()}
    if distribution:
        given["diameter"] = distribution
    given |= grid.quantities(registry, needs_T=False)
    result = nucreg.uncertainty(
        model,
        uncertainties=pairs("--error", errors),
        T_error=T_error,
        variants=[registry.model(choice.identifier(each)) for each in variants or ()],
        level=level,
        samples=samples,
        seed=seed,
        **given,
    )
    destination.draw(result, registry)
    destination.write(band_table(result), result.attrs, result)


COMMANDS = {"uncertainty": uncertainty}
