"""A Fortran 2008 module of pure elemental functions."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import sympy
from sympy.printing.fortran import FCodePrinter

from nucreg_plugins.exporters.shared.header import compiled_header
from nucreg_plugins.exporters.shared.naming import SHARED_PREFIX, Names
from nucreg_plugins.exporters.shared.printing import DoublePrinter
from nucreg_plugins.exporters.shared.rounded_bounds import rounded_bounds
from nucreg_plugins.exporters.shared.routine import VALUE, Routine, Status, parameter_label
from nucreg_plugins.exporters.shared.statements import WHY_NO_TRAPS, Syntax, body
from nucreg_plugins.exporters.shared.text import comment, comments, wrapped

# Fortran reserves no word, so these are the names that the module itself uses, and those that would mislead a reader.
_RESERVED = re.compile(
    r"ieee_\w*|operator|nucreg_(ok|outside|undefined|missing|impossible)|iso_fortran_env|dp|sp|real(32|64)|present|size|any"
    r"|call|contains|do|else|end|function|if|integer|logical|module|real|result|return|then|use|huge|tiny"
)
_SYNTAX = Syntax("  ", "!", " &", "", "status", "return", "if ({}) then", "else if ({}) then", "else", "end if")
_LAST_COLUMN = 132  # four numbers to a line keep the longest table within 255 continuation lines

_EXTREME = """
  ! Unlike {intrinsic}, this keeps a NaN.
  pure elemental real(dp) function {name}(a, b)
    real(dp), intent(in) :: a, b
    {name} = b
    if (a {comparison} b .or. ieee_is_nan(a)) {name} = a
  end function {name}"""

_INTERPOLATE = """
  ! Straight lines, each running from its start to the next; the outer two go on for ever.
  pure real(dp) function interpolate(x, starts, values, slopes)
    real(dp), intent(in) :: x, starts(:), values(:), slopes(:)
    integer :: row, last, middle
    row = 1
    last = size(starts)
    do while (row < last)
      middle = (row + last + 1)/2
      if (x < starts(middle)) then
        last = middle - 1
      else
        row = middle
      end if
    end do
    interpolate = values(row) + slopes(row)*(x - starts(row))
  end function interpolate"""

_WIDENED = """
  ! To double precision. The nearest single to one of these bounds stands for the bound itself.
  pure real(dp) function widened(x, bounds)
    real(sp), intent(in) :: x
    real(dp), intent(in) :: bounds(:)
    integer :: i
    widened = real(x, dp)
    if (ieee_is_nan(x)) return
    do i = 1, size(bounds)
      if (x >= real(bounds(i), sp) .and. x <= real(bounds(i), sp)) widened = bounds(i)
    end do
  end function widened"""

_NARROWED = """
  ! To single precision, with no overflow or underflow for a program to trap.
  pure real(sp) function narrowed(x)
    real(dp), intent(in) :: x
    if (ieee_is_nan(x)) then
      narrowed = ieee_value(1.0_sp, ieee_quiet_nan)
    else if (abs(x) > real(huge(1.0_sp), dp)) then
      narrowed = ieee_value(1.0_sp, ieee_positive_inf)
      if (x < 0) narrowed = -narrowed
    else if (abs(x) < real(tiny(1.0_sp), dp)) then
      narrowed = 0
    else
      narrowed = real(x, sp)
    end if
  end function narrowed"""


class _Printer(DoublePrinter, FCodePrinter):
    NAN = "ieee_value(1.0_dp, ieee_quiet_nan)"
    INFINITY = "ieee_value(1.0_dp, ieee_positive_inf)"
    EITHER, BOTH, NEGATION, IS_NAN = ".or.", ".and.", ".not. ({})", "ieee_is_nan({})"
    SUFFIX = "_dp"


class _Arguments(NamedTuple):
    """How every public function takes the inputs, and passes them on in double precision."""

    is_single: bool
    names: list[str]
    declarations: list[str]
    conversions: list[str]
    passed: list[str]


def source(routine: Routine) -> str:
    names = Names(routine, _RESERVED.fullmatch, fold=str.lower)
    printer = _Printer(names)
    bounds = rounded_bounds(routine) if routine.is_single else {}
    arguments = _arguments(routine, printer, bounds)
    untrapped = names.local("without_traps")
    functions = [(name, "answer", wanted) for name, wanted in names.results.items()] + [(names.status, "status", VALUE)]
    codes = list(names.codes.items())
    if routine.chosen_name is None:
        codes += [(code, SHARED_PREFIX + code.name) for code in Status]
    lines = [
        *comments(compiled_header(routine, names), "!"),
        "",
        f"module {names.module}",
        f"  use, intrinsic :: iso_fortran_env, only: dp => real64{', sp => real32' if routine.is_single else ''}",
        "  use, intrinsic :: ieee_arithmetic",
        "  implicit none",
        "  private",
        *_statement(f"public :: {', '.join([names.value, names.log10, names.status, *names.derivatives.values()])}"),
        "",
        *(f"  integer, parameter, public :: {name} = {code.value}" for code, name in codes),
        "",
        *_constants(routine, printer),
        "",
        "contains",
        *(line for function in functions for line in _function(*function, arguments, untrapped)),
        *_without_traps(untrapped, names),
        *_evaluate(routine, printer),
        *_helpers(routine, has_rounded_bounds=any(bounds.values())),
        "",
        f"end module {names.module}",
    ]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)) + "\n"


def _helpers(routine: Routine, has_rounded_bounds: bool) -> Iterator[str]:
    if routine.calls("Min"):
        yield _EXTREME.format(name="lesser", intrinsic="min", comparison="<")
    if routine.calls("Max"):
        yield _EXTREME.format(name="greater", intrinsic="max", comparison=">")
    if routine.tables:
        yield _INTERPOLATE
    if has_rounded_bounds:
        yield _WIDENED
    if routine.is_single:
        yield _NARROWED


def _statement(code: str, depth: int = 1) -> list[str]:
    return wrapped(code, "  " * depth, "  " * (depth + 2), " &")


def _constants(routine: Routine, printer: _Printer) -> list[str]:
    lines, singular = [], routine.singular_parameters()
    if any(expression.has(sympy.pi) for expression in routine.expressions()):
        lines += _statement(f"real(dp), parameter :: pi = {printer.number(math.pi)}")
    for each in routine.parameters:
        if label := parameter_label(each):
            lines += comment(label, "  !")
        kind = "save" if each.symbol in singular else "parameter"
        lines += _statement(f"real(dp), {kind} :: {printer.names[each.symbol]} = {printer.number(each.value or 0.0)}")
    for table in printer.names.columns.values():
        for name, column in table.items():
            lines.append(f"  real(dp), parameter :: {name}({len(column)}) = [ &")
            lines += wrapped(", ".join(map(printer.number, column)) + "]", "    ", "    ", " &", _LAST_COLUMN)
    return lines


def _arguments(routine: Routine, printer: _Printer, bounds: dict[sympy.Symbol, dict[float, float]]) -> _Arguments:
    arguments = _Arguments(routine.is_single, printer.names.inputs, [], [], [])
    kind = "sp" if routine.is_single else "dp"
    for each, name in zip(routine.inputs, arguments.names, strict=True):
        in_double = f"real({name}, dp)" if routine.is_single else name
        if bounds.get(each.symbol):
            in_double = f"widened({name}, [{', '.join(map(printer.number, bounds[each.symbol].values()))}])"
        if each.value is None:
            arguments.declarations.append(f"real({kind}), intent(in) :: {name}")
            arguments.passed.append(in_double)
        else:
            copy = printer.names.local(f"{each.symbol}_or_default")
            arguments.declarations.extend([f"real({kind}), intent(in), optional :: {name}", f"real(dp) :: {copy}"])
            arguments.conversions.append(f"{copy} = {printer.number(each.value)}")
            arguments.conversions.append(f"if (present({name})) {copy} = {in_double}")
            arguments.passed.append(copy)
    return arguments


def _function(name: str, result: str, wanted: int, arguments: _Arguments, subroutine: str) -> list[str]:
    heading = f"pure elemental function {name}({', '.join(arguments.names)})"
    work = [
        "real(dp) :: answer",
        "integer :: status",
        *arguments.conversions,
        f"call {subroutine}({', '.join(arguments.passed)}, {wanted}, answer, status)",
    ]
    if arguments.is_single and result == "answer":
        statements = [*arguments.declarations, f"real(sp) :: {name}", *work, f"{name} = narrowed(answer)"]
    else:
        heading += f" result({result})"
        statements = [*arguments.declarations, *work]
    return [
        "",
        *_statement(heading),
        *(line for statement in statements for line in _statement(statement, 2)),
        f"  end function {name}",
    ]


def _opening(subroutine: str, names: Names) -> list[str]:
    """Return the heading and the arguments of a subroutine that gives an answer and a status."""
    arguments = ", ".join(names.inputs)
    return [
        *_statement(f"pure subroutine {subroutine}({arguments}, wanted, answer, status)"),
        *_statement(f"real(dp), intent(in) :: {arguments}", 2),
        "    integer, intent(in) :: wanted",
        "    real(dp), intent(out) :: answer",
        "    integer, intent(out) :: status",
    ]


def _without_traps(name: str, names: Names) -> list[str]:
    """Return the subroutine that calls `evaluate` with the caller's floating-point traps switched off."""
    halting = names.local("halting")
    return [
        "",
        *comment(WHY_NO_TRAPS, "  !"),
        *_opening(name, names),
        f"    logical :: {halting}(3)",
        "",
        f"    call ieee_get_halting_mode(ieee_usual, {halting})",
        f"    if (any({halting})) call ieee_set_halting_mode(ieee_usual, .false.)",
        *_statement(f"call evaluate({', '.join(names.inputs)}, wanted, answer, status)", 2),
        f"    if (any({halting})) then",
        "      call ieee_set_flag(ieee_usual, .false.)",
        f"      call ieee_set_halting_mode(ieee_usual, {halting})",
        "    end if",
        f"  end subroutine {name}",
    ]


def _evaluate(routine: Routine, printer: _Printer) -> list[str]:
    terms = ", ".join(printer.names[symbol] for symbol in routine.terms)
    return [
        "",
        *_opening("evaluate", printer.names),
        *(_statement(f"real(dp) :: {terms}", 2) if terms else []),
        "",
        *body(routine, printer, _SYNTAX, depth=2),
        "  end subroutine evaluate",
    ]
