"""Files that the second release wrote from invented drops of 20 um, cooled at 1 K/min. They are never edited."""

from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import nucreg

STORED = Path(__file__).with_name("second_release")


def test_a_fitted_spec_freezes_drops_where_they_froze(registry):
    registry.register(STORED / "fitted.yaml")
    model = registry.model("koop_murray_2016_fitted")
    assert model.parameters["sigma_iw.sigma_ref"].m_as("mJ/m^2") == pytest.approx(18.3209666876, rel=1e-10)
    median = nucreg.freezing_temperature(model, diameter="20 um", cooling_rate="1 K/min")
    observed = np.median(np.loadtxt(STORED / "drops.csv", skiprows=2))
    assert median.magnitude == pytest.approx(observed, abs=0.1)  # the standard error of the median of these 24


def test_derived_rates_are_read_with_their_counts_and_fitted():
    rates = nucreg.read_data(STORED / "rates.csv")
    assert rates["n_frozen"].tolist() == [0, 0, 1, 1, 1, 3, 5, 7, 5, 1]
    counted = rates[rates["n_frozen"] > 0]
    assert 10 ** counted["log10_J"].values == pytest.approx((counted["n_frozen"] / counted["exposure"]).values)
    fit = nucreg.fit("koop_murray_2016", rates, free="sigma_ref")
    # The drops themselves gave 18.321 ± 0.029.
    assert fit.parameters["sigma_iw.sigma_ref"].m_as("mJ/m^2") == pytest.approx(18.321, abs=0.029)


@pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning")
def test_a_matrix_holds_the_rates_of_its_models_and_can_be_studied():
    grid = xr.load_dataset(STORED / "matrix.nc")
    use = {"sigma_iw": "reinhardt_doye_2013", "dG_act": "chen_2008"}
    best = nucreg.rank(grid, against=nucreg.model("ickes_2015", use=use)).iloc[0]
    assert (best["sigma_iw"], best["dG_act"]) == tuple(use.values())
    assert best["rmse"] < 1e-9
    assert nucreg.spread(grid).sizes == {"varied": 2, "T": 3}
    assert nucreg.plot(grid).axes
