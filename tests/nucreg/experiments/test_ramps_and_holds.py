import io

import numpy as np
import pandas as pd
import pytest
from pint import Quantity as Q

import nucreg

RAMP_LOG = """time [s],T [K],frozen fraction
2085,238.4,0.0266
2097,238.2,0.0630
2109,238.0,0.1419
2121,237.8,0.2964
2133,237.6,0.5458
2145,237.4,0.8231
2157,237.2,0.9757
"""
HOLD_AFTER_A_RAMP = """time [s],T [K],frozen fraction,cooling rate [K/min]
0,236.5,0.0000,10
5,236.5,0.2173,10
10,236.5,0.3874,10
20,236.5,0.6248,10
40,236.5,0.8592,10
"""


def read(text, **options):
    return nucreg.read_data(pd.read_csv(io.StringIO(text)), **options)


def test_a_logged_ramp_is_not_separate_holds(water, tension):
    data = read(RAMP_LOG, diameter="75 um", drops=500)
    with pytest.warns(nucreg.ValidityWarning, match="one ramp of 1 K/min"):
        assert tension(nucreg.fit(water, data, free="sigma_ref"))[0] == pytest.approx(18.505, abs=0.001)
    with pytest.raises(nucreg.NucregError, match=r"not steadily.*history="):
        nucreg.fit(water, data.assign(time=[0, 10, 20, 30, 100, 200, 300]), free="sigma_ref")


@pytest.mark.filterwarnings("ignore:.*a cumulative curve")
@pytest.mark.parametrize("drops", [None, 500])
def test_a_hold_keeps_its_time_beside_a_cooling_rate(water, tension, drops):
    data = read(HOLD_AFTER_A_RAMP, diameter="20 um", drops=drops)
    assert tension(nucreg.fit(water, data, free="sigma_ref"))[0] == pytest.approx(18.505, abs=0.001)
    with pytest.warns(nucreg.ValidityWarning, match="taken as a hold"):
        nucreg.rank(water, against=data.iloc[1:])


@pytest.mark.filterwarnings("ignore:.*a cumulative curve")
def test_least_squares_along_a_history(water, tension):
    data = read(RAMP_LOG, diameter="75 um", history=(Q([0, 2205], "s"), Q([273.15, 236.4], "K")))
    assert tension(nucreg.fit(water, data, free="sigma_ref"))[0] == pytest.approx(18.505, abs=0.001)


def test_histories_that_do_not_say_when(water):
    table = pd.DataFrame({"T_f [K]": [237.0, 237.0, 237.1]})
    held = nucreg.read_data(table, diameter="20 um", history=(Q([0, 60, 600], "s"), Q([250, 237, 237], "K")))
    with pytest.raises(nucreg.NucregError, match="do not tell when"):
        nucreg.fit(water, held, free="sigma_ref")
    cycles = Q([0, 60, 120, 180], "s"), Q([250, 236, 280, 236], "K")
    thawed = nucreg.read_data(pd.DataFrame({"freezing time [s]": [58, 178]}), diameter="20 um", history=cycles)
    with pytest.raises(nucreg.NucregError, match="thaws"):
        nucreg.fit(water, thawed, free="sigma_ref")


def test_a_noisy_log_beside_each_drop_is_still_a_ramp(water, drops, tension):
    noise = np.random.default_rng(0).normal(0, 0.05, 40)
    data = drops.assign(kind="freezing_time", freezing_time=60 * (250 - drops["T"]), T=drops["T"] + noise)
    with pytest.warns(nucreg.ValidityWarning, match="one ramp"):
        assert tension(nucreg.fit(water, data.drop(columns="cooling_rate"), free="sigma_ref"))[0] == pytest.approx(
            18.505, abs=0.02
        )
    then_held = data.assign(T=np.maximum(drops["T"], 237.7), freezing_time=60 * (250 - drops["T"]) + 5.0 * drops.index)
    with pytest.raises(nucreg.NucregError, match="not steadily"):
        nucreg.fit(water, then_held, free="sigma_ref")
