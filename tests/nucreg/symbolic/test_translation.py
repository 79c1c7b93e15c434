"""What each field of a spec means, once it is in sympy."""

import math

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg

TENSION = {"s": "20 mJ/m^2"}


def value(model, T=240.0, **inputs):
    return model(T=Q(T, "K"), **inputs).magnitude


@pytest.mark.parametrize("name", ["gamma", "E", "S", "N", "I", "beta", "lambda", "pi", "exp", "None", "in", "h", "D"])
def test_any_name_is_an_ordinary_parameter(build, name):
    assert value(build(expression=f"2*{name}", parameters={name: "10 mJ/m^2"})) == 0.02


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("t^2", 240**2),
        ("-t^2 + 2*t²", 240**2),
        ("2^3^2", 512),
        ("1/2*t", 120),
        ("(8*t/30)^(1/3)", 4),
        ("log10(t) + ln(t) + log(t)", math.log10(240) + 2 * math.log(240)),
        ("sqrt((t - 250)^2) + abs(230 - t)", 20),
        ("log((t - 250)^2)", math.log(100)),
        ("log((t - 250)*(t - 260))", math.log(200)),
        ("min(t, 3) + max(0, t)", 243),
        ("max(1, 2) * min(pi, 4) * abs(-3) * log(2)", 6 * math.pi * math.log(2)),
        ("tanh(t/240) + cosh(t/120) - sinh(t/120)", math.tanh(1) + math.exp(-2)),
        ("(t/300)^200 * 1e19", 0.8**200 * 1e19),
        ("(1e-23*t/2.4e-21 + 0*t)^30 + (k_B*T/(k_B*T_m))^20", 1 + (240 / 273.15) ** 20),
        ("(1 + 1e-10*t)^40 * pi", (1 + 2.4e-8) ** 40 * math.pi),
        ("t^(t/120) - t*t + 1e3", 1000),
        ("t - t + 3000000000", 3e9),
    ],
)
def test_arithmetic(build, expression, expected):
    model = build("a_w_ice", expression=expression, numbers={"t": "T in K"})
    assert value(model) == pytest.approx(expected, rel=1e-12)
    assert value(model, [240.0])[0] == pytest.approx(expected, rel=1e-12)
    assert float(model.expression().subs("T", 240)) == pytest.approx(expected, rel=1e-12)


def test_a_changed_melting_point_leaves_celsius_alone(registry, build):
    model = build(expression="s * (1 + 0.01*tc) * T_m/T", numbers={"tc": "T in degC"}, parameters=TENSION)
    changed = registry.model(model.id, parameters={"T_m": "263.15 K"})
    assert value(changed, 263.15) == pytest.approx(0.018, rel=1e-12)


def test_a_piece_may_be_undefined_outside_its_own_range(build):
    pieces = [{"when": "T < 250 K", "expression": "sqrt(250 - t)"}, {"expression": "log(t - 249)"}]
    model = build("a_w_ice", pieces=pieces, numbers={"t": "T in K"})
    np.testing.assert_allclose(value(model, [241, 259, np.nan]), [3, math.log(10), np.nan])
    assert (value(model, 241.0), value(model, 259.0)) == pytest.approx((3, math.log(10)))


@pytest.mark.parametrize(("sign", "expected"), [("<=", 1), ("<", 2), (">=", 1), (">", 2)])
def test_a_join_belongs_to_the_same_piece_in_any_unit(build, sign, expected):
    model = build("a_w_ice", pieces=[{"when": f"T {sign} -30 degC", "expression": 1}, {"expression": 2}])
    assert [model(T=T).magnitude for T in ("243.15 K", Q(-30, "degC"), Q(-22.0, "degF"))] == [expected] * 3


def test_neighbouring_pieces_may_be_equal(build):
    pieces = [{"when": "T < 230 K", "expression": 1}, {"when": "T > 250 K", "expression": 1}, {"expression": 2}]
    assert value(build("a_w_ice", pieces=pieces), [220, 240, 260]).tolist() == [1, 2, 1]


@pytest.mark.parametrize("when", ["x < 2", "x >= 0", "x > 0", "x <= 0"])
def test_a_when_on_a_value_that_is_not_real_chooses_no_piece(build, when):
    pieces = [{"when": "T > 260 K", "expression": 7}, {"when": when, "expression": 1}, {"expression": 3}]
    model = build("Ke", numbers={"t": "T in K"}, terms={"x": "sqrt(240 - t)"}, pieces=pieces)
    assert model(T="239 K").magnitude == (3 if when == "x <= 0" else 1) and model(T="265 K").magnitude == 7
    with pytest.warns(nucreg.ValidityWarning, match="NaN"):
        assert np.isnan(model(T="250 K").magnitude)
