"""The functions of the spec language, as sympy functions that leave their arguments as the paper printed them.

sympy's own `exp` splits exp(-2087 + x) into 1e-907 × exp(x), which is NaN in double precision. Asked whether it is
real, its `tanh` splits the argument into parts, at a cost that triples with each level. The classes here carry the
names of the ones they stand in for, so sympy's printers treat them alike.
"""

from __future__ import annotations

import ast
import itertools
from functools import cache
from typing import Any

import sympy
from sympy import Expr, Function, Piecewise

from nucreg.spec.expression import OPERATORS, name_of
from nucreg.spec.functions import FUNCTIONS
from nucreg.symbolic.as_written import rebuilt

_LARGEST_EXPONENT = 700  # beyond it, e^x is about to leave the doubles


class LibraryCall(Function):
    """A function that has a `slope` in the table. Each is a subclass, which has the function's name."""

    @classmethod
    def _should_evalf(cls, argument: Expr) -> int:
        """Return −1 to keep the call. sympy would make exp(−878.1) a number that is 0 as a double."""
        if cls is exp and argument.is_Float and abs(argument) > _LARGEST_EXPONENT:
            return -1
        return int(super()._should_evalf(argument))

    def fdiff(self, argindex: int = 1) -> Expr:
        return _formula_at(FUNCTIONS[type(self).__name__].slope, self.args[0])

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return call, (type(self).__name__, *self.args)  # pickle could not find the subclass by its name


@cache
def _library_class(name: str) -> Any:
    return type(name, (LibraryCall,), {})


exp, log, cosh, sinh = map(_library_class, ("exp", "log", "cosh", "sinh"))


def _extreme(choose: Any, a: Expr, b: Expr) -> Expr | None:
    """Return the lesser or the greater of two numbers, NaN if one is not real, and None if one varies."""
    if not (a.is_number and b.is_number):
        return None
    return choose(a, b, key=float) if a.evalf().is_extended_real and b.evalf().is_extended_real else sympy.nan


class Min(Function):
    @classmethod
    def eval(cls, a: Expr, b: Expr) -> Expr | None:
        return _extreme(min, a, b)

    def fdiff(self, argindex: int = 1) -> Expr:
        return Piecewise((int(argindex == 1), self.args[0] <= self.args[1]), (int(argindex == 2), True))


class Max(Function):
    @classmethod
    def eval(cls, a: Expr, b: Expr) -> Expr | None:
        return _extreme(max, a, b)

    def fdiff(self, argindex: int = 1) -> Expr:
        return Piecewise((int(argindex == 1), self.args[0] >= self.args[1]), (int(argindex == 2), True))


class Derivative(Function):
    """diff(f, x), kept until the formulations that f reads are known."""


class Integral(Function):
    """integrate(f, x, low, high), likewise."""


class At(Function):
    """at(quantity, x, value): the quantity where the input x has another value. Likewise."""


_OWN_CLASSES = {"min": Min, "max": Max, "diff": Derivative, "integrate": Integral, "at": At}


def call(name: str, *arguments: Expr) -> Expr:
    """Return a function of the spec language, applied to these arguments."""
    function = FUNCTIONS[name]
    if function.means:
        return _formula_at(function.means, *arguments)
    if function.slope:
        return _library_class(name)(*arguments)
    return _OWN_CLASSES[name](*arguments)


def has_value(symbol: sympy.Symbol) -> Expr:
    """Return the test that a term is not NaN, in the comparisons that every back end and language has."""
    return (symbol >= 0) | (symbol <= 0)


def is_always_positive(expression: Expr) -> bool:
    """Return whether this is a call of a function, such as cosh, that is positive whatever its argument."""
    return isinstance(expression, LibraryCall) and FUNCTIONS[type(expression).__name__].is_positive


def _formula_at(formula: str, x: Expr) -> Expr:
    """Return a `means` or a `slope` of the table, with this value for its x."""

    def value_of(node: ast.expr) -> Expr:
        match node:
            case ast.Name(id="x"):
                return x
            case ast.Name(id="pi"):
                return sympy.pi
            case ast.Constant(value=number):
                return sympy.Number(number)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return -value_of(operand)
            case ast.BinOp(left=left, op=operator, right=right):
                return OPERATORS[type(operator)](value_of(left), value_of(right))
            case ast.Call(args=arguments):
                return call(name_of(node), *map(value_of, arguments))
        raise NotImplementedError(f"The table of functions cannot hold '{ast.unparse(node)}', as in '{formula}'.")

    return value_of(ast.parse(formula.replace("^", "**"), mode="eval").body)


class Segments(sympy.AtomicExpr):
    """Straight lines (x, y, slope), each running from its x to the next; the outer two go on for ever."""

    __slots__ = ("rows",)
    is_commutative = True
    rows: tuple[tuple[float, float, float], ...]

    def __new__(cls, rows: tuple[tuple[float, float, float], ...]) -> Any:
        segments = super().__new__(cls)
        segments.rows = rows
        return segments

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (self.rows,)

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.rows,)

    def _sympystr(self, printer: Any) -> str:
        return f"Segments({self.rows})"

    @staticmethod
    def through(points: list[tuple[float, float]]) -> Segments:
        return Segments(tuple((x, y, (y2 - y) / (x2 - x)) for (x, y), (x2, y2) in itertools.pairwise(points)))


class Lookup(Function):
    """Lookup(x, segments): a table, which a kernel searches and everything else sees as pieces."""

    def fdiff(self, argindex: int = 1) -> Expr:
        x, segments = self.args
        return Lookup(x, Segments(tuple((start, slope, 0.0) for start, _, slope in segments.rows)))

    def as_pieces(self) -> Expr:
        x, segments = self.args
        lines = [
            sympy.Add(y, sympy.Mul(slope, x - start, evaluate=False), evaluate=False) if slope else sympy.Float(y)
            for start, y, slope in segments.rows
        ]
        ends = [x < start for start, _, _ in segments.rows[1:]]
        return Piecewise(*zip(lines, [*ends, True], strict=True), evaluate=False) if ends else lines[0]


def with_pieces(expression: Expr) -> Expr:
    """Return the expression with each of its tables written out as pieces."""
    return expression.replace(Lookup, lambda *arguments: Lookup(*arguments).as_pieces())


def as_plain_sympy(expression: Expr) -> Expr:
    """Return the same expression in sympy's own functions, for users."""
    if expression is sympy.zoo:  # a piece may divide by zero, and lambdify cannot print sympy's name for the result
        return sympy.nan
    if not expression.args:
        return expression
    if isinstance(expression, Lookup):
        return as_plain_sympy(expression.as_pieces())
    if isinstance(expression, Max) and expression.args[1] == -expression.args[0]:
        return sympy.Abs(as_plain_sympy(expression.args[0]), evaluate=False)
    arguments = [as_plain_sympy(argument) for argument in expression.args]
    if isinstance(expression, exp):
        constant, rest = arguments[0].as_coeff_Add()
        # sympy leaves an exact constant inside the exponential.
        return sympy.exp(sympy.Rational(repr(float(constant))) + rest) if rest else sympy.exp(constant)
    if isinstance(expression, log):
        return as_plain_sympy(sympy.log(*arguments)) if arguments[0].is_zero else sympy.log(*arguments)
    if isinstance(expression, LibraryCall | Min | Max):
        return getattr(sympy, type(expression).__name__)(*arguments, evaluate=False)
    return rebuilt(expression, arguments)
