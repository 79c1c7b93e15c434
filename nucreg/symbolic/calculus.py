"""Derivatives through the terms of a model."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from sympy import Expr, Piecewise, Pow, Rel, Symbol, nan

from nucreg.symbolic.as_written import replaced


class Extent(NamedTuple):
    """Of an expression with its terms written out."""

    size: int = 1
    depth: int = 1
    power: float = 1.0


def extent(expression: Expr, known: Mapping[Symbol, Extent]) -> Extent:
    """Return the size, depth and highest power that the expression has with its terms written out."""
    if not expression.args:
        return known.get(expression, Extent())
    sizes, depths, powers = zip(*(extent(argument, known) for argument in expression.args), strict=True)
    power = max(powers)
    if isinstance(expression, Pow) and expression.exp.is_Number:
        power *= max(1.0, abs(float(expression.exp)))
    return Extent(1 + sum(sizes), 1 + max(depths), power)


def needed_terms(terms: Mapping[Symbol, Expr], expressions: Iterable[Expr]) -> dict[Symbol, Expr]:
    """Return the terms that the expressions read, each after those that it reads itself."""
    needed: set[Symbol] = set().union(*(expression.free_symbols for expression in expressions))
    for symbol, definition in reversed(list(terms.items())):
        if symbol in needed:
            needed |= definition.free_symbols
    return {symbol: definition for symbol, definition in terms.items() if symbol in needed}


def inlined(expression: Expr, terms: Mapping[Symbol, Expr], start: Mapping[Symbol, Expr] | None = None) -> Expr:
    """Return the expression with its terms written out, and with the values of `start` put in."""
    full = dict(start or {})
    needed = needed_terms(terms, [expression])
    compared = dict(full)  # sympy refuses to compare what may be NaN, so conditions read the terms without that piece
    may_be_nan = any(definition.has(nan) for definition in needed.values())

    def written_out(formula: Expr) -> Expr:
        conditions = formula.atoms(Rel) if may_be_nan else ()
        return replaced(formula, full | {each: replaced(each, compared) for each in conditions})

    for symbol, definition in needed.items():
        full[symbol] = written_out(definition)
        if may_be_nan:
            compared[symbol] = replaced(definition.replace(Piecewise, _without_nan), compared)
    return written_out(expression)


def _without_nan(*pieces: tuple[Expr, Expr]) -> Expr:
    """Return the pieces that have a value. The last of them takes over what is left."""
    *others, (last, _) = [(value, when) for value, when in pieces if value is not nan] or pieces
    return Piecewise(*others, (last, True))
