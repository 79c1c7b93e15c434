"""Expressions put together without those of sympy's rewrites that spoil a formula once its terms are written out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from sympy import Add, Basic, Expr, Pow, Rel, false, nan, true
from sympy.functions.elementary import piecewise

_MOST_DECADES_IN_A_FACTOR = 100  # three such factors still fit in a double


class ExprCondPair(piecewise.ExprCondPair):
    """A value and its condition, which may hold pieces itself."""

    def __new__(cls, value: Expr, when: Expr) -> Any:
        return Basic.__new__(cls, sympy.S(value), sympy.S(when))


class Piecewise(sympy.Piecewise):
    """Pieces whose conditions hold pieces. sympy's own class turns those into logic, which can take it hours.

    It has that class's name so that printers treat the two alike, and becomes one once the inner pieces are decided.
    """

    def __new__(cls, *pairs: tuple[Expr, Expr], **options: Any) -> Any:
        possible = []
        for pair in (ExprCondPair(*each) for each in pairs):
            if pair.cond is not false:
                possible.append(pair)
            if pair.cond is true:
                break
        if any(pair.cond.has(sympy.Piecewise) for pair in possible):
            return Basic.__new__(cls, *possible)
        return sympy.Piecewise(*(pair.args for pair in possible), **options) if possible else nan


def replaced(expression: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """Return the expression with these values put in."""
    if expression in values or not expression.args:
        return values.get(expression, expression)
    arguments = tuple(replaced(argument, values) for argument in expression.args)
    return expression if arguments == expression.args else rebuilt(expression, arguments)


def rebuilt(expression: Expr, arguments: Sequence[Expr]) -> Expr:
    """Return the expression with other arguments."""
    if isinstance(expression, piecewise.ExprCondPair):
        return ExprCondPair(*arguments)
    if isinstance(expression, sympy.Piecewise):
        return Piecewise(*arguments)
    if isinstance(expression, Rel):
        if any(side is nan or side.is_extended_real is False for side in arguments):
            return false  # as for a NaN; sympy would raise an error
        return expression.func(*arguments, evaluate=not any(side.has(sympy.Piecewise, nan) for side in arguments))
    if isinstance(expression, Pow) and _must_stay_whole(*arguments):
        base, exponent = arguments
        return Add(base, 0, evaluate=False) ** exponent  # sympy spreads no power over a sum
    return expression.func(*arguments)


def _must_stay_whole(base: Expr, exponent: Expr) -> bool:
    """Return whether this is a power such as (T/300)^200, whose factors alone would leave the doubles."""
    if not (base.is_Mul and base.args[0].is_Number and base.args[0].is_finite and exponent.is_Number):
        return False
    decades = exponent * sympy.log(abs(base.args[0]).evalf(), 10)
    return abs(float(decades)) > _MOST_DECADES_IN_A_FACTOR
