"""What a figure calls a formulation."""

import matplotlib
import pytest
import xarray

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


def test_users_text_is_never_mathematics(T, registry, tmp_path):
    definitions = {"format": 1, "quantities": {"q_own": {"unit": "K", "latex": r"\nonsense{"}}}
    reference = {"author": r"$\frac$ $x^$, A.", "year": "$^$"}
    registry.register(definitions)
    spec = {"format": 1, "quantity": "q_own", "name": "r_1", "expression": "T", "references": {"r": reference}}
    registry.register(spec | {"source": {"cite": "r"}})
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        nucreg.plot(registry.matrix("q_own/r_1", vary={"q_own": "all"}, T=T), path=tmp_path / "own.svg")
    assert r"$\frac$" in (tmp_path / "own.svg").read_text(encoding="utf-8")


def test_a_saved_matrix_plots_without_the_spec_that_made_it(T, legend_of, registry, tmp_path):
    registry.register({"format": 1, "quantity": "sigma_iw", "name": "gone", "extends": "sanz_2013"})
    registry.matrix("sigma_iw", vary={"sigma_iw": ["gone", "sanz_2013"]}, T=T).to_netcdf(tmp_path / "saved.nc")
    figure = nucreg.plot(xarray.load_dataset(tmp_path / "saved.nc"))
    assert {"gone", "Sanz et al. (2013)"} <= set(legend_of(figure.axes[0]))
