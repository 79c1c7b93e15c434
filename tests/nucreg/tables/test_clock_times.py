import pytest

from nucreg.data.history_files import read_history
from nucreg.errors import NucregError
from nucreg.tables.options import Options


@pytest.mark.parametrize(
    ("header", "times"),
    [
        ("timestamp", ["2024-03-01T10:00:00", "2024-03-01T10:01:00", "2024-03-01T10:02:00"]),
        ("Time", ["10:00:00", "10:01:00", "10:02:00"]),
        ("Time", ["23:59:00.5", "00:00:00.5", "00:01:00.5"]),
        ("Logged", ["11:59:00 PM", "12:00:00 AM", "12:01:00 AM"]),
        ("time [hh:mm]", ["23:59", "0:00", "0:01"]),
        ("time (mm:ss)", ["59:30", "60:30", "61:30"]),
        ("Date/Time", ["01/03/2024 23:59", "02/03/2024", "02/03/2024 00:01"]),
        ("Date/Time", ["03/01/24 23:59", "03/02/24 00:00", "03/02/24 00:01"]),
        ("time", ["31-Dec-2023 23:59:00", "1-Jan-2024 00:00:00", "1-Jan-2024 00:01:00"]),
        ("time", ["2024-10-27T02:59:00+02:00", "2024-10-27T02:00:00+01:00", "2024-10-27T01:01:00Z"]),
        ("Date,Time", ["29.02.2024,23:59:00", "01.03.2024,00:00:00", "01.03.2024,00:01:00"]),
        ("UTC (HHMMSS)", ["235900", "0", "100"]),
        ("time", ["20240301T235900Z", "20240302T000000Z", "20240302T000100Z"]),
        ("Time", ["10:00:00:250", "10:01:00:250", "10:02:00:250"]),
        ("Time", ["10:00:00:250000", "10:01:00.25", "10:02:00:250000"]),
        ("Date,Time", ["2024-01-01,10:00:00:.50", "2024-01-01,10:01:00.5", "2024-01-01,10:02:00:.500"]),
        ("Time,elapsed time [min]", ["10:00:00,0", "10:00:59,1", "10:02:01,2"]),
    ],
)
def test_a_minute_apart_by_any_clock(saved, header, times):
    text = f"{header},T [degC]\n" + "".join(f"{time},-35\n" for time in times)
    assert read_history(saved(text), Options()).time.tolist() == [0, 60, 120]


@pytest.mark.parametrize(
    ("header", "first", "last"),
    [
        ("date", "2024-03-01", "2024-03-03"),
        ("Date", "20240228", "20240301"),
        ("Date", "240228", "240301"),
        ("Date", "280224", "010324"),
        ("Date", "45350", "45352"),
        ("Date", "10324", "30324"),
        ("Date", "22824", "30124"),
        ("DOY", "59", "61"),
    ],
)
def test_a_column_of_dates_counts_whole_days(saved, header, first, last):
    text = f"{header} time T_K\n{first} 10:00:00 250\n{last} 10:00:01 250\n"
    assert read_history(saved(text), Options()).time[1] == 2 * 86400 + 1


def test_one_odd_row_does_not_cost_a_log_its_dates(saved):
    log = "Date,Time,T [K]\n2024-03-01,10:00:00,250\n2024-03-01,11:00:00,250\n2024-03-02,12:00:00,250\n"
    assert read_history(saved(f"```\n{log}```\n"), Options()).time[-1] == 26 * 3600
    with pytest.raises(NucregError, match=r"row 4.*not a date"):
        read_history(saved(log.replace("03-02", "03-O2")), Options())
