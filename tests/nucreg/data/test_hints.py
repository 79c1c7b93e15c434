"""Each hint of the readers is taken from its message and followed, and must lead to the right number."""

import math
import re
import shlex

import pytest

from nucreg.data.history_files import read_history
from nucreg.data.size_files import read_sizes
from nucreg.errors import NucregError
from nucreg.experiments.reading.read_data import read_data
from nucreg.tables.options import Options


def column(name):
    return lambda path, **options: read_data(path, **options)[name].iloc[-1]


def last_time(path, **options):
    return read_history(path, Options(**options)).time[-1]


def logged_T(path, **options):
    return read_history(path, Options(**options)).inputs["T"][-1]


def count(path, **options):
    counts = read_sizes(path, Options(**options)).counts
    return 1 if counts is None else counts[-1]


T, LOG10_J = column("T"), column("log10_J")


def offered(name, choice=0):
    """Give the option that the message names, with one of the values that it offers in quotes after it."""

    def follow(message, text):
        values = re.findall(r"'([^']+)'", message.rpartition(f"(--{name})")[2].replace("'-'", ""))
        return text, {name: values[choice]}

    return follow


def given(name, value):
    """Give the option that the message names, with a value that only the user can know."""

    def follow(message, text):
        assert f"(--{name})" in message
        return text, {name: value}

    return follow


def edited(advice, change):
    """Change the row that the message names, as it advises."""

    def follow(message, text):
        assert advice in message
        rows, at = text.split("\n"), int(re.search(r"row (\d+)", message)[1]) - 1
        rows[at] = change(rows[at])
        return "\n".join(rows), {}

    return follow


def as_typed(message, text):
    """Give --columns as a shell would pass it on."""
    return text, {"columns": shlex.split(message.partition("--columns ")[2].partition(" (in Python")[0])[0]}


def commented_out(row):
    return f"# {row}"


FIRST, SECOND = offered("columns"), offered("columns", 1)
RATES = "T [K],J [1/cm^3/s]\n"
LOG = "time [s],T [K]\n"
# The reader, the file, the options of the first try, how the hint is followed, and the right number in SI.
HINTS = [
    # A logarithm
    (LOG10_J, "T [K],log J [1/m^3/s]\n236,14", {}, FIRST, 14),
    (LOG10_J, "T [K],log J [1/cm^3/s]\n236,14", {}, SECOND, 6 + 14 / math.log(10)),
    (LOG10_J, "T [K],J [1/cm^3/s]\n240,-3", {}, FIRST, 3),
    (column("log10_J_low"), "T [K],log10 J [1/m^3/s],log J low [1/m^3/s]\n236,14,13", {}, FIRST, 13),
    # A unit that is absent, unknown or given twice
    (T, "T_f,d [um]\n236,20", {}, FIRST, 236),
    (T, "T_f,d [um]\n-37.15,20", {}, SECOND, 236),
    (T, "T_f [Grad],d [um]\n-37.15,20", {}, SECOND, 236),
    (column("frozen_fraction"), "T10,d [um]\n236,20", {}, FIRST, 0.1),
    (column("diameter"), "T_f [K],r\n236,10", {}, FIRST, 20e-6),
    (LOG10_J, "T [K],log10 J\n236,8", {}, FIRST, 14),
    (LOG10_J, "Probe,log10 J\n236,8", {"columns": "Probe=T [K]"}, FIRST, 14),
    (LOG10_J, "236,7,8", {"columns": "T [K], -, log10 J"}, FIRST, 14),
    (LOG10_J, "T, K;log10 J;log10 J\n236;8;9", {"columns": "T [K], -, log10 J"}, FIRST, 15),
    (logged_T, "time [s],Ch1\n0,-35\n60,-37.15", {"columns": "Ch1=T"}, SECOND, 236),
    (T, "T_f [K],d\ndegC,um\n-37.15,20", {}, SECOND, 236),
    (T, "T_f [K],d\ndegC,um\n236,20", {}, FIRST, 236),
    # Two columns for one quantity
    (T, "T_f [K],T_f [degC],T_frz [K]\n236,-30,240", {}, FIRST, 236),
    (T, "T_f [K],T_f [K],d [um]\n236,240,20", {}, FIRST, 236),
    (logged_T, "time [s];Temp, K;T, K\n0;237;290\n60;236;290", {}, FIRST, 236),
    (logged_T, "time [s],T ambient [K],Cold stage [K]\n0,290,237\n60,290,236", {}, as_typed, 236),
    # No header, or none that is known
    (logged_T, "0,-35\n60,-37.15", {}, FIRST, 236),
    (last_time, "Elapsed,Ch1\n0,-35\n2,-37.15", {"columns": "Ch1=T [degC]"}, FIRST, 2),
    (logged_T, "time [s],Ch1\n0,-35\n60,-37.15", {}, FIRST, 236),
    (count, "10,5\n20,7", {}, FIRST, 7),
    (LOG10_J, "A,,B,\nX,Y,X,Y\n237,1e6,236,1e8", {}, FIRST, 14),
    (T, "7;236", {"columns": "T_f [K]"}, given("columns", "-, T_f [K]"), 236),
    (logged_T, "time_s  wind speed  T_K\n0  5  237\n60  5  236", {}, given("columns", "time [s], -, T [K]"), 236),
    # Clocks
    (last_time, "time,T [K]\n10:00,237\n10:02,236", {}, FIRST, 120),
    (last_time, "Logged,T [K]\n10:00,237\n10:02,236", {}, SECOND, 2),
    (column("freezing_time"), "T [K],freezing time,d [um]\n236,01:30,20", {}, SECOND, 90),
    (
        last_time,
        LOG + "2024-03-01 10:00,237\n2. III 10:00,236",
        {},
        edited("2024-03-01", lambda _: "2024-03-02 10:00,236"),
        86400,
    ),
    # Counts
    (count, "d [um],Anzahl\n10,5\n20,7", {}, FIRST, 7),
    (count, "d [um],Anzahl,Mean\n10,5,88\n20,7,90", {}, SECOND, 1),
    (count, "Feret,Anzahl [Stk]\n10,5\n20,7", {"columns": "Feret=diameter [um]"}, FIRST, 7),
    (count, "d [um];count\n10;5\n20;1.200", {}, given("decimal", ","), 1200),
    # Cells and rows
    (LOG10_J, 'T [K],J [1/m^3/s]\n236,"1,000"', {}, given("decimal", "."), 3),
    (logged_T, LOG + "0,237\n60,236\n90,-999", {}, given("missing", -999), 236),
    (logged_T, LOG + "0,237\n60,236\n90,open", {}, given("missing", "open"), 236),
    (logged_T, LOG + "0,237\n60,236\n90,", {}, given("missing", "nan"), 236),
    (logged_T, "time [s],T [degC]\n0,-36\n60,-37.15\n90,-99.9", {}, given("missing", -99.9), 236),
    (T, "run,T_f [K]\nA,236\nTotal,236", {}, edited("start it with '# '", commented_out), 236),
    (T, RATES + "236,1\nthe end", {}, edited("start it with #", commented_out), 236),
    (T, "20,1\n" + RATES + "236,1", {}, edited("start the row with #", commented_out), 236),
    (T, "run,T_f [K]\nA,237\n#B,236", {}, edited("Remove the #", lambda row: row[1:]), 236),
    (T, "run,T_f [K]\nA,237\nB, cold,236", {}, edited("Quote a cell", lambda _: '"B, cold",236'), 236),
    (T, "d_um T_f_K\n20 237\n236", {}, edited("Write n/a", lambda row: f"n/a {row}"), 236),
    (T, 'run,T_f [K]\n"A,236', {}, edited("Close or remove", lambda row: row[1:]), 236),
]


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("read", "text", "options", "follow", "right"), HINTS, ids=[hint[1] for hint in HINTS])
def test_a_hint_leads_to_the_right_number(saved, read, text, options, follow, right):
    with pytest.raises((NucregError, UserWarning)) as complaint:
        read(saved(text), **options)
    text, hinted = follow(str(complaint.value), text)
    assert read(saved(text), **options | hinted) == pytest.approx(right)


def test_hints_about_the_file_itself(saved, workbook, field):
    sheets = workbook(A=[["T_f [K]"], [237]], B=[["T_f [K]"], [236]])
    with pytest.raises(NucregError, match="--sheet") as refusal:
        T(sheets)
    assert T(sheets, sheet=re.findall("'(.+?)'", str(refusal.value))[-1]) == 236

    russian = saved("T_f [K],опыт\n236,вода\n", encoding="cp1251")
    with pytest.raises(NucregError, match="--encoding"):
        T(russian)
    assert T(russian, encoding="cp1251") == 236

    log = field({"time": ("time", [0, 60], {"units": "s"}), "probe": ("time", [237, 236], {"units": "K"})})
    with pytest.raises(NucregError) as refusal:
        logged_T(log, flag_prefix="history-")
    hint = re.search(r"--history-columns (\S+)\.", str(refusal.value))[1]
    assert logged_T(log, columns=hint.replace("NAME", "probe")) == 236
