"""Units of other libraries, and units that ride on pandas and dask, are converted or refused. None is dropped."""

import astropy.units as u
import netCDF4
import numpy as np
import pandas as pd
import pint
import pytest
import unyt
import xarray as xr
from astropy.table import Column, MaskedColumn
from astropy.utils.masked import Masked
from pint import Quantity as Q

import nucreg
from nucreg.units.arguments import carries_unit, si_array, si_scalar
from nucreg.units.dimension import PURE
from nucreg.units.quantities import as_text
from nucreg.units.text import parse_unit, parse_value

J_240 = 3.85e6  # Koop & Murray's Table VIII, per m³
OWN = pint.UnitRegistry()
OWN.define("warmth = 2 * kelvin")


@pytest.fixture(scope="module")
def m():
    return nucreg.model("koop_murray_2016")


@pytest.mark.parametrize(
    ("quantity", "value", "unit"),
    [
        (-33.15 * u.deg_C, 240, "K"),
        (32 * u.imperial.deg_F, 273.15, "K"),
        (432 * u.imperial.deg_R, 240, "K"),
        (6 * u.deg_C / u.min, 0.1, "K/s"),
        (0.5 * u.percent, 0.005, "1"),
        (45 * u.kJ / u.mol, 45e3, "J/mol"),
        (20 * u.erg / u.cm**2, 0.02, "J/m^2"),
        (unyt.unyt_quantity(-33.15, "degC"), 240, "K"),
        (unyt.unyt_quantity(32, "degF"), 273.15, "K"),
        (unyt.unyt_quantity(432, "R"), 240, "K"),  # to pint, R is the gas constant
        (unyt.unyt_quantity(6, "degC/min"), 0.1, "K/s"),
        (unyt.unyt_quantity(0.5, "percent"), 0.005, "1"),
        (unyt.unyt_quantity(45, "kJ/mol"), 45e3, "J/mol"),
        (unyt.unyt_quantity(3, "mmol/kg"), 3e-3, "mol/kg"),
        (Q(6, "delta_degC/min"), 0.1, "K/s"),
        (OWN.Quantity(120, "warmth"), 240, "K"),
    ],
    ids=str,
)
def test_quantities_of_each_library_as_numbers_and_as_text(quantity, value, unit):
    dimension = parse_unit(unit).dimension
    assert carries_unit(quantity) and carries_unit([[quantity]])
    assert si_scalar("x", quantity, dimension) == pytest.approx(value, rel=1e-14, abs=0)
    assert parse_value(as_text(quantity)) == (pytest.approx(value, rel=1e-14, abs=0), dimension)


def objects(*items):
    array = np.empty(len(items), object)
    array[:] = items
    return array


PERCENT = unyt.unyt_quantity(50, "percent")


@pytest.mark.parametrize(
    "half",
    [
        [50 * u.percent, 0.5],
        [[PERCENT], [PERCENT]],
        objects(PERCENT, PERCENT),
        pd.Series([Q(50, "percent"), Q(0.5, "")], dtype=object),
        pd.DataFrame({"a": objects(PERCENT, PERCENT)}),
        Column([50.0, 50], unit="%"),
        xr.DataArray([50.0, 50] * u.percent),
        xr.DataArray(unyt.unyt_array([50.0, 50], "percent")),
        xr.DataArray([50.0, 50], attrs={"units": u.percent}),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_unit_inside_a_container_is_found(half):
    assert carries_unit(half)
    assert si_array("x", half, PURE).ravel().tolist() == [0.5, 0.5]


@pytest.mark.parametrize(
    "T",
    [
        Masked([-33.15, 0] * u.deg_C, mask=[False, True]),
        MaskedColumn([-33.15, 0], mask=[False, True], unit="deg_C"),
        np.ma.MaskedArray([-33.15, 0] * u.deg_C, mask=[False, True]),
        pd.Series([Q(240, "K"), None], dtype=object),
    ],
    ids=lambda value: type(value).__name__,
)
def test_missing_values_stay_missing(m, T):
    assert np.ma.filled(m(T=T).magnitude, np.nan) == pytest.approx([J_240, np.nan], rel=2e-3, nan_ok=True)


def test_a_series_of_pint_pandas(m):
    pytest.importorskip("pint_pandas")
    T = pd.Series([-33.15, None], dtype="pint[degC]")
    assert carries_unit(T)
    assert m(T=T).magnitude == pytest.approx([J_240, np.nan], rel=2e-3, nan_ok=True)


def test_a_netcdf_variable_is_read_in_its_unit(m, tmp_path):
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        file.createDimension("x", 2)
        T = file.createVariable("T", "f8", "x")
        T.units, T[0] = "degC", -33.15
        assert m(T=T).magnitude.tolist() == [pytest.approx(J_240, rel=2e-3), None]


class OtherLibrary(np.ndarray):
    units = object()


@pytest.mark.parametrize(
    ("T", "cause"),
    [
        (240 * u.m, "must be in K"),
        (2.38 * u.dex(u.K), "is not made of"),
        (240 * u.C, "is not made of"),  # the coulomb, which nucreg's own text would read as Celsius
        (unyt.unyt_quantity(240, "delta_degC"), "difference"),
        (unyt.unyt_quantity(240, "dB"), "is not made of"),
        (np.array([240.0]).view(OtherLibrary), "cannot read"),
        (Q([240.0] * u.deg_C, "K"), "inside another"),
    ],
)
def test_what_cannot_be_converted_is_refused(m, T, cause):
    with pytest.raises(nucreg.NucregError, match=cause):
        m(T=T)


def test_parameters_and_conditions_take_other_libraries(m):
    changed = nucreg.model("sigma_iw/koop_murray_2016", parameters={"sigma_ref": 20 * u.erg / u.cm**2})
    assert changed(T=unyt.unyt_quantity(236, "K")).magnitude == pytest.approx(0.02, rel=1e-4)
    drops = {"diameter": "20 um", "cooling_rate": "1 K/min"}
    found = nucreg.freezing_temperature(m, fraction=0.5 * u.percent, **drops)
    assert found == nucreg.freezing_temperature(m, fraction=0.005, **drops)
