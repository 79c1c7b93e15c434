"""One formulation tried on its own, with its usual parts and at ordinary inputs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np
from sympy import Symbol

from nucreg.errors import NucregError
from nucreg.models.assembly import Assembly, Request, assemble
from nucreg.registry.catalogue import Catalogue
from nucreg.spec.formulation import Formulation, Piece
from nucreg.spec.vocabulary import Quantity
from nucreg.symbolic.functions import as_plain_sympy
from nucreg.symbolic.resolution import canonical_use, resolve
from nucreg.symbolic.translation import limit_of
from nucreg.units.arguments import si_scalar
from nucreg.units.columns import Column


def assembled(catalogue: Catalogue, part: Formulation, use: Mapping[str, str] | None = None) -> Assembly:
    """With no warning of any kind."""
    return assemble(resolve(catalogue, part, canonical_use(catalogue, use)), catalogue.vocabulary, None, "ignore")


def sound_formulations(catalogue: Catalogue, quantity: str | None = None) -> Iterator[Formulation]:
    """Those that load. A broken one is left to be reported when it is asked for."""
    for key in catalogue.keys(quantity):
        with suppress(NucregError):
            yield catalogue.get(*key)


def range_to_try(part: Formulation, variable: Quantity) -> tuple[float, float] | None:
    """The stated range of an input, with the span that solvers search standing in for an open end."""
    span = variable.input.span if variable.input and variable.input.span else (-math.inf, math.inf)
    stated = part.valid.get(variable.name)
    low = stated.low if stated and math.isfinite(stated.low) else span[0]
    high = stated.high if stated and math.isfinite(stated.high) else span[1]
    return (low, high) if math.isfinite(high - low) and low < high else None


def ordinary_inputs(assembly: Assembly) -> dict[str, float]:
    """Of each input: its value in the first check, else its default, else the middle of its range."""
    part = assembly.root
    checked_at = part.checks[0][0].at if part.checks else {}
    values = {}
    for name, each in assembly.inputs.items():
        if name in checked_at:
            values[name] = si_scalar(name, checked_at[name], each.dimension)
        elif each.input and each.input.default is not None:
            values[name] = each.input.default
        else:
            values[name] = sum(range_to_try(part, each) or (1.0, 1.0)) / 2
    return values


def inputs_without_default(assembly: Assembly) -> dict[str, float]:
    """The ordinary values of the inputs that a caller has to give, T aside."""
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
    """The model's own quantity at SI inputs, and then its slopes."""
    request = Request(assembly.root.quantity, tuple(inputs), (form,), slopes=slopes, outside=outside)
    return assembly.kernel(request).run({name: Column(np.asarray(each)) for name, each in inputs.items()}).results


def bound_of(assembly: Assembly, piece: Piece) -> float:
    values = {Symbol(name): each.value for name, each in assembly.parameters.items()}
    bound = as_plain_sympy(limit_of(assembly.root, piece)).subs(values)
    if not (bound.is_real and math.isfinite(bound)):
        raise piece.expression.location.error(f"The value in '{piece.when}' is not a finite real number.")
    return float(bound)
