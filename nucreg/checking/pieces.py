"""Where the pieces of a formula begin, and which of them any input reaches."""

from __future__ import annotations

import math
import operator

from sympy import Symbol

from nucreg.models.assembly import Assembly
from nucreg.spec.formulation import Piece, Pieces
from nucreg.symbolic.functions import as_plain_sympy
from nucreg.symbolic.translation import limit_of

_HOLDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def pieces_taken(assembly: Assembly, body: Pieces, physical: bool) -> list[Piece]:
    """Return the pieces that some value reaches; with `physical`, some value that an input can have.

    They are found by trying each variable on and beside every bound.
    """
    *conditional, last = body.pieces
    bounds = [bound_of(assembly, piece) for piece in conditional]
    trials = []
    for bound in bounds:
        trials += [math.nextafter(bound, -math.inf), bound, math.nextafter(bound, math.inf)]
    # For each variable, the values that no piece so far has taken.
    untaken = {piece.variable: trials for piece in conditional}
    if physical:
        untaken = {variable: _made_possible(assembly, variable, trials) for variable in untaken}
    taken = []
    for piece, bound in zip(conditional, bounds, strict=True):
        is_reached = all(untaken.values())
        left = [each for each in untaken[piece.variable] if not _HOLDS[piece.comparison](each, bound)]
        if is_reached and len(left) < len(untaken[piece.variable]):
            taken.append(piece)
        untaken[piece.variable] = left
    if all(untaken.values()):
        taken.append(last)
    return taken


def _made_possible(assembly: Assembly, variable: str, values: list[float]) -> list[float]:
    """Return the values held within the physical bounds of the variable, if it is an input."""
    facts = assembly.inputs[variable].input if variable in assembly.inputs else None
    if facts is None:
        return values
    lowest = max(math.nextafter(facts.above, math.inf), facts.at_least)
    return [min(max(each, lowest), facts.at_most) for each in values]


def bound_of(assembly: Assembly, piece: Piece) -> float:
    """Return the SI value that the piece's condition compares its variable with."""
    values = {Symbol(name): each.value for name, each in assembly.parameters.items()}
    bound = as_plain_sympy(limit_of(assembly.root, piece)).subs(values)
    if not (bound.is_real and math.isfinite(bound)):
        raise piece.expression.location.error(f"The value in '{piece.when}' is not a finite real number.")
    return float(bound)
