import random
import warnings

import numpy as np
import pytest
import xarray as xr
from pint import Quantity as Q

import nucreg
from nucreg.numeric.kernel import Kernel

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning")
T = Q([200, 222, 231, 240, 250, 268, 280, np.nan], "K")
FOUR = dict.fromkeys(("sigma_iw", "dG_act", "S_i", "prefactor"), "all")


def assert_cells_equal_models(grid, root, count, **options):
    draw = random.Random(0)
    for _ in range(count):
        use = {name: draw.choice(grid[name].values.tolist()) for name in grid.attrs["varied"].split()}
        cell = grid.sel(use)
        try:
            expected = nucreg.model(root, use=use, **options).log10(T=T)
        except nucreg.NucregError as error:
            assert cell.reason.item() == str(error) and cell.log10_J.isnull().all()
        else:
            np.testing.assert_allclose(cell.log10_J, expected, rtol=1e-9, atol=1e-9, err_msg=str(use))


@pytest.mark.slow
def test_every_combination_assembles_and_a_sample_equals_the_models():
    grid = nucreg.matrix("ickes_2015", vary=FOUR, T=T)
    assert grid.log10_J.dims == (*FOUR, "T")
    assert grid.consistent.size > 20_000
    assert np.isfinite(grid.log10_J.sel(T=240)).all()
    assert_cells_equal_models(grid, "ickes_2015", 50)


@pytest.mark.parametrize("outside", ["nan", "clip", "ignore"])
def test_each_policy_means_what_it_does_for_a_model(outside):
    grid = nucreg.matrix("ickes_2015", vary={"sigma_iw": "all", "dG_act": "all"}, T=T, outside=outside)
    assert_cells_equal_models(grid, "ickes_2015", 25, outside=outside)


def test_all_schemes_side_by_side():
    grid = nucreg.matrix("J", vary={"J": "all"}, T=T)
    for name in grid.J.values:
        np.testing.assert_allclose(grid.log10_J.sel(J=name), nucreg.model(name).log10(T=T), rtol=1e-9, atol=1e-9)


def test_nothing_is_compiled_per_combination(registry, monkeypatch):
    compiled, original = [], Kernel.__init__
    monkeypatch.setattr(Kernel, "__init__", lambda *given: compiled.append(1) or original(*given))
    grid = registry.matrix("ickes_2015", vary={"sigma_iw": "all", "dG_act": "all"}, T=T)
    assert len(compiled) < len(grid.attrs["parts"].split()) + 5 < grid.consistent.size / 4


@pytest.mark.parametrize("term", ["dG_crit", "dmu", "prefactor", "sigma_iw"])
def test_a_matrix_of_any_term(term):
    options = {"use": {"prefactor": "pruppacher_1995"}, "parameters": {"M_w": "20 g/mol"}}
    grid = nucreg.matrix("ickes_2015", vary={"sigma_iw": ["sanz_2013", "antonoff"]}, quantity=term, T=T, **options)
    for name, found in zip(grid.sigma_iw.values, grid[grid.attrs["variable"]].values, strict=True):
        model = nucreg.model("ickes_2015", use=options["use"] | {"sigma_iw": name}, parameters=options["parameters"])
        np.testing.assert_allclose(10**found if term == "prefactor" else found, model.evaluate(term, T=T).m, rtol=1e-9)


def test_ranges_phases_and_split_fits_are_marked():
    names = ["reinhardt_doye_2013", "murray_2010", "ickes_2015_fit", "chukin_2010"]
    with pytest.warns(nucreg.ValidityWarning, match="sigma_iw/chukin_2010 holds"):
        grid = nucreg.matrix("ickes_2015", vary={"sigma_iw": names}, T=Q([232, 240], "K"))
    assert grid.consistent.values.tolist() == [True, False, False, True]
    assert "mixes ice phases" in grid.reason[1].item() and "was fitted with dG_act" in grid.reason[2].item()
    assert grid.in_range.sel(sigma_iw="chukin_2010").values.tolist() == [False, True]
    with pytest.raises(nucreg.NucregError, match="outside a stated range"):
        nucreg.matrix("ickes_2015", vary={"sigma_iw": names}, T="232 K", outside="raise")


def test_what_cannot_be_assembled_is_nan_with_its_reason():
    with pytest.warns(nucreg.ValidityWarning, match="1 of 2 combinations cannot be assembled"):
        grid = nucreg.matrix(
            "ickes_2015", vary={"dG_act": ["chen_2008", "zobrist_2007"], "D": "smith_kay_1999"}, T="240 K"
        )
    assert np.isnan(grid.log10_J.values.ravel()).tolist() == [True, False]
    assert "never reads D" in grid.reason.values[0, 0]


def test_water_activity_is_an_axis_that_pure_water_schemes_leave_blank():
    grid = nucreg.matrix("J", vary={"J": ["barahona_2015", "ickes_2015"]}, T=Q([220, 236], "K"), a_w=[0.9, 1])
    assert grid.log10_J.dims == ("J", "T", "a_w")
    assert np.diag(grid.log10_J[0]) == pytest.approx([11.28, 14.41], abs=0.005)
    assert grid.log10_J[1].isnull().values.tolist() == [[True, False]] * 2
    assert "does not depend on a_w" in grid.reason[1].item()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vary": {"eta": "all"}}, "never reads eta"),
        ({"vary": {"D": ["smith_kay"]}}, "Did you mean"),
        ({"vary": {}}, "'vary' maps"),
        ({"vary": {"D": "all"}, "use": {"D": "smith_kay_1999"}}, "chosen twice"),
        ({"vary": {"D": "all"}, "a_w": 0.9}, "does not depend on a_w"),
        ({"vary": {"D": "all"}, "T": Q([-37], "K")}, "Celsius"),
        ({"vary": {"D": "all"}, "T": None}, "needs the input T"),
        ({"vary": FOUR, "T": Q(np.full(10**6, 240), "K")}, r"combinations × 1,000,000 points needs about [\d,.]+ GB"),
    ],
)
def test_bad_requests(options, message):
    with pytest.raises(nucreg.NucregError, match=message):
        nucreg.matrix("ickes_2015", **{"T": "240 K", **options})


def test_a_new_spec_shows_up_in_a_matrix_that_was_made_before(registry, build):
    before = registry.matrix("koop_murray_2016", vary={"D": "all"}, T="240 K")
    build("D", expression="D_0*exp(-B/T)", parameters={"D_0": "1 cm^2/s", "B": "4000 K"})
    after = registry.matrix("koop_murray_2016", vary={"D": "all"}, T="240 K")
    assert set(after.D.values) - set(before.D.values) == {"trial_0"}


@pytest.fixture
def constants(registry, build):
    """Rates of 1e10 times 1, 10 and 1000; the last is NaN but for one temperature, where it is exact."""
    for expression in ("1e10", "1e11", "1e13"):
        build("J", expression=expression, unit="1/m^3/s")
    build("J", expression="1e10", unit="1/m^3/s", valid={"T": ["239 K", None]})
    return {"J": [f"trial_{index}" for index in (3, 2, 1)]}


def test_ranking_and_its_counts(registry, constants):
    reference, T = registry.model("trial_0"), Q([230, 235, 240], "K")
    ranking = nucreg.rank(registry.matrix("J", vary=constants, T=T), against=reference)
    assert ranking["J"].tolist() == ["trial_3", "trial_1", "trial_2"]
    np.testing.assert_allclose(
        ranking[["rmse", "bias", "n", "outside"]], [[0, 0, 3, 2], [1, 1, 3, 0], [3, 3, 3, 0]], atol=1e-12
    )
    with_gaps = nucreg.rank(registry.matrix("J", vary=constants, T=T, outside="nan"), against=reference)
    assert with_gaps[["J", "n", "missing"]].iloc[-1].tolist() == ["trial_3", 1, 2]


def test_spread(registry, constants):
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        grid = registry.matrix("J", vary=constants, T=Q([230, 240, np.nan], "K"), outside="nan")
        np.testing.assert_allclose(nucreg.spread(grid).sel(varied="J"), [2, 3, np.nan])


def test_a_matrix_can_be_ranked_after_selection_and_after_saving(tmp_path):
    vary = {"sigma_iw": ["sanz_2013", "reinhardt_doye_2013"], "dG_act": ["chen_2008", "zobrist_2007"]}
    nucreg.matrix("ickes_2015", vary=vary, T=Q(np.arange(230, 251), "K")).to_netcdf(tmp_path / "grid.nc")
    grid = xr.load_dataset(tmp_path / "grid.nc")
    for candidates in (grid, grid.sel(dG_act="zobrist_2007"), grid.transpose()):
        best = nucreg.rank(candidates, against=nucreg.model("ickes_2015_fit")).iloc[0]
        assert (best["sigma_iw"], best["dG_act"], round(best["rmse"], 2)) == (
            "reinhardt_doye_2013",
            "zobrist_2007",
            0.59,
        )
