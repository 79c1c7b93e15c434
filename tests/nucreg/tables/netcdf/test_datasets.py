import os
import sys
from pathlib import Path

import netCDF4
import pytest
from xarray.backends.locks import HDF5_LOCK, NETCDFC_LOCK

from nucreg import NucregError, evaluate_file
from nucreg.tables.netcdf import datasets

T = [235.0, 236.0, 237.0]
LOG10_J = pytest.approx([14.949, 13.747, 12.334], abs=1e-3)  # of Koop and Murray (2016), at T
KELVIN = {"units": "K"}


def kelvin(values=T, **attributes):
    return "z", values, KELVIN | attributes


def test_a_file_is_known_by_its_content(m, field, write):
    assert evaluate_file(m, field({"T": kelvin()}, name="wrfout_d01")).log10_J.values == LOG10_J
    assert evaluate_file(m, field({"T": kelvin()}, name="a.csv", format="NETCDF3_CLASSIC")).log10_J.values == LOG10_J
    assert evaluate_file(m, write("table.nc", "T [K]\n235\n236\n237\n"))["log10 J [1/m^3/s]"].values == LOG10_J
    with pytest.raises(NucregError, match="as netCDF"):
        evaluate_file(m, write("empty.nc", ""))


@pytest.mark.skipif(sys.platform != "linux", reason="needs file names that are not Unicode")
@pytest.mark.parametrize("ending", ["nc", "csv", "json", "txt"])
def test_names_in_latin_1(m, field, tmp_path, ending):
    folder = tmp_path / os.fsdecode(b"donn\xe9es")
    folder.mkdir()
    source = field({"T": kelvin()}).rename(folder / os.fsdecode(b"m\xe9t.nc"))
    evaluate_file(m, source, output=folder / f"{source.stem}_J.{ending}")
    assert b"t.nc" in (folder / f"{source.stem}_J.{ending}").read_bytes()
    source.write_bytes(source.read_bytes()[:100])
    with pytest.raises(NucregError, match="damaged"):
        evaluate_file(m, source)


def test_names_inside_a_file_that_are_not_unicode(m, field):
    path = field({"T": kelvin(), "xyzzy": kelvin()}, format="NETCDF3_CLASSIC")
    path.write_bytes(path.read_bytes().replace(b"xyzzy", b"m\xe9t\xe9o"))
    with pytest.raises(NucregError, match="not UTF-8"):
        evaluate_file(m, path)


FROM_FOUR_THREADS = """
from concurrent.futures import ThreadPoolExecutor
import nucreg, xarray

m = nucreg.model("koop_murray_2016")
jobs = [
    lambda turn: nucreg.evaluate_file(m, "in.nc"),
    lambda turn: nucreg.evaluate_file(m, "in.nc", output=f"{turn}.nc"),
    lambda turn: nucreg.evaluate_file(m, "in.csv", output=f"{turn}.nc"),
]
with ThreadPoolExecutor(4) as pool:
    results = list(pool.map(lambda turn: jobs[turn % 3](turn), range(36)))
for turn, result in enumerate(results):
    print(*(xarray.load_dataset(f"{turn}.nc") if turn % 3 else result).log10_J.values)"""


def test_threads_take_turns_in_the_library(field, write, python):
    field({"T": kelvin()})
    write("in.csv", "T [K]\n235\n236\n237\n")
    lines = python(FROM_FOUR_THREADS).splitlines()
    assert [list(map(float, line.split())) for line in lines] == [LOG10_J] * 36


def test_xarray_waits_while_a_file_is_open(field, tmp_path):
    with datasets.opened(field({"T": kelvin()})):
        with datasets.created(tmp_path / "out.nc"):
            pass
        assert (HDF5_LOCK.locked(), NETCDFC_LOCK.locked()) == (True, True)
    with pytest.raises(ZeroDivisionError), datasets.created(tmp_path / "out.nc"):
        _ = 1 / 0
    assert (HDF5_LOCK.locked(), NETCDFC_LOCK.locked()) == (False, False)


@pytest.fixture
def names_given(monkeypatch):
    """The names that the library is asked to open. It opens none that is not plainly local."""
    names, library = [], netCDF4.Dataset

    def spy(name, *arguments, **settings):
        assert name.startswith(os.curdir + os.sep)
        names.append(name)
        return library(name, *arguments, **settings)

    return lambda: monkeypatch.setattr(netCDF4, "Dataset", spy) or names


def test_a_relative_path_reaches_the_library_without_the_folders_above(m, field, tmp_path, monkeypatch, names_given):
    (tmp_path / "Plön").mkdir()
    field({"T": kelvin()}).rename(tmp_path / "Plön" / "in.nc")
    monkeypatch.chdir(tmp_path / "Plön")
    names = names_given()
    evaluate_file(m, "in.nc", output="out.nc")
    assert [os.path.split(name)[0] for name in names] == [os.curdir] * 2
    assert Path("out.nc").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="needs a colon in a folder's name")
@pytest.mark.parametrize(
    "address", ["http://nowhere.invalid/in.nc", "file:///in.nc", "[log]s3://nowhere.invalid/in.nc"]
)
def test_a_path_like_a_web_address_is_a_local_file(m, field, tmp_path, monkeypatch, names_given, address):
    source = field({"T": kelvin()})
    monkeypatch.chdir(tmp_path)
    names = names_given()
    with pytest.raises(NucregError, match="Check the path"):
        evaluate_file(m, address)
    assert not names
    Path(address).parent.mkdir(parents=True)
    source.rename(address)
    with datasets.opened(Path(address)) as file:
        assert file["T"][:].tolist() == T
