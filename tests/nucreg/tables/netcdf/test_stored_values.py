import numpy as np
import pytest

T = [235.0, 236.0, 237.0]
KELVIN = {"units": "K"}
NAN = np.nan


def kelvin(values=T, **attributes):
    return "z", values, KELVIN | attributes


def short(values, **attributes):
    return kelvin(np.array(values, "i2"), scale_factor=np.float32(0.01), add_offset=np.float32(250), **attributes)


@pytest.mark.filterwarnings("ignore:.*valid range")
@pytest.mark.parametrize(
    ("variable", "expected"),
    [
        (short([-1500, -1400, 11000], valid_range=np.float32([150, 350])), [235, 236, NAN]),
        (short([-1500, -1400, 11000], valid_range=np.int16([-10000, 10000])), [235, 236, NAN]),
        (short([-1500, -1400, 11000], valid_range=np.float32([-10000, 10000])), [235, 236, NAN]),
        (short([-1500, -1400, -1300], valid_min=np.float32(236), valid_max=np.float32(237)), [NAN, 236, 237]),
        (short([-1500, -32767, -1300]), [235, NAN, 237]),
        (short([-1500, 7, 8], _FillValue=7, missing_value=np.int16([8, 9])), [235, NAN, NAN]),
        (short([-1500, -25000, -9999], missing_value=np.float32([0, -9999])), [235, NAN, NAN]),
        (kelvin(np.int8([-21, -20, -1]), _Unsigned="true", _FillValue=-1), [235, 236, NAN]),
        (
            kelvin(np.int16([1500, 1400, 9999]), scale_factor=-0.01, add_offset=250.0, valid_max=np.int16(5000)),
            [235, 236, NAN],
        ),
        (kelvin(np.float32([235, 1e20, 237]), missing_value=1e20), [235, NAN, 237]),
        (kelvin(np.float32([235, -999, 237]), missing_value="-999"), [235, NAN, 237]),
        (kelvin([235, -99.9, 237], missing_value=np.float32(-99.9)), [235, NAN, 237]),
        (kelvin([235, float(np.float32(1e20)), 237], missing_value=1e20), [235, NAN, 237]),
        (kelvin([235.1, 236.9, 237], valid_range=np.float32([235.1, 236.9])), [235.1, 236.9, NAN]),
        (kelvin(np.array(T, ">f4")), T),
        (("z", T, {"Units": "Kelvin"}), T),
        (("z", [-38.15, -37.15, -36.15], {"units": "°C".encode("latin-1")}), T),
    ],
)
def test_packing_fill_values_and_valid_ranges(field, temperatures_in, variable, expected):
    assert temperatures_in(field({"T": variable})) == pytest.approx(expected, nan_ok=True)


def test_a_missing_code_can_be_declared(field, temperatures_in):
    assert temperatures_in(field({"T": kelvin([235, -9999, 237])}), missing=-9999) == pytest.approx(
        [235, NAN, 237], nan_ok=True
    )
