"""What rounding can explain is admitted, and nothing else."""

import math

import pytest

JUMP = {"step": {"pieces": [{"when": "t < 240", "expression": 1}, {"expression": 1.001}]}}


@pytest.mark.parametrize(
    ("expression", "T", "admitted", "refused"),
    [
        ("t/3", 240, [80 + 1e-12], [80.008, 80.000001, math.nan, math.inf]),
        ("1e-200*t", 240, [2.4e-198], [0, 2.40024e-198]),
        ("exp(t*t)", 240, [math.inf], [1e308, math.nan]),
        ("exp(-t*t)", 240, [0], [1e-300, math.nan]),
        ("t/3 - 80", 240, [0, 1.4e-14, -1.4e-14], [1e-8]),
        ("t^2 - 480*t + 57600", 240.1, [240.1**2 - 480 * 240.1 + 57600], [0.010001]),
        ("1/(t - 240)", 240.0000000001, [1 / (240.0000000001 - 240)], []),
        ("1/(t - 240)", 240.001, [1 / (240.001 - 240)], [1000.1, math.inf]),
        ("sqrt(t/3 - 80)", 240, [0, math.nan, 1e-7], [1e-3]),
        ("sqrt(200 - t)", 240, [math.nan], [0, math.sqrt(40)]),
        ("(t - 242)^(t/80)", 240, [-8], [8, math.nan]),
        ("step", 240, [1, 1.001], [1.01, math.nan]),
        ("step", 240.000001, [1.001], [1]),
        ("max(0, 200 - t)", 240, [0], [1e-30, math.nan]),
        ("T*diff(abs(t - 240), T)", 240, [240, -240, 0], [2000]),
        ("T*diff(tanh(t - 200), T)", 240, [0, 240 / math.cosh(40) ** 2], [1e-10]),
    ],
)
def test_the_allowance_follows_from_the_formula(reference, expression, T, admitted, refused):
    expected = reference(expression, terms=JUMP).expected({"T": T})
    assert [each for each in admitted if not expected.admits(each)] == []
    assert [each for each in refused if expected.admits(each)] == []


def test_a_logarithm_is_judged_where_the_value_underflows(reference):
    expected = reference("10^(-10*t)").expected({"T": 240}).log10()
    assert expected.admits(-2400.0) and not expected.admits(-2400.0001) and not expected.admits(-math.inf)
