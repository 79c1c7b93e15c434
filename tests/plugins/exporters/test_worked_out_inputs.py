"""Exports of models whose water activity or pressure is worked out from other inputs."""

import re
import warnings

import numpy as np
import pandas as pd
import pytest
from pint import Quantity as Q

import nucreg

UNITS = {"T": "K", "RH_i": "", "r_drop": "m", "T_melt": "K"}
FROM_RH_I = {"a_w": "from_RH_i"}


def log10_rate(model, inputs):
    with warnings.catch_warnings(action="ignore", category=nucreg.ValidityWarning):
        return model.log10(**{name: Q(values, UNITS[name]) for name, values in inputs.items()})


def test_a_haze_takes_temperature_and_humidity_and_agrees(exported, any_language, tmp_path):
    # Also dry air, a sensor that strays below 0, and air above water saturation.
    T, RH_i = (each.ravel() for each in np.meshgrid([195.0, 210, 222, 234, 280], [-0.01, 0, 0.9, 1.45, 1.55, 2.5]))
    models = [nucreg.model(id, use=FROM_RH_I) for id in ("koop_2000", "barahona_2015")]
    cases = [exported.Case(model, [T, RH_i], {"derivatives": ["T", "RH_i"]}) for model in models]
    assert "J_koop_2000(T, RH_i)" in cases[0].source(any_language)
    for model, found in zip(models, exported.run[any_language](cases, tmp_path), strict=True):
        inputs = {"T": T, "RH_i": RH_i}
        expected = log10_rate(model, inputs)
        np.testing.assert_allclose(found.log10, expected, rtol=1e-10)
        held = abs(expected) < 300
        assert held.sum() >= 8
        for (name, values), derivative in zip(inputs.items(), found.derivatives, strict=True):
            above, below = (log10_rate(model, inputs | {name: values + step})[held] for step in (1e-5, -1e-5))
            slope = derivative[held] / found.value[held] / np.log(10)
            np.testing.assert_allclose(slope, (above - below) / 2e-5, rtol=1e-6, atol=1e-6)
            np.testing.assert_array_equal(derivative[found.value == 0], 0)


def test_curvature_pressure_and_a_melting_point_agree(exported, language, tmp_path):
    T = np.array([205.0, 215, 230])
    choices = [
        ("koop_2000", {"a_w": "from_RH_i_curved"}, {"RH_i": [1.6, 1.55, 1.45], "r_drop": [1e-7, 3e-7, 1e-6]}),
        ("koop_2000", {"a_w": "from_melting_point"}, {"T_melt": [255.0, 262, 270]}),
        ("koop_2000_pressure", {"p_liquid": "laplace", **FROM_RH_I}, {"RH_i": [1.6, 1.5, 1.4], "r_drop": [1e-8] * 3}),
    ]
    cases = [
        exported.Case(nucreg.model(id, use=use), [T, *others.values()], {"name": "_".join(use.values())})
        for id, use, others in choices
    ]
    for case, (_, _, others), found in zip(cases, choices, exported.run[language](cases, tmp_path), strict=True):
        expected = log10_rate(case.model, {"T": T} | others)
        assert np.isfinite(expected).all()
        np.testing.assert_allclose(found.log10, expected, rtol=0, atol=1e-9)


@pytest.mark.slow
def test_latex_names_the_humidity_as_an_input(exported, tmp_path):
    source = nucreg.export(nucreg.model("koop_2000", use=FROM_RH_I), "latex")
    inputs = re.search("Inputs: (.*)", source)[1]
    assert "relative humidity" in inputs and "water activity" not in inputs
    assert r"\min" in source
    (tmp_path / "model.tex").write_text(source, "utf-8")
    exported.build(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "model.tex"], tmp_path)


def test_a_required_parameter_is_not_exported_at_its_example_value():
    with pytest.raises(nucreg.NucregError, match="lambda"):
        nucreg.export(nucreg.model("J_solution/lambda_approach"), "c")


def test_fortran_agrees_on_a_real_sounding(exported, outside_data, tmp_path):
    sounding = pd.read_csv(outside_data / "atmosphere" / "wyoming_high_alt.csv", skipinitialspace=True)
    inputs = {
        "T": sounding["temperature_C"].to_numpy() + 273.15,
        "RH_i": sounding["humidity wrt ice_%"].to_numpy() / 100,
    }
    model = nucreg.model("koop_2000", use=FROM_RH_I)
    (found,) = exported.run["fortran"]([exported.Case(model, list(inputs.values()))], tmp_path)
    expected = log10_rate(model, inputs)
    assert np.isfinite(expected).sum() > 20
    np.testing.assert_allclose(found.log10, expected, rtol=1e-12, atol=1e-9)  # dry levels reach log10 J = −40,000
