import numpy as np
import pandas as pd
import pytest

import nucreg
from nucreg.experiments.kinds import KINDS, DirectValues
from nucreg.experiments.measurements import Axis


def test_a_new_kind_is_one_class(monkeypatch, build):
    class Diffusivities(DirectValues):
        kind = term = value_column = "D"
        marks = ("D",)
        unit = "m^2/s"
        y_axis = Axis("D", "m^2/s")

    monkeypatch.setitem(KINDS, "D", Diffusivities)
    data = pd.DataFrame({"T": [236.0, 240, 244], "D": [1e-10, 2e-10, 6e-10]})
    model = build("D", expression="d", parameters={"d": "2e-10 m^2/s"})
    assert nucreg.rank(model, against=data)["bias"].item() == pytest.approx(-1e-10, rel=1e-9, abs=0)
    points = nucreg.plot([model], against=data).axes[0].containers[0][0]
    np.testing.assert_allclose(points.get_ydata().astype(float), data["D"])
