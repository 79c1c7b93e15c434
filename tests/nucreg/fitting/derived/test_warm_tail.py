import numpy as np
import pytest

import nucreg


def test_a_few_impure_drops_are_noticed(simulate):
    drops = simulate.one_size(np.random.default_rng(0), 300)
    drops.loc[:8, "T"] = np.linspace(239, 244, 9)
    with pytest.warns(nucreg.ValidityWarning, match=r"impurities.*--below 23[78].\dK.*fit --background"):
        (line,) = nucreg.rates_from_drops(drops).attrs["lines"].values()
    assert "impurities" in line.to_yaml()


@pytest.mark.filterwarnings("error")
def test_a_spread_of_sizes_or_temperatures_is_not_taken_for_impurities(simulate):
    random = np.random.default_rng(0)
    unstated_sizes = simulate.own_sizes(random, 1000).assign(diameter=30e-6)
    spread = simulate.one_size(random, 1000)
    spread["T"] += random.normal(0, 0.4, 1000)
    for drops in (unstated_sizes, spread):
        assert nucreg.rates_from_drops(drops)["n_frozen"].sum() == 1000
