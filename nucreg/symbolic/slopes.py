"""The derivative of a program's terms by one input, worked from the input upwards.

Fits work from the result downwards, which is cheaper for many parameters but multiplies every piece's slope by 0 or 1.
Exported code must not evaluate a piece that does not apply: it may be NaN there, or stop a program that traps.
"""

from __future__ import annotations

from collections.abc import Mapping

import sympy
from sympy import Add, Expr, Mul, Piecewise, Pow, Symbol

from nucreg.symbolic.calculus import needed_terms
from nucreg.symbolic.functions import Lookup, Max, Min, log


class InputSlopes:
    """`terms` gains the slope of each term that depends on the input, named as in `d.sigma_iw.dT`."""

    def __init__(self, terms: Mapping[Symbol, Expr], by: Symbol) -> None:
        self.terms: dict[Symbol, Expr] = {}
        self._by = by
        self._slopes: dict[Symbol, Expr] = {by: sympy.S.One}
        for symbol, definition in terms.items():
            slope = self.of(definition)
            if slope.is_Atom:
                self._slopes[symbol] = slope
            else:
                self._slopes[symbol] = Symbol(f"d.{symbol.name}.d{by.name}")
                self.terms[self._slopes[symbol]] = slope

    def of(self, expression: Expr) -> Expr:
        if not expression.args:
            return self._slopes.get(expression, sympy.S.Zero)
        if isinstance(expression, Piecewise):
            return Piecewise(*((self.of(piece), when) for piece, when in expression.args))
        if isinstance(expression, Min | Max):
            return self._of_extreme(expression)
        if isinstance(expression, Add):
            return Add(*map(self.of, expression.args))
        if isinstance(expression, Mul):
            factors = expression.args
            return Add(*(Mul(*factors[:i], self.of(factor), *factors[i + 1 :]) for i, factor in enumerate(factors)))
        if isinstance(expression, Pow):
            return self._of_power(expression)
        argument, stand_in = expression.args[0], sympy.Dummy()
        outer = expression.func(stand_in, *expression.args[1:]).diff(stand_in)
        return outer.xreplace({stand_in: argument}) * self.of(argument)

    def _of_extreme(self, extreme: Expr) -> Expr:
        """Return the slope of a Min or a Max.

        At a tie the first argument counts. For a clipped value that is the slope inside the range.
        """
        first, second = extreme.args
        comparison = "<=" if isinstance(extreme, Min) else ">="
        takes_first = sympy.Rel(self._without_pieces(first), self._without_pieces(second), comparison)
        return Piecewise((self.of(first), takes_first), (self.of(second), True))

    def _of_power(self, power: Expr) -> Expr:
        base, exponent = power.args
        base_slope = self.of(base)
        slope = exponent * base ** (exponent - 1) * base_slope + power * log(base) * self.of(exponent)
        is_smooth_at_zero = exponent.is_Number and (exponent >= 1 or exponent < 0)
        if is_smooth_at_zero or not self._has_pieces(base_slope):
            return slope
        # Where sqrt(max(0, x)) is flat, the chain rule gives 0 × ∞.
        base = self._without_pieces(base)
        return Piecewise((slope, (base > 0) | (base < 0)), (0, True))

    def _has_pieces(self, slope: Expr) -> bool:
        return any(each.has(Piecewise) for each in (slope, *needed_terms(self.terms, [slope]).values()))

    def _without_pieces(self, compared: Expr) -> Expr:
        """Return the value, or a name for it if it holds pieces: sympy would turn their comparison into logic."""
        if not compared.has(Piecewise, Lookup):
            return compared
        symbol = Symbol(f"compared.{len(self.terms)}.{self._by.name}")
        self.terms[symbol] = compared
        return symbol
