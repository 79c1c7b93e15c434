"""What the printers of the three programming languages add to sympy's."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, ClassVar

import sympy
from sympy import Expr
from sympy.printing.codeprinter import CodePrinter
from sympy.printing.precedence import PRECEDENCE

from nucreg_plugins.exporters.shared.naming import Names
from nucreg_plugins.exporters.shared.routine import leaves_the_doubles

_LARGEST_IN_A_FRACTION = 10**6  # 1.0/3.0 reads better than its decimals, and a longer fraction does not
_LARGEST_INTEGER = 2**31  # of Fortran's default kind


class DoublePrinter(CodePrinter):
    """Comes before sympy's printer for the language. Every number is a double, in the digits that read back exactly."""

    NAN: ClassVar[str]
    INFINITY: ClassVar[str]
    EITHER: ClassVar[str]
    BOTH: ClassVar[str]
    NEGATION: ClassVar[str]
    IS_NAN: ClassVar[str]
    SUFFIX = ""
    PI = "pi"
    LIBRARY = ""
    # The min and max of Fortran and C may drop a NaN, which would turn an undefined term into a plausible rate.
    RENAMED: ClassVar[Mapping[str, str]] = {"Min": "lesser", "Max": "greater", "interpolate": "interpolate"}

    def __init__(self, names: Names) -> None:
        super().__init__()
        self.names = names
        self.renamed = dict(self.RENAMED)

    def code(self, expression: Expr) -> str:
        return self._print(expression)

    def number(self, value: float) -> str:
        if math.isfinite(value):
            return f"{float(value)!r}{self.SUFFIX}"
        if math.isnan(value):
            return self.NAN
        return f"-{self.INFINITY}" if value < 0 else self.INFINITY

    def joined(self, operator: str, tests: list[str]) -> str:
        return f" {operator} ".join(tests)

    def table_arguments(self, table: sympy.Symbol) -> list[str]:
        return list(self.names.columns[table])

    def fails(self, condition: Any) -> str:
        """Return the test that the condition fails, which is false for a NaN."""
        return self._bounds(condition, "<=" if condition.strict else "<", ">", self.EITHER)

    def does_not_hold(self, condition: Any) -> str:
        """Return the test that the condition does not hold, which is true for a NaN."""
        return self.NEGATION.format(self._bounds(condition, ">" if condition.strict else ">=", "<=", self.BOTH))

    def any_nan(self, names: list[str]) -> str:
        return f" {self.EITHER} ".join(map(self.IS_NAN.format, names))

    def _bounds(self, condition: Any, to_low: str, to_high: str, operator: str) -> str:
        value = self.code(condition.value)
        ends = [(to_low, condition.low), (to_high, condition.high)]
        ends = [(comparison, end) for comparison, end in ends if math.isfinite(end)] or ends[:1]
        return self.joined(operator, [f"{value} {comparison} {self.number(end)}" for comparison, end in ends])

    def _print(self, expression: Any, **options: Any) -> str:
        if isinstance(expression, sympy.Symbol):
            return self.names[expression]
        if expression is sympy.pi:
            return self.PI
        if isinstance(expression, sympy.Number):
            return self._number(expression)
        if isinstance(expression, sympy.Function):
            return self._call(expression)
        return super()._print(expression, **options)

    def _number(self, number: Expr) -> str:
        if number.is_Rational and number.q != 1 and max(abs(number.p), number.q) < _LARGEST_IN_A_FRACTION:
            return f"{self.number(number.p)}/{self.number(number.q)}"
        return self.number(float(number))

    def _call(self, call: Expr) -> str:
        # By name, because the exp, log, Min and Max of a listing are not sympy's classes.
        name, first = type(call).__name__, call.args[0]
        if name == "log" and first.is_Number and not first.is_positive:  # a compiler would refuse it
            return f"({self.number(-math.inf)})" if first.is_zero else self.NAN
        if name == "exp" and call.is_number and leaves_the_doubles(call):  # likewise
            return self.number(math.inf if first.evalf() > 0 else 0.0)
        others = self.table_arguments(call.args[1]) if name == "interpolate" else map(self._print, call.args[1:])
        return f"{self.renamed.get(name, self.LIBRARY + name)}({', '.join([self._print(first), *others])})"

    def _print_Add(self, expression: Expr, order: str | None = None) -> str:
        return CodePrinter._print_Add(self, expression, order)  # Fortran's printer would look for complex numbers

    def _print_Mul(self, expression: Expr) -> str:
        return CodePrinter._print_Mul(self, expression)

    def _print_Pow(self, power: Expr, rational: bool = False) -> str:
        if power.exp is sympy.S.Half:
            return f"{self.LIBRARY}sqrt({self._print(power.base)})"
        if power.exp is sympy.S.NegativeOne:
            return f"{self.number(1)}/{self.parenthesize(power.base, PRECEDENCE['Mul'])}"
        return self.power(power.base, power.exp)

    def power(self, base: Expr, exponent: Expr) -> str:
        # A whole exponent stays an integer: that is faster, and Fortran defines it for a negative base.
        if exponent.is_Number and float(exponent).is_integer() and abs(exponent) < _LARGEST_INTEGER:
            raised = str(int(exponent)) if exponent >= 0 else f"({int(exponent)})"
        else:
            raised = self.parenthesize(exponent, PRECEDENCE["Pow"])
        return f"{self.parenthesize(base, PRECEDENCE['Pow'])}**{raised}"

    def _print_Relational(self, test: Expr) -> str:
        return f"{self._print(test.lhs)} {test.rel_op} {self._print(test.rhs)}"

    def _print_Or(self, test: Expr) -> str:
        return f"({self.joined(self.EITHER, sorted(map(self._print, test.args)))})"

    def _print_And(self, test: Expr) -> str:
        return f"({self.joined(self.BOTH, sorted(map(self._print, test.args)))})"
