"""What numpy and JAX share: a body that works out every formula at every point, and then picks with `_where`."""

from __future__ import annotations

import keyword
import math
from collections.abc import Callable, Mapping
from typing import Any, ClassVar

import sympy
from sympy import Expr, Piecewise, Symbol
from sympy.printing.numpy import NumPyPrinter

from nucreg_plugins.exporters.shared.naming import Names
from nucreg_plugins.exporters.shared.printing import DoublePrinter
from nucreg_plugins.exporters.shared.rounded_bounds import rounded_bounds
from nucreg_plugins.exporters.shared.routine import (
    FIRST_DERIVATIVE,
    LARGEST_SINGLE,
    LOG10,
    SMALLEST_SINGLE,
    VALUE,
    Routine,
    Status,
    parameter_label,
)
from nucreg_plugins.exporters.shared.text import WIDTH, comment, wrapped

_OWN_NAMES = "np impossible outside unfavoured undefined derivative single"
RESERVED = {*keyword.kwlist, *Status.__members__, *_OWN_NAMES.split()}
CODES = {code: code.name for code in Status}  # a module keeps them apart from those of other exports
_UNDERFLOW = f"    answer = _where((answer != 0) & (abs(answer) < {SMALLEST_SINGLE!r}), 0.0, answer)"
_WITHIN_SINGLE = [
    _UNDERFLOW,
    f"    answer = _where(answer > {LARGEST_SINGLE!r}, np.inf, answer)",
    f"    answer = _where(answer < {-LARGEST_SINGLE!r}, -np.inf, answer)",
]


class ArrayPrinter(DoublePrinter, NumPyPrinter):
    NAN, INFINITY, PI, LIBRARY = "np.nan", "np.inf", "np.pi", "np."
    EITHER, BOTH, NEGATION, IS_NAN = "|", "&", "np.logical_not({})", "np.isnan({})"
    RENAMED: ClassVar[Mapping[str, str]] = {"Min": "np.minimum", "Max": "np.maximum", "interpolate": "_interpolate"}

    def joined(self, operator: str, tests: list[str]) -> str:
        return tests[0] if len(tests) == 1 else super().joined(operator, [f"({test})" for test in tests])


def public_functions(routine: Routine, names: Names, result: str, status: str) -> list[str]:
    """Return the public functions. `result` and `status` are the calls that they make, with {} for the arguments."""
    signature = ", ".join(names[x.symbol] + ("" if x.value is None else f"={x.value!r}") for x in routine.inputs)
    inputs = ", ".join(names.inputs)
    calls = {name: result.format(f"{wanted}, {inputs}") for name, wanted in names.results.items()}
    calls[names.status] = status.format(f"{VALUE}, {inputs}")
    return [f"\n\ndef {name}({signature}):\n    return {call}" for name, call in calls.items()]


def evaluate_function(routine: Routine, printer: ArrayPrinter, *, may_be_single: bool, warns: bool) -> list[str]:
    """Return the lines of `_evaluate`.

    With `may_be_single` it also takes `single`, to keep to the bounds and the range of that precision.

    In a module that `warns`, a status that is not worth a warning is negative.
    """
    for_results = routine.beneath([routine.value, routine.log10, *(each.value for each in routine.conditions)])
    answer = f"{printer.code(routine.log10)} if wanted == {LOG10} else {printer.code(routine.value)}"
    precision = ", single=True" if may_be_single else ""
    lines = [
        "",
        "",
        f"def _evaluate(wanted, {', '.join(printer.names.inputs)}{precision}):",
        *_only("single", _bounds_restored(routine, printer) if may_be_single else []),
        *_terms(routine, printer, for_results),
        *_assignment("answer", answer),
        *_flags(routine, printer),
    ]
    for wanted, derivative in enumerate(routine.derivatives.values(), FIRST_DERIVATIVE):
        steps = []
        if may_be_single:
            steps += _only("single", [_UNDERFLOW])  # so that the derivative is 0 where the rate is
        steps += _terms(routine, printer, routine.beneath([derivative]) - for_results)
        steps += _term("derivative", derivative, printer)
        lines += ["", *_only(f"wanted == {wanted}", [*steps, "    answer = derivative"])]
    if may_be_single:
        lines += ["", *_only("single", _WITHIN_SINGLE)]
    return lines + _verdicts(routine, printer, warns)


def _only(condition: str, lines: list[str]) -> list[str]:
    return [f"    if {condition}:", *(f"    {line}" for line in lines)] if lines else []


def _bounds_restored(routine: Routine, printer: ArrayPrinter) -> list[str]:
    lines = []
    for symbol, bounds in rounded_bounds(routine).items():
        name = printer.names[symbol]
        for single, bound in bounds.items():  # as a sum, which is exact and keeps a gradient
            lines += _assignment(name, f"{name} + _where({name} == {single!r}, {bound!r} - {single!r}, 0.0)")
    return lines


def constants(routine: Routine, printer: ArrayPrinter) -> list[str]:
    lines = [f"{', '.join(CODES.values())} = {', '.join(str(code.value) for code in CODES)}", ""]
    singular = routine.singular_parameters()
    for each in routine.parameters:
        if label := parameter_label(each):
            lines += comment(label, "#")
        number = printer.number(each.value or 0.0)
        lines.append(f"{printer.names[each.symbol]} = {f'np.float64({number})' if each.symbol in singular else number}")
    for table in printer.names.columns.values():
        for name, column in table.items():
            lines += [f"{name} = np.array([", *wrapped(", ".join(map(printer.number, column)), "    ", "    "), "])"]
    return lines


def _assignment(name: str, code: str, operator: str = "=") -> list[str]:
    line = f"    {name} {operator} {code}"
    return [line] if len(line) <= WIDTH else [f"    {name} {operator} (", *wrapped(code, " " * 8, " " * 8), "    )"]


def _terms(routine: Routine, printer: ArrayPrinter, wanted: set[Symbol]) -> list[str]:
    lines = []
    for symbol, term in routine.terms.items():
        if symbol in wanted:
            if term.label:
                lines += comment(term.label, "    #")
            lines += _term(printer.names[symbol], term.expression, printer)
    return lines


def _term(name: str, expression: Expr, printer: ArrayPrinter) -> list[str]:
    if not isinstance(expression, Piecewise):
        return _assignment(name, printer.code(expression))
    lines = []
    for piece, when in reversed(expression.args):  # the first piece that applies has the last word
        code = printer.code(piece)
        lines += _assignment(name, code if when is sympy.true else f"_where({printer.code(when)}, {code}, {name})")
    return lines


def _flags(routine: Routine, printer: ArrayPrinter) -> list[str]:
    def flag(name: str, conditions: list[Any], failure: Callable[[Any], str], first: str = "") -> list[str]:
        lines = _assignment(name, first) if first else []
        for each in conditions:
            test = _assignment(name, f"{name} | ({failure(each)})" if lines else failure(each))
            lines += [*comment(each.text, "    #"), *test]
        return lines

    return [
        "",
        *flag("impossible", routine.possible, printer.fails),
        *flag("outside", routine.ranges, printer.fails),
        *flag("unfavoured", routine.favoured, printer.fails),
        *flag("undefined", routine.requires, printer.does_not_hold, first=printer.any_nan(["answer"])),
    ]


def _verdicts(routine: Routine, printer: ArrayPrinter, warns: bool) -> list[str]:
    lines = ["", "    # Each line overrules those before it."]
    if routine.favoured:
        value = routine.listing.unfavoured
        edges = [value, math.log10(value) if value else -math.inf, *(0.0 for _ in routine.derivatives)]
        edge = f"({', '.join(map(printer.number, edges))})[wanted]"
        lines += _assignment("answer", f"_where(unfavoured, {edge}, answer)")
        lines += _assignment("undefined", f"undefined & {printer.NEGATION.format('unfavoured')}")
    outside = [("outside", "OUTSIDE")] if routine.ranges else []
    if warns and outside and routine.favoured and not routine.refuses_outside:
        lines.append("    # A negative status gives no warning: where ice is not favoured, the result rests on no fit.")
        outside.append((_outside_but_not_warned(routine, printer), "-OUTSIDE"))
    undefined = [("undefined", "UNDEFINED")]
    verdicts = [*undefined, *outside] if routine.refuses_outside else [*outside, *undefined]
    verdicts += [("impossible", "IMPOSSIBLE"), (printer.any_nan(printer.names.inputs), "MISSING")]
    for index, (test, status) in enumerate(verdicts):
        lines += _assignment("status", f"_where({test}, {status}, {'status' if index else 'OK'})")
    return [*lines, f"    return _where(status >= {routine.first_refusal.name}, np.nan, answer), status"]


def _outside_but_not_warned(routine: Routine, printer: ArrayPrinter) -> str:
    """Return the test for points that lie outside a range, but where ice is not favoured anyway.

    Cold points are left out: colder than its range, a fit can break down and only seem to disfavour ice.
    """
    T = Symbol("T")
    lowest = max((each.low for each in routine.ranges if each.value == T), default=-math.inf)
    warm_enough = f" & ({printer.names[T]} >= {printer.number(lowest)})" if math.isfinite(lowest) else ""
    return f"outside & unfavoured{warm_enough}"
