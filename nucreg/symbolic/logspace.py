"""Logarithms taken term by term, so that a rate of 1e-3000 has one and no exp is computed only to be undone."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping

import sympy
from sympy import Add, Expr, Mul, Piecewise, Pow, Symbol

from nucreg.symbolic.as_written import replaced
from nucreg.symbolic.exponentials import Exponentials
from nucreg.symbolic.functions import Max, Min, exp, is_always_positive, log
from nucreg.symbolic.quadrature import Quadrature
from nucreg.symbolic.translation import Inequality


class LogSpace:
    """Rewrites terms. The logarithm of a term `x` that is a product becomes a term `ln.x` of its own.

    With `smooth`, as for an integrand, no rewrite is made that would bring in a choice between formulas.
    """

    def __init__(
        self,
        terms: Mapping[Symbol, Expr],
        values: Mapping[Symbol, float],
        positive: Iterable[Symbol],
        moderate: Collection[Symbol] = (),
        smooth: bool = False,
    ) -> None:
        self._values, self._smooth = values, smooth
        self._constants: dict[Symbol, Expr] = {symbol: sympy.Float(value) for symbol, value in values.items()}
        self._positive = dict.fromkeys(positive, True) | {symbol: value > 0 for symbol, value in values.items()}
        self._logs: dict[Symbol, Expr] = {}
        self._exponential: dict[Symbol, bool] = {}
        self.terms: dict[Symbol, Expr] = {}
        self._exponentials = Exponentials(self.terms, moderate, self.is_positive)
        for symbol, expression in terms.items():
            self.terms[symbol] = self.rewritten(expression)
            if expression.free_symbols <= self._constants.keys():
                self._constants[symbol] = replaced(expression, self._constants)

    def rewritten(self, expression: Expr) -> Expr:
        """Return the same value, with its logarithms taken apart and its exponentials gathered."""
        if not expression.args or isinstance(expression, Quadrature):  # no term can be made of an integrand's parts
            return expression
        arguments = tuple(map(self.rewritten, expression.args))
        if isinstance(expression, log):
            return self.ln(*arguments)
        if arguments != expression.args:
            expression = expression.func(*arguments)
        if not self._smooth and self._exponentials.can_cancel(expression):
            return self._exponentials.gathered(expression)
        return expression

    def ln(self, expression: Expr) -> Expr:
        """Return the natural logarithm, as a sum wherever the signs of the factors allow that."""
        if expression.is_Number:
            return {0: -sympy.oo, 1: sympy.S.Zero, sympy.nan: sympy.nan}.get(
                expression, log(expression, evaluate=False)
            )
        if isinstance(expression, Symbol):
            return self._ln_of_symbol(expression)
        if isinstance(expression, exp):
            return expression.args[0]
        if isinstance(expression, Piecewise):
            return Piecewise(*((self.ln(piece), when) for piece, when in expression.args))
        if isinstance(expression, Pow) and (self.is_positive(expression.base) or self._keeps_sign(expression.exp)):
            return expression.exp * self.ln(expression.base)
        if isinstance(expression, Mul):
            known, rest = sympy.sift(expression.args, self._is_positive_or_nan, binary=True)
            if rest:  # a root may be 0, and 0 times a negative number has a logarithm that its factors have not
                known, rest = sympy.sift(expression.args, self.is_positive, binary=True)
            if known:
                return Add(*map(self.ln, known), self.ln(Mul(*rest)))
        if self._smooth:
            return log(expression)
        if isinstance(expression, Pow) and self.constant(expression.exp) is None:
            return self._ln_of_varying_power(expression)
        if self._exponentials.holds_one(expression):
            if isinstance(expression, Min | Max) and self.is_positive(expression):
                return expression.func(*map(self.ln, expression.args))
            mantissa, exponent = self._exponentials.scaled(expression)
            return exponent + self.ln(mantissa)
        return log(expression)

    def _ln_of_varying_power(self, power: Expr) -> Expr:
        """Return the logarithm of a power whose base may be negative, and whose exponent may be whole there."""
        base = Symbol(f"base.{len(self.terms)}")
        self.terms[base] = power.base
        return Piecewise((power.exp * self.ln(base), base > 0), (log(power), True))

    def _ln_of_symbol(self, symbol: Symbol) -> Expr:
        if symbol not in self._logs:
            definition = self.terms.get(symbol)
            if isinstance(definition, Symbol):
                self._logs[symbol] = self.ln(definition)
            elif (
                definition is not None and symbol not in self._exponentials.mantissas and self._comes_apart(definition)
            ):
                taken = self.ln(definition)
                self._logs[symbol] = Symbol(f"ln.{symbol.name}")
                self.terms[self._logs[symbol]] = taken
            else:
                self._logs[symbol] = log(symbol)
        return self._logs[symbol]

    def _comes_apart(self, definition: Expr) -> bool:
        if isinstance(definition, Mul | Pow | exp | Piecewise):
            return True
        return self._exponentials.holds_one(definition)

    def is_positive(self, expression: Expr) -> bool:
        """Return whether it is known to be positive wherever the model is defined."""
        if expression.is_Number or expression.is_NumberSymbol:
            return bool(expression.is_extended_positive)
        if isinstance(expression, Symbol):
            if expression not in self._positive:
                self._positive[expression] = expression in self.terms and self.is_positive(self.terms[expression])
            return self._positive[expression]
        if isinstance(expression, Pow):
            return self.is_positive(expression.base)
        if isinstance(expression, Add | Mul | Min | Max):
            return all(map(self.is_positive, expression.args))
        return is_always_positive(expression)

    def _is_positive_or_nan(self, factor: Expr) -> bool:
        return self.is_positive(factor) or (isinstance(factor, Pow) and self._is_fractional(factor.exp))

    def constant(self, expression: Expr) -> float | None:
        """Return the value, or None if it varies or is more than arithmetic on constants."""
        value = replaced(expression, self._constants)
        return float(value) if value.is_number and value.is_real else None

    def _is_fractional(self, exponent: Expr) -> bool:
        value = self.constant(exponent)
        return value is not None and value % 1 != 0

    def _keeps_sign(self, exponent: Expr) -> bool:
        """Return whether base**exponent is positive exactly where its base is."""
        value = self.constant(exponent)
        return value is not None and value % 2 != 0

    def is_exponential(self, expression: Expr) -> bool:
        """Return whether it has an exponential factor, and so may underflow on the way to a value that need not."""
        if isinstance(expression, Symbol):
            if expression not in self._exponential:
                self._exponential[expression] = expression in self.terms and self.is_exponential(self.terms[expression])
            return self._exponential[expression]
        if isinstance(expression, Pow):
            return self.constant(expression.exp) is None or self.is_exponential(expression.base)
        if isinstance(expression, Piecewise):
            return any(self.is_exponential(piece) for piece, _ in expression.args)
        return isinstance(expression, exp) or (expression.is_Mul and any(map(self.is_exponential, expression.args)))

    def margins(self, inequality: Inequality) -> list[Expr]:
        """Return the cheapest expressions that are all positive exactly where the inequality holds."""
        greater, lesser = self.rewritten(inequality.greater), self.rewritten(inequality.lesser)
        if lesser == 0 and inequality.strict:
            return self._signs(greater, assume=False)
        if self.is_exponential(greater) and self.is_positive(greater) and self.is_positive(lesser):
            margin = self.ln(greater) - self.ln(lesser)
            return self._signs(margin, assume=False) if inequality.strict else [margin]
        return [greater - lesser]

    def _signs(self, expression: Expr, assume: bool = True) -> list[Expr]:
        # The term under test is not assumed positive: this is the test that makes it so.
        if isinstance(expression, Symbol) and not assume and expression not in self._values:
            definition = self.terms.get(expression)
            if definition is None or not (isinstance(definition, Mul | Pow | Symbol) or self.is_positive(definition)):
                return [expression]
            return self._signs(definition)
        if self.is_positive(expression):
            return []
        if isinstance(expression, Symbol) and expression in self.terms:
            return self._signs(expression, assume=False)
        if isinstance(expression, Pow) and self._keeps_sign(expression.exp):
            return self._signs(expression.base)
        if isinstance(expression, Mul):
            known, rest = sympy.sift(expression.args, self._is_positive_or_nan, binary=True)
            if known:
                return [margin for factor in (*known, Mul(*rest)) for margin in self._signs(factor)]
        return [expression]
