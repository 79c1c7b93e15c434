"""A formulation's equations in LaTeX, in the order and the units that its spec writes them in.

This is the one printer behind notebooks and the LaTeX export. Nothing is simplified, so that a reader can hold the
result against the printed page.
"""

from __future__ import annotations

import ast
import math
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from nucreg.spec.expression import name_of, split_comparison
from nucreg.spec.formulation import BareNumber, Body, Formulation, Piece, Pieces, Table
from nucreg.spec.functions import FUNCTIONS
from nucreg.spec.vocabulary import Parameter
from nucreg.typeset.symbols import latex_name, latex_number, latex_symbol, latex_unit, latex_value
from nucreg.units.text import parse_unit, split_number

_COMPARISONS = {"<=": r"\le", ">=": r"\ge"}
_LONG_NUMERATOR = 90  # characters of LaTeX; a fraction cannot be broken across lines


class Formula(NamedTuple):
    """One equation, in LaTeX."""

    name: str  # of what it gives: 'sigma_iw', or a part's own term or parameter, as 'sigma_iw.sigma_ref'
    left: str
    right: str
    rows: tuple[tuple[str, str], ...] = ()  # of a table, its headings first; `right` then says how it is interpolated


def symbols_of(part: Formulation) -> dict[str, str]:
    """Return the symbol of each name that the part reads or defines."""
    symbols = {name: latex_symbol(meant, part.latex.get(meant, "")) for name, meant in part.globals.items()}
    own = {name: latex_name(name) for name in (*part.parameters, *part.terms)}
    uses = Counter([*set(symbols.values()), *own.values(), latex_symbol(part.quantity, part.definition.latex)])
    # Where two names would look alike, such as c0 and c_0, the part's own are spelled out.
    spelled = {name: r"\mathtt{" + name.replace("_", r"\_") + "}" for name in own if uses[own[name]] > 1}
    return symbols | own | spelled


def formulas(part: Formulation) -> list[Formula]:
    """Return the part's own equation, and then those of its terms."""
    symbols = symbols_of(part)
    result = _per(latex_symbol(part.quantity, part.definition.latex), part.unit or "")
    printer = _Printer(symbols)
    terms = [_formula(f"{part.quantity}.{name}", symbols[name], body, printer) for name, body in part.terms.items()]
    return [_formula(part.quantity, result, part.body, printer), *reversed(terms)]


def values(part: Formulation, parameters: Mapping[str, Parameter] | None = None) -> list[Formula]:
    """Return the values of the part's parameters. A model's `parameters`, if given, stand in for its own."""
    symbols, found = symbols_of(part), []
    for name, own in part.parameters.items():
        full_name = f"{part.quantity}.{name}"
        found.append(Formula(full_name, symbols[name], _value_of((parameters or {}).get(full_name, own))))
    return found


def constants(parameters: Mapping[str, Parameter]) -> list[Formula]:
    """Return the values of those of a model's parameters that belong to no part."""
    shared = {name: each for name, each in parameters.items() if "." not in name}
    return [Formula(name, latex_symbol(name, each.latex), _value_of(each)) for name, each in shared.items()]


def _value_of(parameter: Parameter) -> str:
    """Return the value in the unit that its spec uses, with any uncertainty."""
    if parameter.required:
        return latex_value(parameter.value, parameter.unit) + r"\text{ (an example: give your own)}"
    if not parameter.uncertainty:
        return latex_value(parameter.value, parameter.unit)
    unit, typeset = parse_unit(parameter.unit), latex_unit(parameter.unit)
    width = unit.as_difference().from_si(parameter.uncertainty)
    value = unit.from_si(parameter.value)
    was_typed = math.isclose(width, float(f"{width:.4g}"))
    if not was_typed:  # most digits of a computed uncertainty mean nothing
        decimals = 1 - math.floor(math.log10(width))
        value, width = round(value, decimals), round(width, decimals)
    numbers = rf"{latex_number(value, 13)} \pm {latex_number(width, 6)}"
    return rf"({numbers})\;{typeset}" if typeset else numbers


def _formula(name: str, left: str, body: Body, printer: _Printer) -> Formula:
    if isinstance(body, BareNumber):
        return Formula(name, left, _per(printer.symbols[body.variable], body.text.partition(" in ")[2]))
    if isinstance(body, Pieces):
        cases = r" \\ ".join(f"{printer.of(each.expression.tree)} & {_when(each, printer)}" for each in body.pieces)
        return Formula(name, left, rf"\begin{{cases}} {cases} \end{{cases}}")
    if isinstance(body, Table):
        variable, (across, up) = printer.symbols[body.variable], map(parse_unit, body.units)
        rows = [(latex_number(across.from_si(x), 10), latex_number(up.from_si(y), 10)) for x, y in body.points]
        headings = _per(variable, body.units[0]), _per(left, body.units[1])
        how = "logarithmically" if body.logarithmic else "linearly"
        return Formula(name, left, rf"\text{{the table, interpolated {how} in }} {variable}", (headings, *rows))
    match body.tree:
        case ast.BinOp(left=ast.Constant(value=10), op=ast.Pow(), right=exponent):  # too long for small type, often
            return Formula(name, rf"\log_{{10}}{_bracketed(left)}", printer.of(exponent))
    return Formula(name, left, printer.of(body.tree))


def _per(symbol: str, unit: str) -> str:
    """Return the symbol divided by a unit, which is the number that the quantity is in that unit."""
    typeset = latex_unit(unit)
    if not typeset:
        return symbol
    return rf"{symbol} / ({typeset})" if r"\," in typeset else f"{symbol} / {typeset}"


def _when(piece: Piece, printer: _Printer) -> str:
    if not piece.when:
        return r"\text{otherwise}"
    bound = split_comparison(piece.when, "")[2]
    value = printer.of(piece.limit.tree) if piece.limit else latex_value(piece.bound, split_number(bound)[1])
    return f"{printer.symbols[piece.variable]} {_COMPARISONS.get(piece.comparison, piece.comparison)} {value}"


def _is(node: ast.AST, *operators: type) -> bool:
    return isinstance(node, ast.BinOp | ast.UnaryOp) and isinstance(node.op, operators)


def _bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"


class _Printer:
    def __init__(self, symbols: Mapping[str, str]) -> None:
        self.symbols = symbols

    def of(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(value=int() | float() as value):
                number = latex_number(value)
                return f"{{{number}}}" if r"\times" in number else number  # no line may break inside it
            case ast.UnaryOp(operand=operand):
                return ("-" if _is(node, ast.USub) else "") + self._after_a_sign(operand)
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
                return f"{self.of(left)} {'+' if _is(node, ast.Add) else '-'} {self._after_a_sign(right)}"
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                return self._product(left, right)
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return self._fraction(left, right)
            case ast.BinOp(left=left, right=right):
                return self._power(left, right)
            case ast.Call(args=arguments):
                return self._call(name_of(node), arguments)
        return self.symbols[name_of(node)]

    def _after_a_sign(self, node: ast.expr) -> str:
        latex = self.of(node)
        return _bracketed(latex) if _is(node, ast.Add, ast.Sub) or latex.startswith("-") else latex

    def _factor(self, node: ast.expr) -> str:
        """Return the node as the first factor of a product, in brackets if it needs them."""
        is_integral = isinstance(node, ast.Call) and name_of(node) == "integrate"
        return _bracketed(self.of(node)) if _is(node, ast.Add, ast.Sub) or is_integral else self.of(node)

    def _product(self, left: ast.expr, right: ast.expr) -> str:
        second = self._factor(right)
        second = _bracketed(second) if second.startswith("-") else second
        # Side by side, 2 and ⅓ would be read as 2⅓.
        needs_a_sign = second.removeprefix(r"\frac").lstrip("{")[0].isdigit()
        return self._factor(left) + (r" \times " if needs_a_sign else r" \, ") + second

    def _fraction(self, above: ast.expr, below: ast.expr) -> str:
        if isinstance(above, ast.BinOp) and _is(above, ast.Div):  # a/b/c
            return self._fraction(above.left, ast.BinOp(above.right, ast.Mult(), below))
        numerator, denominator = self.of(above), self.of(below)
        if len(numerator) > _LONG_NUMERATOR and any(_is(each, ast.Add, ast.Sub) for each in ast.walk(above)):
            return rf"\frac{{1}}{{{denominator}}} {_bracketed(numerator)}"
        sign = "-" if numerator.startswith("-") and not _is(above, ast.Add, ast.Sub) else ""
        return rf"{sign}\frac{{{numerator.removeprefix(sign)}}}{{{denominator}}}"

    def _power(self, base: ast.expr, exponent: ast.expr) -> str:
        latex = self.of(base)
        if isinstance(base, ast.Name) and not latex.startswith(r"\Delta"):
            latex = f"{{{latex}}}" if "^" in latex or latex.endswith("'") else latex
        elif not latex.replace(".", "").isdigit():
            latex = _bracketed(latex)
        raised = self.of(exponent)
        if isinstance(exponent, ast.BinOp) and _is(exponent, ast.Div):
            above, below = self.of(exponent.left), self.of(exponent.right)
            raised = f"{above}/{below}" if (above + below).removeprefix("-").isdigit() else raised
        return f"{latex}^{{{raised}}}"

    def _call(self, function: str, arguments: list[ast.expr]) -> str:
        first, *others = map(self.of, arguments)
        match function:
            case "diff":
                operand = _bracketed(first) if isinstance(arguments[0], ast.BinOp | ast.UnaryOp) else first
                return rf"\frac{{\partial {operand}}}{{\partial {others[0]}}}"
            case "integrate":
                variable, low, high = others
                return rf"\int_{{{low}}}^{{{high}}} {self._factor(arguments[0])} \, \mathrm{{d}}{variable}"
            case "at":
                variable, value = others
                return first + _bracketed(value if variable == "T" else rf"{variable} \to {value}")
        latex = FUNCTIONS[function].latex
        if "#1" in latex:
            return latex.replace("#1", first)
        return latex + _bracketed(", ".join([first, *others]))
