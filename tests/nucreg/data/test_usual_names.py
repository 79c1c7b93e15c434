import pytest

from nucreg.data.usual_names import input_named


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        ("T", ["tdry", "Static_Temp", "air_temperature", "Dry Bulb Temperature", "temperature_C"]),
        ("RH_i", ["RHi", "RH_ice", "humidity wrt ice_%", "relative humidity over ice"]),
        ("RH_w", ["rh", "RELH", "RHw", "relative humidity_%"]),
        (None, ["total air temperature", "potential temperature", "dew point temperature_C", "TAT", "p", "pressure"]),
        (None, ["specific humidity", "humidity", "theta"]),
    ],
)
def test_names_of_inputs(expected, names):
    assert [input_named(name) for name in names] == [expected] * len(names)
