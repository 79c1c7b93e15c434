import netCDF4
import numpy as np
import pandas
import pytest
import xarray as xr

from nucreg.output import writers
from nucreg.output.netcdf_results import write_columns, write_dataset
from nucreg.tables.netcdf.cf_units import udunits
from nucreg.units.text import parse_unit


def test_a_column_in_netcdf_has_room_for_all_its_rows(tmp_path):
    first = pandas.DataFrame({"n": [1], "word": [2], "ok": [True], "index": [5]})
    second = pandas.DataFrame({"n": [1.5], "word": ["two"], "ok": [False], "index": [6]})
    writers.write_rows([first, second], {}, "netcdf", tmp_path / "out.nc")
    saved = {name: each.values.tolist() for name, each in xr.load_dataset(tmp_path / "out.nc").items()}
    assert saved == {"n": [1, 1.5], "word": ["2", "two"], "ok": [True, False], "index_": [5, 6]}


@pytest.mark.parametrize(
    "unit",
    ["1/m^3/s", "cm⁻³ s⁻¹", "mJ/m^2/K", "J/(mol K)", "kcal/mol", "dyn/cm", "C", "°F", "K/min", "Pa*s", "%", "-", "µm"],
)
def test_udunits_reads_a_unit_as_nucreg_does(unit):
    cf_units = pytest.importorskip("cf_units")
    meant = parse_unit(unit)
    converted = cf_units.Unit(udunits(unit)).convert(2.0, meant.dimension.unit)
    assert converted == pytest.approx(meant.to_si(2.0), rel=1e-12, abs=0)


def test_what_udunits_cannot_say_is_left_to_the_long_name():
    assert [udunits(each) for each in ("m^0.5", "hops", "decades", "log10 of 1/m^3/s")] == [None, None, "1", "1"]


@pytest.mark.parametrize(
    "line",
    [
        "matrix ickes_2015 --vary dG_act=chen_2008,zobrist_2007 --T 236:240:2K --spread",
        "matrix ickes_2015 --vary dG_act=chen_2008,zobrist_2007 --T 236:240:2K --against ickes_2015_fit",
        "sensitivity koop_murray_2016_polynomial --T 236:240:2K",
        "eval sigma_iw --T 236:240:2K --unit dyn/cm",
        "freeze koop_murray_2016 --diameter 20um --cooling-rate 1K/min",
    ],
)
def test_every_netcdf_result_follows_cf(cli, tmp_path, line):
    cf_units = pytest.importorskip("cf_units")
    assert cli(line, "-o", "out.nc").status == 0
    with netCDF4.Dataset(tmp_path / "out.nc") as saved:
        variables = saved.variables.values()
        units = [cf_units.Unit(each.units) for each in variables if "units" in each.ncattrs()]
        assert saved.Conventions == "CF-1.8" and units and not any(each.is_unknown() for each in units)
        assert not any(
            "_FillValue" in saved[name].ncattrs() for name in saved.dimensions.keys() & saved.variables.keys()
        )
        assert any(each.filters()["zlib"] for each in variables)


@pytest.mark.parametrize(
    ("last", "kind"), [(7, "int32"), (-(2**31) + 1, "float64"), (2**53, "float64"), (2**53 + 1, "int64")]
)
def test_whole_numbers_take_a_type_of_cf_that_holds_them_exactly(last, kind, tmp_path):
    write_columns([pandas.DataFrame({"n": [1]}), pandas.DataFrame({"n": [last]})], {}, tmp_path / "table.nc")
    write_dataset(xr.Dataset({"n": ("x", [1, last])}), {}, tmp_path / "dataset.nc")
    for name in ("table.nc", "dataset.nc"):
        stored = xr.load_dataset(tmp_path / name).n
        assert (stored.dtype, stored.values.tolist()) == (kind, [1, last])


@pytest.mark.parametrize("labels", [["a", "größer", ""], [""], []])
def test_labels_read_back_as_text(labels, tmp_path):
    write_dataset(xr.Dataset(coords={"term": np.array(labels, str)}), {}, tmp_path / "labels.nc")
    assert xr.load_dataset(tmp_path / "labels.nc").term.values.tolist() == labels
