"""An integral as one fixed Gauss–Legendre sum, with a test of whether that sum can be trusted.

The sum and its test are ordinary terms. So every back end and exporter works them out at each
point, and with the parameters that hold there.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

import sympy
from numpy.polynomial import legendre
from sympy import Add, Expr, Float, Function, Mul, Piecewise, Symbol

from nucreg.symbolic.functions import LibraryCall, Max, call, exp, log
from nucreg.symbolic.translation import ROUNDING

NODES = 48  # enough for an integrand that changes by a factor of e^80
# The size, relative to the integrand, that its two highest Legendre terms may have. The sum is exact up to twice their
# degree, so its own error is far smaller for a smooth integrand, and at most about this for any other.
_UNRESOLVED = 1e-9
_WIDEST_SWING = 700  # if no exponent changes by more over the range, no peak is narrow enough to miss every node
# This far down an exponential, what is left of a polynomial times it is lost in rounding.
_E_FOLDS_KEPT, _MORE_FOR_EACH_DEGREE = 36, 3


class Quadrature(Function):
    """Quadrature(f, x, low, high), where x is a dummy: an integral that is yet to be written as a sum."""

    def _eval_derivative(self, symbol: Symbol) -> Expr:
        """Return the derivative by Leibniz's rule."""
        integrand, x, low, high = self.args
        at_high = integrand.xreplace({x: high}) * high.diff(symbol) if high.has(symbol) else 0
        at_low = integrand.xreplace({x: low}) * low.diff(symbol) if low.has(symbol) else 0
        slope = integrand.diff(symbol)
        return at_high - at_low + (Quadrature(slope, x, low, high) if slope != 0 else sympy.S.Zero)


class GaussSum(NamedTuple):
    value: Expr
    failures: Expr  # the number of tests of its accuracy that fail


def gauss_sum(integral: Quadrature, name: Callable[[str, Expr], Expr], is_positive: Callable[[Expr], bool]) -> GaussSum:
    """Return the integral as a sum. `name` makes a term of an expression, and returns its symbol."""
    integrand, x, low, high = integral.args
    low, high = name("low", low), name("high", high)
    if growth := growth_of(integrand, x):
        low, high = map(name, ("from", "to"), _without_tail(*growth, low, high))
    fractions, weights, *highest_terms = _rule(NODES)
    if not growth and all(map(is_positive, integral.args[2:])):
        # Spaced in ln x, the nodes follow a power of x over many decades.
        width, blur = name("width", log(high / low)), sympy.S.One
        nodes = [name(f"x.{i}", low * exp(fraction * width)) for i, fraction in enumerate(fractions)]
        integrand *= x
    else:
        width, blur = name("width", high - low), _size(low)
        nodes = [name(f"x.{i}", low + fraction * width) for i, fraction in enumerate(fractions)]

    def at_nodes(label: str, function: Expr) -> list[Expr]:
        return [name(f"{label}.{i}", function.xreplace({x: node})) for i, node in enumerate(nodes)]

    def margin(label: str, values: list[Expr]) -> Expr:
        """Return what is positive where the nodes resolve the function that has these values."""
        # Two terms are tested, since either alone is zero for some place of a pole.
        rests = [name(f"{label}.rest.{i}", _dot(row, values)) for i, row in enumerate(highest_terms)]
        size = name(f"{label}.size", _dot(weights, map(_size, values)))
        # Over a very short range the rounding of x itself shows in the values, as it would in any method.
        allowed = size * (_UNRESOLVED * _size(width) + ROUNDING * blur)
        return allowed - Add(*map(_size, rests)) * _size(width)

    values = at_nodes("f", integrand)
    margins = [margin("f", values)]
    # On a large background, a narrow peak between two nodes would not show. So what could make one is tested alone.
    for i, peak in enumerate(_rational_peaks(integrand, x)):
        margins.append(margin(f"peak.{i}", at_nodes(f"peak.{i}", peak)))
    for exponent in _exponents(integrand, x):
        first, middle, last = (exponent.xreplace({x: nodes[i]}) for i in (0, NODES // 2, -1))
        margins.append(_WIDEST_SWING - _size(first - middle) - _size(last - middle))
    failures = [Piecewise((0, name(f"margin.{i}", each) >= 0), (1, True)) for i, each in enumerate(margins)]
    return GaussSum(name("value", width * name("mean", _dot(weights, values))), name("failures", Add(*failures)))


@cache
def _rule(count: int) -> list[list[Float]]:
    """Return the nodes in (0, 1), their weights, and the weights that give each of the two highest Legendre terms."""
    nodes, weights = legendre.leggauss(count)
    highest = [weights * legendre.Legendre.basis(n)(nodes) * (2 * n + 1) ** 0.5 / 2 for n in (count - 2, count - 1)]
    return [[Float(each) for each in row] for row in ((nodes + 1) / 2, weights / 2, *highest)]


def _dot(weights: Iterable[Expr], values: Iterable[Expr]) -> Expr:
    return Add(*(weight * value for weight, value in zip(weights, values, strict=True)))


def _size(value: Expr) -> Expr:
    return call("abs", value)


def _rational_peaks(integrand: Expr, x: Symbol) -> list[Expr]:
    """Return each 1/P(x) in the integrand where P is a sum that can have a minimum."""
    bases = {each.base for each in integrand.atoms(sympy.Pow) if each.base.is_Add and not each.exp.is_positive}
    return sorted((1 / base for base in bases if 1 < degree(base, x) < math.inf), key=sympy.default_sort_key)


def _exponents(integrand: Expr, x: Symbol) -> list[Expr]:
    """Return what the integrand depends on exponentially."""
    calls = [each.args[0] for each in integrand.atoms(LibraryCall) if not isinstance(each, log)]
    powers = [each.exp * log(each.base) for each in integrand.atoms(sympy.Pow) if each.exp.has(x)]
    return sorted({each for each in (*calls, *powers) if each.has(x)}, key=sympy.default_sort_key)


def growth_of(integrand: Expr, x: Symbol) -> tuple[Expr, float] | None:
    """Return a and the degree of P if the integrand is P(x) exp(a x + b), and otherwise None."""
    growing, rest = sympy.sift(Mul.make_args(integrand), lambda factor: isinstance(factor, exp), binary=True)
    rate, power = Add(*(factor.args[0].diff(x) for factor in growing)), degree(Mul(*rest), x)
    return None if rate == 0 or rate.has(x) or power == math.inf else (rate, power)


def _without_tail(rate: Expr, power: float, low: Expr, high: Expr) -> tuple[Expr, Expr]:
    """Return the limits, with the one at which a steep exponential has died away moved towards the other."""
    e_folds, kept = rate * (high - low), Float(_E_FOLDS_KEPT + _MORE_FOR_EACH_DEGREE * power)
    return high - (high - low) * kept / Max(e_folds, kept), low + (high - low) * kept / Max(-e_folds, kept)


def degree(expression: Expr, x: Symbol, of_others: float = math.inf) -> float:
    """Return the degree of a polynomial in x. Whatever else depends on x counts as `of_others`."""
    if not expression.has(x):
        return 0
    if expression.is_Add or expression.is_Mul:
        degrees = [degree(argument, x, of_others) for argument in expression.args]
        return max(degrees) if expression.is_Add else sum(degrees)
    if expression.is_Pow and expression.exp.is_Integer and expression.exp > 0:
        return int(expression.exp) * degree(expression.base, x, of_others)
    return 1 if expression == x else of_others
