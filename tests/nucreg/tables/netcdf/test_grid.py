import numpy as np
import pytest

import nucreg
from nucreg import evaluate_file

T = [235.0, 236.0, 237.0]
KELVIN = {"units": "K"}


def kelvin(values=T, **attributes):
    return "z", values, KELVIN | attributes


def test_inputs_along_different_dimensions_are_pointed_out(m, field):
    with pytest.warns(UserWarning, match=r"T\(z\) and a_w\(x\).*every combination"):
        assert evaluate_file(m, field({"T": kelvin(), "a_w": ("x", [1, 1], {})})).J.shape == (3, 2)


def test_dimensions_in_another_order_are_matched_by_name(field):
    temperature, a_w = np.array([[225.0, 226], [227, 228]]), np.array([[0.93, 0.94], [0.95, 0.96]])
    haze = nucreg.model("koop_2000", outside="ignore")
    result = evaluate_file(haze, field({"T": ("y x", temperature, KELVIN), "a_w": ("x y", a_w.T, {})}))
    assert result.J.values == pytest.approx(haze.function()(temperature, a_w))
