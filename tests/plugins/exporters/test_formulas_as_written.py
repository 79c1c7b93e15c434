"""Formulas that a rewrite could spoil, against mpmath, by every way to a number.

It stands here because it needs the fixtures that build and run exported code.
"""

from importlib.util import find_spec
from typing import NamedTuple

import mpmath
import numpy as np
import pytest
import sympy
from mpmath import exp, log, mpf, sqrt
from pint import Quantity as Q

import nucreg
from nucreg.api import register_quietly
from nucreg.models.assembly import Request
from nucreg.models.interface import assembly_of
from nucreg.units.columns import Column

T = np.array([235.0, 240.0, 260.0])
PLANCK, BOLTZMANN = mpf("6.62607015e-34"), mpf("1.380649e-23")
VOLUMES = {"v": "3e-29 m^3", "w": "4e-29 m^3"}
TABLE = {"over": "T", "units": ["K", "1"], "rows": [[220, 1], [230, 2], [238, 6], [250, 9], [270, 10]]}


class Case(NamedTuple):
    fields: dict
    exact: object  # of t, the temperature in K, and tc, that in °C
    quantity: str = "Z"


def number(expression, exact, **fields):
    return Case({"expression": expression, **fields}, exact)


def rate(expression, exact, **fields):
    return Case({"expression": expression, "unit": "1/cm^3/s", **fields}, lambda t, tc: 10**6 * exact(t, tc), "J")


def pieces(cold, warm, when="T < 238 K"):
    return {"pieces": [{"when": when, "expression": cold, "jump": "a trial"}, {"expression": warm}]}


def nested_abs(t, tc):
    for _ in range(10):
        tc = abs(tc + 1)
    return tc


def logistic(t, tc):
    return exp(-20 * tc) / (1 + exp(-20 * tc))


CASES = {
    "nested_power": number(
        "((h*nu/(k_B*T))^4)^3", lambda t, tc: (PLANCK * 5e12 / (BOLTZMANN * t)) ** 12, parameters={"nu": "5e12 1/s"}
    ),
    "volume_powers": number("t*((v/w)^3)^4", lambda t, tc: t * 0.75**12, parameters=VOLUMES),
    "repeated_powers": number("t*(v/w)^4*(v/w)^4*(v/w)^4", lambda t, tc: t * 0.75**12, parameters=VOLUMES),
    "logistic": rate("exp(-20*tc)/(1 + exp(-20*tc))", logistic),
    "logistic_in_a_sum": number("t + x/(1 + x)", lambda t, tc: t + logistic(t, tc), terms={"x": "exp(-20*tc)"}),
    "logistic_at_its_middle": rate("1/(1 + exp(t - 240))", lambda t, tc: 1 / (1 + exp(t - 240))),
    "softplus": number("log(1 + exp(-20*tc))", lambda t, tc: log(1 + exp(-20 * tc))),
    "sum_of_rates": rate("exp(-1e6/tc^2) + exp(-2e6/tc^2)", lambda t, tc: exp(-1e6 / tc**2) + exp(-2e6 / tc**2)),
    "powers_of_ten": rate("10^(-2*t) + 10^(-3*t)", lambda t, tc: 10 ** (-2 * t) + 10 ** (-3 * t)),
    "logistic_in_tens": number("10^(-10*tc)/(1 + 10^(-10*tc))", lambda t, tc: 1 / (1 + 10 ** (10 * tc))),
    "difference_of_rates": rate("t*exp(-4*t) - exp(1 - 4*t)", lambda t, tc: t * exp(-4 * t) - exp(1 - 4 * t)),
    "greater_of_rates": rate("max(exp(-4*t), exp(-5*t))", lambda t, tc: exp(-4 * t)),
    "lesser_of_any_sign": rate("min(t - 200, exp(-4*t))", lambda t, tc: exp(-4 * t)),
    "greater_of_any_sign": rate("max(238 - t, exp(-4*t)) + exp(-5*t)", lambda t, tc: max(238 - t, exp(-4 * t))),
    "size_of_a_rate": rate("abs(-exp(-4*t))", lambda t, tc: exp(-4 * t)),
    "constant_exponential": rate("exp(-878.5)*exp(3.6*t)", lambda t, tc: exp(mpf("3.6") * t - 878.5)),
    "constant_that_underflows": number("t + exp(-900*exp(1))", lambda t, tc: t),
    "parameter_that_underflows": number("t + exp(-k)", lambda t, tc: t, parameters={"k": 2000}),
    "log_cosh": number("log(cosh(20*tc))", lambda t, tc: log(mpmath.cosh(20 * tc))),
    "sinh_over_cosh": number("t*sinh(-20*tc)/cosh(20*tc)", lambda t, tc: t * mpmath.tanh(-20 * tc)),
    "high_power": number("(t/300)^200", lambda t, tc: (t / 300) ** 200),
    "a_summand_switched_off": rate("t + max(t - 300, 0)*exp(t)^2/exp(-t/9)", lambda t, tc: t),
    "a_summand_through_zero": rate("100 + (t - 240)*exp(t/240)", lambda t, tc: 100 + (t - 240) * exp(t / 240)),
    "product_of_exponentials": number("exp(-3.2*t)*exp(2.7*t)", lambda t, tc: exp(-t / 2)),
    "root_of_an_exponential": number("sqrt(exp(-4*t))", lambda t, tc: exp(-2 * t)),
    "term_as_exponent": rate("tc^n", lambda t, tc: tc**2, terms={"n": "2"}),
    "favoured_term_exponent": rate(
        "exp(-100/x)", lambda t, tc: exp(-100 / tc**2), terms={"n": "2", "x": "tc^n"}, favoured=["x > 0"]
    ),
    "exponent_in_pieces": rate("tc^n", lambda t, tc: tc ** (2 if t < 238 else 4), terms={"n": pieces("2", "4")}),
    "pieces_of_pieces": Case(
        {"terms": {"x": "t/10", "y": pieces("t", "2*t", "x < 23.8")}, **pieces("t", "3*t", "y < 300")},
        lambda t, tc: t if t < 238 else 3 * t,
    ),
    "unused_piece_divides_by_zero": Case(
        {"terms": {"x": pieces("0", "t", "T < 200 K")}, "expression": "T*diff(log(x), T)*t"}, lambda t, tc: t
    ),
    "minus_one_power": number("(-1)^k*t", lambda t, tc: t, parameters={"k": 2}),
    "unused_piece": Case(
        {"terms": {"x": "sqrt(-tc - 30)"}, **pieces("25 + x", "30 + 0.1*tc")},
        lambda t, tc: 25 + sqrt(-tc - 30) if t < 238 else 30 + tc / 10,
    ),
    "clamped_root": number("30 + 0.1*tc + sqrt(max(-tc - 30, 0))", lambda t, tc: 30 + tc / 10 + sqrt(max(-tc - 30, 0))),
    "clamped_power": number(
        "t + (a*max(-tc - 30, 0))^n", lambda t, tc: t + max(-2 * tc - 60, 0) ** 0.5, parameters={"a": 2, "n": 0.5}
    ),
    "diff_log_in_piece": Case(pieces("-T*diff(log(-tc - 30), T)", "1"), lambda t, tc: -t / (tc + 30) if t < 238 else 1),
    "diff_log_in_unused_term": Case(
        {"terms": {"x": "-T*diff(log(-tc - 30), T)"}, **pieces("x", "1")},
        lambda t, tc: -t / (tc + 30) if t < 238 else 1,
    ),
    "diff_of_max": number(
        "1 + T*diff(max(x, 250), T)",
        lambda t, tc: 1 + (2 * t if t < 238 else t if t > 250 else 0),
        terms={"x": pieces("2*t", "t")},
    ),
    "diff_of_max_of_table": number(
        "1 + T*diff(max(x, 5), T)",
        lambda t, tc: 1 + t * (0 if t < 236 else 0.25 if t < 250 else 0.05),
        terms={"x": {"table": TABLE}},
    ),
    "abs_of_diff": number("T*abs(diff(tc^2, T))", lambda t, tc: -2 * t * tc),
    "abs_of_constant_diff": number("T*abs(diff(x, T))", lambda t, tc: t, terms={"x": "-tc"}),
    "diff_of_diff_of_abs": number("T^2*diff(diff(abs(tc^3), T), T)", lambda t, tc: -6 * tc * t**2),
    "nested_abs": number("abs(" * 10 + "tc" + " + 1)" * 10, nested_abs),
}


def exact(name, form=lambda value: value, order=0):
    def of(t):
        return form(mpf(CASES[name].exact(t, t - mpf("273.15"))))

    with mpmath.workdps(40):
        return np.array([float(mpmath.diff(of, mpf(each), order)) for each in T])


def close_to(expected):
    return pytest.approx(expected, rel=1e-11, abs=1e-300)


def close_to_slopes(expected):
    return pytest.approx(expected, rel=1e-10, abs=1e-12)


@pytest.fixture(scope="module")
def model_for():
    registry, models = nucreg.Registry(), {}

    def model_for(name):
        if name not in models:
            fields, _, quantity = CASES[name]
            numbers = {"t": "T in K", "tc": "T in degC"}
            register_quietly(registry, {"format": 1, "quantity": quantity, "name": name, "numbers": numbers, **fields})
            models[name] = registry.model(f"{quantity}/{name}")
        return models[name]

    return model_for


@pytest.mark.parametrize("name", CASES)
def test_calls_and_sensitivities(model_for, name):
    model = model_for(name)
    assert model(T=Q(T, "K")).to_base_units().magnitude == close_to(exact(name))
    assert list(map(model.function(), T.tolist())) == close_to(exact(name))
    found = nucreg.sensitivity(model, T=Q(T, "K"))
    assert found.by_T.values == close_to_slopes(exact(name, log, 1))
    assert name == "minus_one_power" or np.isfinite(found.by_parameter).all()  # (−1)^k has no slope by k


@pytest.mark.parametrize("name", CASES)
def test_lambdify_of_the_expression(model_for, name):
    function = sympy.lambdify(sympy.Symbol("T"), model_for(name).expression(), "math")
    assert list(map(function, T.tolist())) == close_to(exact(name))


@pytest.mark.parametrize("back_end", ["numpy", pytest.param("fused", marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", CASES)
def test_both_back_ends_give_the_logarithm(model_for, name, back_end, monkeypatch):
    if back_end == "fused" and not find_spec("llvmlite"):
        pytest.skip("llvmlite is not installed")
    monkeypatch.setenv("NUCREG_BACKEND", back_end)
    assembly = assembly_of(model_for(name)).with_values({})  # with no kernel yet
    kernel = assembly.kernel(Request(assembly.root.quantity, ("T",), ("log10", "value")))
    log10, value = kernel.run({"T": Column(T)}).results
    assert log10 == close_to_slopes(exact(name, mpmath.log10))
    assert value == close_to(exact(name))


def test_exported_code(model_for, exported, language, tmp_path):
    cases = [exported.Case(model_for(name), [T], {"derivatives": ["T"]}) for name in CASES]
    for name, found in zip(CASES, exported.run[language](cases, tmp_path), strict=True):
        assert found.value == close_to(exact(name)), name
        assert found.log10 == close_to_slopes(exact(name, mpmath.log10)), name
        error = abs(found.derivatives[0] - exact(name, order=1))
        assert (error <= 1e-10 * exact(name)).all(), name


def test_a_fitted_volume_is_not_raised_to_the_whole_power(build):
    model = build("Z", expression="(x*x)^4", terms={"x": "v^2/w^2"}, parameters=VOLUMES)
    kernel = assembly_of(model).kernel(Request("Z", (), varied=("Z.v", "Z.w")))
    volumes = {"Z.v": Column(np.array([3e-29])), "Z.w": Column(np.array([4e-29]))}
    assert kernel.run(volumes).results[0] == close_to([0.75**16])
