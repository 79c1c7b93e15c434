"""Operators, functions and integrals on the numbers of the reference. What has no real value is NaN."""

from __future__ import annotations

import ast
import itertools
import sys
from collections.abc import Callable, Hashable
from fractions import Fraction

from nucreg.checking.reference.quantities import NoOpinionError, Number, Quantity, alike, in_unit, like, mp, pure

_NEARLY_WHOLE = 1e-9  # an exponent this near to a whole number is whole, though rounding or a nudge has moved it
_LARGEST_DENOMINATOR = 1_000_000  # of the exponent of a unit
_SAMPLES = 9  # along an integral, to find its size and where its formula changes
_INTEGRAL_ERROR = 1e-15  # at most, relative to the largest sample times the width
_GAUSS_DEGREE = 5  # mpmath's name for a rule of up to 48 nodes
_HALVINGS = 6  # enough for a peak a thousandth as wide as the range; what is still unresolved is a singularity


def operate(operator: ast.operator, left: Quantity, right: Quantity) -> Quantity:
    """Return the result of + - * / or ^."""
    if isinstance(operator, ast.Mult):
        return left * right
    if isinstance(operator, ast.Div):
        if not right.magnitude:
            raise NoOpinionError("it divides by zero")
        return left / right
    if isinstance(operator, ast.Pow):
        return power(left, in_unit(right))
    first, second, unit = alike(left, right)
    return like(unit, first + second if isinstance(operator, ast.Add) else first - second)


def power(base: Quantity, exponent: Number) -> Quantity:
    """Return a power. A base under zero has one only if the exponent is whole."""
    number = base.magnitude
    if not number and exponent < 0:
        raise NoOpinionError("it divides by zero")
    _require_double(exponent)
    if mp.isnan(number) or mp.isnan(exponent):
        number = mp.nan
    elif number >= 0:
        number **= exponent
    elif abs(exponent - mp.nint(exponent)) < _NEARLY_WHOLE:
        number **= mp.nint(exponent)
    else:
        number = mp.nan
    if base.unitless:
        return pure(number)
    return like(like(base, 1) ** Fraction(float(exponent)).limit_denominator(_LARGEST_DENOMINATOR), number)


def library_function(name: str, argument: Number) -> Number:
    """Return the value of mpmath's function of this name."""
    if mp.isnan(argument):
        return argument
    if name not in ("log", "ln", "log10"):
        _require_double(argument)
    result = getattr(mp, name)(argument)
    if mp.isinf(result):
        raise NoOpinionError(f"{name}() is infinite")
    return result if isinstance(result, mp.mpf) else mp.nan


def _require_double(number: Number) -> None:
    """Refuse what mpmath would need all the memory for, such as exp(exp(1e6))."""
    if abs(number) > sys.float_info.max:
        raise NoOpinionError("an exponent or an argument is beyond 1.8e308")


def integral(integrand: Callable[[Number], tuple[Number, Hashable]], low: Number, high: Number) -> Number:
    """Return a definite integral. The integrand gives its value, and which pieces, rows and sides it took.

    Each stretch on which those stay the same is smooth, and is integrated by itself.
    """
    if mp.isnan(high - low) or low == high:
        return high - low
    inset = mp.sqrt(mp.eps)  # an end may be singular
    places = mp.linspace(low + inset * (high - low), high - inset * (high - low), _SAMPLES)
    values, choices = zip(*map(integrand, places), strict=True)
    if any(map(mp.isnan, values)):
        return mp.nan
    ends = [low]
    for (start, before), (end, after) in itertools.pairwise(zip(places, choices, strict=True)):
        ends += _changes(lambda x: integrand(x)[1], start, before, end, after, mp.prec)
    size = max(map(abs, values)) * abs(high - low) or 1  # mpmath's errors are absolute
    stretches = itertools.pairwise([*ends, high])
    return size * sum(_smooth_integral(lambda x: integrand(x)[0] / size, *each, _HALVINGS) for each in stretches)


def _smooth_integral(integrand: Callable[[Number], Number], low: Number, high: Number, halvings: int) -> Number:
    """Return the integral of a smooth function. A stretch is halved around a peak, and tanh-sinh takes what is left."""
    rule = {"method": "gauss-legendre", "maxdegree": _GAUSS_DEGREE} if halvings else {"method": "tanh-sinh"}
    total, error = mp.quad(integrand, [low, high], error=True, **rule)
    if mp.isnan(total) or error < _INTEGRAL_ERROR:
        return total
    if not halvings:
        raise NoOpinionError("an integral does not converge")
    halves = itertools.pairwise([low, (low + high) / 2, high])
    return sum(_smooth_integral(integrand, *half, halvings - 1) for half in halves)


def _changes(
    choices_at: Callable[[Number], Hashable], start: Number, before: Hashable, end: Number, after: Hashable, steps: int
) -> list[Number]:
    """Return the places between two at which the choices change, by bisection."""
    if before == after:
        return []
    middle = (start + end) / 2
    if not steps or middle in (start, end):
        return [middle]
    there = choices_at(middle)
    return [
        *_changes(choices_at, start, before, middle, there, steps - 1),
        *_changes(choices_at, middle, there, end, after, steps - 1),
    ]
