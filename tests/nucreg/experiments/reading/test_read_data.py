"""What the columns of a file come to mean."""

import math

import numpy as np
import pint
import pytest

from nucreg.experiments.reading.read_data import read_data


@pytest.mark.parametrize(
    ("header", "cell", "column", "expected"),
    [
        ("radius [µm]", "5", "diameter", 10e-6),
        ("DIAMETER [MM]", "1", "diameter", 1e-3),
        ("d_um", "20", "diameter", 20e-6),
        ("Droplet volume (pL)", "4.18879020478639", "diameter", 20e-6),
        ("diameter sd [um]", "3", "diameter_sd", 3e-6),
        ("cooling rate [°C/min]", "6", "cooling_rate", 0.1),
        ("cooling_rate_K_min", "6", "cooling_rate", 0.1),
        ("dT/dt [K/s]", "-2", "cooling_rate", 2),
        ("t [min]", "2", "time", 120),
        ("water activity", "0.95", "a_w", 0.95),
        ("T uncertainty [degC]", "0.3", "T_uncertainty", 0.3),
        ("Frozen fraction (-)", "1.02", "frozen_fraction", 1.02),
        ("% frozen", "25", "frozen_fraction", 0.25),
        ("frozen (%)", "25", "frozen_fraction", 0.25),
        ("fraction frozen", "25 %", "frozen_fraction", 0.25),
        ("liquid fraction [%]", "25", "frozen_fraction", 0.75),
        ("σ_iw [mJ/m²]", "29.1", "sigma_iw", 0.0291),
    ],
)
def test_a_column_in_si(saved, header, cell, column, expected):
    assert read_data(saved(f"T_f [K],{header}\n236,{cell}\n"))[column][0] == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("header", "row", "kind", "fraction"),
    [
        ("T [K],J [1/m^3/s]", "236,1", "rate", None),
        ("T [K],liquid fraction,d [um]", "236,0.25,10", "frozen_fraction", 0.75),
        ("T [K],d [um]", "236,10", "freezing_temperature", None),
        ("freezing temperature [K]", "236", "freezing_temperature", None),
        ("T50 [K]", "236", "freezing_temperature", 0.5),
        ("T_99.99% [K]", "236", "freezing_temperature", 0.9999),
        ("T_f [K],frozen fraction", "236,0.1", "freezing_temperature", 0.1),
        ("T [K],sigma_iw [mJ/m^2]", "273.15,29.1", "sigma_iw", None),
    ],
)
def test_the_kind_of_data(saved, header, row, kind, fraction):
    first = read_data(saved(f"{header}\n{row}\n")).iloc[0]
    assert (first["kind"], first.get("frozen_fraction")) == (kind, fraction)


def test_missing_values_stay_as_rows(saved):
    data = read_data(saved("T_f [K],frozen fraction\nn/a,0.5\n236,undefined\n237,\n"))
    np.testing.assert_array_equal(data[["T", "frozen_fraction"]], [[np.nan, 0.5], [236, np.nan], [237, np.nan]])


def test_options_fill_only_the_gaps(saved):
    rate = pint.UnitRegistry().Quantity(3, "delta_degC/min")
    path = saved("T [K],d [um]\n236,10\n237,\n")
    data = read_data(path, diameter="20 um", cooling_rate=rate, time="1 min", fraction=0.5, a_w="0.9")
    assert list(data["diameter"]) == [10e-6, 20e-6]
    assert data.loc[1, ["frozen_fraction", "cooling_rate", "time", "a_w"]].tolist() == [0.5, 0.05, 60, 0.9]
    units = {"T": "K", "frozen_fraction": "1", "diameter": "m", "cooling_rate": "K/s", "time": "s", "a_w": "1"}
    assert data.attrs["units"] == units


def test_other_columns_stay_as_text(saved):
    data = read_data(saved("Study,T_f [K],id,T_min [K],D [m^2/s],kind\nA 2010,236,007,230,1e-9,x\n,237,8,231,,y\n"))
    assert list(data["dataset"]) == ["A 2010", "run"]
    assert data.iloc[0, 4:].to_dict() == {"id": "007", "T_min [K]": "230", "D [m^2/s]": "1e-9", "kind (column 6)": "x"}


def test_nucregs_own_csv_reads_back(saved):
    text = (
        "# model: J/ickes_2015\n# parts: T, J\n"
        "sigma_iw,dG_act,D,J,label,T [K],a_w,J [1/m^3/s],log10 J [1/m^3/s],in_range\n"
        "sanz_2013,chen_2008,vft,cnt,'=1+1,265.0,1.0,0.0,-812.5,True\n"
        "sanz_2013,chen_2008,vft,cnt,'-a,280.0,1.0,0.0,-inf,False\n"
        "hardy_1977,chen_2008,vft,cnt,'tis,200.0,1.0,,,False\n"
    )
    data = read_data(saved(text))
    np.testing.assert_array_equal(data["log10_J"], [-812.5, -math.inf, math.nan])
    assert list(data["label"]) == ["=1+1", "-a", "'tis"]
    assert data.loc[2, ["kind", "sigma_iw", "D", "J", "in_range"]].tolist() == [
        "rate",
        "hardy_1977",
        "vft",
        "cnt",
        "False",
    ]


def test_a_rate_of_zero(saved):
    assert read_data(saved("T [K],J [1/m^3/s]\n280,0\n"))["log10_J"][0] == -math.inf
