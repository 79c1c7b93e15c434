"""Exported code holds the sum that stands for an integral, and its test of accuracy."""

import numpy as np
import pytest


def test_an_exported_integral_is_right_or_refused(model_of, exported, language, tmp_path):
    model = model_of("Z", expression="integrate(T_x/(T - T_x)^2, T, T, T_m)", parameters={"T_x": "250 K"})
    T = np.array([240.0, 255.0, 270.0])
    (found,) = exported.run[language]([exported.Case(model, [T], {"derivatives": ["T"]})], tmp_path)
    assert np.isnan(found.value[0])
    assert found.status[0] != found.status[1]
    assert found.value[1:] == pytest.approx(250 / (T[1:] - 250) - 250 / 23.15, rel=1e-11)
    assert found.derivatives[0][1:] == pytest.approx(-250 / (T[1:] - 250) ** 2, rel=1e-10)
