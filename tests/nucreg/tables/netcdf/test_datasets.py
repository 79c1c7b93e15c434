import os
import sys

import pytest

from nucreg import NucregError, evaluate_file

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
