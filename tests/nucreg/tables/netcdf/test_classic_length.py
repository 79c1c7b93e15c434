import numpy as np
import pytest

from nucreg import NucregError, evaluate_file

T = [235.0, 236.0, 237.0]
LOG10_J = pytest.approx([14.949, 13.747, 12.334], abs=1e-3)  # of Koop and Murray (2016), at T
KELVIN = {"units": "K"}


def kelvin(values=T, **attributes):
    return "z", values, KELVIN | attributes


@pytest.mark.parametrize("format", ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4"])
@pytest.mark.parametrize("unlimited", [(), ["z"]])
@pytest.mark.parametrize("others", [{}, {"u": kelvin()}])
def test_a_file_cut_short_is_refused(m, field, format, unlimited, others):
    path = field({"T": kelvin(np.int16(T))} | others, format=format, unlimited=unlimited, title="odd")
    assert evaluate_file(m, path).log10_J.values == LOG10_J
    whole = path.read_bytes()
    for length in (len(whole) - 3, 60, 9):  # the last two bytes may be padding
        path.write_bytes(whole[:length])
        with pytest.raises(NucregError, match="cut short"):
            evaluate_file(m, path)
