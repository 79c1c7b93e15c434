"""Exports in single precision."""

import warnings

import numpy as np
from pint import Quantity as Q

import nucreg

OK, OUTSIDE, UNDEFINED, MISSING, IMPOSSIBLE = range(5)
SINGLE = {"precision": "single", "derivatives": ["T"]}
# J = exp(x/K) m⁻³ s⁻¹ with x = 5 (240 K − T), so dJ/dT = −5 J/K.
STEEP = {"parameters": {"J_0": "1 1/m^3/s", "T_0": "240 K", "rate": "5 1/K"}, "expression": "J_0*exp(rate*(T_0 - T))"}


def rate(model, T, **others):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", nucreg.ValidityWarning)
        return model(T=Q(np.asarray(T, float), "K"), **others).magnitude


def test_single_precision_is_worked_in_double_and_keeps_to_its_range(exported, any_language, model_of, tmp_path):
    water, T = nucreg.model("koop_murray_2016"), np.arange(226, 246, 0.37, dtype=np.float32)
    # J is 1.6e38 with a slope too large; too large itself; 2.7e-38; and 4.5e-39, whose slope alone would fit.
    extremes = np.array([222.4, 220, 257.3, 257.66, np.nan], np.float32)
    cases = [exported.Case(water, [T], SINGLE), exported.Case(model_of(**STEEP), [extremes], SINGLE)]
    found, steep = exported.run[any_language](cases, tmp_path)
    np.testing.assert_allclose(found.value, rate(water, T), rtol=2.0**-24 * 1.01)
    exact = np.exp(5 * (240 - extremes.astype(float)))
    np.testing.assert_allclose(steep.value, [exact[0], np.inf, exact[2], 0, np.nan], rtol=1e-7)
    np.testing.assert_allclose(steep.derivatives[0], [-np.inf, -np.inf, -5 * exact[2], 0, np.nan], rtol=1e-7)
    np.testing.assert_allclose(steep.log10, np.log10(exact), rtol=1e-7)


def test_a_bound_rounded_to_single_precision_is_still_the_bound(exported, any_language, model_of, tmp_path):
    pieces = [{"when": "T < 236.15 K", "expression": "1"}, {"expression": "2"}]
    bounded = model_of("Z", pieces=pieces, valid={"T": ["-38 degC", "240.1 K"]}, outside="nan")
    low, join, high = np.float32([235.15, 236.15, 240.1])
    assert float(low) < 235.15 and float(join) < 236.15 and float(high) > 240.1
    T = np.array([np.nextafter(low, 0), low, join, high, np.nextafter(high, 300)])
    cold = model_of("Z", "cold", parameters={"T_s": "215.1 K"}, expression="T_s/(T - T_s)", requires=["T > T_s"])
    assert float(np.float32(215.1)) > 215.1
    cases = [exported.Case(bounded, [T], SINGLE), exported.Case(cold, [np.float32([215.1])], SINGLE)]
    found, singular = exported.run[any_language](cases, tmp_path)
    np.testing.assert_array_equal(found.value, [np.nan, 1, 2, 2, np.nan])
    assert list(found.status) == [OUTSIDE, OK, OK, OK, OUTSIDE]
    assert singular.status[0] == UNDEFINED


def test_single_precision_fortran_keeps_an_input_optional(exported, tmp_path):
    model = nucreg.model("koop_2000")
    source = nucreg.export(model, "fortran", name="J", precision="single", derivatives="a_w")
    program = "use nucreg_J\nprint *, J(236.0), d_J_da_w(236.0) - d_J_da_w(236.0, a_w=1.0), kind(J(236.0))\nend\n"
    (tmp_path / "main.f90").write_text(source + program, "utf-8")
    exported.build([*exported.FORTRAN, "-O2", "main.f90"], tmp_path)
    printed = np.array(exported.build([str(tmp_path / "a.out")], tmp_path).split(), float)
    np.testing.assert_allclose(printed, [rate(model, 236), 0, 4], rtol=1e-6)
