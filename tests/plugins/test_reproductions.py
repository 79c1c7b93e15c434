import html
import subprocess
import sys
import warnings

import matplotlib
import numpy as np
import pandas as pd
import pytest

import nucreg
from nucreg.registry.manager import Plugins
from nucreg.registry.offers import PluginFunctions
from nucreg.report.claims import claims_table, failures, run_reproductions
from nucreg.report.page import as_html
from nucreg_plugins.reproductions import drawing
from nucreg_plugins.reproductions.computing import PER_M3, Case
from nucreg_plugins.reproductions.ickes_2015_choices import reference, response

pytestmark = pytest.mark.slow  # nearly every test waits for all the reproductions

FIGURES = {
    "koop_murray_2016": [1, 2, 3, 4],
    "ickes_2015": [*range(1, 10), 15, 16, 17],
    "barahona_2015": [2, 3, 4, 5],
    "o_wood_2016": [1, 2, 3, 4, 5],
    "pruppacher_1995": [2, 3, 11],
}
AWKWARD, SOLUTION = r"<b> $x$ 50% $\nonsense$", "salt"
AS_TEXT = AWKWARD.replace("$", r"\$")
RATES = pd.DataFrame(
    {"dataset": [AWKWARD, SOLUTION], "T": [236.0, 218.0], "log10_J": [14.0, 13.0], "a_w": [np.nan, 0.9]}
)


@pytest.fixture(scope="module")
def reports():
    offers = PluginFunctions(Plugins(), "nucreg_reproductions", "paper")
    settings, filters = matplotlib.rcParams.copy(), list(warnings.filters)
    found = run_reproductions(offers, list(FIGURES), RATES)
    assert failures(found) == {}
    assert dict.items(matplotlib.rcParams) == dict.items(settings)
    # Some libraries add a filter of their own when they are first imported.
    assert [each for each in warnings.filters if each[2] is nucreg.ValidityWarning] == [
        each for each in filters if each[2] is nucreg.ValidityWarning
    ]
    return {report.paper: report for report in found}


@pytest.fixture(scope="module")
def claims(reports):
    return claims_table(list(reports.values()))


def number(text):
    return float(text.removeprefix("× ").split()[0])


def figure(reports, paper, name):
    return next(plate for plate in reports[paper]._plates if plate.name == name)


def symbols(plate):
    return {line.get_label(): line.get_xydata().tolist() for line in plate.figure.axes[0].lines}


@pytest.mark.parametrize(
    ("paper", "words", "computed", "agrees"),
    [
        ("koop_murray_2016", "Temperature of the peak rate", 229.2, "yes"),
        ("koop_murray_2016", "Melting point of stacking", 265.94, "yes"),
        ("koop_murray_2016", "error of the polynomial", 1.34, "no"),
        ("koop_murray_2016", "germ is hexagonal", 21.87, "yes"),
        ("ickes_2015", "Sensitivity of the rate", 9.1, "no"),
        ("ickes_2015", "from the choice of tension", 25.6, "yes"),
        ("ickes_2015", "from the choice of activation energy", 16.6, "yes"),
        ("barahona_2015", "two prefactors at 180 K", 6.5, "no"),
        ("barahona_2015", "attempt frequencies", 1.3, "yes"),
        ("o_wood_2016", "per decade of diameter", 2.55, "yes"),
        ("o_wood_2016", "per unit of water activity", 209.8, "yes"),
        ("o_wood_2016", "1.64σ above", 5.1, "no"),
        ("pruppacher_1995", "99.99 %", 9.21, "yes"),
    ],
)
def test_named_claims(claims, paper, words, computed, agrees):
    (row,) = claims[(claims["paper"] == paper) & claims["claim"].str.contains(words, regex=False)].itertuples()
    assert (number(row.computed), row.agrees) == (computed, agrees)


def test_all_of_koop_and_murrays_table_viii_agrees(claims):
    assert list(claims.loc[claims["where"] == "Table VIII", "agrees"]) == ["yes"] * 8


def test_ickes_best_pair_is_found(claims):
    assert {"reinhardt_doye_2013", "zobrist_2007"} <= set(claims.loc[claims["agrees"] == "yes", "computed"])


def test_the_differences_are_those_that_the_verdicts_speak_of(claims):
    """The verdicts and the causes are written, not computed. If this fails, read them again."""
    differing = claims[claims["agrees"] == "no"]
    assert sorted(zip(differing["paper"], differing["where"], differing["cause"], strict=True)) == [
        ("barahona_2015", "Section 3", "contradiction"),
        ("barahona_2015", "Section 3", "contradiction"),
        ("barahona_2015", "Section 3, Fig. 3", "contradiction"),
        ("barahona_2015", "Section 3, Fig. 5", "unstated"),
        ("ickes_2015", "Section 5.1", "contradiction"),
        ("ickes_2015", "Section 6.2", "unstated"),
        ("koop_murray_2016", "Appendix", "unstated"),
        ("koop_murray_2016", "Section II C", "contradiction"),
        ("koop_murray_2016", "Section III", "unstated"),
        ("o_wood_2016", "Section 3.2", "contradiction"),
        ("o_wood_2016", "Section 3.2", "contradiction"),
        ("o_wood_2016", "Table 2", "unstated"),
        ("pruppacher_1995", "Table 1", "unexplained"),
    ]
    assert all(differing["note"])


def differences(reports, paper, where):
    (claim,) = (each for each in reports[paper]._claims if each.where == where)
    return np.array([number(value.difference) for value in claim.values])


def test_o_and_woods_table_2_is_one_row_met_as_closely_as_the_verdict_says(reports):
    kelvins = differences(reports, "o_wood_2016", "Table 2")
    assert len(kelvins) == 25 and abs(kelvins).max() < 0.03


def test_pruppachers_table_is_one_row_missed_as_far_as_the_verdict_says(reports):
    decades = np.log10(differences(reports, "pruppacher_1995", "Table 1"))
    assert len(decades) == 16 and (int(decades.min()), round(decades.max())) == (8, 16)


@pytest.mark.parametrize(("term", "unit"), [("sigma_iw", "J/m^2"), ("dG_act", "J")])
def test_the_response_to_a_large_change_is_exact(term, unit):
    case = reference()
    needed = case.solve(term, 243, case.log10(243) + response(term, 243, -0.4), unit)
    assert needed / case.value(243, unit, term) == pytest.approx(0.6)


@pytest.mark.parametrize("paper", FIGURES)
def test_every_figure_is_there_with_curves_in_view(reports, paper):
    plates = reports[paper]._plates
    assert [plate.name for plate in plates] == [f"Figure {each}" for each in FIGURES[paper]]
    for axes in (axes for plate in plates for axes in plate.figure.axes):
        x, y = np.concatenate([line.get_xydata() for line in axes.lines]).T
        (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
        assert np.count_nonzero((left <= x) & (x <= right) & (bottom <= y) & (y <= top)) > 20


def test_the_page_holds_every_figure_and_nothing_from_outside(reports):
    page = as_html(list(reports.values()))
    assert page.count('src="data:image/png;base64,') == page.count("src=") == sum(map(len, FIGURES.values()))
    assert "://" not in page
    assert all(
        report.verdict and report.verdict in html.unescape(page.partition("<h2")[0]) for report in reports.values()
    )


def test_rates_are_drawn_in_each_figures_unit_and_at_their_own_activity(reports):
    assert symbols(figure(reports, "koop_murray_2016", "Figure 3"))[AS_TEXT] == [[236, 8]]
    pure, solution = (symbols(figure(reports, "barahona_2015", name)) for name in ("Figure 4", "Figure 5"))
    assert (pure[AS_TEXT], solution[SOLUTION]) == ([[236, 14]], [[218, 13]])
    assert SOLUTION not in pure
    assert AS_TEXT not in solution


@pytest.mark.parametrize("rates", [None, pd.DataFrame({"T": [236.0], "frozen_fraction": [0.5]})])
def test_without_rates_the_caption_says_so(rates):
    report = nucreg.Report("paper", rates)
    (axes,) = drawing.panels(report, "Figure 1", "")
    drawing.plot_rates(report, axes, {"rate": Case("koop_murray_2016")}, np.array([230.0, 240.0]), PER_M3, (0, 20))
    assert [line.get_marker() for line in axes.lines] == ["None"]
    assert "none for a_w = 1 were supplied" in drawing.about_points(report)


def test_a_curve_knows_its_stated_range():
    curve = drawing.value_curve("", Case("sigma_iw/zobrist_2007"), np.arange(225.0, 243.0), "J/m^2")
    assert list(curve.x[curve.in_range]) == list(range(229, 239))


def test_start_up_imports_no_paper():
    script = (
        "import sys, nucreg_plugins.reproductions as plugin; plugin.nucreg_reproductions();"
        "sys.exit(any(name.startswith(('matplotlib', 'pandas', plugin.__name__ + '.')) for name in sys.modules))"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
