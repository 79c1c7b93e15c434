import pickle

import numpy as np
import pandas as pd
import pytest

import nucreg
from nucreg.units.arguments import carries_unit, si_array
from nucreg.units.dimension import PURE, TEMPERATURE, TIME
from nucreg.units.series import note_units

J_240 = 3.85e6  # Koop & Murray's Table VIII, per m³


@pytest.fixture(scope="module")
def m():
    return nucreg.model("koop_murray_2016")


@pytest.fixture
def data():
    frame = pd.DataFrame({"T": [240.0, 236.0, np.nan], "time": [0.0, 60.0, 600.0], "a_w": [1, 0.9, 0.8]})
    note_units(frame, {"T": "K", "time": "s", "a_w": "1"})
    return frame


def test_a_column_keeps_its_unit_while_its_values_are_those_that_were_read(m, data):
    for frame in (data, data[data["T"] > 238], data.sort_values("time").dropna(), pickle.loads(pickle.dumps(data))):
        assert m(T=frame["T"]).magnitude[0] == pytest.approx(J_240, rel=2e-3)
    assert data.attrs["units"] == {"T": "K", "time": "s", "a_w": "1"}
    assert m.function()(data["T"])[0] == pytest.approx(J_240, rel=2e-3)
    assert si_array("a_w", data["a_w"] / 2, PURE).tolist() == [0.5, 0.45, 0.4]


def test_a_unit_is_not_trusted_after_arithmetic(data):
    with pytest.raises(nucreg.NucregError, match="no longer those that were read"):
        si_array("time", data["time"] / 60, TIME)  # these still lie within the range of the old ones
    data["T"] -= 273.15
    with pytest.raises(nucreg.NucregError, match="no longer those that were read"):
        si_array("T", data["T"], TEMPERATURE)
    data = data.copy()
    data.attrs["units"]["T"] = "degC"
    assert carries_unit(data["T"]) and si_array("T", data["T"], TEMPERATURE)[0] == pytest.approx(240)
