"""nucreg's own sympy functions, and tables."""

import math

import pytest
import sympy
from pint import Quantity as Q

import nucreg
from nucreg.symbolic.functions import Lookup, Segments, as_plain_sympy, call, exp, log, with_pieces

x = sympy.Symbol("x")


def value(model, T=240.0, **inputs):
    return model(T=Q(T, "K"), **inputs).magnitude


def test_a_huge_constant_stays_inside_its_exponential(build):
    polynomial = "-906.7 + 8502*x - 26924*x^2 + 29180*x^3"
    model = build("J", expression=f"exp(2.302585*({polynomial}))", terms={"x": "a_w - 0.7"}, unit="1/cm^3/s")
    expected = 1e6 * math.exp(2.302585 * (-906.7 + 8502 * 0.3 - 26924 * 0.09 + 29180 * 0.027))
    assert value(model) == pytest.approx(expected, rel=1e-9)
    assert sympy.lambdify("a_w", model.expression())(1.0) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("interpolation", "middle", "beyond"), [("linear", 50.5, 199), ("log", 10, 1e4)])
def test_tables(build, interpolation, middle, beyond):
    table = {"over": "T", "units": ["degC", "mPa s"], "interpolation": interpolation, "rows": [[-10, 1], [-20, 100]]}
    model = build("eta", table=table)
    assert value(model, [258.15, 253.15]) == pytest.approx([middle * 1e-3, 0.1])
    with pytest.warns(nucreg.ValidityWarning, match="-20 degC to -10 degC"):
        assert value(model, 243.15) == pytest.approx(beyond * 1e-3)


def test_exp_keeps_a_constant_that_sympys_own_would_take_out():
    assert sympy.exp(x - 2087.0).is_Mul
    assert exp(x - 2087.0).args == (x - 2087.0,)


@pytest.mark.parametrize(("name", "slopes"), [("min", [1, 1, 0]), ("max", [0, 1, 1])])
def test_at_a_tie_the_first_argument_gives_the_slope(name, slopes):
    slope = call(name, x, sympy.Integer(2)).diff(x)
    assert [slope.subs(x, each) for each in (1, 2, 3)] == slopes


def test_a_table_and_its_slope_go_on_beyond_both_ends():
    table = Lookup(2 * x, Segments.through([(0.0, 1.0), (2.0, 5.0), (4.0, 4.0)]))
    at = (-1, 0.5, 1, 3)
    assert [float(with_pieces(table).subs(x, each)) for each in at] == [-3, 3, 5, 3]
    assert [float(with_pieces(table.diff(x)).subs(x, each)) for each in at] == [4, 4, -1, -1]


def test_users_get_sympys_own_functions():
    held = log(call("tanh", x)) + exp(x)
    assert held != sympy.log(sympy.tanh(x)) + sympy.exp(x) == as_plain_sympy(held)
