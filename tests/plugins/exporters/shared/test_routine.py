"""Exported derivatives."""

import warnings

import numpy as np
from pint import Quantity as Q

import nucreg

# J = exp(x/K) m⁻³ s⁻¹ with x = 5 (240 K − T), so dJ/dT = −5 J/K.
STEEP = {"parameters": {"J_0": "1 1/m^3/s", "T_0": "240 K", "rate": "5 1/K"}, "expression": "J_0*exp(rate*(T_0 - T))"}


def rate(model, T, **others):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", nucreg.ValidityWarning)
        return model(T=Q(np.asarray(T, float), "K"), **others).magnitude


def test_derivatives_match_differences_of_nucreg(exported, language, tmp_path):
    T, a_w = np.array([228.3, 231.2, 236.4, 240.6, 250.1]), np.array([0.95, 0.97, 0.99, 0.995, 0.999])
    pure = [nucreg.model(id) for id in ("koop_murray_2016", "pruppacher_1995", "ickes_2015")]
    solutions = [nucreg.model("barahona_2015"), nucreg.model("koop_2000", outside="clip")]
    cases = [exported.Case(model, [T], {"derivatives": ["T"]}) for model in pure]
    cases += [exported.Case(model, [T, a_w], {"derivatives": ["T", "a_w"]}) for model in solutions]
    for case, found in zip(cases, exported.run[language](cases, tmp_path), strict=True):
        others = {"a_w": a_w} if len(case.inputs) > 1 else {}
        by_T = (rate(case.model, T + 1e-4, **others) - rate(case.model, T - 1e-4, **others)) / 2e-4
        np.testing.assert_allclose(found.derivatives[0], by_T, rtol=1e-5, atol=1e-300)
        if others:
            by_a_w = (rate(case.model, T, a_w=a_w + 1e-6) - rate(case.model, T, a_w=a_w - 1e-6)) / 2e-6
            np.testing.assert_allclose(found.derivatives[1], by_a_w, rtol=1e-5, atol=1e-300)


def test_a_derivative_at_the_edges(exported, any_language, model_of, tmp_path):
    flat_root = model_of("Z", "root", numbers={"x": "T in K"}, expression="1 + sqrt(max(0, x - 236))")
    cases = [
        exported.Case(model, [np.array(T, float)], {"derivatives": ["T"]})
        for model, T in [
            (nucreg.model("koop_murray_2016"), [280, 273.16, 265, 215.45, 200, np.nan, -1]),
            (nucreg.model("r_crit/gibbs_thomson"), [280]),
            (model_of(**STEEP), [240, 98.2, 50]),
            (flat_root, [230, 240]),
        ]
    ]
    water, germ, steep, root = exported.run[any_language](cases, tmp_path)
    np.testing.assert_array_equal(water.derivatives[0], [0, 0, 0, np.nan, np.nan, np.nan, np.nan])
    assert (germ.value[0], germ.derivatives[0][0]) == (np.inf, 0)
    assert np.isfinite(steep.value[1])  # only its derivative overflows
    np.testing.assert_allclose(steep.derivatives[0], [-5, -np.inf, -np.inf], rtol=1e-14)
    np.testing.assert_allclose(root.derivatives[0], [0, 0.25], rtol=1e-14)
