import json

import numpy as np
import pandas as pd
import pytest

import nucreg

RAMP = "--diameter 75um --cooling-rate 1K/min"


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)["rows"]


@pytest.fixture
def files(simulate, tmp_path):
    for seed, name in enumerate(("monday", "tuesday")):
        drops = simulate.one_size(np.random.default_rng(seed), 100)
        pd.DataFrame({"T_f [K]": drops["T"].round(3)}).to_csv(tmp_path / f"{name}.csv", index=False)


@pytest.mark.usefixtures("files")
def test_rates_read_back_from_their_file(cli, tmp_path):
    assert cli(f"rates monday.csv {RAMP} -o rates.csv").status == 0
    made = nucreg.rates_from_drops(nucreg.read_data(tmp_path / "monday.csv", diameter="75 um", cooling_rate="1 K/min"))
    columns = ["T", "log10_J", "log10_J_low", "log10_J_high", "n_frozen", "exposure"]
    np.testing.assert_allclose(nucreg.read_data(tmp_path / "rates.csv")[columns], made[columns], rtol=1e-12)
    ranking = rows(cli("compare rates.csv --model barahona_2015 --model koop_murray_2016 --top 1 --format json"))
    assert [(row["model"], row["n"]) for row in ranking] == [("koop_murray_2016", len(made))]
    assert nucreg.fit("koop_murray_2016", tmp_path / "rates.csv", free="sigma_ref").method == "likelihood"


@pytest.mark.usefixtures("files")
def test_fit_takes_several_files_and_gives_its_band(cli):
    line = f"fit koop_murray_2016 monday.csv tuesday.csv {RAMP} --free sigma_ref --format json"
    pooled = cli(f"{line} --method pooled")
    assert pooled.status == 1 and "look like single drops" in pooled.err
    outcome = cli(f"{line} --method likelihood --T-error 0.1K")
    assert rows(outcome)[0]["95 % low"] < 18.505 < rows(outcome)[0]["95 % high"]
    assert len(json.loads(outcome.out)["thermometer"]) == 2
    (band,) = rows(cli(f"{line} --method likelihood --band T=237K"))
    assert band["log10 J low [1/m^3/s]"] < 12.334 < band["log10 J high [1/m^3/s]"] < 12.5
    assert "count as still liquid there" in cli(f"{line} --method likelihood --above 237.2K").err


def test_rates_from_counts_keep_the_uncertainty_of_their_exposure(cli, write, tmp_path):
    write("counts.csv", "T [degC],n frozen,n total\n-35,2,100\n-36,40,100\n-37,97,100\n")
    assert cli(f"rates counts.csv {RAMP} -o rates.csv").status == 0
    assert (nucreg.read_data(tmp_path / "rates.csv")["exposure_uncertainty"] > 0).all()


def test_a_band_for_a_distribution_of_sizes(cli):
    line = "uncertainty koop_murray_2016 --cooling-rate 1K/min --samples 2 --format json"
    by_volume, spread = (
        rows(cli(f"{line} {size}"))[0] for size in ("--volume 4.18879pl", "--diameter 20um --sd 0.1um")
    )
    assert [by_volume["T_f [K]"], spread["T_f [K]"]] == pytest.approx([236.565, 236.565], abs=0.002)


def test_shortlists_and_cautions(registry):
    spec = {"format": 1, "quantity": "D", "name": "doubtful", "expression": "1e-10", "unit": "m^2/s"}
    registry.register(spec | {"caution": "It is made up."})
    grid = registry.matrix("koop_murray_2016", vary={"D": ["doubtful", "koop_murray_2016"]}, T="236 K")
    assert nucreg.rank(grid, against="koop_murray_2016")["caution"].tolist() == ["", "D/doubtful"]
    data = pd.DataFrame({"T": [236.0], "log10_J": grid["log10_J"].sel(D="doubtful").item()})
    assert nucreg.rank(grid, against=data, top=1)["D"].tolist() == ["doubtful"]
    assert nucreg.rank(grid, against=data, top=1, consistent=True)["D"].tolist() == ["koop_murray_2016"]


def test_figures_suit_the_experiment(water, simulate):
    random = np.random.default_rng(0)
    ramp, hold = simulate.own_sizes(random, 200).assign(dataset="ramp"), simulate.hold_times(random, 50)
    against_T, _, below_T, below_time = nucreg.plot(
        nucreg.fit(water, [ramp, hold], free="sigma_ref"), T_unit="degC"
    ).axes
    assert "°C" in below_T.get_xlabel() and below_time.get_xlabel() == "$t$ / s"
    fitted, measured = against_T.lines
    between = np.interp(measured.get_xdata(), *fitted.get_data()) - measured.get_ydata()
    assert np.abs(between).max() < 0.1 and against_T.collections
    assert nucreg.plot([water], against=ramp).axes[0].get_ylabel() == "frozen fraction"
    rates = nucreg.rates_from_drops(ramp)
    (axes,) = nucreg.plot([water], against=rates, unit="1/cm^3/s").axes
    (points, _, (_, bars)), counted = axes.containers[0], rates.dropna()
    np.testing.assert_allclose(points.get_ydata().astype(float), rates["log10_J"] - 6)
    ends = [segment[:, 1] for segment in bars.get_segments() if len(segment)]
    np.testing.assert_allclose(ends, counted[["log10_J_low", "log10_J_high"]] - 6)
