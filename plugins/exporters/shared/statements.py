"""The body of a routine for one point, in a language with `if` and `return`.

Each test comes as early as it can and each term as late, so a formula is not evaluated where a test rules it out.
"""

from __future__ import annotations

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import sympy
from sympy import Expr, Piecewise, Symbol

from nucreg_plugins.exporters.shared.printing import DoublePrinter
from nucreg_plugins.exporters.shared.routine import FIRST_DERIVATIVE, LOG10, Routine, Status
from nucreg_plugins.exporters.shared.text import comment, wrapped

_LARGEST_EXPONENT = math.log(sys.float_info.max)
WHY_NO_TRAPS = (
    "Far from its range a term may overflow or be 0/0. So a program that stops at floating-point exceptions has its "
    "traps switched off meanwhile, and gets the same answer and status as any other."
)


class Syntax(NamedTuple):
    indent: str
    comment: str
    continuation: str
    terminator: str
    status: str
    leave: str
    opening: str
    alternative: str
    otherwise: str
    closing: str


def body(routine: Routine, printer: DoublePrinter, syntax: Syntax, depth: int) -> list[str]:
    """Return statements that set `answer` and the status from the inputs and `wanted`."""
    return _Writer(routine, printer, syntax, depth).written()


class _Writer:
    def __init__(self, routine: Routine, printer: DoublePrinter, syntax: Syntax, depth: int) -> None:
        self._routine, self._printer, self._syntax, self._depth = routine, printer, syntax, depth
        self._lines: list[str] = []
        self._known: set[Symbol] = set()

    def written(self) -> list[str]:
        routine, printer = self._routine, self._printer
        self._set_status(Status.OK)
        self._branch([(printer.any_nan(printer.names.inputs), lambda: self._refuse(Status.MISSING))])
        self._test(routine.possible, printer.fails, lambda: self._refuse(Status.IMPOSSIBLE))
        outside = self._refuse if routine.refuses_outside else self._set_status
        self._test(routine.ranges, printer.fails, lambda: outside(Status.OUTSIDE))
        self._test(routine.favoured, printer.fails, self._unfavoured)
        self._test(routine.requires, printer.does_not_hold, lambda: self._refuse(Status.UNDEFINED))
        self._lines.append("")
        self._choose("answer", [(f"wanted == {LOG10}", routine.log10), ("", _without_overflow(routine.value))])
        self._branch([(printer.any_nan(["answer"]), lambda: self._refuse(Status.UNDEFINED))])
        for wanted, derivative in enumerate(routine.derivatives.values(), FIRST_DERIVATIVE):
            self._lines.append("")
            self._branch([(f"wanted == {wanted}", partial(self._assign, "answer", derivative))])
        return self._lines

    def _test(self, conditions: list[Any], failure: Callable[[Any], str], action: Callable[[], None]) -> None:
        place = {symbol: index for index, symbol in enumerate(self._routine.terms)}
        for each in sorted(conditions, key=lambda c: max(map(place.__getitem__, self._missing(c.value)), default=-1)):
            self._lines.append("")
            self._work_out(self._routine.reads([each.value]))
            self._comment(each.text)
            self._branch([(failure(each), action)])

    def _refuse(self, status: Status) -> None:
        self._set_status(status)
        self._statement(f"answer = {self._printer.NAN}")
        self._statement(self._syntax.leave)

    def _unfavoured(self) -> None:
        value = self._routine.listing.unfavoured
        cases = [(f"wanted == {LOG10}", sympy.log(value) if value else -sympy.oo)]
        if self._routine.derivatives and value:
            cases.append((f"wanted >= {FIRST_DERIVATIVE}", sympy.S.Zero))
        self._choose("answer", [*cases, ("", sympy.Float(value))])
        self._statement(self._syntax.leave)

    def _set_status(self, status: Status) -> None:
        self._statement(f"{self._syntax.status} = {self._printer.names.codes[status]}")

    def _missing(self, expression: Expr) -> set[Symbol]:
        return self._routine.beneath([expression]) - self._known

    def _surely_read(self, symbols: Iterable[Symbol]) -> set[Symbol]:
        """Return these symbols and the terms beneath them, but for what only a piece reads."""
        terms, wanted = self._routine.terms, set(symbols)
        for symbol in reversed(terms):
            if symbol in wanted and symbol not in self._known and not terms[symbol].expression.is_Piecewise:
                wanted |= self._routine.reads([terms[symbol].expression])
        return wanted

    def _work_out(self, symbols: Iterable[Symbol]) -> None:
        wanted = self._surely_read(symbols)
        for symbol, term in self._routine.terms.items():
            if symbol in wanted and symbol not in self._known:
                self._assign(self._printer.names[symbol], term.expression, term.label)
                self._known.add(symbol)

    def _assign(self, name: str, expression: Expr, label: str = "") -> None:
        if isinstance(expression, Piecewise):
            self._work_out(self._routine.reads(when for _, when in expression.args))
            cases = [("" if when is sympy.true else self._printer.code(when), x) for x, when in expression.args]
            self._choose(name, cases, label)
        else:
            self._work_out(self._routine.reads([expression]))
            self._comment(label)
            self._statement(f"{name} = {self._printer.code(expression)}")

    def _choose(self, name: str, cases: list[tuple[str, Expr]], label: str = "") -> None:
        routine = self._routine
        common = set.intersection(*(self._surely_read(routine.reads([expression])) for _, expression in cases))
        # Pieces that several cases read come first too, or the text could double with each level of nesting.
        readers = Counter(symbol for _, expression in cases for symbol in self._missing(expression))
        nested = {
            symbol for symbol, count in readers.items() if count > 1 and routine.terms[symbol].expression.is_Piecewise
        }
        self._work_out(common | nested)
        self._comment(label)
        self._branch([(test, partial(self._assign, name, expression)) for test, expression in cases])

    def _branch(self, cases: list[tuple[str, Callable[[], None]]]) -> None:
        """Write a chain of tests, each with its action. An empty test always holds."""
        syntax, known = self._syntax, self._known
        for index, (test, action) in enumerate(cases):
            self._line((syntax.alternative if index else syntax.opening).format(test) if test else syntax.otherwise)
            self._depth, self._known = self._depth + 1, set(known)
            action()
            self._depth, self._known = self._depth - 1, known
        self._line(syntax.closing)

    def _comment(self, text: str) -> None:
        if text:
            self._lines += comment(text, self._syntax.indent * self._depth + self._syntax.comment)

    def _statement(self, code: str) -> None:
        self._line(code + self._syntax.terminator)

    def _line(self, code: str) -> None:
        indent = self._syntax.indent * self._depth
        self._lines += wrapped(code, indent, indent + "    ", self._syntax.continuation)


def _without_overflow(value: Expr) -> Expr:
    """Return the value, with infinity where its exponential would overflow, as a fit does far outside its range."""
    if type(value).__name__ != "exp" or value.is_number:
        return value
    too_large = sympy.StrictGreaterThan(value.args[0], _LARGEST_EXPONENT, evaluate=False)
    return Piecewise((sympy.oo, too_large), (value, True), evaluate=False)
