import numpy as np
import pandas as pd
import pytest
from pint import Quantity as Q

import nucreg
from nucreg.fitting.least_squares import solvers

TRUE = 0.0183
METHODS = ["pooled", "weighted", "three_points", "separate", "mixed"]


@pytest.fixture(scope="module")
def m():
    return nucreg.model("koop_murray_2016")


@pytest.fixture(scope="module")
def truth():
    return nucreg.model("koop_murray_2016", parameters={"sigma_ref": Q(TRUE, "J/m^2")})


@pytest.fixture(scope="module")
def exact(truth):
    """Twelve data sets of unequal size, each over its own kelvin."""
    sets = [pd.DataFrame({"dataset": f"set {i}", "T": 234 + 0.3 * i + np.linspace(0, 1, 4 + i)}) for i in range(12)]
    data = pd.concat(sets, ignore_index=True)
    return data.assign(log10_J=truth.log10(T=Q(data["T"].values, "K")))


def test_the_measured_rates_give_18_56(m, measured_rates):
    result = nucreg.fit(m, measured_rates, free=["sigma_iw.sigma_ref"])
    assert result.parameters["sigma_iw.sigma_ref"].to("mJ/m^2").magnitude == pytest.approx(18.56, abs=0.005)
    assert len(result.residuals) == 118 and result.converged and not result.problems


@pytest.mark.parametrize("method", METHODS)
def test_intervals_cover_the_truth_at_about_the_stated_rate(m, exact, method):
    noise, scores = np.random.default_rng(1), []
    slope = -3 * nucreg.sensitivity(m, T=Q(exact["T"].values, "K")).by_term.sel(term="dG_crit").values / np.log(10)
    for _ in range(100):
        # The two grouped methods are the ones that allow each data set a tension of its own.
        own = noise.normal(0, 0.004, 12)[exact["dataset"].factorize()[0]] * (method in ("separate", "mixed"))
        data = exact.assign(log10_J=exact["log10_J"] - slope * own + noise.normal(0, 0.3, len(exact)))
        result = nucreg.fit(m, data, free="sigma_ref", method=method)
        value, error = (each["sigma_iw.sigma_ref"].magnitude for each in (result.parameters, result.stderr))
        scores.append((value - TRUE) / error)
    # Three binomial standard deviations about 68 and 95 of 100.
    assert 54 <= np.sum(np.abs(scores) < 1) <= 82
    assert np.sum(np.abs(scores) < 1.96) >= 88
    assert abs(np.mean(scores)) < 0.35


def test_weighting_makes_a_repeated_data_set_count_once(m, exact):
    data = exact[exact["dataset"].isin(["set 0", "set 5"])]
    data = data.assign(log10_J=data["log10_J"] + (data["dataset"] == "set 0"))
    repeated = pd.concat([data, *[data[data["dataset"] == "set 0"]] * 5])
    for method, moves in (("weighted", False), ("three_points", False), ("pooled", True)):
        once, often = (nucreg.fit(m, each, free="sigma_ref", method=method).parameters for each in (data, repeated))
        assert (abs(once["sigma_iw.sigma_ref"] / often["sigma_iw.sigma_ref"] - 1) > 1e-7) == moves


@pytest.mark.parametrize("random", [["a"], ["a", "b"]])
def test_mixed_effects_agree_with_statsmodels_on_a_linear_case(build, random):
    from statsmodels.regression.mixed_linear_model import MixedLM, MixedLMParams

    noise = np.random.default_rng(2)
    groups = np.repeat(np.arange(10), np.arange(5, 15))
    x = noise.uniform(-2, 2, len(groups))
    y = (
        13
        + noise.normal(0, 0.6, 10)[groups]
        + (noise.normal(0, 0.4, 10)[groups] - 1.4) * x
        + noise.normal(0, 0.3, len(x))
    )
    model = build(
        "J", expression="10^(a + b*(t - 236))", numbers={"t": "T in K"}, parameters={"a": 12, "b": -1}, unit="1/m^3/s"
    )
    data = pd.DataFrame({"dataset": groups, "T": 236 + x, "log10_J": y})
    ours = nucreg.fit(model, data, free=["a", "b"], method="mixed", random=random)
    design = np.column_stack([np.ones(len(x)), x])
    diagonal = MixedLMParams.from_components(np.ones(2), np.eye(len(random)))
    theirs = MixedLM(y, design, groups, exog_re=design[:, : len(random)]).fit(free=diagonal, gtol=1e-9, method="bfgs")
    assert [each.magnitude for each in ours.parameters.values()] == pytest.approx(theirs.fe_params, rel=1e-5)
    assert [each.magnitude for each in ours.between.values()] == pytest.approx(
        np.sqrt(np.diag(theirs.cov_re)), rel=1e-3
    )
    # statsmodels takes its errors from the joint Hessian, which differs slightly from generalised least squares.
    # Ours are then widened by Student's t for ten groups, whose 97.5 % point is 2.262.
    assert [each.magnitude for each in ours.stderr.values()] == pytest.approx(theirs.bse_fe * 2.262 / 1.96, rel=0.01)


def test_two_parameters_of_very_different_size():
    truth, T = nucreg.model("ickes_2015_fit"), np.linspace(225, 245, 30)
    free = [name for name in truth.parameters if name.startswith("dG_act.")] + ["sigma_iw.slope"]
    start = nucreg.model("ickes_2015_fit", parameters={name: 1.3 * truth.parameters[name] for name in free})
    data = pd.DataFrame({"T": T, "log10_J": truth.log10(T=Q(T, "K")) + np.random.default_rng(0).normal(0, 1e-4, 30)})
    result = nucreg.fit(start, data, free=free)
    assert [(result.parameters[name] / truth.parameters[name]).magnitude for name in free] == pytest.approx(
        [1, 1], abs=1e-3
    )
    assert 0.5 < result.correlation.iloc[0, 1] < 1


def test_freezing_temperatures(m, truth):
    drops = pd.DataFrame({"diameter": [1e-5, 3e-5, 1e-4], "cooling_rate": 1 / 60, "frozen_fraction": [0.1, 0.5, 0.9]})
    found = nucreg.freezing_temperature(
        truth, diameter=Q(drops["diameter"].values, "m"), cooling_rate="1 K/min", fraction=drops["frozen_fraction"]
    )
    result = nucreg.fit(m, drops.assign(T=found.magnitude, kind="freezing_temperature"), free="sigma_ref")
    assert result.parameters["sigma_iw.sigma_ref"].magnitude == pytest.approx(TRUE, rel=1e-7)


@pytest.mark.filterwarnings("ignore:.*a cumulative curve")
@pytest.mark.parametrize("timing", [{"cooling_rate": "1 K/s"}, {"time": "1 s"}])
def test_frozen_fractions_from_a_start_that_freezes_nothing(truth, timing):
    T = np.linspace(233, 238, 30)
    fractions = nucreg.frozen_fraction(truth, T=Q(T, "K"), diameter="50 um", **timing).magnitude
    data = pd.DataFrame({"T": T, "frozen_fraction": fractions, "diameter": 5e-5, next(iter(timing)): 1.0})
    result = nucreg.fit(
        nucreg.model("koop_murray_2016", parameters={"sigma_ref": "20.5 mJ/m^2"}), data, free="sigma_ref"
    )
    assert result.parameters["sigma_iw.sigma_ref"].magnitude == pytest.approx(TRUE, rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("free", "verdict"), [(["sigma_ref", "dH_ref"], "cannot be told apart"), (["D_star"], "does not affect")]
)
def test_parameters_that_the_data_cannot_fix_are_named(m, exact, method, free, verdict):
    with pytest.warns(nucreg.ValidityWarning, match=verdict):
        result = nucreg.fit(m, exact, free=free, method=method)
    assert result.problems and all(np.isinf(each.magnitude) for each in result.stderr.values())


def test_a_fit_that_does_not_converge_says_so(m, exact, monkeypatch):
    monkeypatch.setattr(solvers, "_MOST_ROUNDS", 1)
    data = exact.assign(log10_J=exact["log10_J"] + exact["dataset"].factorize()[0] % 3 + np.sin(exact.index))
    with pytest.warns(nucreg.ValidityWarning, match="did not converge"):
        assert not nucreg.fit(m, data, free="sigma_ref", method="mixed").converged


def test_rows_beyond_the_model_are_named(m, exact):
    with pytest.warns(nucreg.ValidityWarning, match="1 of 115 rows cannot be predicted: cold, row 115"):
        nucreg.fit(
            m, pd.concat([exact, pd.DataFrame({"dataset": ["cold"], "T": 200, "log10_J": 29})]), free="sigma_ref"
        )


def test_the_saved_spec_registers_and_gives_the_fitted_rates(registry, exact, tmp_path):
    model = nucreg.model("koop_murray_2016", use={"D": "smith_kay_1999"}, parameters={"M_w": "18 g/mol"})
    result = nucreg.fit(model, exact, free=["sigma_ref", "D.E"])
    assert result.to_yaml(tmp_path / "fit.yaml", name="mine") == (tmp_path / "fit.yaml").read_text(encoding="utf-8")
    registry.register(tmp_path / "fit.yaml")
    T = Q([230, 240, 250], "K")
    np.testing.assert_allclose(registry.model("mine").log10(T=T), result.model.log10(T=T), rtol=1e-11)
    again = nucreg.fit(registry.model("mine", use={"D": "koop_murray_2016"}), exact, free="sigma_ref")
    again.to_yaml(tmp_path / "again.yaml")
    registry.register(tmp_path / "again.yaml")
    np.testing.assert_allclose(registry.model("mine_fitted").log10(T=T), again.model.log10(T=T), rtol=1e-11)
