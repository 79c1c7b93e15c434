"""One C99 file that needs only the maths library."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

import sympy
from sympy import Expr
from sympy.printing.c import C99CodePrinter, reserved_words, reserved_words_c99

from nucreg_plugins.exporters.shared.header import compiled_header
from nucreg_plugins.exporters.shared.naming import SHARED_PREFIX, Names
from nucreg_plugins.exporters.shared.printing import DoublePrinter
from nucreg_plugins.exporters.shared.rounded_bounds import rounded_bounds
from nucreg_plugins.exporters.shared.routine import (
    LARGEST_SINGLE,
    SMALLEST_SINGLE,
    VALUE,
    Routine,
    Status,
    parameter_label,
)
from nucreg_plugins.exporters.shared.statements import WHY_NO_TRAPS, Syntax, body
from nucreg_plugins.exporters.shared.text import comment, comments, wrapped

# Parameters and terms are local, where they may hide a function such as y0. Only keywords and macros are in their way.
_MACROS = (
    r"NAN|INFINITY|HUGE\w*|MAXFLOAT|(FE|FP|MATH|NUCREG)_[A-Z_0-9]+|M_(E|PI\w*|LN\w+|LOG\w+|SQRT\w+|\d\w+)|SNAN\w*"
    r"|math_errhandling|errno|linux|unix|I|isnan|pow|y[01n]|j[01n]|asm|typeof|bool|true|false|constexpr|nullptr"
    r"|fe(nv|xcept|mode)_t|fe(clear|disable|enable|get|hold|raise|set|test)except(flag)?|fe(get|set|update)(env|mode|round)"
)
_RESERVED = re.compile("|".join([*reserved_words, *reserved_words_c99, _MACROS]))
# A public function cannot have the name of one in math.h, nor these.
_LIBRARY = re.compile(
    r"main|(a?(sin|cos|tan)h?|atan2|exp(2|10|m1)?|log(2|10|1p|b)?|ilogb|pow|sqrt|cbrt|hypot|erfc?|[lt]?gamma|fabs|fmod"
    r"|ceil|floor|trunc|l{0,2}(round|rint)|nearbyint|remainder|remquo|modf|frexp|ldexp|scalbl?n|copysign|nan|fdim|fma"
    r"|fmax|fmin|next(after|toward))[fl]?|is(inf|finite|normal)|signbit|fpclassify"
)
_SYNTAX = Syntax("    ", "//", "", ";", "*status", "return answer", "if ({}) {{", "}} else if ({}) {{", "} else {", "}")

# Switching traps takes longer than most formulas, so it is skipped where the library can tell that none is on.
_MAY_TRAP = """
#ifndef __GLIBC__
#define NUCREG_MAY_TRAP 1
#else
#define NUCREG_MAY_TRAP fegetexcept()
#ifndef _GNU_SOURCE
int fegetexcept(void);
#endif
#endif"""

_EXTREME = """
// Unlike {standard}, this keeps a NaN.
static double {name}(double a, double b)
{{
    return a {comparison} b || isnan(a) ? a : b;
}}"""

_INTERPOLATE = """
// Straight lines, each running from its start to the next; the outer two go on for ever.
static double {name}(
    double x, int rows, const double *starts, const double *values, const double *slopes)
{{
    int row = 0, last = rows - 1;
    while (row < last) {{
        const int middle = (row + last + 1)/2;
        if (x < starts[middle]) {{
            last = middle - 1;
        }} else {{
            row = middle;
        }}
    }}
    return values[row] + slopes[row]*(x - starts[row]);
}}"""

_NARROWED = """
// To single precision, with no overflow or underflow for a program to trap.
static float {name}(double x)
{{
    if (isnan(x)) return NAN;
    if (fabs(x) > {largest!r}) return x > 0 ? HUGE_VALF : -HUGE_VALF;
    return fabs(x) < {smallest!r} ? 0.0f : (float)x;
}}"""


class _Printer(DoublePrinter, C99CodePrinter):
    NAN, INFINITY = "NAN", "HUGE_VAL"
    EITHER, BOTH, NEGATION, IS_NAN = "||", "&&", "!({})", "isnan({})"

    def __init__(self, names: Names, routine: Routine) -> None:
        super().__init__(names)
        self._tables = routine.tables
        self.renamed = {function: names.private(helper) for function, helper in self.RENAMED.items()}

    def power(self, base: Expr, exponent: Expr) -> str:
        return f"pow({self.code(base)}, {self.code(exponent)})"

    def table_arguments(self, table: sympy.Symbol) -> list[str]:
        return [str(len(self._tables[table].starts)), *super().table_arguments(table)]


def source(routine: Routine) -> str:
    names = Names(routine, lambda name: _RESERVED.fullmatch(name) or _is_library_function(name, routine))
    printer = _Printer(names, routine)
    evaluate, narrowed = names.private("evaluate"), names.private("narrowed")
    untrapped = names.private("without_traps")
    functions = _public_functions(routine, names, untrapped, narrowed)
    declared = ", ".join(f"double {name}" for name in names.inputs)
    terms = ", ".join(["answer", *(names[symbol] for symbol in routine.terms)])
    lines = [
        *comments(compiled_header(routine, names), "//"),
        "",
        "#include <fenv.h>",
        "#include <math.h>",
        _MAY_TRAP,
        "",
        *_status_codes(routine, names),
        "",
        *(line for signature in functions for line in _statement(f"{signature};", 0)),
        *_helpers(routine, printer, narrowed),
        "",
        *_statement(f"static double {evaluate}({declared}, int wanted, int *status)", 0),
        "{",
        *_constants(routine, printer),
        *_statement(f"double {terms};"),
        *_bounds_restored(routine, names),
        "",
        *body(routine, printer, _SYNTAX, depth=1),
        "    return answer;",
        "}",
        *_without_traps(untrapped, evaluate, names),
    ]
    for signature, statements in functions.items():
        inside = [line for statement in ("int status;", *statements) for line in _statement(statement)]
        lines += ["", *_statement(signature, 0), "{", *inside, "}"]
    return "\n".join(lines) + "\n"


def _without_traps(name: str, evaluate: str, names: Names) -> list[str]:
    """Return the function that calls `evaluate` with the caller's floating-point traps switched off."""
    declared = ", ".join(f"double {each}" for each in names.inputs)
    saved, may_trap = names.local("environment"), names.local("may_trap")
    return [
        "",
        *comment(WHY_NO_TRAPS, "//"),
        *_statement(f"static double {name}({declared}, int wanted, int *status)", 0),
        "{",
        f"    fenv_t {saved};",
        f"    const int {may_trap} = NUCREG_MAY_TRAP;",
        f"    if ({may_trap}) feholdexcept(&{saved});",
        "    // Volatile, so that the compiler cannot put the work off until the traps are back.",
        *_statement(f"const volatile double answer = {evaluate}({', '.join(names.inputs)}, wanted, status);"),
        f"    if ({may_trap}) fesetenv(&{saved});",
        "    return answer;",
        "}",
    ]


def _is_library_function(name: str, routine: Routine) -> bool:
    return name == routine.chosen_name and bool(_LIBRARY.fullmatch(name))


def _public_functions(routine: Routine, names: Names, evaluate: str, narrowed: str) -> dict[str, list[str]]:
    """Return the statements of each public function, by its signature."""
    kind = "float" if routine.is_single else "double"
    declared, passed = ", ".join(f"{kind} {name}" for name in names.inputs), ", ".join(names.inputs)
    functions = {}
    for name, wanted in names.results.items():
        call = f"{evaluate}({passed}, {wanted}, &status)"
        functions[f"{kind} {name}({declared})"] = [f"return {f'{narrowed}({call})' if routine.is_single else call};"]
    functions[f"int {names.status}({declared})"] = [f"{evaluate}({passed}, {VALUE}, &status);", "return status;"]
    return functions


def _status_codes(routine: Routine, names: Names) -> list[str]:
    def enumeration(codes: dict[Status, str]) -> list[str]:
        return ["enum {", *(f"    {name} = {code.value}," for code, name in codes.items()), "};"]

    lines = enumeration(names.codes)
    if routine.chosen_name is None:
        shared = enumeration({code: SHARED_PREFIX + code.name for code in Status})
        lines += [f"#ifndef {SHARED_PREFIX}STATUS_CODES", f"#define {SHARED_PREFIX}STATUS_CODES", *shared, "#endif"]
    return lines


def _helpers(routine: Routine, printer: _Printer, narrowed: str) -> Iterator[str]:
    if routine.calls("Min"):
        yield _EXTREME.format(name=printer.renamed["Min"], standard="fmin", comparison="<")
    if routine.calls("Max"):
        yield _EXTREME.format(name=printer.renamed["Max"], standard="fmax", comparison=">")
    if routine.tables:
        yield _INTERPOLATE.format(name=printer.renamed["interpolate"])
    if routine.is_single:
        yield _NARROWED.format(name=narrowed, largest=LARGEST_SINGLE, smallest=SMALLEST_SINGLE)


def _bounds_restored(routine: Routine, names: Names) -> Iterator[str]:
    if not routine.is_single:
        return
    for symbol, bounds in rounded_bounds(routine).items():
        for single, bound in bounds.items():
            yield from _statement(f"if ({names[symbol]} == {single!r}) {names[symbol]} = {bound!r};")


def _statement(code: str, depth: int = 1) -> list[str]:
    return wrapped(code, "    " * depth, "    " * (depth + 1))


def _constants(routine: Routine, printer: _Printer) -> list[str]:
    lines = []
    if any(expression.has(sympy.pi) for expression in routine.expressions()):
        lines += _statement(f"const double pi = {printer.number(math.pi)};")
    for each in routine.parameters:
        if label := parameter_label(each):
            lines += comment(label, "    //")
        lines += _statement(f"const double {printer.names[each.symbol]} = {printer.number(each.value or 0.0)};")
    for table in printer.names.columns.values():
        for name, column in table.items():
            numbers = wrapped(", ".join(map(printer.number, column)), " " * 8, " " * 8)
            lines += [f"    static const double {name}[] = {{", *numbers, "    };"]
    return lines
