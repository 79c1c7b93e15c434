import sys

import numpy as np
import pytest
import xarray as xr

from nucreg import NucregError, evaluate_file

KELVIN = {"units": "K"}
T = [[230.0, 236.0], [231.0, 237.0]]


def test_the_dataset_is_the_file(m, field, tmp_path):
    source = field({"time": ("time", [0, 1], {"units": "days since 2000-01-01"}), "T": ("time z", T, KELVIN)})
    record = evaluate_file(m, source, output=tmp_path / "out.nc", unit="cm⁻³ s⁻¹")
    result = evaluate_file(m, source, unit="cm⁻³ s⁻¹")
    xr.testing.assert_identical(result, xr.load_dataset(tmp_path / "out.nc"))
    assert result.time.dt.day.values.tolist() == [1, 2] and result.J.units == "cm^-3 s^-1"
    assert result.log10_J[0, 1] == pytest.approx(7.747, abs=1e-3) and record["read"] == ["T from 'T' (in K)"]
    odd = field({"time": ("time", [0, 1], {"units": "moons since the flood"}), "T": ("time z", T, KELVIN)})
    assert evaluate_file(m, odd).time.values.tolist() == [0, 1]


FULL_DISK = """
import pathlib, resource, sys
import nucreg
from nucreg.output.writers import write_rows

model, path = nucreg.model("koop_murray_2016_polynomial"), pathlib.Path("out.nc")
rates = nucreg.evaluate_file(model, "in.nc")
sys.dont_write_bytecode = True
resource.setrlimit(resource.RLIMIT_FSIZE, (12_000, 12_000))
for write in (
    lambda: nucreg.evaluate_file(model, "in.nc", output=path),
    lambda: write_rows([rates.to_dataframe()], {}, "netcdf", path),
    lambda: write_rows([], {}, "netcdf", path, rates),
):
    try:
        write()
    except nucreg.NucregError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_is_an_error_that_keeps_the_old_file(field, write, python, tmp_path):
    field({"T": ("z", np.random.default_rng(1).uniform(230, 240, 20_000), KELVIN)})
    old = write("out.nc", "the old result")
    printed = python(FULL_DISK)
    assert printed.count("Cannot write out.nc") == 3
    assert old.read_text() == "the old result" and sorted(each.name for each in tmp_path.iterdir()) == [
        "in.nc",
        "out.nc",
    ]


def test_python_has_the_same_guard(m, field, tmp_path):
    source = field({"T": ("z", T[0], KELVIN)})
    (tmp_path / "link.nc").hardlink_to(source)
    with pytest.raises(NucregError, match="own input"):
        evaluate_file(m, source, output=tmp_path / "link.nc")
