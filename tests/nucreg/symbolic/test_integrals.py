"""Integrals through the terms of a model."""

import math

import pytest
import sympy
from pint import Quantity as Q

import nucreg
from nucreg.symbolic.integrals import by_shape, definite_integral

x, y, a, b, c = sympy.symbols("x y a b c")


def value(model, T=240.0, **inputs):
    return model(T=Q(T, "K"), **inputs).magnitude


@pytest.mark.parametrize(
    ("integrand", "expected"),
    [
        ("(t - 200)^2", (50**3 - 40**3) / 3),
        ("(3 + t)/t", 3 * math.log(250 / 240) + 10),
        ("sqrt(t/4)", (250**1.5 - 240**1.5) / 3),
        ("t*exp(t/100)", 100 * (150 * math.exp(2.5) - 140 * math.exp(2.4))),
        ("log(t)", 250 * math.log(250) - 240 * math.log(240) - 10),
    ],
)
def test_integrals(build, integrand, expected):
    parameters = {"top": "250 K", "one": "1 K"}
    expression = f"integrate({integrand}, T, T, top)/one"
    model = build("a_w_ice", expression=expression, numbers={"t": "T in K"}, parameters=parameters)
    assert value(model) == pytest.approx(expected, rel=1e-10)


def test_an_integral_with_no_closed_form_is_refused(build):
    with pytest.raises(nucreg.NucregError, match="no closed form"):
        build("a_w_ice", expression="integrate(tanh(t)/T, T, T, T_m)", numbers={"t": "T in K"})


def test_a_product_is_multiplied_out_in_the_variable_alone():
    assert by_shape((a + b) * (x + 1) ** 2, x) == {x**2: a + b, x: 2 * a + 2 * b, 1: a + b}


def test_a_polynomial_about_an_end_of_the_integral_loses_no_digits():
    integral = sympy.lambdify([a, b], definite_integral((x - a) ** 6, x, a, b))
    assert integral(273.0, 273.125) == pytest.approx(0.125**7 / 7, rel=1e-14, abs=0)
