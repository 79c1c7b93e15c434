import csv
import json
import signal
import subprocess
import sys
import time

import netCDF4
import numpy as np
import pytest
import xarray as xr

import nucreg
from nucreg.cli.options.grids import parse_grid
from nucreg.tables.netcdf import slabs as netcdf_slabs
from nucreg.units.dimension import TEMPERATURE

TABLE_VIII = [1.33e18, 3.85e6, 1.05e-49]
RATES = "dataset,T [K],log10 J [1/cm^3/s]\na,235,9.1\na,236,7.7\na,237,6.1\nb,235.5,8.2\nb,236.5,6.7\nb,237.5,5.0\n"


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)["rows"]


def column(outcome, name):
    return [row[name] for row in rows(outcome)]


def test_eval_gives_table_viii(cli):
    outcome = cli("eval koop_murray_2016 --T 230:250:10K --unit 1/cm^3/s")
    values = [f"{float(line.split()[1]):.3g}" for line in outcome.out.splitlines()[1:4]]
    assert (values, outcome.err) == (["1.33e+12", "3.85", "1.05e-55"], "")
    assert "J [1/cm^3/s]" in outcome.out and "D/koop_murray_2016" not in outcome.out
    assert nucreg.__version__ in outcome.out


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-37degC", [236.15]),
        ("-40:-30:5degC", [233.15, 238.15, 243.15]),
        ("230K:230.3K:0.1K", [230, 230.1, 230.2, 230.3]),
        ("250:230:10K", [250, 240, 230]),
        ("230:245:10K", [230, 240, 245]),
        ("230,240,250K", [230, 240, 250]),
        ("230K,-33.15°C", [230, 240]),
        ("240:240:1K", [240]),
    ],
)
def test_grids(text, expected):
    assert parse_grid("T", [text], TEMPERATURE).tolist() == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("eval koop_murray_2016 --T 236", "needs a unit"),
        ("eval koop_murray_2016 --T 236,5K", "one number or two"),
        ("eval koop_murray_2016 --T 230:250K", "start:end:step"),
        ("eval koop_murray_2016 --T 230:250:0K", "step"),
        ("eval koop_murray_2016 --T 230:250:1e-12K", "limit of"),
        ("eval koop_murray_2016", "--T"),
        ("eval koop_murray_2016 --T 240K --use D", "NAME=VALUE"),
        ("eval koop_murray_2016 --T 240K --unit m", "must be in 1/m^3/s"),
        ("eval koop_murray_2016 --T 240K --at q=1", "Unknown input"),
        ("eval koop_murray_2016 --T 240K -o out.xyz", "End it in .csv"),
        ("eval koop_murray_2016 --T 240K -o absent/out.csv", "does not exist"),
        ("eval koop_murray_2016 --T 240K --plot out.xyz", "End it in .png"),
        ("eval koop_murray_2016 --T 200K --outside raise -o out.csv", "outside a stated range"),
        ("eval koop_murray_2016 --input absent.csv -o out.csv", "Cannot read"),
        ("eval koop_murray_2016 --input absent.nc -o out.nc", "Cannot read"),
        ("eval koop_murray_2016 --T 240K --colour", "No such option"),
        ("show nobody", "has no formulation"),
        ("list sigma", "Did you mean"),
        ("new T mine", "No spec can work it out"),
        ("new D a/b", "not a name"),
        ("new D smith_kay_1999", "already"),
        ("freeze koop_murray_2016 --diameter 20um", "--cooling-rate"),
        ("freeze koop_murray_2016 --diameter -20um --cooling-rate 1K/min", "above 0"),
        ("freeze koop_murray_2016 --cooling-rate 1K/min --sd 1um", "--diameter"),
        ("compare o_wood_2016", "Did you mean"),
        ("compare --vary D", "--model"),
        ("compare --above 300K", "no rows"),
        ("fit koop_murray_2016 pruppacher_1995_table_1", "Name a parameter"),
        ("fit koop_murray_2016 pruppacher_1995_table_1 --free sigma_ref --method mixed", "two or more data sets"),
        ("invert ickes_2015 sigma_iw --T 240K", "--J"),
        ("uncertainty koop_murray_2016 --T 240K --samples 1", "samples"),
        ("export koop_murray_2016 --to cobol", "Unknown exporter"),
        ("reproduce nobody_1900", "Unknown paper"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(cli, tmp_path, line, message):
    status, _, err = cli(line)
    assert status == 2 and message in err and "Traceback" not in err
    assert list(tmp_path.iterdir()) == []


def test_a_users_five_line_diffusivity(cli, write):
    spec = "format: 1\nquantity: D\nname: mine\nexpression: D_0*exp(-B/T)\nparameters: {D_0: 1 cm^2/s, B: 4000 K}\n"
    write("mine.yaml", spec)
    found = {
        row["D"]: row for row in rows(cli("--specs mine.yaml matrix koop_murray_2016 --vary D --T 240K --format json"))
    }
    alone = cli("eval koop_murray_2016 --T 240K --use D=mine --specs mine.yaml --format json")
    assert found["mine"]["log10 J [1/m^3/s]"] == pytest.approx(column(alone, "log10 J [1/m^3/s]")[0])
    assert found["mine"]["log10 J [1/m^3/s]"] > found["koop_murray_2016"]["log10 J [1/m^3/s]"] + 1
    write("mine.yaml", spec.replace("cm^2/s", "cm/s"))
    status, _, err = cli("list --specs mine.yaml")
    assert status == 2 and "mine.yaml:4" in err and "is in m/s, and must be in m^2/s" in err


@pytest.mark.parametrize("quantity", ["sigma_iw", "S_i", "J", "dG_diff"])
def test_a_starter_passes_its_check_and_is_never_overwritten(cli, quantity):
    assert [cli(line).status for line in (f"new {quantity} mine", "check mine.yaml", f"new {quantity} mine")] == [
        0,
        0,
        2,
    ]


def test_show_gives_the_formula_range_attestation_and_errata(cli):
    out = cli("show sigma_iw/pruppacher_klett_1997").out
    assert all(text in out for text in ("28 + 0.25*tc", "229.15 K", "as quoted", "printed last term"))
    assert "└─" in cli("explain koop_murray_2016").out and "@article" in cli("cite koop_murray_2016").out


def test_every_file_format_records_the_version_and_the_parts(cli, tmp_path):
    for ending in ("csv", "json", "nc"):
        assert cli(f"matrix ickes_2015 --vary dG_act=chen_2008,zobrist_2007 --T 236:240:2K -o out.{ending}").status == 0
    grid, saved = xr.load_dataset(tmp_path / "out.nc"), json.loads((tmp_path / "out.json").read_text())
    assert grid.attrs["nucreg_version"] == saved["nucreg_version"] == nucreg.__version__
    assert all(
        "dG_act/chen_2008" in each for each in (grid.attrs["parts"], saved["parts"], (tmp_path / "out.csv").read_text())
    )
    assert nucreg.read_data(tmp_path / "out.csv")["log10_J"].tolist() == grid.log10_J.values.ravel().tolist()


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("eval koop_murray_2016 --T 230:270:10K --unit 1/cm^3/s", "rate"),
        (
            "freeze koop_murray_2016 --diameter 10:30:10um --cooling-rate 1K/min --fraction 0.1,0.9",
            "freezing_temperature",
        ),
        ("freeze koop_murray_2016 --diameter 20um --sd 3um --cooling-rate 1K/min", "freezing_temperature"),
        ("freeze koop_murray_2016 --diameter 20um --cooling-rate 1K/min --T 236:238:0.5K", "frozen_fraction"),
        ("freeze koop_murray_2016 --volume 4pl --time 10s --T 236:238:0.5K", "frozen_fraction"),
    ],
)
def test_its_own_csv_reads_back_and_matches_the_model(cli, tmp_path, line, kind):
    assert cli(line, "-o", "out.csv", "--plot", "out.png").status == 0
    data = nucreg.read_data(tmp_path / "out.csv")
    assert set(data["kind"]) == {kind} and (tmp_path / "out.png").stat().st_size > 5000
    assert column(cli("compare out.csv --model koop_murray_2016 --format json"), "missing") == [0]
    with np.errstate(all="ignore"):
        assert (
            next(
                v
                for k, v in rows(cli("compare out.csv --model koop_murray_2016 --format json"))[0].items()
                if "rmse" in k
            )
            < 1e-7
        )


def test_freeze(cli, write):
    slow = "freeze koop_murray_2016 --format json --cooling-rate 1K/min"
    write("sizes.csv", "d (µm);count\n20,0;5\n100,0;0\n")
    for size in ("--diameter 20um", "--sizes sizes.csv", "--diameter 20um --geometric-sd 1.001"):
        assert column(cli(f"{slow} {size}"), "T_f [K]") == pytest.approx([236.565], abs=0.005)
    write("history.csv", "time [min],T [K]\n0,250\n13.435,236.565\n")
    frozen = column(
        cli("freeze koop_murray_2016 --format json --diameter 20um --history history.csv --plot h.png"),
        "frozen fraction",
    )
    assert frozen == pytest.approx([0, 0.5], abs=0.005)
    assert column(cli("freeze N_germ/o_wood_2016 --diameter 96um --format json"), "T_f [K]") == pytest.approx(
        [237.46], abs=0.1
    )


def test_compare_needs_no_arguments(cli):
    outcome = cli("compare --format json --plot out.png")
    assert sorted(column(outcome, "model")) == [each.name for each in nucreg.formulations("J")]
    assert "13 of 58 rows cannot be predicted" in outcome.err
    assert len(rows(cli("compare ickes_2015_appendix_c --format json"))) == len(nucreg.formulations("sigma_iw"))


def test_the_studies_run_and_draw(cli, write, tmp_path):
    write("rates.csv", RATES)
    lines = [
        "compare rates.csv --model ickes_2015 --vary dG_act --by-dataset",
        "matrix ickes_2015 --vary dG_act --vary S_i --T 236:240:2K --against ickes_2015_fit",
        "matrix ickes_2015 --vary dG_act --T 236:240:2K --against ickes_2015_fit",
        "matrix barahona_2015 --vary a_w_ice --T 210:230:5K --a-w 0.9,1 --spread",
        "fit koop_murray_2016 rates.csv --free sigma_ref --method separate --save fit.yaml",
        "fit koop_murray_2016 rates.csv --free sigma_ref,gamma --residuals",
        "invert ickes_2015 sigma_iw --against ickes_2015_fit --T 230:240:5K",
        "invert ickes_2015 dG_act --data rates.csv",
        "sensitivity barahona_2015 --T 220K",
        "sensitivity koop_murray_2016_polynomial --T 230:240:5K",
        "uncertainty koop_murray_2016 --T 230:240:5K --samples 20 --variant koop_murray_2016_vft --error dG_act=2%",
        "uncertainty koop_murray_2016 --diameter 10:30:10um --cooling-rate 1K/min --samples 20 --T-error 0.3degC",
    ]
    for index, line in enumerate(lines):
        assert rows(cli(f"{line} --format json --plot {index}.png")), line
        assert cli(f"{line} -o {index}.nc").status == 0
        assert (tmp_path / f"{index}.png").exists() and xr.load_dataset(tmp_path / f"{index}.nc").attrs["parts"]
    assert cli("check fit.yaml").status == 0
    assert cli("fit koop_murray_2016 rates.csv --free sigma_ref,dH_ref").status == 1


LABELS = ["=1+1", "[K]", "$x^$", "50%", "*/", "two\nlines", "\x1b[2J"]


def test_labels_stay_text(cli, tmp_path):
    with (tmp_path / "in.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("dataset", "T [K]", "log10 J [1/m^3/s]"), *((label, 236, 13) for label in LABELS)])
    line = "compare in.csv --model koop_murray_2016 --by-dataset"
    table = cli(line, "--plot", "out.png").out
    assert all(label in table for label in LABELS[:5]) and "\x1b" not in table
    assert len([line for line in table.splitlines() if not line.startswith("#")]) == 1 + len(LABELS)
    cells = [cell for row in csv.reader(cli(line, "--format", "csv").out.splitlines(keepends=True)) for cell in row]
    assert "'=1+1" in cells and not any(cell.lstrip().startswith("=") for cell in cells)


def test_a_table_of_inputs(cli, write, tmp_path):
    write("in.csv", "level;T (°C)\n=a;-43,15\nb;n/a\nc;-33,15\n")
    assert column(cli("eval koop_murray_2016 --input in.csv --format json"), "J [1/m^3/s]") == [
        pytest.approx(1.33e18, rel=4e-3),
        None,
        pytest.approx(3.85e6, rel=2e-3),
    ]
    assert "'=a,-43.15,1.32" in cli("eval koop_murray_2016 --input in.csv --format csv").out
    assert cli("eval koop_murray_2016 --input in.csv -o in.csv").status == 2


@pytest.fixture
def field(tmp_path):
    with netCDF4.Dataset(tmp_path / "in.nc", "w") as file:
        for name, size in (("time", None), ("x", 3), ("ends", 2)):
            file.createDimension(name, size)
        times = file.createVariable("time", "i4", ("time",))
        times.setncatts({"units": "days since 2000-01-01", "calendar": "360_day", "bounds": "time_bounds"})
        times[:] = [0, 1]
        file.createVariable("time_bounds", "i4", ("time", "ends"))[:] = [[0, 1], [1, 2]]
        file.createVariable("lon", "f4", ("x",))[:] = [5, 6, 7]
        temperature = file.createVariable("ta", "i2", ("time", "x"), fill_value=-999)
        temperature.setncatts({"units": "degC", "standard_name": "air_temperature", "coordinates": "lon"})
        temperature.setncatts({"scale_factor": 0.5, "add_offset": -0.15})
        temperature[:] = np.ma.masked_equal([[-43.15, -33.15, -23.15], [0, -53.15, 0]], 0)
        file.createVariable("rh", "f8", ("x",))[:] = [1, 0.9, 1]


def test_a_netcdf_field_in_slabs(cli, field, tmp_path, monkeypatch):
    monkeypatch.setattr(netcdf_slabs, "SLAB_POINTS", 2)
    outcome = cli("eval koop_murray_2016 --input in.nc -o out.nc")
    assert outcome.status == 0 and outcome.err.count("warning") == 1 and "1 of 6 points" in outcome.err
    result = xr.load_dataset(tmp_path / "out.nc", decode_times=False)
    assert result.J[0].values == pytest.approx(TABLE_VIII, rel=5e-3, abs=0)
    assert result.J[1].isnull().values.tolist() == [True, False, True]
    assert result.J.lon.values.tolist() == [5, 6, 7] and result.time.calendar == "360_day" and "time_bounds" in result


def test_netcdf_variables_broadcast_by_name(cli, field):
    found = rows(cli("eval barahona_2015 --input in.nc --variable ta --variable a_w=rh --format json"))[4]
    assert (found["lon"], found["a_w"], round(found["log10 J [1/m^3/s]"], 2)) == (6, 0.9, 11.28)
    assert "no variable 'tas'" in cli("eval barahona_2015 --input in.nc --variable tas").err


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_command_leaves_the_old_file_whole(write, tmp_path, interruption):
    target = write("out.csv", "the old result")
    command = [sys.executable, "-m", "nucreg", "eval", "koop_murray_2016", "--T", "230:250:1e-5K", "-o", "out.csv"]
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731 - background jobs ignore it
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, preexec_fn=restore) as process:
        while process.poll() is None and len(list(tmp_path.iterdir())) < 2:
            time.sleep(0.02)
        process.send_signal(interruption)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode != 0
    assert list(tmp_path.iterdir()) == [target] and target.read_text() == "the old result"


def test_a_gap_in_a_history_is_reported_with_its_row(cli, write):
    write("history.csv", "time [s],T [K]\n0,250\n1,n/a\n")
    assert "history.csv, row 3 has no T" in cli("freeze koop_murray_2016 --diameter 20um --history history.csv").err
