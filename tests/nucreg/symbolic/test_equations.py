"""The parts of a model joined into one set of equations."""

import math

import pytest
from pint import Quantity as Q


def value(model, T=240.0, **inputs):
    return model(T=Q(T, "K"), **inputs).magnitude


def test_a_table_can_be_differentiated(registry, build):
    rows = [[230, 1.0], [240, math.e], [250, math.e**3]]
    table = build("D", table={"over": "T", "units": ["K", "m^2/s"], "interpolation": "log", "rows": rows})
    energy = registry.model("dG_act/from_diffusivity", use={"D": table.parts["D"]})
    assert value(energy, [235, 245]) / 1.380649e-23 == pytest.approx([235**2 * 0.1, 245**2 * 0.2])
