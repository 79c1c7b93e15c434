import pickle

import numpy as np
import pandas as pd
import pytest
from pint import Quantity as Q
from scipy import integrate, stats

import nucreg

VOLUME = 4e-15
TIMES = np.array([12.4, 88.1, 41.0, 5.9, 130.2, 60.0, 17.5, 33.3, 250.0, 71.0])
TRUE = 18.505


def seeded():
    return np.random.default_rng(0)


def test_a_constant_rate_has_its_closed_form(constant):
    froze = TIMES < 100
    table = pd.DataFrame({"T [K]": 236.8, "freezing time [s]": np.minimum(TIMES, 100), "froze": froze.astype(int)})
    result = nucreg.fit(constant, nucreg.read_data(table, volume=f"{VOLUME} m^3"), free="J0")
    expected = 8 / (VOLUME * np.minimum(TIMES, 100).sum())
    assert result.method == "likelihood"
    assert result.parameters["J.J0"].magnitude == pytest.approx(expected, rel=2e-5)
    assert result.stderr["J.J0"].magnitude == pytest.approx(expected / np.sqrt(8), rel=1e-4)
    assert result.log_likelihood == pytest.approx(8 * np.log(expected * VOLUME) - 8)


def test_counts_are_multinomial(constant):
    data = pd.DataFrame({"T": 236.0, "time": [100.0, 300, 600], "n_frozen": [30, 65, 90], "n_total": 100})
    ranking = nucreg.rank(constant, against=data.assign(diameter=20e-6))
    liquid = np.exp(-1e12 * np.pi / 6 * 20e-6**3 * np.array([0, 100, 300, 600, np.inf]))
    assert ranking["log_likelihood"].item() == pytest.approx(
        stats.multinomial.logpmf([30, 35, 25, 10], 100, -np.diff(liquid))
    )


def test_a_straight_line_agrees_with_scipys_censored_gumbel(study, simulate):
    """Under steady cooling, ln J linear in T makes the freezing temperatures Gumbel."""
    data = simulate.one_size(seeded(), 80, simulate.straight_line)
    data = data.assign(frozen=1.0 * (data["T"] > 237.3), T=np.maximum(data["T"], 237.3))
    censored = stats.CensoredData.left_censored(data["T"] - 237, data["frozen"] == 0)
    mode, width = stats.gumbel_r.fit(censored)
    result = nucreg.fit(study.model("line"), data, free=["a", "b"])
    a, b = (each.magnitude for each in result.parameters.values())
    assert b == pytest.approx(-1 / width / np.log(10), rel=1e-3)
    assert a + b * mode == pytest.approx(np.log10(simulate.COOLING / width / simulate.volume(75e-6)), abs=1e-3)
    theirs, T = stats.gumbel_r(237 + mode, width), data["T"]
    assert result.log_likelihood == pytest.approx(
        np.where(data["frozen"], theirs.logpdf(T), theirs.logcdf(T)).sum(), abs=1e-3
    )


def test_a_distribution_of_sizes_against_adaptive_quadrature(constant):
    def density(time):
        def of_size(z):
            hazard = 1e12 * np.pi / 6 * (20e-6 * 1.6**z) ** 3
            return stats.norm.pdf(z) * hazard * np.exp(-hazard * time)

        return integrate.quad(of_size, -9, 9)[0]

    data = pd.DataFrame({"T": 236.0, "freezing_time": TIMES, "diameter": 20e-6, "geometric_sd": 1.6})
    expected = sum(np.log(density(each)) for each in TIMES)
    assert nucreg.rank(constant, against=data)["log_likelihood"].item() == pytest.approx(expected, abs=1e-4)


def test_every_kind_of_data_gives_the_truth(study):
    """With so many drops, a bias of a tenth in J would show."""
    scores = {}
    for case in study.CASES:
        if case.options.get("method") == "likelihood":
            found = study.study_fits(case, 2000, 1)
            scores[case.name] = max(np.abs(found["bias"])) + 100 * found["flagged"]
    assert {name: score for name, score in scores.items() if not score < 3.3} == {}


def test_intervals_hold_the_truth_in_small_experiments(study):
    names = ("a temperature for each drop", "a lognormal distribution of sizes", "a curve in steps of 0.1 K")
    found = [study.study_fits(case, 50, 40) for case in study.CASES if case.name in names]
    # Three binomial standard deviations below 95 % of 120.
    assert len(found) == 3 and np.mean([each["held"] for each in found]) >= 0.89
    assert abs(np.mean([each["bias"] for each in found])) < 0.3


def test_the_error_is_that_of_counting(water, simulate, tension):
    """n drops fix ln J to 1/√n, and ln J falls by 3 ΔG/kT for each relative change of the tension."""
    value, error = tension(nucreg.fit(water, simulate.one_size(seeded(), 400), free="sigma_ref", method="likelihood"))
    nearby = (
        nucreg.model("koop_murray_2016", parameters={"sigma_ref": f"{value + each} mJ/m^2"}) for each in (0, error)
    )
    assert np.log(10) * np.subtract(*(each.log10(T="237.75 K") for each in nearby)) == pytest.approx(1 / 20, rel=0.03)


def test_a_thermometer_is_an_offset_that_all_drops_share(water, simulate, tension):
    data = simulate.one_size(seeded(), 500)
    plain, warmer = (
        tension(
            nucreg.fit(water, data.assign(T=data["T"] + each), free="sigma_ref", method="likelihood", T_error="0.3 K")
        )
        for each in (0, 0.3)
    )
    assert plain[0] - warmer[0] == pytest.approx(plain[1], rel=0.15)
    stated = nucreg.fit(water, data.assign(T_uncertainty=0.3), free="sigma_ref", method="likelihood")
    assert tension(stated) == pytest.approx(plain)


def test_data_sets_of_different_kinds_combine(water, simulate, tension):
    random = seeded()
    drops, hold = simulate.one_size(random, 300), simulate.hold_counts(random, 300)
    both = [drops.assign(dataset="ramp", T=drops["T"] + 0.4), hold.assign(dataset="hold")]
    with pytest.warns(nucreg.ValidityWarning, match="If thermometers differ, give T_error"):
        nucreg.fit(water, both, free="sigma_ref")
    result = nucreg.fit(water, pd.concat(both), free="sigma_ref", T_error={"ramp": "0.5 K"})
    assert result.datasets["T_offset"].tolist() == pytest.approx([0.4, 0], abs=0.07)
    assert tension(result)[0] == pytest.approx(TRUE, abs=0.03)
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    ranking = nucreg.rank(result.model, against=both, T_error={"ramp": "0.5 K"}, by="dataset")
    assert ranking["log_likelihood"].sum() == pytest.approx(result.log_likelihood, abs=0.02)


@pytest.mark.parametrize("start", ["14 mJ/m^2", "26 mJ/m^2"])
def test_a_start_tens_of_decades_away(water, simulate, tension, start):
    far = nucreg.model("koop_murray_2016", parameters={"sigma_ref": start})
    for data in (simulate.curve(seeded(), 100), simulate.hold_times(seeded(), 100)):
        near = nucreg.fit(water, data, free="sigma_ref")
        assert tension(nucreg.fit(far, data, free="sigma_ref")) == pytest.approx(tension(near), rel=1e-4)


@pytest.mark.filterwarnings("ignore:.*taken as still liquid")
def test_the_ways_of_writing_one_experiment_agree(water, simulate, tension):
    drops = simulate.stopped_early(seeded(), 60)
    froze = drops[drops["frozen"] == 1].drop(columns="frozen").sort_values("T", ascending=False)
    table = pd.DataFrame({"T_f [K]": froze["T"]})
    log = Q([0, 1200], "s"), Q([250, 230], "K")
    ways = [
        drops.assign(T=np.maximum(drops["T"], froze["T"].min())),
        nucreg.read_data(table, diameter="75 um", cooling_rate="1 K/min", drops=60),
        nucreg.read_data(table, diameter="75 um", history=log, drops=60),
        nucreg.read_data(table, sizes=nucreg.Sizes.measured(Q([75, 75], "um")), cooling_rate="1 K/min", drops=60),
        froze.assign(frozen_fraction=np.arange(1, len(froze) + 1) / 60, n_total=60),
    ]
    first, *others = (tension(nucreg.fit(water, each, free="sigma_ref")) for each in ways)
    assert others == [pytest.approx(first, rel=1e-4)] * 4


@pytest.mark.parametrize("T_error", [None, "0.3 K"])
@pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning")
def test_a_matrix_has_the_likelihoods_of_its_models(simulate, T_error):
    names, data = ["koop_murray_2016", "smith_kay_1999"], simulate.counts(seeded(), 100)
    grid = nucreg.matrix("koop_murray_2016", vary={"D": names}, T="240 K")
    of_matrix = nucreg.rank(grid, against=data, T_error=T_error)
    models = [nucreg.model("koop_murray_2016", use={"D": each}) for each in names]
    assert of_matrix["D"].tolist() == names
    assert of_matrix["log_likelihood"].tolist() == pytest.approx(
        nucreg.rank(models, against=data, T_error=T_error)["log_likelihood"]
    )


def test_a_fit_with_worked_out_inputs_is_saved_and_read_again(study, simulate, registry, tmp_path):
    result = nucreg.fit(study.model("haze"), simulate.haze(seeded(), 30), free="s_0")
    result.to_yaml(tmp_path / "haze.yaml", name="my_haze")
    registry.register(tmp_path / "haze.yaml")
    point = {"T": "220 K", "RH_i": 1.5}
    assert registry.model("my_haze").log10(**point) == pytest.approx(result.model.log10(**point), rel=1e-11)


def test_solutions_do_not_pass_for_pure_water(water, simulate):
    data = simulate.solution(seeded(), 20)
    with pytest.raises(nucreg.NucregError, match="does not depend on a_w"):
        nucreg.fit(water, data, free="sigma_ref", method="likelihood")
    salty = data.drop(columns="a_w").assign(molality=2.8)
    with pytest.raises(nucreg.NucregError, match=r"use=\{'a_w': "):
        nucreg.fit("barahona_2015", salty, free="s_0", method="likelihood")
    with pytest.warns(
        nucreg.ValidityWarning, match=r"No candidate reads the column molality.*--use a_w=sodium_chloride"
    ):
        nucreg.rank("barahona_2015", against=salty, method="likelihood")
    models = ["barahona_2015", nucreg.model("barahona_2015", use={"a_w": "sodium_chloride"})]
    ranking = nucreg.rank(models, against=salty, method="likelihood")
    assert ranking["missing"].tolist() == [0, 20] and np.isnan(ranking["log_likelihood"].iloc[1])
