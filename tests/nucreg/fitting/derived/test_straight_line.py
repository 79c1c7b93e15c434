import importlib
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import nucreg

RAMP = "--diameter 75um --cooling-rate 1K/min"
VOLUME = np.pi / 6 * 75e-6**3


def only_line(data, **options):
    (line,) = nucreg.rates_from_drops(data, **options).attrs["lines"].values()
    return line


@pytest.fixture
def run(simulate, tmp_path):
    drops = simulate.one_size(np.random.default_rng(0), 200, simulate.straight_line)
    pd.DataFrame({"T_f [K]": drops["T"]}).to_csv(tmp_path / "run.csv", index=False)
    return drops


def test_the_line_is_scipys_gumbel_fit(run):
    """With ln J straight, freezing temperatures have a Gumbel distribution, whose Fisher information is known."""
    mode, scale = stats.gumbel_r.fit(run["T"])
    line = only_line(run)
    assert line.b == pytest.approx(-1 / scale, rel=1e-4)
    assert line.a + line.b * (mode - line.T_0) == pytest.approx(np.log(1 / 60 / scale / VOLUME), abs=1e-3)
    assert line.b_stderr == pytest.approx(np.sqrt(6 / 200) / np.pi / scale, rel=0.1)
    # Only where a is uncorrelated with b is its error that of a plain count.
    assert line.a_stderr == pytest.approx(200**-0.5, rel=1e-3)
    assert (line.T_low, line.T_high) == pytest.approx((run["T"].min(), run["T"].max()), abs=0.02)
    assert only_line(run, bin="1 K").b == pytest.approx(line.b, rel=1e-5)


def test_two_holds_give_the_line_through_their_rates():
    table = pd.DataFrame(
        {"T [K]": [236] * 8 + [237] * 8, "freezing time [s]": np.outer([1.1, 22], range(1, 9)).ravel()}
    )
    line = only_line(nucreg.read_data(table, volume="1e-15 m^3"))
    assert (line.T_0, line.b, line.b_stderr) == pytest.approx((236.5, -np.log(20), 0.5), abs=1e-3)
    assert line.a == pytest.approx(np.log(8 / 36e-15 / np.sqrt(1.1 * 22)), abs=1e-3)


@pytest.mark.parametrize(
    ("experiment", "drops", "reason"),
    [
        ("hold_times", 30, "one temperature"),
        ("one_size", 9, "Fewer than 10"),
        ("haze", 12, "differ in RH_i"),
        ("solution", 12, "pure water"),
    ],
)
def test_the_reason_for_no_line_is_given(simulate, experiment, drops, reason):
    found = nucreg.rates_from_drops(getattr(simulate, experiment)(np.random.default_rng(0), drops)).attrs
    assert not found["lines"] and reason in str(found["no_line"])


def test_the_saved_line_passes_its_check_and_keeps_range_and_errors(cli, run, registry, tmp_path):
    outcome, line = cli(f"rates run.csv {RAMP} --save line.yaml --name mine"), only_line(run)
    assert outcome.status == 0 and f"b = {line.b:.3f} ± {line.b_stderr:.3f} per K" in outcome.out
    assert cli("check --strict line.yaml").status == 0
    (spec,) = registry.register(tmp_path / "line.yaml")
    assert [spec.parameters[name].uncertainty for name in "ab"] == pytest.approx([line.a_stderr, line.b_stderr], 1e-4)
    assert registry.model("mine").log10(T=f"{line.T_0} K") == pytest.approx(line.a / np.log(10))
    with pytest.warns(nucreg.ValidityWarning):
        registry.model("mine").log10(T=f"{line.T_low - 0.1} K")


def test_each_data_set_has_its_own_line_and_the_hint_joins_them(cli, run, tmp_path):
    pd.DataFrame({"T_f [K]": run["T"] + 0.1}).to_csv(tmp_path / "warmer.csv", index=False)
    first, second = json.loads(cli(f"rates run.csv warmer.csv {RAMP} --format json").out)["line"]
    assert first.startswith("run:") and second.startswith("warmer:")
    refused = cli(f"rates run.csv warmer.csv {RAMP} --save line.yaml")
    assert refused.status and "--free a,b" in refused.err and not (tmp_path / "line.yaml").exists()
    cli(f"rates run.csv {RAMP} --save line.yaml")
    assert cli(f"fit line.yaml run.csv warmer.csv {RAMP} --free a,b --T-error 0.2K --method likelihood").status == 0


@pytest.mark.filterwarnings("ignore:.*taken as 3 runs")
def test_measured_curves_agree_with_a_separate_calculation(outside_data, study, monkeypatch):
    monkeypatch.syspath_prepend(Path(study.__file__).parent)
    curves = importlib.import_module("survival_curves")
    for name in curves.CURVES:
        line = only_line(curves.read(outside_data, name))
        a, b, a_stderr, b_stderr, correlation = curves.separate_line(outside_data, name, line.T_0)
        assert (line.a, line.b) == pytest.approx((a, b), abs=0.1 * a_stderr)
        assert (line.a_stderr, line.b_stderr) == pytest.approx((a_stderr, b_stderr), rel=0.02)
        assert abs(correlation) < 0.02


def test_a_stated_spread_is_allowed_for_and_its_flattening_is_told(simulate):
    random = np.random.default_rng(0)
    drops = simulate.one_size(random, 2000, simulate.straight_line)
    drops["T"] += random.normal(0, 0.25, 2000)
    with pytest.warns(nucreg.ValidityWarning, match="flattens the slope") as caught:
        line = only_line(drops, T_spread="0.25 K")
    assert abs(line.b + 1.5 * np.log(10)) < 3 * line.b_stderr < 0.4
    apparent = -1 / stats.gumbel_r.fit(drops["T"])[1]
    assert f"by {100 * (1 - apparent / line.b):.0f} %" in str(caught[0].message)


@pytest.mark.parametrize(("spread", "message"), [("fit", "use fit"), ("-1 K", "standard deviation")])
def test_an_unusable_spread_is_refused(run, spread, message):
    with pytest.raises(nucreg.NucregError, match=message):
        nucreg.rates_from_drops(run, T_spread=spread)
