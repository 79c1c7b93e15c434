"""The last step in joining equations: each `Quadrature` becomes a sum, and a point that reads a poor one is refused."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import sympy
from sympy import Add, Expr, Piecewise, Symbol

from nucreg import limits
from nucreg.symbolic.quadrature import Quadrature, gauss_sum
from nucreg.symbolic.resolution import Parts
from nucreg.symbolic.translation import Inequality

if TYPE_CHECKING:
    from nucreg.symbolic.equations import Equations

_NEEDED = "an integrand that has no pole, corner or very steep part in the range of integrate(); try splitting it"

Conditions = list[tuple[str, Inequality]]


def with_sums(equations: Equations, parts: Parts) -> Equations:
    """Return the equations with their integrals as sums, and with the condition that those sums are accurate."""
    if not any(part.uses_calculus for part in parts.values()):
        return equations
    if not sympy.Tuple(*equations.terms.values(), *_sides(equations)).has(Quadrature):
        return equations
    writer = _SumWriter(equations)
    for symbol, definition in equations.terms.items():
        writer.define(symbol, writer.summed(definition, symbol.name.partition(".")[0]))
    requires, favoured = writer.in_conditions(equations.requires), writer.in_conditions(equations.favoured)
    moderate = equations.moderate | (writer.terms.keys() - equations.terms.keys())  # a sum is worked out as it stands
    summed = replace(equations, terms=writer.terms, requires=requires, favoured=favoured, moderate=moderate)
    read = sympy.Tuple(Symbol(list(parts)[-1]), *_sides(summed), *(bound.symbol for bound in equations.bounds))
    failures = writer.failures_in(read)
    if failures != 0:
        askers = " or ".join(parts[quantity].id for quantity in dict.fromkeys(writer.quantities))
        summed.requires.append((askers, Inequality(sympy.S.One, failures, True, _NEEDED)))
    return summed


class _SumWriter:
    def __init__(self, equations: Equations) -> None:
        self.terms: dict[Symbol, Expr] = {}
        self.quantities: list[str] = []  # the owner of each sum
        self._askers, self._space = equations.askers, equations.log_space([])
        self._sums: dict[Expr, Expr] = {}
        self._failures: dict[Symbol, Expr] = {}  # for each term, how many tests fail in the sums that it reads

    def define(self, symbol: Symbol, definition: Expr) -> None:
        self.terms[symbol] = definition
        failures = self.failures_in(definition)
        if failures.has(Piecewise):  # named, or it could double with each term that reads it
            named = Symbol(f"{symbol.name}.failures")
            self.terms[named], failures = failures, named
        if failures != 0:
            self._failures[symbol] = failures

    def failures_in(self, expression: Expr) -> Expr:
        """Return what is 0 where all the sums that are read are accurate. A piece that does not apply reads none."""
        if expression.free_symbols.isdisjoint(self._failures):
            return sympy.S.Zero
        if isinstance(expression, Symbol):
            return self._failures[expression]
        if isinstance(expression, Piecewise):
            chosen = Piecewise(*((self.failures_in(piece), when) for piece, when in expression.args))
            return chosen + Add(*(self.failures_in(when) for _, when in expression.args))
        return Add(*{each for argument in expression.args for each in Add.make_args(self.failures_in(argument))})

    def summed(self, expression: Expr, quantity: str) -> Expr:
        """Return the expression with a term for each integral. An inner one is met again at each node of the outer."""
        if not expression.has(Quadrature):
            return expression
        if not isinstance(expression, Quadrature):
            return expression.func(*(self.summed(argument, quantity) for argument in expression.args))
        if expression not in self._sums:
            self.quantities.append(quantity)
            fix = "Write an inner integral as a formula."
            limits.enforce("The number of sums that integrate() needs", len(self.quantities), limits.GAUSS_SUMS, fix)
            name = partial(self._named, quantity, len(self.quantities))
            value, failures = gauss_sum(expression, name, self._space.is_positive)
            if isinstance(value, Symbol):
                self._failures[value] = self._failures.get(value, 0) + failures
            self._sums[expression] = value
        return self._sums[expression]

    def in_conditions(self, conditions: Conditions) -> Conditions:
        found = []
        for asker, each in conditions:
            greater, lesser = (self.summed(side, self._askers[asker]) for side in (each.greater, each.lesser))
            found.append((asker, replace(each, greater=greater, lesser=lesser)))
        return found

    def _named(self, quantity: str, number: int, suffix: str, expression: Expr) -> Expr:
        expression = self.summed(expression, quantity)
        if expression.is_Atom:
            return expression
        symbol = Symbol(f"{quantity}.sum.{number}.{suffix}")
        self.define(symbol, expression)
        return symbol


def _sides(equations: Equations) -> list[Expr]:
    conditions = [each for _, each in (*equations.requires, *equations.favoured)]
    return [side for each in conditions for side in (each.greater, each.lesser)]
