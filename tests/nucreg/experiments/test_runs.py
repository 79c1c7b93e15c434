import numpy as np
import pandas as pd
import pytest

import nucreg

TRUE = 18.505


def test_the_median_of_each_of_several_runs_is_not_a_curve(water, tension):
    table = pd.DataFrame({"T50 [K]": [237.60, 237.63, 237.66, 237.62]})
    data = nucreg.read_data(table, diameter="75 um", cooling_rate="1 K/min")
    with pytest.raises(nucreg.NucregError, match=r"not for one drop.*drops="):
        nucreg.fit(water, data, free="sigma_ref", method="likelihood")
    assert tension(nucreg.fit(water, data.assign(n_total=100), free="sigma_ref"))[0] == pytest.approx(TRUE, abs=0.01)


def test_runs_listed_one_after_another(water, simulate, tension):
    random = np.random.default_rng(0)
    runs = [simulate.counts(random, 100) for _ in range(3)]
    with pytest.warns(nucreg.ValidityWarning, match="3 runs of 100 drops each"):
        unnamed = nucreg.fit(water, pd.concat(runs), free="sigma_ref")
    assert tension(unnamed) == pytest.approx(tension(nucreg.fit(water, runs, free="sigma_ref")), rel=1e-5)
    with pytest.raises(nucreg.NucregError, match="3 different counts at each"):
        nucreg.fit(water, pd.concat(runs).sort_values("T"), free="sigma_ref")


def test_a_logged_hold_is_one_run(water, simulate, tension):
    data = simulate.hold_counts(np.random.default_rng(0), 200)
    jittering = data.assign(T=data["T"] + 0.003 * np.sin(np.arange(len(data))))
    expected = tension(nucreg.fit(water, data, free="sigma_ref"))
    assert tension(nucreg.fit(water, jittering, free="sigma_ref")) == pytest.approx(expected, rel=0.005)
