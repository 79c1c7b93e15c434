"""Histories that thaw, that are dated, or that hold nonsense."""

import datetime

import numpy as np
import pandas
import pint
import pytest
import xarray as xr

import nucreg

Q = pint.Quantity


def frozen(model, minutes, celsius, diameter="20 um", **inputs):
    history = Q(minutes, "min"), Q(celsius, "degC")
    return nucreg.frozen_fraction(model, history=history, diameter=diameter, **inputs).magnitude


def test_drops_melt_above_the_melting_point_and_not_before(m):
    assert frozen(m, [0, 45, 50, 55, 80], [5, -40, 10, 10, -15]) == pytest.approx([0, 1, 0, 0, 0], abs=1e-30)
    # Stacking-disordered ice stops forming some kelvin lower, but what has frozen stays so.
    assert frozen(m, [0, 10, 20, 30, 40], [-30, -40, -1, 0, 0.1]).tolist() == [0, 1, 1, 1, 0]


@pytest.mark.parametrize("diameter", [Q([[20], [200]], "um"), nucreg.Sizes.lognormal("20 um", 1.5)])
def test_each_cycle_starts_afresh(m, diameter):
    once = frozen(m, [0, 41.5, 83], [5, -36.5, 5], diameter)
    thrice = frozen(m, np.arange(7) * 41.5, [5, -36.5] * 3 + [5], diameter)
    assert 0.3 < once[..., 1].min() < 0.9
    assert thrice == pytest.approx(once[..., [0, 1, 2, 1, 2, 1, 2]], rel=1e-9)


def test_a_thaw_ends_what_the_model_could_not_tell(m):
    with pytest.warns(nucreg.ValidityWarning, match="NaN"):
        found = frozen(m, [0, 1, 2, 3], [-100, -100, 5, -45])
    assert found == pytest.approx([0, np.nan, 0, 1], nan_ok=True)


@pytest.mark.parametrize(("scheme", "melts"), [("koop_2000", -9.7), ("barahona_2015", -10), ("without_a_w_ice", -10)])
def test_a_solution_melts_sooner(registry, scheme, melts):
    """Ice coexists with a_w = 0.907 at −10.0 °C by Murphy and Koop (2005), and at −9.7 °C by Koop et al. (2000)."""
    parameters = {"J_0": "1e20 1/m^3/s", "T_0": "220 K", "width": "0.2 K"}
    spec = {"expression": "a_w * J_0 * exp((T_0 - T) / width)", "parameters": parameters}
    registry.register({"format": 1, "quantity": "J", "name": "without_a_w_ice", **spec})
    model = registry.model(scheme, outside="ignore")
    assert frozen(model, [0, 30, 60, 61], [-30, -60, melts - 0.1, melts + 0.1], a_w=0.907)[1:].tolist() == [1, 1, 0]
    assert frozen(model, [0, 30, 60, 61], [-30, -60, -0.1, 0.1])[1:].tolist() == [1, 1, 0]


def test_the_melting_point_is_the_models_own(registry):
    spec = {"expression": "J_0 * exp((T_m - T) / width)", "parameters": {"J_0": "1 1/m^3/s", "width": "1 K"}}
    registry.register({"format": 1, "quantity": "J", "name": "heavy", **spec})
    heavy_water = registry.model("heavy", parameters={"T_m": "276.97 K"})
    assert frozen(heavy_water, [0, 60, 120, 121], [0, -50, 3.7, 3.9])[1:].tolist() == [1, 1, 0]


DATES = np.datetime64("2024-03-31T00:59:00") + np.arange(3) * np.timedelta64(1, "m")
ACROSS_SUMMER_TIME = pandas.DatetimeIndex(DATES, tz="UTC").tz_convert("Europe/Zurich")


@pytest.mark.parametrize(
    "times",
    [
        DATES,
        list(DATES),
        DATES - DATES[0],
        pandas.Series(DATES),
        xr.DataArray(DATES),
        ACROSS_SUMMER_TIME,
        list(ACROSS_SUMMER_TIME.to_pydatetime()),
        [datetime.timedelta(minutes=each) for each in range(3)],
    ],
)
def test_dates_and_time_differences(m, times):
    found = nucreg.frozen_fraction(m, history=(times, Q([-35, -36, -37], "degC")), diameter="20 um")
    assert found.magnitude == pytest.approx([0, 0.0801, 0.9365], abs=1e-4)


@pytest.mark.parametrize(
    ("times", "kelvin", "message"),
    [
        (Q([0, 1, 2], "s"), [236, 999.9, 99999], "T = 999.9 K at index 1"),
        (Q([0, 1, 2], "s"), [236, 236, -9999], "T = -9999 K at index 2"),
        (Q([0, 1, 2], "s"), [236, np.nan, 236], "no finite T at index 1"),
        (Q([0, 5, 2], "s"), [236] * 3, "goes back by 3 s at index 2"),
        (np.array([DATES[0], "NaT", DATES[2]], "M8[s]"), [236] * 3, "no finite time at index 1"),
        ([DATES[0], "soon", DATES[2]], [236] * 3, "all be dates"),
        (Q([0, 1], "s"), [236] * 3, "one for every time"),
        (5, [236], "needs a unit"),
    ],
)
def test_what_is_absurd_is_named(m, times, kelvin, message):
    with pytest.raises(nucreg.NucregError, match=message):
        nucreg.frozen_fraction(m, history=(times, Q(kelvin, "K")), diameter="20 um")


def test_a_model_with_curvature_takes_the_radius_of_the_drops():
    curved = nucreg.model("koop_2000_pressure", use={"p_liquid": "laplace"}, outside="ignore")
    volume = np.pi / 6 * 10e-9**3
    half_life = np.log(2) / (curved(T="225 K", r_drop="5 nm").magnitude * volume)
    hold = Q([0, half_life], "s"), Q([225, 225], "K")
    for size in ({"diameter": "10 nm"}, {"volume": Q(volume * 1e27, "nm^3")}):
        assert nucreg.frozen_fraction(curved, "225 K", time=hold[0][1], **size).magnitude == pytest.approx(0.5)
        assert nucreg.frozen_fraction(curved, history=hold, **size).magnitude[1] == pytest.approx(0.5)
    assert nucreg.frozen_fraction(curved, history=hold, r_drop="1 m", **size)[1] > 0.99
    with pytest.raises(nucreg.NucregError, match="needs the input r_drop"):
        nucreg.frozen_fraction(curved, "225 K", time="1 s", diameter=nucreg.Sizes.normal("10 nm", "1 nm"))


def test_a_long_log_of_a_changing_solution_is_no_more_steps_than_a_short_one():
    haze = nucreg.model("koop_2000")

    def last(points):
        history = Q(np.linspace(0, 60, points), "s"), Q(np.full(points, 220.0), "K")
        return nucreg.frozen_fraction(haze, history=history, diameter="2 um", a_w=np.linspace(0.9, 0.916, points))[-1]

    assert 0.01 < last(2) < 0.99 and last(200_000).magnitude == pytest.approx(last(2).magnitude, rel=1e-4)
