import netCDF4
import numpy as np
import pytest
import xarray as xr

import nucreg
from nucreg.tables.netcdf import slabs as netcdf_slabs

from ..printed import column, rows

TABLE_VIII = [1.33e18, 3.85e6, 1.05e-49]


def test_eval_gives_table_viii(cli):
    outcome = cli("eval koop_murray_2016 --T 230:250:10K --unit 1/cm^3/s")
    values = [f"{float(line.split()[1]):.3g}" for line in outcome.out.splitlines()[1:4]]
    assert (values, outcome.err) == (["1.33e+12", "3.85", "1.05e-55"], "")
    assert "J [1/cm^3/s]" in outcome.out and "D/koop_murray_2016" not in outcome.out
    assert nucreg.__version__ in outcome.out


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
