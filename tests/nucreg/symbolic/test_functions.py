"""nucreg's own sympy functions, and tables."""

import math

import pytest
from pint import Quantity as Q

import nucreg


def value(model, T=240.0, **inputs):
    return model(T=Q(T, "K"), **inputs).magnitude


def test_a_huge_constant_stays_inside_its_exponential(build):
    import sympy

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
