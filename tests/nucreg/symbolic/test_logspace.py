"""Logarithms are taken apart only where the signs allow it."""

import numpy as np
import pytest
import sympy
from sympy import Symbol

import nucreg
from nucreg.symbolic.functions import call, exp, log
from nucreg.symbolic.logspace import LogSpace
from nucreg.symbolic.translation import Inequality

T, x, y, n, rate = sympy.symbols("T x y n rate")  # only T is known to be positive


def space(terms=None, values=None):
    return LogSpace(terms or {}, values or {}, [T])


@pytest.mark.parametrize(
    ("expression", "logarithm"),
    [
        (T**2 * exp(x), 2 * log(T) + x),
        (T * x * y, log(T) + log(x * y)),  # both may be negative
        (x**3, 3 * log(x)),
        (x**2, log(x**2)),
        (T + x, log(T + x)),
    ],
    ids=str,
)
def test_logarithms(expression, logarithm):
    assert space().ln(expression) == logarithm


@pytest.mark.parametrize(("exponent", "logarithm"), [(2.0, log(x**n)), (2.5, n * log(x))])
def test_a_parameter_as_an_exponent_is_judged_by_its_value(exponent, logarithm):
    assert space(values={n: exponent}).ln(x**n) == logarithm


def test_a_root_that_is_zero_may_stand_beside_a_negative_factor(build):
    fields = {"numbers": {"t": "T in K"}, "terms": {"x": "240 - t"}, "unit": "1/m^3/s"}
    model = build("J", expression="x*sqrt(max(x, 0))*exp(x - 4)", **fields)
    assert [model(T=T).magnitude for T in ("236 K", "250 K")] == [pytest.approx(8), 0]


def test_the_logarithm_of_a_term_becomes_a_term():
    rewritten = space({rate: T * exp(x), y: 2 * log(rate)}).terms
    assert rewritten[y] == 2 * Symbol("ln.rate")
    assert rewritten[Symbol("ln.rate")] == log(T) + x


def test_what_is_known_to_be_positive():
    known = space({rate: T * exp(x)}, {n: -1.0})
    assert known.is_positive(rate + call("cosh", x))
    assert not any(map(known.is_positive, [x, n, T - 1, call("sinh", T), log(T)]))


@pytest.mark.parametrize(
    ("greater", "lesser", "margins"),
    [(T * exp(x), 0, []), (T * x, 0, [x]), (exp(x), 1, [x]), (x, y, [x - y])],
    ids=str,
)
def test_a_condition_is_tested_on_what_decides_its_sign(greater, lesser, margins):
    assert space().margins(Inequality(greater, sympy.S(lesser), True, "")) == margins


def test_the_lesser_of_a_rate_and_what_is_not_real_is_not_real(build):
    model = build("J", expression="min(log(240 - t), exp(-t))", numbers={"t": "T in K"}, unit="1/m^3/s")
    with pytest.warns(nucreg.ValidityWarning, match="NaN"):
        assert np.isnan(model.log10(T="250 K"))
