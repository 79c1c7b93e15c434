"""Slopes, which must not evaluate a piece that does not apply."""

import math

import pytest
import sympy
from sympy import Piecewise, Symbol

from nucreg.symbolic.calculus import inlined
from nucreg.symbolic.functions import Max, Min, as_plain_sympy, exp, log
from nucreg.symbolic.slopes import Slopes

x, a, b = sympy.symbols("x a b")


def slope_of(expression, terms=None):
    """As a function of a float, in which a piece that is evaluated without need raises an error."""
    slopes = Slopes(terms or {}, x)
    slope = slopes.of(expression)
    return sympy.lambdify(x, as_plain_sympy(inlined(slope, (terms or {}) | slopes.terms)), "math")


@pytest.mark.parametrize(
    ("expression", "at_two"),
    [(x**3 * log(x), 12 * math.log(2) + 4), (x**x, 4 * math.log(2) + 4), (exp(1 / x), -math.exp(0.5) / 4)],
)
def test_products_powers_and_functions(expression, at_two):
    assert slope_of(expression)(2.0) == pytest.approx(at_two, rel=1e-14)


def test_the_chain_rule_adds_up_every_way_from_the_variable_to_the_result():
    assert slope_of(a * b, {a: 3 * x, b: a**2 + x})(2.0) == 336  # of 27 x³ + 3 x²


def test_only_a_term_whose_slope_varies_gets_a_term_for_it():
    terms = {a: 3 * x, b: a**2}
    assert Slopes(terms, x).terms == {Symbol("d.b.dx"): 6 * a}
    assert slope_of(a * b, terms)(2.0) == 324  # of 27 x³


def test_a_piece_that_does_not_apply_is_not_evaluated():
    slope = slope_of(Piecewise((sympy.sqrt(x), x > 0), (x**2, True)))
    assert [slope(-3.0), slope(4.0)] == [-6, 0.25]


def test_a_clipped_value_has_the_inner_slope_at_both_ends():
    slope = slope_of(Min(Max(2 * x, 0), 2))
    assert [slope(each) for each in (-1.0, 0.0, 1.0, 2.0)] == [0, 2, 2, 0]


def test_a_root_of_a_flat_zero_is_flat():
    slope = slope_of(sympy.sqrt(Max(0, x)))
    assert [slope(-1.0), slope(4.0)] == [0, 0.25]
