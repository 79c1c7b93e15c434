import numpy as np
import pytest
from numpy.testing import assert_array_equal

from nucreg.errors import NucregError

SOUNDING = """00000 XXX Example Observations at 12Z 1 Jan 2020

-----------------------------------
   PRES   HGHT   TEMP   DWPT   RELH
    hPa     m      C      C      %
-----------------------------------
 1000.0     40
  950.0    480   12.0    9.0     82
  400.0          -8.0            34
  300.0   9300  -42.0
"""
INDICES = "Station information and sounding indices\n   Station number: 0\n  Showalter index: 1.50\n"


@pytest.mark.parametrize(("text", "repeats"), [(SOUNDING, 1), ((SOUNDING + INDICES) * 2, 2)], ids=["one", "two"])
def test_blanks_in_a_sounding_keep_their_columns(saved, streamed, text, repeats):
    _, cells, inputs = streamed(saved(text), ("T", "RH_w"))
    assert_array_equal(inputs["T"], [np.nan, 285.15, 265.15, 231.15] * repeats)
    assert_array_equal(inputs["RH_w"], [np.nan, 0.82, 0.34, np.nan] * repeats)
    assert cells["HGHT [m]"].tolist() == ["40", "480", "", "9300"] * repeats


def test_a_value_between_two_columns_is_not_placed(saved, streamed):
    with pytest.raises(NucregError, match=r"row 11 has 2 cell\(s\) for 5 column"):
        streamed(saved(SOUNDING + "  200.0     -55.0\n"))


def test_a_full_row_that_is_out_of_line_spoils_no_other(saved, streamed):
    inputs = streamed(saved(SOUNDING.replace("480   12.0 ", "480  12.0  ")))[2]
    assert_array_equal(inputs["T"], [np.nan, 285.15, 265.15, 231.15])
