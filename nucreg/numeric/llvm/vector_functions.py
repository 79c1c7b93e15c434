"""The operations of a schedule as vector code with no branches.

Each function is within 2 ulp over its whole range, and treats subnormals, infinities and NaN as C does. The series are
Chebyshev fits by mpmath, highest power first; test_vector_functions.py derives them again.
"""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Sequence
from functools import partial

from nucreg.numeric.llvm.vector_code import (
    Conditions,
    Floats,
    Integers,
    bits_of,
    built_in,
    fma,
    from_c_library,
    gathered,
    where,
)
from nucreg.numeric.operations import EXP_UNDERFLOW
from nucreg.spec.functions import library_functions

# (e^r − 1 − r)/r², for |r| ≤ ½ ln 2
EXP_SERIES = (
    2.510038319586702e-08,
    2.7620085455018414e-07,
    2.7557268464831627e-06,
    2.4801521302241082e-05,
    0.00019841269863050506,
    0.001388888891720967,
    0.008333333333330063,
    0.041666666666624136,
    0.16666666666666669,
    0.5000000000000001,
)
# (atanh s − s)/s³ in powers of s², for |s| ≤ (√2 − 1)/(√2 + 1)
ATANH_SERIES = (
    0.07308288210822193,
    0.07665855673336498,
    0.09091444716878758,
    0.11111105565280363,
    0.14285714313000714,
    0.19999999999949725,
    0.3333333333333335,
)
# (atanh s − s − s³/3)/s⁵, likewise
ATANH_TAIL_SERIES = (
    0.058615850803995374,
    0.05853118574408186,
    0.06667402331812168,
    0.07692297481537068,
    0.090909091676938,
    0.11111111110827954,
    0.14285714285714682,
    0.2,
)
_SINH_SERIES = tuple(1 / math.factorial(n) for n in range(23, 1, -2))  # Taylor's, of (sinh x − x)/x³ in powers of x²

_LN2 = 0.6931471805599453
_LN2_REST = 2.3190468138462996e-17  # ln 2 − _LN2
_THIRD_REST = 2.0**-54 / 3  # ⅓ − its nearest double
_ROUNDER = 1.5 * 2.0**52  # a sum with this is rounded to a whole number, which its lowest bits then hold
_BIAS, _FRACTION_BITS = 1023, 52  # of a double
_OVERFLOW = 711.0  # even ½ e^x is infinite above this
_TANH_IS_ONE = 20.0  # from here on, to the last bit
_SINH_SERIES_REACH = 1.75  # below this, e^x − e^−x would cancel digits away
_ATANH_SERIES_REACH = 0.1715  # just under (√2 − 1)/(√2 + 1), where the fit of ATANH_SERIES ends


def _polynomial(coefficients: Sequence[float], x: Floats) -> Floats:
    total = x.code.floats(coefficients[0])
    for coefficient in coefficients[1:]:
        total = fma(total, x, coefficient)
    return total


def _at_most(x: Floats, bound: float) -> Floats:
    return where(x > bound, bound, x)


def _in_powers_of_two(x: Floats, bias: int) -> tuple[Floats, Integers, Floats]:
    """Return k, k + bias in the lowest bits of an integer, and r, where x = k _LN2 + r exactly and k is whole."""
    rounded = fma(x, 1 / _LN2, _ROUNDER + bias)
    k = rounded - (_ROUNDER + bias)
    return k, rounded.bits(), fma(k, -_LN2, x)


def exp(x: Floats, small_part: Floats | None = None, halved: bool = False) -> Floats:
    """Return e^(x + small_part), or half of it."""
    # Processors take far longer over a product that underflows, so the zeros are not come by that way.
    is_zero = x < EXP_UNDERFLOW
    bias = 2 * _BIAS - 1 if halved else 2 * _BIAS
    k, exponent, r = _in_powers_of_two(_at_most(where(is_zero, 0.0, x), _OVERFLOW), bias)
    r = fma(k, -_LN2_REST, r) if small_part is None else r + fma(k, -_LN2_REST, small_part)
    near_one = fma(fma(_polynomial(EXP_SERIES, r), r, 1.0), r, 1.0)
    # 2^k comes as two factors, since it may itself be too large or too small for a double.
    first = (exponent >> 1) << _FRACTION_BITS
    second = (exponent << _FRACTION_BITS) - first
    return where(is_zero, 0.0, near_one * first.as_floats() * second.as_floats())


def _exponent_and_rest(x: Floats) -> tuple[Floats, Floats]:
    """Return k and f, where x = 2^k (1 + f) exactly and 1 + f is between √½ and √2. x is positive and finite."""
    is_subnormal = x < sys.float_info.min
    normal = where(is_subnormal, x * 2.0**54, x)
    shifted = normal.bits() + (bits_of(1.0) - bits_of(math.sqrt(0.5)))
    mantissa = ((shifted & (2**_FRACTION_BITS - 1)) + bits_of(math.sqrt(0.5))).as_floats()
    biased = ((shifted >> _FRACTION_BITS) + bits_of(_ROUNDER)).as_floats()
    return biased - where(is_subnormal, _ROUNDER + _BIAS + 54, _ROUNDER + _BIAS), mantissa - 1.0


def _with_ends_of_log(x: Floats, logarithm: Floats) -> Floats:
    return where(x > 0.0, where(x < math.inf, logarithm, x), where(x.equals(0.0), -math.inf, math.nan))


def log(x: Floats, small_part: Floats | None = None) -> Floats:
    """Return ln x + small_part. With s = f/(2 + f), ln(1 + f) is 2 atanh s, and 2s is f − s f."""
    k, f = _exponent_and_rest(x)
    s = f / (f + 2.0)
    square = s * s
    shortfall = fma(square, _polynomial([-2 * each for each in ATANH_SERIES], square), f)
    rest = k * _LN2_REST if small_part is None else fma(k, _LN2_REST, small_part)
    return _with_ends_of_log(x, fma(k, _LN2, f) + fma(-s, shortfall, rest))


def _exact_sum(larger: Floats | float, smaller: Floats) -> tuple[Floats, Floats]:
    """Return the rounded sum, and what the rounding lost."""
    total = smaller + larger
    return total, smaller - (total - larger)


def _exact_product(a: Floats, b: Floats | float) -> tuple[Floats, Floats]:
    product = a * b
    return product, fma(a, b, -product)


def _long_log(x: Floats) -> tuple[Floats, Floats]:
    """Return ln x as a sum of two doubles, good to 64 bits: a power multiplies its error by up to 745."""
    k, f = _exponent_and_rest(x)
    denominator, denominator_rest = _exact_sum(2.0, f)
    s = f / denominator
    s_rest = fma(-s, denominator_rest, fma(-s, denominator, f)) * fma(s, -0.5, 0.5)  # 1/(2 + f) is (1 − s)/2
    square, square_rest = _exact_product(s, s)
    cube, cube_rest = _exact_product(square, s)
    # atanh s = s + s³ (⅓ + s² tail), and its slope 1 + s² + s⁴ carries the rest of s.
    factor, factor_rest = _exact_sum(1 / 3, fma(square, _polynomial(ATANH_TAIL_SERIES, square), _THIRD_REST))
    excess, excess_rest = _exact_product(cube, factor)
    excess_rest = fma(fma(square_rest, s, cube_rest), factor, fma(cube, factor_rest, excess_rest))
    half, half_rest = _exact_sum(s, excess)
    half_rest = half_rest + fma(s_rest, fma(square, square + 1.0, 1.0), excess_rest)
    whole, whole_rest = _exact_product(k, _LN2)
    total, total_rest = _exact_sum(whole, 2.0 * half)
    return _with_ends_of_log(x, total), total_rest + fma(half_rest, 2.0, fma(k, _LN2_REST, whole_rest))


def _is_whole(x: Floats) -> Conditions:
    size = abs(x)
    return (size >= 2.0**52) | ((size + 2.0**52) - 2.0**52).equals(size)


def power(x: Floats, y: Floats) -> Floats:
    logarithm, logarithm_rest = _long_log(abs(x))
    exponent, exponent_rest = _exact_product(logarithm, y)
    size = exp(exponent, where(abs(exponent) < -EXP_UNDERFLOW, fma(logarithm_rest, y, exponent_rest), 0.0))
    size = where(abs(x).equals(1.0) & ~y.is_nan(), 1.0, size)
    is_odd = _is_whole(y) & ~_is_whole(y * 0.5)
    signed = where(is_odd, built_in("copysign", size, x), size)
    real = where((x < 0.0) & (x > -math.inf) & ~_is_whole(y), math.nan, signed)
    return where(y.equals(0.0) | x.equals(1.0), 1.0, real)


def tanh(x: Floats) -> Floats:
    """Return tanh x, as d/(2 − d) with d = 1 − e^(−2|x|)."""
    k, exponent, r = _in_powers_of_two(-2.0 * _at_most(abs(x), _TANH_IS_ONE), _BIAS)
    scale = (exponent << _FRACTION_BITS).as_floats()
    exp_r_less_one = r + fma(r * r, _polynomial(EXP_SERIES, r), k * -_LN2_REST)
    d = fma(-scale, exp_r_less_one, 1.0 - scale)
    quotient = d / (2.0 - d)
    # The roundings of d and of the denominator are made good.
    d_rest = fma(-scale, exp_r_less_one, (1.0 - scale) - d)
    twice_reciprocal = 1.0 + quotient  # of the denominator
    remainder = fma(d_rest, twice_reciprocal, fma(quotient, d, fma(quotient, -2.0, d)))
    return built_in("copysign", fma(remainder, 0.5 * twice_reciprocal, quotient), x)


def cosh(x: Floats) -> Floats:
    half = exp(abs(x), halved=True)
    return half + 0.25 / half


def sinh(x: Floats) -> Floats:
    half, square = exp(abs(x), halved=True), x * x
    by_series = fma(square * _polynomial(_SINH_SERIES, square), x, x)
    return where(abs(x) < _SINH_SERIES_REACH, by_series, built_in("copysign", half - 0.25 / half, x))


def atanh(x: Floats) -> Floats:
    size, square = abs(x), x * x
    by_series = fma(square * _polynomial(ATANH_SERIES, square), x, x)
    above, above_rest = _exact_sum(1.0, size)
    below, below_rest = _exact_sum(1.0, -size)
    ratio = above / below
    relative_error = (fma(-ratio, below, above) + fma(-ratio, below_rest, above_rest)) / above
    return where(size < _ATANH_SERIES_REACH, by_series, built_in("copysign", 0.5 * log(ratio, relative_error), x))


def lookup(x: Floats, rows: Sequence[tuple[float, float, float]]) -> Floats:
    """Return the table's value, by a binary search for the last row that starts at or before x."""
    starts, values, slopes = zip(*rows, strict=True)
    levels = (len(rows) - 1).bit_length()
    padded = [*starts, *[math.nan] * (2**levels - len(rows))]
    row = x.code.integers(0)
    for level in reversed(range(levels)):
        later = row + 2**level
        row = where(x >= gathered(padded, later), later.as_floats(), row.as_floats()).bits()
    return gathered(values, row) + gathered(slopes, row) * (x - gathered(padded, row))


_WRITTEN_HERE: dict[str, Callable[..., Floats]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    **{function.__name__: function for function in (power, exp, log, tanh, sinh, cosh, atanh, lookup)},
    "sqrt": lambda a: built_in("sqrt", a),
    "square": lambda a: a * a,
    "minimum": lambda a, b: where((a < b) | a.is_nan(), a, b),
    "maximum": lambda a, b: where((a > b) | a.is_nan(), a, b),
    "where_less": lambda left, right, chosen, otherwise: where(left < right, chosen, otherwise),
    "where_less_equal": lambda left, right, chosen, otherwise: where(left <= right, chosen, otherwise),
}


def on_vectors() -> dict[str, Callable[..., Floats]]:
    """Return each operation by its name.

    A function of the table that has no vector code here is taken from the C library, one point at a time.
    """
    return {name: partial(from_c_library, name) for name in library_functions()} | _WRITTEN_HERE
