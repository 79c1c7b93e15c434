"""The bounds on an input that single precision cannot hold.

235.15 K in single precision is 235.149994 K, which lies outside a range that starts at 235.15 K. So an argument that
is the nearest single to a bound, to a join between pieces or to a singular value is taken to be that very number.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import sympy
from sympy import Expr, Symbol
from sympy.core.relational import Relational

from nucreg_plugins.exporters.shared.routine import LARGEST_SINGLE, SMALLEST_SINGLE, Routine

_WIDENING = 1e-12  # nucreg moves a bound by less than this, relatively, to allow for the conversion of units


def rounded_bounds(routine: Routine) -> dict[Symbol, dict[float, float]]:
    """Return, for each input, its bounds by the single-precision numbers that stand for them."""
    found: dict[Symbol, dict[float, float]] = {each.symbol: {} for each in routine.inputs}
    lines = _straight_lines(routine)
    for compared, limit in _comparisons(routine):
        line = compared.xreplace(lines)
        if not _is_straight(line, routine) or not line.free_symbols or not math.isfinite(limit):
            continue
        (symbol,) = line.free_symbols
        bound = _as_written(float((limit - line.subs(symbol, 0)) / line.diff(symbol)))
        if SMALLEST_SINGLE < abs(bound) < LARGEST_SINGLE and (single := float(np.float32(bound))) != bound:
            found[symbol].setdefault(single, bound)
    return {symbol: dict(sorted(bounds.items())) for symbol, bounds in found.items()}


def _comparisons(routine: Routine) -> Iterator[tuple[Expr, float]]:
    for condition in routine.conditions:
        yield from ((condition.value, condition.low), (condition.value, condition.high))
    for term in routine.terms.values():
        for test in sorted(term.expression.atoms(Relational), key=sympy.default_sort_key):
            yield test.lhs - test.rhs, 0.0


def _straight_lines(routine: Routine) -> dict[Symbol, Expr]:
    """Return the parameters, and the terms that are straight lines in one input, written out."""
    lines = {each.symbol: sympy.Float(each.value) for each in routine.parameters}
    for term in routine.listing.terms:
        expression: Expr = term.expression
        if not expression.has(sympy.Piecewise) and _is_straight(line := expression.xreplace(lines), routine):
            lines[term.symbol] = line
    return lines


def _is_straight(expression: Expr, routine: Routine) -> bool:
    symbols = expression.free_symbols
    if len(symbols) > 1 or not symbols <= {each.symbol for each in routine.inputs} or expression.has(sympy.Function):
        return False
    return all(expression.diff(symbol).is_number and expression.diff(symbol) != 0 for symbol in symbols)


def _as_written(bound: float) -> float:
    short = float(f"{bound:.10g}")
    return short if math.isclose(short, bound, rel_tol=_WIDENING) else bound
