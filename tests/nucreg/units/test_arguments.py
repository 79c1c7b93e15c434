import re
from datetime import timedelta

import dask
import dask.array
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from pint import Quantity as Q

import nucreg
from nucreg.units.arguments import carries_unit, si_scalar
from nucreg.units.dimension import TIME

J_240 = 3.85e6  # Koop & Murray's Table VIII, per m³


@pytest.fixture(scope="module")
def m():
    return nucreg.model("koop_murray_2016")


@pytest.mark.parametrize(
    "minute",
    [timedelta(minutes=1), np.timedelta64(1, "m"), pd.Timedelta("1min"), pd.to_timedelta(["60s"]), [timedelta(0, 60)]],
)
def test_a_timedelta_is_a_time(minute):
    assert si_scalar("time", minute, TIME) == 60


@pytest.mark.parametrize(
    "T",
    [240, 240.0000001, [240], np.array([240.0]), pd.Series([240.0]), xr.DataArray([240.0]), dask.array.full(1, 240.0)],
    ids=lambda value: type(value).__name__,
)
def test_the_fix_for_a_missing_unit_works(m, T):
    with pytest.raises(nucreg.NucregError) as refusal:
        m(T=T)
    fix = re.search(r"T=.*(?=\.$)", str(refusal.value)).group()
    found = eval(f"m({fix})", {"m": m, "pint": pint, "values": T, "column": T, "array": T})
    assert np.asarray(getattr(found, "magnitude", found)) == pytest.approx(J_240, rel=2e-3)


@pytest.mark.parametrize("value", [1.0, 1, np.ones(2), [1.0, 2], [[1.0], [None]], pd.Series({"unit": 1.0}), None])
def test_bare_numbers_carry_no_unit(value):
    assert not carries_unit(value)


@pytest.mark.parametrize(
    ("T", "fix"),
    [
        (240, "'240 K'"),
        (240.0, "'240 K'"),
        ("240", "'240 K'"),
        ([240], "Quantity(values, 'K')"),
        (np.array([240.0]), "Quantity(values, 'K')"),
        (xr.DataArray([240.0]), "attrs['units']"),
    ],
)
def test_a_bare_number_is_refused_with_the_fix(m, T, fix):
    with pytest.raises(nucreg.NucregError, match=re.escape(fix)):
        m(T=T)


@pytest.mark.parametrize(
    ("inputs", "slip"),
    [
        ({"T": "-37 K"}, "Celsius"),
        ({"T": Q([240, -37], "K")}, "Celsius"),
        ({"T": Q(np.inf, "K")}, "finite"),
        ({"T": "220 K", "a_w": 90}, "percentage"),
        ({"T": "220 m"}, "must be in K"),
        ({"T": Q(240, "delta_degC")}, "difference"),
        ({"T": Q([240j], "K")}, "real numbers"),
        ({"T": Q([230, 240], "K"), "a_w": [1, 1, 1]}, "broadcast"),
        ({"T": "220 K", "aw": 1}, "a_w"),
        ({}, "needs the input T"),
    ],
)
def test_impossible_inputs_name_the_likely_slip(inputs, slip):
    with pytest.raises(nucreg.NucregError, match=slip):
        nucreg.model("barahona_2015")(**inputs)
