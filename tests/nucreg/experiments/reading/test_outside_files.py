"""Published measurements, as their authors saved them. They are not part of the repository."""

import numpy as np
import pytest

from nucreg.experiments.reading.read_data import read_data


def test_collected_rates(outside_data):
    data = read_data(outside_data / "rates" / "measured_rates.csv")
    assert (len(data), data["dataset"].nunique(), (data["T"] > 233).sum()) == (145, 8, 118)


@pytest.mark.parametrize(("name", "unit", "offset"), [("j_murray10", "K", 0), ("j_stan09", "degC", 273.15)])
def test_raw_rates(outside_data, name, unit, offset):
    path = outside_data / "rates" / f"{name}.txt"
    data = read_data(path, columns=f"T [{unit}], log10 J [1/cm^3/s]")
    np.testing.assert_allclose(data[["T", "log10_J"]], np.loadtxt(path) + np.array([offset, 6]), rtol=1e-13)


@pytest.mark.parametrize("name", ["Shardt2022_100_0p1", "Shardt2022_100_1p0", "Atkinson2016_8p8_11p3"])
def test_survival_curves(outside_data, name):
    path = outside_data / "survival" / f"{name}.txt"
    data = read_data(path, columns=["T [K]", "liquid fraction"], diameter="100 um")
    T, liquid = np.loadtxt(path, unpack=True)
    np.testing.assert_array_equal(data[["T", "frozen_fraction"]].T, [T, 1 - liquid])
    assert set(zip(data["kind"], data["dataset"], strict=True)) == {("frozen_fraction", name)}
