import numpy as np
import pandas as pd
import pytest

import nucreg
from nucreg.experiments.samples import Counts, SingleDrops
from nucreg.experiments.table import as_table


def test_counts_are_interval_censored_and_listed_drops_exact():
    ramp = pd.DataFrame({"T": [238.0, 237.5, 237.0], "diameter": 75e-6, "cooling_rate": 1 / 60})
    table = as_table([ramp.assign(n_frozen=[1, 5, 8], n_total=10), ramp.assign(frozen=[1, 1, 0])])
    listed, counts = table.drops([]).samples
    assert (type(listed), type(counts)) == (SingleDrops, Counts)
    assert (listed.is_exact.tolist(), listed.censored.tolist()) == ([True, True, False], [0, 0, 1])
    np.testing.assert_allclose([counts.since, counts.until], [[-np.inf, -238, -237.5], [-238, -237.5, -237]])
    np.testing.assert_allclose([counts.frozen, counts.censored], [[1, 4, 3], [0, 0, 2]])


def test_coarse_values(water, simulate, tension):
    drops = simulate.one_size(np.random.default_rng(0), 300).sort_values("T", ascending=False)
    rates = nucreg.rates_from_drops(drops.assign(T=(2 * drops["T"]).round() / 2)).query("n_frozen > 20").dropna()
    assert len(rates) and np.abs(rates["log10_J"] - np.log10(simulate.koop_murray_2016(rates["T"]))).max() < 0.15
    listed = drops.assign(T=drops["T"].round(1), n_total=300)
    ranked = listed.assign(frozen_fraction=np.arange(1, 301) / 300)
    assert tension(nucreg.fit(water, ranked, free="sigma_ref")) == pytest.approx(
        tension(nucreg.fit(water, listed, free="sigma_ref"))
    )
    hold = simulate.hold_times(np.random.default_rng(0), 300)
    frames = hold.assign(freezing_time=20 * np.ceil(hold["freezing_time"] / 20))
    assert tension(nucreg.fit(water, frames, free="sigma_ref")) == pytest.approx(
        tension(nucreg.fit(water, hold, free="sigma_ref")), abs=0.004
    )
    assert nucreg.rates_from_drops(frames)["log10_J"].item() == pytest.approx(
        nucreg.rates_from_drops(hold)["log10_J"].item(), abs=0.02
    )


def test_columns_beside_a_list_of_drops(water, simulate, drops):
    sized = simulate.own_sizes(np.random.default_rng(0), 50).sort_values("T", ascending=False).assign(n_total=50)
    ranked = sized.assign(frozen_fraction=np.arange(1, 51) / 50)
    assert (
        nucreg.fit(water, ranked, free="sigma_ref").parameters == nucreg.fit(water, sized, free="sigma_ref").parameters
    )
    with pytest.raises(nucreg.NucregError, match="histogram"):
        nucreg.rates_from_drops(drops.assign(count=["1", "4"] * 20))
    with pytest.warns(nucreg.ValidityWarning, match="lists 40 of 50 drops"):
        nucreg.rates_from_drops(drops.assign(n_total=50))
    assert set(nucreg.rates_from_drops(drops.assign(T_uncertainty=0.3))["T_uncertainty"]) == {0.3}
    assert nucreg.rates_from_drops([drops.assign(dataset="run")] * 2)["dataset"].nunique() == 2
