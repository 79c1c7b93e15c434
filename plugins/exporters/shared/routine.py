"""A listing arranged for any programming language: what is read, and in which order it is worked out."""

from __future__ import annotations

import enum
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy import Expr, Piecewise, Symbol

import nucreg

interpolate = sympy.Function("interpolate")  # of a variable and the symbol of a table
lesser, greater = sympy.Function("Min"), sympy.Function("Max")
ANSWER = Symbol("the answer")  # the model's value, which a derivative reads
VALUE, LOG10, FIRST_DERIVATIVE = range(3)  # what the generated `evaluate` is asked for
SMALLEST_SINGLE, LARGEST_SINGLE = float(np.finfo(np.float32).tiny), float(np.finfo(np.float32).max)


class Status(enum.IntEnum):
    OK = 0
    OUTSIDE = 1
    UNDEFINED = 2
    MISSING = 3
    IMPOSSIBLE = 4


class Term(NamedTuple):
    expression: Expr  # has pieces at its top or not at all
    label: str


class Routine:
    def __init__(self, listing: nucreg.Listing, name: str | None, is_single: bool, derivatives: Sequence[Any]) -> None:
        self.listing, self.chosen_name, self.is_single = listing, name, is_single
        self.inputs = sorted(listing.inputs, key=lambda each: each.value is not None)  # optional ones come last
        self.aliases: dict[Symbol, Symbol] = {}
        self.tables: dict[Symbol, Any] = {}
        self.terms: dict[Symbol, Term] = {}
        self._tables_by_pieces = {table.pieces: table for owner in (listing, *derivatives) for table in owner.tables}
        self._add_terms(listing.terms)
        result = listing.result.symbol
        self.value, self.log10 = self._flat(listing.value, result), self._flat(listing.log10, result)
        self.possible, self.ranges, self.favoured, self.requires = (
            [each._replace(value=self._flat(each.value, Symbol("test"))) for each in conditions]
            for conditions in (listing.possible, listing.ranges, listing.favoured, listing.requires)
        )
        self.derivatives = {each.by: self._derivative(each) for each in derivatives}
        read = self.reads(self.expressions())
        self.parameters = [each for each in listing.parameters if each.symbol in read]

    @property
    def refuses_outside(self) -> bool:
        return self.listing.outside in ("nan", "raise")

    @property
    def first_refusal(self) -> Status:
        """Return the status from which on the result is NaN."""
        return Status.OUTSIDE if self.refuses_outside else Status.UNDEFINED

    @property
    def conditions(self) -> list[Any]:
        return [*self.possible, *self.ranges, *self.favoured, *self.requires]

    def expressions(self) -> Iterator[Expr]:
        yield from (term.expression for term in self.terms.values())
        yield from (self.value, self.log10, *self.derivatives.values())
        yield from (each.value for each in self.conditions)

    def calls(self, function: str) -> bool:
        return any(
            type(call).__name__ == function for each in self.expressions() for call in each.atoms(sympy.Function)
        )

    def reads(self, expressions: Iterable[Expr]) -> set[Symbol]:
        return {self.aliases.get(symbol, symbol) for each in expressions for symbol in each.free_symbols}

    def beneath(self, expressions: Iterable[Expr]) -> set[Symbol]:
        """Return the terms that these read, directly or not."""
        found = self.reads(expressions)
        for symbol in reversed(self.terms):
            if symbol in found:
                found |= self.reads([self.terms[symbol].expression])
        return found & self.terms.keys()

    def singular_parameters(self) -> set[Symbol]:
        """Return the parameters that always put zero or less under a logarithm, a root or a fraction bar.

        So too those of a constant power or function that under- or overflows.
        A language that works out constants by rules of its own would stop there, where the answer is to be NaN.
        """
        values = {each.symbol: sympy.Float(each.value) for each in self.parameters}
        values |= {alias: values[symbol] for alias, symbol in self.aliases.items() if symbol in values}
        singular = set()
        for expression in self.expressions():
            for node in expression.atoms(sympy.Pow, sympy.Function):
                is_partial = not (node.exp.is_Integer and node.exp > 0) if node.is_Pow else node.func.__name__ == "log"
                if is_partial and node.args[0].free_symbols <= values.keys():
                    operand = node.args[0].xreplace(values).evalf()
                    if operand.is_Number and not operand.is_positive:
                        singular |= self.reads(node.args)  # with its exponent, for (-1)^k
                if node.free_symbols <= values.keys() and leaves_the_doubles(node.xreplace(values)):
                    singular |= self.reads([node])
        return singular

    def _add_terms(self, terms: Iterable[Any]) -> None:
        for term in terms:
            expression: Expr = term.expression
            if expression.is_Symbol and not term.description:  # such as a fit's t, which is T in K
                self.aliases[term.symbol] = self.aliases.get(expression, expression)
            else:
                self.terms[term.symbol] = Term(self._flat(expression, term.symbol, top=True), label(term))

    def _derivative(self, derivative: Any) -> Expr:
        self._add_terms(derivative.terms)
        slope = Symbol(f"slope by {derivative.by}")
        if derivative.relative is None:
            return self._flat(derivative.value, slope, top=True)
        about = f"the derivative of ln {self.listing.result.symbol} by {derivative.by}"
        self.terms[slope] = Term(self._flat(derivative.relative, slope, top=True), about)
        largest = sympy.Float(sys.float_info.max)
        steepest = largest / greater(ANSWER, 1)  # beyond it the product would overflow
        product = self._new(slope, "times value")
        self.terms[product] = Term(
            Piecewise(
                (sympy.oo, slope > steepest),
                (-sympy.oo, slope < -steepest),
                (lesser(ANSWER, largest) * slope, True),
                evaluate=False,
            ),
            "",
        )
        is_not_zero = sympy.Ge(ANSWER, SMALLEST_SINGLE) if self.is_single else sympy.Gt(ANSWER, 0)
        return Piecewise((product, is_not_zero), (0, True), evaluate=False)

    def _flat(self, expression: Expr, owner: Symbol, top: bool = False) -> Expr:
        """Return the expression with calls for its tables and terms for its inner pieces, to suit statements."""
        if not expression.has(Piecewise):
            return expression
        if not isinstance(expression, Piecewise):
            return expression.func(*(self._flat(argument, owner) for argument in expression.args))
        if table := self._tables_by_pieces.get(expression):
            symbol = next((s for s, known in self.tables.items() if known == table), None) or self._new(owner, "table")
            self.tables[symbol] = table
            return interpolate(self._flat(table.over, owner), symbol)
        pieces = Piecewise(*((self._flat(piece, owner), when) for piece, when in expression.args), evaluate=False)
        if top:
            return pieces
        symbol = self._new(owner, "piece")
        self.terms[symbol] = Term(pieces, "")
        return symbol

    def _new(self, owner: Symbol, kind: str) -> Symbol:
        # No name from a spec holds a space.
        symbol = Symbol(f"{owner.name} {kind}")
        while symbol in self.terms or symbol in self.tables:
            symbol = Symbol(f"{symbol.name} ")
        return symbol


def leaves_the_doubles(constant: Expr) -> bool:
    """Return whether a constant is 0 or infinite as a double, though it is neither."""
    value = constant.evalf()
    return bool(value.is_Float and not value.is_zero and abs(float(value)) in (0, math.inf))


def label(variable: Any) -> str:
    """Return what is known of an input, a parameter or a term, its SI unit last."""
    unit = f"[{variable.unit}]" if variable.unit not in ("", "1") else ""
    return " ".join(filter(None, (variable.description, unit)))


def parameter_label(parameter: Any) -> str:
    number, _, unit = parameter.written.partition(" ")
    repeats = unit == parameter.unit or (not unit and number)
    return "; ".join(filter(None, (label(parameter), "" if repeats else f"given as {parameter.written}")))


def columns(table: Any) -> dict[str, tuple[float, ...]]:
    return {"starts": table.starts, "values": table.values, "slopes": table.slopes}
