import numpy as np
import pytest
from numpy.testing import assert_array_equal

from nucreg.data.history_files import read_history
from nucreg.errors import NucregError
from nucreg.tables.options import Options

ICARTT = """20, 1001, V02_2016
Example, Team
Example Institute
State parameters
EXAMPLE
1, 1
2020, 01, 15, 2020, 02, 01
1
Time_Start, seconds since midnight
3
0.1, 1, 1
-9999, -99999, -9999
Static_Temp, degC, static air temperature (Rosemount)
Total_Temp, degC
RHi, percent
0
3
ULOD_FLAG: -7777
LLOD_FLAG: -8888
Time_Start, Static_Temp, Total_Temp, RHi
50000, -36, -9999, 150
50001, -9999.0, -99999, -8888
50002, -401, 1, -7777
"""
AMES = """18 1001
Example, Team
Example Institute
Sonde
EXAMPLE
1 1
2020 01 15 2020 02 01
0
Pressure (hPa)
2
1
0.1   {scale factors}
99999 9999
Height (m)
Temperature (K), corrected for radiation
1
Temperature (degC) was converted
0
400 7300 2450
330 8700
   2360
300 9999 9999
"""


def test_icartt_scales_and_codes_belong_to_each_variable(saved, streamed):
    table, cells, inputs = streamed(saved(ICARTT, "flight.ict"), ("T", "RH_i"))
    assert_array_equal(inputs["T"], [269.55, np.nan, 233.05])
    assert_array_equal(inputs["RH_i"], [1.5, np.nan, np.nan])
    assert cells["Static_Temp [degC]"].tolist() == ["-3.6", "", "-40.1"]
    assert cells["Total_Temp [degC]"].tolist() == ["-9999", "", "1"]
    assert "static air temperature (Rosemount)" in table.account.record()["read"][0]


def test_icartt_columns_can_be_chosen_and_keep_their_unit(saved, streamed):
    _, _, inputs = streamed(saved(ICARTT), columns="Total_Temp=T", missing=-9999)
    assert_array_equal(inputs["T"], [np.nan, np.nan, 274.15])


def test_a_flight_is_a_history(saved):
    history = read_history(saved(ICARTT), Options())
    assert history.time.tolist() == [50000, 50002]
    assert "1 row(s) with a missing value" in history.account.choices[-1]


def test_nasa_ames_with_records_that_run_over_lines(saved, streamed):
    _, cells, inputs = streamed(saved(AMES, "sonde.na"))
    assert_array_equal(inputs["T"], [245, 236, np.nan])
    assert cells["Height [m]"].tolist() == ["7300", "8700", "9999"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ICARTT.replace("20, 1001", "20, 2110"), "format 2110"),
        (ICARTT.replace("20, 1001", "21, 1001"), "gives 21 lines.*make 20"),
        (ICARTT.replace("0.1, 1, 1", "0.1, 1, 1, 1"), "row 11.*3 scale factors"),
        (ICARTT.replace("-36, ", ""), "row 21 has 3 value"),
        (ICARTT[:200], "ends inside"),
        (AMES + "290 9500\n", "row 23 has 2 value"),
    ],
    ids=lambda text: text[:12],
)
def test_a_damaged_file_is_refused(saved, streamed, text, message):
    with pytest.raises(NucregError, match=message):
        streamed(saved(text))


def described(*variables):
    lines = ICARTT.splitlines()
    lines[10], lines[12:15] = "1, 1, 1", variables
    return "\n".join([*lines[:20], "50000, 320, 236, 150\n"])


@pytest.mark.parametrize("false", ["T, K, Potential temperature", "Temp, K, Met_TotalAirTemperature_InSitu_None"])
@pytest.mark.parametrize(
    "true", ["ATX, K, Ambient Temperature, Reference", "TS, K, Met_StaticAirTemperature_InSitu_None"]
)
def test_long_names_count_as_in_netcdf(saved, streamed, false, true):
    path = saved(described(false, true, "RH, %, relative humidity with respect to ice"))
    table, _, inputs = streamed(path, ("T", "RH_i", "RH_w"))
    assert {name: each.tolist() for name, each in inputs.items()} == {"T": [236], "RH_i": [1.5]}
    assert true.partition(",")[0] in table.account.choices[0]
    with pytest.warns(UserWarning, match="but the file calls it"):
        assert streamed(path, columns={false.partition(",")[0]: "T"})[2]["T"] == [320]
