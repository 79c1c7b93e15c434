"""Exponentials gathered into one, so that exp(800)/(1 + exp(800)) is 1 and exp(−900) + exp(−1800) has a logarithm."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import NamedTuple

import sympy
from sympy import Add, Expr, Mul, Piecewise, Pow, Symbol

from nucreg.symbolic.functions import Max, Min, call, cosh, exp, log, sinh

_LARGEST_SHIFT = sympy.Float(1e12)  # exponent − shift must not be ∞ − ∞, nor round to something that overflows
_LARGEST_EXPONENT = sympy.Float(700)  # 0 × e^x must not be 0 × ∞


class Scaled(NamedTuple):
    """A value as mantissa × e^exponent, where the mantissa holds no exponential that could leave the doubles."""

    mantissa: Expr
    exponent: Expr = sympy.S.Zero


class Exponentials:
    """Adds to `terms` the mantissas and exponents that it names.

    `moderate` terms, such as a pressure, are taken as they are: a double holds any value that they can have.
    """

    def __init__(
        self, terms: dict[Symbol, Expr], moderate: Collection[Symbol], is_positive: Callable[[Expr], bool]
    ) -> None:
        self._terms, self._is_positive = terms, is_positive
        self._holds = dict.fromkeys(moderate, False)
        self._scaled: dict[Expr, Scaled] = {}
        self.mantissas: set[Symbol] = set()  # these are not taken apart again

    def holds_one(self, expression: Expr) -> bool:
        """Return whether an exponential sets the size of this value."""
        if isinstance(expression, Symbol):
            if expression not in self._holds:
                self._holds[expression] = expression in self._terms and self.holds_one(self._terms[expression])
            return self._holds[expression]
        if isinstance(expression, Pow):
            return _is_power_of_a_number(expression) or self.holds_one(expression.base)
        if isinstance(expression, Piecewise):
            return any(self.holds_one(piece) for piece, _ in expression.args)
        if isinstance(expression, Add | Mul | Min | Max):
            return any(map(self.holds_one, expression.args))
        return isinstance(expression, exp | cosh | sinh)

    def can_cancel(self, expression: Expr) -> bool:
        """Return whether this is a product or a root that may be in range while the exponentials in it are not."""
        if isinstance(expression, Pow):
            return not expression.exp.is_Integer and self.holds_one(expression.base)
        return isinstance(expression, Mul) and sum(map(self.holds_one, expression.args)) > 1

    def gathered(self, expression: Expr) -> Expr:
        """Return the same value with one exponential."""
        mantissa, exponent = self.scaled(expression)
        return mantissa if exponent == 0 else mantissa * exp(exponent)

    def scaled(self, expression: Expr) -> Scaled:
        """Return the value's mantissa and exponent."""
        if not self.holds_one(expression):
            return Scaled(expression)
        if expression not in self._scaled:
            self._scaled[expression] = self._taken_apart(expression)
        return self._scaled[expression]

    def _taken_apart(self, expression: Expr) -> Scaled:
        if isinstance(expression, exp):
            return Scaled(sympy.S.One, expression.args[0])
        if isinstance(expression, cosh | sinh):
            argument = self._named("exponent", expression.args[0])
            size = self._named("exponent", call("abs", argument))
            of_cosh = self._named("mantissa", (1 + exp(-2 * size)) / 2)
            return Scaled(of_cosh if isinstance(expression, cosh) else call("tanh", argument) * of_cosh, size)
        if _is_power_of_a_number(expression):
            return Scaled(sympy.S.One, expression.exp * log(expression.base))
        if isinstance(expression, Min | Max):
            return self._taken_apart(self._as_pieces(expression))
        if isinstance(expression, Symbol):
            mantissa, exponent = self.scaled(self._terms[expression])
            return Scaled(self._named("mantissa", mantissa), self._named("exponent", exponent))
        if isinstance(expression, Pow):
            mantissa, exponent = self.scaled(expression.base)
            power = expression.exp
            return Scaled(mantissa if mantissa == 1 else self._named("mantissa", mantissa) ** power, exponent * power)
        if isinstance(expression, Piecewise):
            pieces = [(self.scaled(piece), when) for piece, when in expression.args]
            return Scaled(
                self._named("mantissa", Piecewise(*((piece.mantissa, when) for piece, when in pieces))),
                self._named("exponent", Piecewise(*((piece.exponent, when) for piece, when in pieces))),
            )
        operands = [self.scaled(argument) for argument in expression.args]
        if isinstance(expression, Mul):
            return Scaled(Mul(*(each.mantissa for each in operands)), Add(*(each.exponent for each in operands)))
        return self._sum(operands)

    def _as_pieces(self, extreme: Expr) -> Expr:
        """Return a Min or a Max as a choice by the sign of a difference, which survives where both sides underflow."""
        first, second = extreme.args
        (one, its_exponent), (other, other_exponent) = self.scaled(first), self.scaled(second)
        lead = self._sum([Scaled(one, its_exponent), Scaled(-other, other_exponent)]).mantissa
        if isinstance(extreme, Min):
            lead = -lead
        # With <, sympy would take the second test for granted, and a NaN would pass it.
        return Piecewise((first, lead >= 0), (second, lead <= 0), (sympy.nan, True))

    def _sum(self, summands: list[Scaled]) -> Scaled:
        """Return the sum, with the greatest exponent taken outside."""
        summands = [Scaled(self._named("mantissa", m), self._named("exponent", e)) for m, e in summands]
        if len({each.exponent for each in summands}) == 1:
            return Scaled(self._named("mantissa", Add(*(each.mantissa for each in summands))), summands[0].exponent)
        shift = -_LARGEST_SHIFT
        for exponent in dict.fromkeys(map(self._unless_zero, summands)):
            shift = self._named("exponent", Max(shift, exponent))
        shift = self._named("exponent", Min(shift, _LARGEST_SHIFT))
        shifted = []
        for mantissa, exponent in summands:
            rest = exponent - shift
            shifted.append(mantissa * exp(rest if self._is_never_zero(mantissa) else Min(rest, _LARGEST_EXPONENT)))
        return Scaled(self._named("mantissa", Add(*shifted)), shift)

    def _unless_zero(self, summand: Scaled) -> Expr:
        """Return the summand's exponent, but the lowest where the summand is 0: it must not push out the others."""
        mantissa, exponent = summand
        if self._is_never_zero(mantissa):
            return exponent
        is_not_zero = (mantissa > 0) | (mantissa < 0)
        return self._named("exponent", Piecewise((exponent, is_not_zero), (-_LARGEST_SHIFT, True)))

    def _is_never_zero(self, mantissa: Expr) -> bool:
        return mantissa.is_Number or self._is_positive(mantissa)

    def _named(self, kind: str, expression: Expr) -> Expr:
        if expression.is_Atom:
            return expression
        symbol = Symbol(f"{kind}.{len(self._terms)}")
        self._terms[symbol] = expression
        if kind == "mantissa":
            self.mantissas.add(symbol)
            self._holds[symbol] = False
        return symbol


def _is_power_of_a_number(expression: Expr) -> bool:
    """Return whether this is an exponential to another base, such as 10^x."""
    return expression.is_Pow and expression.base.is_Number and expression.base.is_positive and not expression.is_number
