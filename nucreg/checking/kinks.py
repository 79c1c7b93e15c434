"""Jumps in the slope of a formulation, and the specs that would turn them into jumps of a value."""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from nucreg.checking.probing import ordinary_inputs, range_to_try, results_at, sound_formulations
from nucreg.errors import NucregError
from nucreg.models.assembly import Assembly
from nucreg.registry.catalogue import Catalogue
from nucreg.spec.expression import name_of
from nucreg.spec.formulation import Formulation, Pieces, Table, expressions_in, names_in
from nucreg.spec.functions import FUNCTIONS
from nucreg.symbolic.resolution import beneath, resolve

SLOPE_TOLERANCE = 0.01  # a smaller jump, as a fraction of the slope, can come from the rounding of printed numbers
_INTERVALS = 2000  # only one kink is found in each, so they are narrower than the rows of a table
_HALVINGS = 24  # they leave 6e-8 of an interval, across which a smooth slope hardly changes
# A slope that passes through zero has no size there to be relative to. It counts as at least this share of
# the value divided by the width of the range.
_LEAST_SLOPE = 1e-3


class Kink(NamedTuple):
    variable: str
    at: float
    jump: float  # as a fraction of the steeper slope


def may_have_kinks(part: Formulation) -> bool:
    """Return whether the formula has pieces, a table, abs, min or max, without which its slope is continuous."""
    functions = {name for body in part.bodies for each in expressions_in(body) for name in each.functions}
    has_kink = any(FUNCTIONS[name].has_kink for name in functions)
    return has_kink or any(isinstance(body, Pieces | Table) for body in part.bodies)


def largest_kink(assembly: Assembly, variable: str) -> Kink | None:
    """Return the largest jump of the slope by one input across its range, or None if there is none.

    Each interval is halved towards the greater change of slope. Only a jump survives that.
    """
    ends = range_to_try(assembly.root, assembly.inputs[variable])
    if ends is None:
        return None
    others = ordinary_inputs(assembly)

    def value_and_slope(points: np.ndarray) -> list[np.ndarray]:
        return results_at(assembly, others | {variable: points}, slopes=(variable,))

    edges = np.linspace(*ends, _INTERVALS + 1)
    low, high = edges[1:-2], edges[2:-1]  # an end of the range may be an impossible input
    with np.errstate(all="ignore"):
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            left, centre, right = value_and_slope(np.array([low, middle, high]))[1]
            in_lower_half = np.abs(centre - left) > np.abs(right - centre)
            low, high = np.where(in_lower_half, low, middle), np.where(in_lower_half, middle, high)
        values, slopes = value_and_slope(np.array([low, high]))
        flat = _LEAST_SLOPE * np.abs(values).max(axis=0) / (ends[1] - ends[0])
        jumps = np.abs(slopes[1] - slopes[0]) / np.maximum(np.abs(slopes).max(axis=0), flat)
    jumps[~np.isfinite(jumps)] = 0
    worst = jumps.argmax()
    if jumps[worst] <= SLOPE_TOLERANCE:
        return None
    return Kink(variable, float(low[worst]), float(jumps[worst]))


def differentiator_of(catalogue: Catalogue, quantity: str, variable: str) -> Formulation | None:
    """Return a formulation that takes the slope of this quantity, or None.

    One that takes whichever formulation the model has is preferred to one that chooses its own.
    """
    found = [each for each in sound_formulations(catalogue) if (quantity, variable) in differentiated(catalogue, each)]
    return min(found, key=lambda each: quantity in each.use, default=None)


def differentiated(catalogue: Catalogue, part: Formulation) -> set[tuple[str, str]]:
    """Return (quantity, input) for all that lies under the formulation's diff() calls, directly or through others."""
    found = set()
    for operand, variable in _diff_calls(part):
        names = [name_of(node) for node in ast.walk(operand) if isinstance(node, ast.Name)]
        for quantity in _quantities_behind(part, names):
            found.add((quantity, variable))
            with suppress(NucregError):
                found |= {(each, variable) for each in beneath(resolve(catalogue, part, {}), quantity)}
    return found


def _diff_calls(part: Formulation) -> Iterator[tuple[ast.expr, str]]:
    """Yield what each diff() call differentiates, and by which variable."""
    for expression in (each for body in part.bodies for each in expressions_in(body) if "diff" in each.functions):
        for node in ast.walk(expression.tree):
            if isinstance(node, ast.Call) and name_of(node) == "diff":
                yield node.args[0], name_of(node.args[1])


def _quantities_behind(part: Formulation, names: Iterable[str]) -> set[str]:
    """Return the quantities that these names stand for, or read through the formulation's own terms."""
    reached = set(names)
    for name, body in reversed(part.terms.items()):
        if name in reached:
            reached.update(names_in(body))
    return {part.globals[name] for name in reached - part.terms.keys() if part.globals.get(name) in part.children}
