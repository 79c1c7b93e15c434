"""The one differentiator: for diff() in a spec, for fits and sensitivities, and for exported code.

It works from the variable upwards, so the slope of a piece stays inside that piece. Worked from the result downwards,
a piece that does not apply would be multiplied by 0, and it may be NaN there or stop a program that traps.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping

import sympy
from sympy import Add, Expr, Mul, Piecewise, Pow, Symbol

from nucreg.symbolic.calculus import needed_terms
from nucreg.symbolic.functions import Lookup, Max, Min, has_value, log
from nucreg.symbolic.quadrature import Quadrature


class Slopes:
    """`terms` gains the slope of each term that depends on the variable, named as in `d.sigma_iw.dT`.

    1/x goes on giving numbers where log(x) has none. So its slope is NaN there, unless `is_positive` vouches for x.
    By default it vouches for all, which suits a caller who works out the value too.
    """

    def __init__(
        self, terms: Mapping[Symbol, Expr], by: Symbol, is_positive: Callable[[Expr], bool] = lambda _: True
    ) -> None:
        self.terms: dict[Symbol, Expr] = {}
        self._given, self._by, self._is_positive = terms, by, is_positive
        self._slopes: dict[Symbol, Expr] = {by: sympy.S.One}
        for symbol, definition in terms.items():
            if definition.free_symbols.isdisjoint(self._slopes):
                continue
            slope = self.of(definition)
            if slope.is_Atom:
                self._slopes[symbol] = slope
            else:
                self._slopes[symbol] = Symbol(f"d.{symbol.name}.d{by.name}")
                self.terms[self._slopes[symbol]] = slope

    def of(self, expression: Expr) -> Expr:
        """Return the slope of an expression in the terms."""
        if expression is sympy.nan:
            return expression
        if not expression.args:
            return self._slopes.get(expression, sympy.S.Zero)
        if isinstance(expression, Piecewise):
            return Piecewise(*((self.of(piece), when) for piece, when in expression.args))
        if isinstance(expression, Min | Max):
            return self._of_extreme(expression)
        if isinstance(expression, Add):
            return Add(*map(self.of, expression.args))
        if isinstance(expression, Mul):
            return self._of_product(expression.args)
        if isinstance(expression, Pow):
            return self._of_power(expression)
        if isinstance(expression, Quadrature):  # it knows Leibniz's rule, and its integrand is smooth
            return Add(
                *(expression.diff(read) * self.of(read) for read in expression.free_symbols & self._slopes.keys())
            )
        return self._of_call(expression)

    def where_real(self, expression: Expr) -> Expr:
        """Return the slope, but NaN where the expression is: a constant summand leaves no trace in the slope."""
        slope = self.of(expression)
        formulas = [expression, *needed_terms(self._given, [expression]).values()]
        calls = {call for formula in formulas for call in formula.atoms(log, Pow)}
        operands = [call.args[0] for call in calls if not (call.is_Pow and call.exp.is_Integer)]
        varying = {symbol for symbol, its_slope in self._slopes.items() if its_slope != 0}
        if all(each.free_symbols & varying or self._is_positive(each) for each in operands):
            return slope
        value, real_slope = Symbol(f"value.{self._by.name}"), Symbol(f"slope.{self._by.name}")
        self.terms[value] = expression
        self.terms[real_slope] = Piecewise((slope, has_value(value)), (sympy.nan, True))
        return real_slope

    def _of_product(self, factors: tuple[Expr, ...]) -> Expr:
        slopes = enumerate(map(self.of, factors))
        return Add(*(Mul(*factors[:i], slope, *factors[i + 1 :]) for i, slope in slopes if slope != 0))

    def _of_call(self, call: Expr) -> Expr:
        argument = call.args[0]
        inner = self.of(argument)
        slope = inner if inner == 0 else call.fdiff() * inner
        if isinstance(call, log) and not self._is_positive(argument):
            return Piecewise((slope, self._without_pieces(argument) > 0), (sympy.nan, True))
        return slope

    def _of_extreme(self, extreme: Expr) -> Expr:
        """Return the slope of a Min or a Max.

        At a tie the first argument counts. For a clipped value that is the slope inside the range.
        """
        first, second = extreme.args
        of_first, of_second = self.of(first), self.of(second)
        if of_first == of_second:
            return of_first
        comparison = "<=" if isinstance(extreme, Min) else ">="
        takes_first = sympy.Rel(self._without_pieces(first), self._without_pieces(second), comparison)
        return Piecewise((of_first, takes_first), (of_second, True))

    def _of_power(self, power: Expr) -> Expr:
        base, exponent = power.args
        base_slope, exponent_slope = self.of(base), self.of(exponent)
        slope = sympy.S.Zero
        if base_slope != 0:
            slope += exponent * base ** (exponent - 1) * base_slope
        if exponent_slope != 0:
            slope += power * log(base) * exponent_slope
        is_smooth_at_zero = exponent.is_Number and exponent >= 1
        if slope == 0 or is_smooth_at_zero or not self._may_stay_at_zero(base):
            return slope
        # Where sqrt(max(0, x)) is flat, the chain rule gives 0 × ∞.
        base = self._without_pieces(base)
        at_zero = Piecewise((base_slope, _equal(self._without_pieces(exponent), 1)), (0, True))
        return Piecewise((at_zero, _equal(base, 0)), (slope, True))

    def _may_stay_at_zero(self, base: Expr) -> bool:
        """Return whether a choice beneath the base could hold it at zero over a whole range."""
        beneath = needed_terms(self._given, [base]).values()
        return any(each.has(Piecewise, Min, Max, Lookup) for each in (base, *beneath))

    def _without_pieces(self, compared: Expr) -> Expr:
        """Return the value, or a name for it if it holds pieces: sympy would turn their comparison into logic."""
        if not compared.has(Piecewise, Lookup):
            return compared
        symbol = Symbol(f"compared.{len(self.terms)}.{self._by.name}")
        self.terms[symbol] = compared
        return symbol


def _equal(value: Expr, number: int) -> Expr:
    """Return the test for equality, in the comparisons that every back end and language has."""
    return (value >= number) & (value <= number)
