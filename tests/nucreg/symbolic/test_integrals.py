"""Integrals through the terms of a model, against mpmath."""

import math

import mpmath
import numpy as np
import pandas
import pytest
import sympy
from mpmath import exp, log, sqrt, tanh
from pint import Quantity as Q

import nucreg
from nucreg.models.interface import assembly_of
from nucreg.models.trial_rates import ModelRate
from nucreg.symbolic.integrals import by_shape

T_M = 273.15


def exact(integrand, low, high):
    with mpmath.workdps(25):
        return float(mpmath.quad(integrand, mpmath.linspace(low, high, 4)))


def close(expected, rel=1e-11):
    return pytest.approx(expected, rel=rel, abs=0)


@pytest.fixture
def pure(build):
    """Gives the model of an expression in t, which is T in kelvin, and K, which is one kelvin."""

    def pure(expression, terms=None, **parameters):
        fields = {"numbers": {"t": "T in K"}, "parameters": {"K": "1 K", **parameters}, "terms": terms or {}}
        return build("Z", expression=expression, **fields)

    return pure


def value(model, T=240.0, **inputs):
    return model(T=Q(T, "K"), **inputs).magnitude


@pytest.mark.parametrize(
    ("integrand", "parameters", "function"),
    [
        ("(t - 200)^2", {}, lambda t: (t - 200) ** 2),
        ("(3 + t)/t", {}, lambda t: (3 + t) / t),
        ("log(t)", {}, log),
        ("tanh(t/10 - 25)/t", {}, lambda t: tanh(t / 10 - 25) / t),
        # Each of these cancels, or divides by zero, in closed form.
        ("(T/T_m)^6*exp(a*t)", {"a": 1e-4}, lambda t: (t / T_M) ** 6 * exp(1e-4 * t)),
        ("(T/T_m)^3*exp(a*t)", {"a": 1e-6}, lambda t: (t / T_M) ** 3 * exp(1e-6 * t)),
        ("((T - T_m)/(10*K))^8 + sqrt(T/T_m)", {}, lambda t: ((t - T_M) / 10) ** 8 + sqrt(t / T_M)),
        ("((T - T_m)/K)^7/t", {}, lambda t: (t - T_M) ** 7 / t),
        ("(t - 256)^20", {}, lambda t: (t - 256) ** 20),
        ("exp(a*t)", {"a": 0}, lambda t: 1),
        ("(T/T_m)^n", {"n": -1}, lambda t: T_M / t),
    ],
)
def test_an_integral_has_its_value_near_and_far_from_its_other_limit(pure, integrand, parameters, function):
    model, temperatures = pure(f"integrate({integrand}, T, T, T_m)/K", **parameters), [240.0, 271.4, 280.0]
    assert value(model, np.array(temperatures)) == close([exact(function, T, T_M) for T in temperatures])
    assert value(model, np.array([T_M, T_M - 1e-11])) == pytest.approx([0, 1e-11 * float(function(T_M))], 0.02, 1e-15)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("integrate(t^(-2/3) + exp(-t/100), T, 0, T)/K", 3 * 240 ** (1 / 3) + 100 * (1 - math.exp(-2.4))),
        ("integrate(t*log(t), T, T, 0)/K", -(240**2) / 2 * (math.log(240) - 0.5)),
        ("integrate(t^-3, T, 1e-6*K, T)/K", (1e12 - 240.0**-2) / 2),
        ("integrate(t^2*exp(-50*t), T, 0, T)/K", 2 / 50**3),
        ("integrate(exp(2*t) + t, T, K, T)/K", math.exp(480) / 2),
    ],
)
def test_corners_at_zero_wide_ranges_and_long_tails(pure, expression, expected):
    assert value(pure(expression)) == close(expected)


@pytest.mark.parametrize(
    ("integrand", "function"),
    [
        ("1/(t - 250)", lambda t: 1 / (t - 250)),
        ("sqrt((t - 250)^2)", lambda t: t - 250),
        ("tanh(20*(t - 250))", lambda t: 1),
        ("1 + exp(-(t - 250)^2*1000)", None),  # a peak that falls between the nodes
        ("1 + 1/(1 + (100*(t - 250))^20)", None),
    ],
)
def test_a_point_that_the_sum_cannot_resolve_is_flagged(pure, integrand, function):
    with pytest.warns(nucreg.ValidityWarning, match="no pole, corner or very steep part"):
        across, beside = value(pure(f"integrate({integrand}, T, T, T_m)/K"), np.array([240.0, 260.0]))
    assert math.isnan(across)
    if function:
        assert beside == close(exact(function, 260, T_M))


def test_no_place_of_a_pole_gives_a_wrong_number(pure):
    T = np.linspace(200, 260, 20_001)
    with pytest.warns(nucreg.ValidityWarning):
        found = value(pure("integrate(1/(t - 250)^2, T, T, T_m)/K"), T)
    given = ~np.isnan(found)
    assert not given[T <= 250].any()
    assert given[T > 252].all()
    assert found[given] == close(1 / (T[given] - 250) - 1 / (T_M - 250))


def test_accuracy_is_tested_with_the_parameters_that_a_fit_tries(pure):
    def tried(model, **varied):
        return ModelRate(assembly_of(model), varied).in_form("value", {"T": np.full(2, 272.0)}, False).values

    near, across = tried(pure("integrate(1/(t - a), T, T, T_m)/K", a=200), **{"Z.a": [260, 272.5]})
    assert near == close(math.log(13.15 / 12))
    assert math.isnan(across)
    plain, cancelling = tried(pure("integrate((1 + a*(t - 273.15)^8)/T, T, T, T_m)", a=0), **{"Z.a": [0, 1]})
    assert plain == close(math.log(T_M / 272))
    assert math.isnan(cancelling)


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("integrate(max(t, 250), T, T, T_m)/K", "smooth in T"),
        ("integrate(abs(t - 250), T, T, T_m)/K", "smooth in T"),
        ("integrate(1/T, T, 0, T)", "from 0 is infinite"),
    ],
)
def test_what_cannot_be_integrated_is_refused(pure, expression, message):
    with pytest.raises(nucreg.NucregError, match=message):
        pure(expression)


def test_the_derivative_of_an_integral(pure):
    terms = {"F": "integrate(exp(a_w*t/100), T, T, T_m)"}
    assert value(pure("diff(F, T)", terms), a_w=0.9) == close(-math.exp(2.16))
    by_a_w = exact(lambda t: t / 100 * exp(0.009 * t), 240, T_M)
    assert value(pure("diff(F, a_w)/K", terms), a_w=0.9) == close(by_a_w)


@pytest.mark.parametrize(("factor", "function"), [("t", lambda t: t), ("1/t", lambda t: 1 / t)])
def test_an_integral_of_an_integral(pure, factor, function):
    model = pure(f"integrate({factor}*(5 + F), T, T, T_m)/K", {"F": "integrate(exp(t/50), T, T_m, T)/K"})
    assert value(model) == close(exact(lambda t: function(t) * (5 + 50 * (exp(t / 50) - exp(T_M / 50))), 240, T_M))


def test_an_integral_that_is_read_elsewhere_is_tested_there_alone(build):
    inner = build("a_w_ice", expression="integrate(1/(T - T_x), T, T, T_m)", parameters={"T_x": "250 K"})
    model = build("Z", expression="at(a_w_ice, T, T + d)", parameters={"d": "20 K"}, use={"a_w_ice": inner.id})
    assert value(model, 245.0) == close(math.log(23.15 / 15))
    with pytest.warns(nucreg.ValidityWarning, match="no pole"):
        assert math.isnan(value(model, 220.0))


def test_an_integral_in_a_piece_that_does_not_apply_is_not_tested(build):
    pieces = [{"when": "T < 255 K", "expression": "c"}, {"expression": "integrate(1/(T - T_x), T, T, T_m)"}]
    model = build("Z", pieces=pieces, parameters={"T_x": "250 K", "c": math.log(23.15 / 5)})
    assert value(model, np.array([240.0, 260.0])) == close([math.log(23.15 / 5), math.log(23.15 / 10)])


def test_a_power_of_an_input_that_comes_down_to_zero(build):
    model = build("Z", expression="integrate(sqrt(molality/m), molality, m, molality)/m", parameters={"m": "1 mol/kg"})
    assert value(model, molality=Q([0.0, 4.0], "mol/kg")) == close([-2 / 3, 14 / 3])


def test_a_sum_of_sums(pure, monkeypatch):
    monkeypatch.setattr("nucreg.symbolic.quadrature.NODES", 10)  # enough here, and far quicker to compile
    model = pure("integrate(F^2, T, T, T_m)/K", {"F": "integrate(sqrt(t), T, T, T_m)/K"})
    assert value(model) == close(exact(lambda t: ((T_M**1.5 - t**1.5) / 1.5) ** 2, 240, T_M))


def test_the_sum_serves_sympy_and_sensitivity(pure):
    model = pure("integrate((T/T_m)^n, T, T, T_m)/K", n=-1)
    whole = T_M * math.log(T_M / 240)
    assert sympy.lambdify(sympy.Symbol("T"), model.expression())(240.0) == close(whole)
    found = nucreg.sensitivity(model, T="240 K")
    assert found.by_T.item() == close(-T_M / 240 / whole)
    assert found.by_parameter.sel(parameter="Z.n").item() == close(T_M * math.log(T_M / 240) ** 2 / 2 / whole)


def test_a_fit_can_find_the_power_minus_one(build):
    parameters = {"J0": "1 1/m^3/s", "K": "1 K", "n": -0.5}
    model = build("J", expression="J0*exp(integrate((T/T_m)^n, T, T, T_m)/K)", parameters=parameters)
    T = np.array([234.0, 236.0, 238.0, 240.0])
    rates = pandas.DataFrame({"T [K]": T, "J [1/m^3/s]": (T_M / T) ** T_M})
    assert nucreg.fit(model, nucreg.read_data(rates), free=["n"]).model.log10(T="230 K") == close(
        T_M * math.log10(T_M / 230), 1e-6
    )


def test_a_product_is_multiplied_out_in_the_variable_alone():
    x, a, b = sympy.symbols("x a b")
    assert by_shape((a + b) * (x + 1) ** 2, x) == {x**2: a + b, x: 2 * a + 2 * b, 1: a + b}


def test_a_polynomial_about_an_end_of_the_integral_loses_no_digits(pure):
    model = pure("integrate(((T - T_x)/K)^6, T, T_x, T)/K", T_x="273 K")
    assert value(model, 273.125) == close(0.125**7 / 7, rel=1e-14)
