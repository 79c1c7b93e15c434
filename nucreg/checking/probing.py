"""One formulation tried on its own, with its usual parts and at ordinary inputs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np

from nucreg.errors import NucregError
from nucreg.models.assembly import Assembly, Request, assemble
from nucreg.registry.catalogue import Catalogue
from nucreg.spec.formulation import Formulation
from nucreg.spec.vocabulary import Quantity
from nucreg.symbolic.resolution import canonical_use, resolve
from nucreg.units.arguments import si_scalar
from nucreg.units.columns import Column


def assembled(catalogue: Catalogue, part: Formulation, use: Mapping[str, str] | None = None) -> Assembly:
    """Return the formulation as a model that gives no warning of any kind."""
    return assemble(resolve(catalogue, part, canonical_use(catalogue, use)), catalogue.vocabulary, None, "ignore")


def sound_formulations(catalogue: Catalogue, quantity: str | None = None) -> Iterator[Formulation]:
    """Yield the formulations that load. A broken one is left to be reported when it is asked for."""
    for key in catalogue.keys(quantity):
        with suppress(NucregError):
            yield catalogue.get(*key)


def range_to_try(part: Formulation, variable: Quantity) -> tuple[float, float] | None:
    """Return the stated range of an input, or None if it has no finite one.

    The span that solvers search stands in for an open end.
    """
    span = variable.input.span if variable.input and variable.input.span else (-math.inf, math.inf)
    stated = part.valid.get(variable.name)
    low = stated.low if stated and math.isfinite(stated.low) else span[0]
    high = stated.high if stated and math.isfinite(stated.high) else span[1]
    return (low, high) if math.isfinite(high - low) and low < high else None


def ordinary_inputs(assembly: Assembly) -> dict[str, float]:
    """Return an SI value of each input: that in the first check, else its default, else the middle of its range."""
    part = assembly.root
    checked_at = part.checks[0][0].at if part.checks else {}
    values = {}
    for name, each in assembly.inputs.items():
        if name in checked_at:
            values[name] = si_scalar(name, checked_at[name], each.dimension)
        elif each.input and each.input.default is not None:
            values[name] = each.input.default
        elif ends := range_to_try(part, each):
            values[name] = sum(ends) / 2
        else:
            values[name] = 1.0
    return values


def inputs_without_default(assembly: Assembly) -> dict[str, float]:
    """Return the ordinary values of the inputs that a caller has to give, T aside."""
    needed = [name for name, each in assembly.inputs.items() if each.input and each.input.default is None]
    return {name: value for name, value in ordinary_inputs(assembly).items() if name in needed and name != "T"}


def results_at(
    assembly: Assembly,
    inputs: Mapping[str, float | np.ndarray],
    *,
    form: str = "value",
    outside: str = "ignore",
    slopes: tuple[str, ...] = (),
) -> list[np.ndarray]:
    """Return the model's own quantity at SI inputs, and then its slopes."""
    request = Request(assembly.root.quantity, tuple(inputs), (form,), slopes=slopes, outside=outside)
    return assembly.kernel(request).run({name: Column(np.asarray(each)) for name, each in inputs.items()}).results
