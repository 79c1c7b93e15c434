"""Equations with their constants folded, in a normal form in which equal sub-expressions are one object.

A value is a number times powers of atoms. An atom is an input, a sum or a function call. Products therefore merge and
cancel across terms, and sums merge their like terms.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy import Expr, Symbol

from nucreg.numeric.operations import on_arrays
from nucreg.symbolic.functions import Lookup

Factors = tuple[tuple[int, float], ...]  # (index of an atom, its power), by index


class Value(NamedTuple):
    coefficient: float
    factors: Factors = ()


class Atom(NamedTuple):
    operation: str  # 'input', 'sum', or the name of an operation
    operands: tuple[Value, ...] = ()
    detail: Any = None  # an input's name, or a table's segments


_CALLS = {"Min": "minimum", "Max": "maximum"}
_SAFE_DECADES = 100  # a coefficient is kept apart from its atoms only while neither can overflow without the other
_MODERATE_DECADES = 20  # a sum is divided by one of its coefficients only if that leaves the others this near to 1
_HIGHEST_MULTIPLIED_POWER = 64  # up to here, repeated squaring is quicker than pow and loses few digits
_HIGHEST_SPREAD_POWER = 4  # a higher one is taken of a whole product, whose factors alone might under- or overflow


class Folder:
    def __init__(self, values: Mapping[Symbol, float], terms: Mapping[Symbol, Expr]) -> None:
        self.atoms: list[Atom] = []
        self._indices: dict[Atom, int] = {}
        self._known: dict[Expr, Value] = {symbol: Value(value) for symbol, value in values.items()}
        for symbol, definition in terms.items():
            self._known[symbol] = self.fold(definition)

    def fold(self, expression: Expr) -> Value:
        if expression not in self._known:
            with np.errstate(all="ignore"):
                self._known[expression] = self._fold(expression)
        return self._known[expression]

    def _fold(self, expression: Expr) -> Value:
        if isinstance(expression, Symbol):
            return self._atom(Atom("input", detail=expression.name))
        if not expression.args:
            return Value(float(expression) if expression.is_extended_real else math.nan)
        if isinstance(expression, Lookup):
            return self._call("lookup", self.fold(expression.args[0]), detail=expression.args[1].rows)
        if isinstance(expression, sympy.Piecewise):
            result = Value(math.nan)
            for piece, when in reversed(expression.args):
                result = self._select(when, self.fold(piece), result)
            return result
        operands = [self.fold(argument) for argument in expression.args]
        if expression.is_Add:
            return self.add(operands)
        if expression.is_Mul:
            return self.multiply(operands)
        if expression.is_Pow:
            return self._power(*operands)
        name = type(expression).__name__
        return self._log(*operands) if name == "log" else self._call(_CALLS.get(name, name), *operands)

    def _select(self, when: Expr, chosen: Value, otherwise: Value) -> Value:
        if when in (sympy.true, sympy.false):
            return chosen if when else otherwise
        if isinstance(when, sympy.ITE):  # sympy's form for a test on a value that has pieces itself
            first, if_so, if_not = when.args
            return self._select(first, self._select(if_so, chosen, otherwise), self._select(if_not, chosen, otherwise))
        if isinstance(when, sympy.Or | sympy.And):  # sympy merges neighbouring pieces that are equal
            first, rest = when.args[0], when.func(*when.args[1:])
            inner = self._select(rest, chosen, otherwise)
            return self._select(first, *((chosen, inner) if isinstance(when, sympy.Or) else (inner, otherwise)))
        operation = "where_less" if when.rel_op in ("<", ">") else "where_less_equal"
        return self._call(operation, self.fold(when.lts), self.fold(when.gts), chosen, otherwise)

    def _atom(self, atom: Atom) -> Value:
        if atom not in self._indices:
            self._indices[atom] = len(self.atoms)
            self.atoms.append(atom)
        return Value(1.0, ((self._indices[atom], 1.0),))

    def _call(self, operation: str, *operands: Value, detail: Any = None) -> Value:
        if any(operand.factors for operand in operands):
            return self._atom(Atom(operation, operands, detail))
        numbers = [np.array([operand.coefficient]) for operand in operands]
        table = [] if detail is None else [np.array(detail).T]
        return Value(float(on_arrays()[operation](*numbers, *table, np.empty(1))[0]))

    def lone(self, value: Value) -> Atom | None:
        """Return the atom if the value is a number times one atom, and otherwise None."""
        return self.atoms[value.factors[0][0]] if len(value.factors) == 1 and value.factors[0][1] == 1 else None

    def add(self, operands: Iterable[Value]) -> Value:
        operands = [term for operand in operands for term in self._multiplied_out(operand)]
        uses = Counter(index for operand in operands for index, _ in operand.factors)
        sums: dict[Factors, float] = {}
        for operand in operands:
            inner = self.lone(operand)
            # A sum that other summands also read, such as T − T_m in a polynomial, stays whole.
            opens = inner and inner.operation == "sum" and uses[operand.factors[0][0]] == 1
            summands = inner.operands if inner and opens else (Value(1.0, operand.factors),)
            for term in summands:
                sums[term.factors] = sums.get(term.factors, 0.0) + operand.coefficient * term.coefficient
        terms = tuple(Value(coefficient, factors) for factors, coefficient in sorted(sums.items()) if coefficient)
        if len(terms) < 2:
            return terms[0] if terms else Value(0.0)
        # With one coefficient taken outside, Horner's rule needs a multiplication less.
        sizes = [abs(term.coefficient) for term in terms if term.factors]
        lead = 1.0 if 1.0 in sizes or not all(_is_moderate(t.coefficient / sizes[-1]) for t in terms) else sizes[-1]
        whole = self._atom(Atom("sum", tuple(Value(term.coefficient / lead, term.factors) for term in terms)))
        return Value(lead, whole.factors)

    def _multiplied_out(self, value: Value) -> list[Value]:
        """Return the summands a and x b for x (a/x + b), a product that derivatives of logarithms leave."""
        if len(value.factors) != 2:
            return [value]
        for index, power in value.factors:
            atom, (other,) = self.atoms[index], [factor for factor in value.factors if factor[0] != index]
            is_pair = power == 1 and atom.operation == "sum" and len(atom.operands) == 2
            if is_pair and any(term.factors == ((other[0], -other[1]),) for term in atom.operands):
                return [self.multiply([Value(value.coefficient, (other,)), term]) for term in atom.operands]
        return [value]

    def multiply(self, operands: Iterable[Value]) -> Value:
        coefficient, powers = 1.0, Counter[int]()
        for operand in operands:
            if operand.factors and abs(_decades(coefficient) + _decades(operand.coefficient)) > 2 * _SAFE_DECADES:
                operand = self._sealed(operand)
            coefficient *= operand.coefficient
            powers.update(dict(operand.factors))
        factors = tuple((index, float(power)) for index, power in sorted(powers.items()) if power)
        return Value(coefficient, factors if coefficient else ())

    def _sealed(self, value: Value) -> Value:
        return value if value.coefficient == 1 and self.lone(value) else self._atom(Atom("sum", (value,)))

    def _power(self, base: Value, exponent: Value) -> Value:
        if exponent.factors and not base.factors and base.coefficient > 0:
            return self._call("exp", self.multiply([self._log(base), exponent]))
        power = exponent.coefficient
        if (
            exponent.factors
            or not base.factors
            or not (power * 2).is_integer()
            or abs(power) > _HIGHEST_MULTIPLIED_POWER
        ):
            return self._call("power", base, exponent)
        if not power.is_integer():
            base, power = self._call("sqrt", base), power * 2
        highest = max(abs(own) for _, own in base.factors) if len(base.factors) > 1 else 1
        if highest * abs(power) > _HIGHEST_SPREAD_POWER or abs(_decades(base.coefficient) * power) > _SAFE_DECADES:
            base = self._sealed(base)
        return Value(base.coefficient**power, tuple((index, own * power) for index, own in base.factors if power))

    def _log(self, value: Value) -> Value:
        if value.factors and value.coefficient > 0 and value.coefficient != 1:
            return self.add([Value(math.log(value.coefficient)), self._log(Value(1.0, value.factors))])
        return self._call("log", value)

    def affine_core(self, value: Value) -> tuple[float, Value, float]:
        """Return (scale, core, offset), so that a test on T/T_s − 1 can be made on T itself."""
        scale, offset = 1.0, 0.0
        while value.factors and math.isfinite(value.coefficient):
            scale, value = scale * value.coefficient, Value(1.0, value.factors)
            atom = self.lone(value)
            if not (atom and atom.operation == "sum" and len(atom.operands) == 2 and not atom.operands[0].factors):
                break
            offset, value = offset + scale * atom.operands[0].coefficient, atom.operands[1]
        return scale, value, offset


def _is_moderate(number: float) -> bool:
    return abs(_decades(number)) < _MODERATE_DECADES


def _decades(number: float) -> float:
    return math.log10(abs(number)) if number else 0.0
