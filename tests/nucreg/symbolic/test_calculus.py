"""Derivatives and integrals through the terms of a model."""

import math

import pytest
from pint import Quantity as Q

import nucreg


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
