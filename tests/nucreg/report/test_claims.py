import math
import subprocess
import sys
from html.parser import HTMLParser

import pandas as pd
import pluggy
import pytest

import nucreg
from nucreg.plots.parts.style import COLOURS
from nucreg.registry import hooks
from nucreg.registry.providers import PluginFunctions
from nucreg.report.claims import claims_table, failures, run_reproductions
from nucreg.report.page import as_html

AWKWARD = '<b>bold</b> $x$ 50% & "quoted"'


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


def row(printed, computed, **options):
    report = nucreg.Report("paper")
    report.claim("a claim", where="Table 1", printed=printed, computed=computed, **options)
    return claims_table([report]).iloc[0]


def offers(**reproductions):
    class Plugin:
        @nucreg.hookimpl
        def nucreg_reproductions(self):
            return reproductions

    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.add_hookspecs(hooks)
    manager.register(Plugin(), name="test")
    return PluginFunctions(manager, "nucreg_reproductions", "paper")


def sound(report):
    report.claim("holds", where="Eq. 1", printed="1.5", computed=1.5)
    report.claim("does not hold", where="Eq. 2", printed="1.5", computed=2.5)
    report.figure("Figure 1", "a line").subplots().plot([1, 2])


def broken(report):
    raise ZeroDivisionError("<i>no luck</i>")


@pytest.mark.parametrize(
    ("criterion", "printed", "unit", "inside", "outside"),
    [
        ("last digit", "265.94", "K", 265.95, 265.951),
        ("last digit", "3.9680", "", 3.9679, 3.9678),
        ("last digit", "1.33e12", "", 1.339e12, 1.341e12),
        ("last digit", "−2", "", -2.4, -2.6),
        ("about", "25", "decades", 27.5, 27.6),
        ("about", "2", "", 1.5, 1.4),
        ("about", "229", "K", 230, 230.1),
        ("about", "-37", "°C", -38, -38.1),
        ("about", "2.5", "K", 2.75, 2.8),
        ("at most", "1.3", "%", 1.3, 1.301),
        ("at least", "200", "K", 200, 199.9),
        ("between", "3 to 5", "", 3, 5.1),
        ("between", "18.5 ± 0.3", "", 18.8, 18.1),
        ("same", "this", "", "this", "that"),
    ],
)
def test_each_criterion_has_an_edge(criterion, printed, unit, inside, outside):
    verdicts = [row(printed, value, unit=unit, criterion=criterion)["agrees"] for value in (inside, outside)]
    assert verdicts == ["yes", "no"]


@pytest.mark.parametrize("criterion", ["last digit", "about", "at most", "at least"])
@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf])
def test_what_is_not_a_number_never_agrees(criterion, value):
    assert row("1", value, criterion=criterion)["agrees"] == "no"


@pytest.mark.parametrize(
    ("printed", "computed", "criterion", "shown"),
    [
        ("10", 6.5432, "about", ["≈ 10 K", "6.5 K", "-3.5 K"]),
        ("43e-8", 2.3712e8, "last digit", ["43e-8 K", "2.37e8 K", "× 5.5e14"]),
        ("5", 5.047, "at most", ["≤ 5 K", "5.05 K", "+0.05 K"]),
    ],
)
def test_a_disagreement_shows_its_size(printed, computed, criterion, shown):
    assert list(row(printed, computed, unit="K", criterion=criterion)[["printed", "computed", "difference"]]) == shown


@pytest.mark.parametrize(("printed", "exact"), [("1.5", 1.5), ("1.5", 1.6), ("213", 215.45), ("1.33e12", 1.3305e12)])
def test_round_off_changes_no_text(printed, exact):
    assert list(row(printed, exact * (1 - 1e-14))) == list(row(printed, exact * (1 + 1e-14)))


@pytest.mark.parametrize(
    ("printed", "criterion", "message"),
    [
        (1.5, "about", "as text"),
        ("a few", "about", "not a number"),
        ("3", "between", "not a range"),
        ("3", "abuot", "Did you mean 'about'"),
    ],
)
def test_a_claim_that_cannot_be_judged_is_refused(printed, criterion, message):
    with pytest.raises(nucreg.NucregError, match=message):
        row(printed, 1.0, criterion=criterion)


def test_several_values_are_one_row_that_shows_the_worst():
    printed = {"cold": "1.5", "middle": "200.0", "warm": "3.5"}
    assert row(printed, [1.5, 200.0, 3.5])["agrees"] == "yes"
    found = row(printed, [1.59, 200.2, 3.5])  # relatively the first is further off, but it agrees
    assert (found["agrees"], found["computed"]) == ("no", "200.20")
    assert found["claim"] == "a claim (2 of 3 values agree; shown: middle)"
    with pytest.raises(nucreg.NucregError, match="each of the 3"):
        row(printed, [1.5])


def test_a_cause_needs_evidence_and_cannot_change_the_verdict():
    blamed = {"cause": "contradiction", "note": "Table 2 has 2.5."}
    assert list(row("1.5", 2.5, **blamed)[["agrees", "cause"]]) == ["no", "contradiction"]
    assert list(row("1.5", 1.5, **blamed)[["agrees", "cause"]]) == ["yes", ""]
    assert row("1.5", 2.5)["cause"] == "unexplained"
    with pytest.raises(nucreg.NucregError, match="needs evidence"):
        row("1.5", 2.5, cause="unstated")
    with pytest.raises(nucreg.NucregError, match="Unknown cause"):
        row("1.5", 2.5, cause="rounding", note="It is small.")


def test_a_panel_has_the_shared_style_and_keeps_its_limits():
    report = nucreg.Report("paper")
    axes = report.figure("Figure 1", "").subplots()
    axes.set_ylim(0, 3)
    curves = [("J/koop_2000", [1, 2, 3, 4], [1, 2, 2, 9], [True, True, False, False]), ("TIP4P/2005", [1, 4], [-9, 9])]
    colours = report.plot(axes, x=("T", "K"), y=("log10_J", "1/cm^3/s"), curves=curves, points=[("_$x$", [1], [1])])
    assert colours == {"J/koop_2000": COLOURS[0], "TIP4P/2005": COLOURS[1]}
    legend = {text.get_text() for text in axes.get_legend().get_texts()}
    assert legend == {"Koop et al. (2000)", "TIP4P/2005", r"\$x\$", "outside a stated range"}
    assert axes.get_ylim() == (0, 3) and "log" in axes.get_ylabel() and "cm" in axes.get_ylabel()
    assert [-9, 9] in [list(line.get_ydata()) for line in axes.lines]


def test_the_table_is_text_with_fixed_columns():
    table = claims_table(run_reproductions(offers(sound=sound), ["sound"], None))
    assert list(table) == ["paper", "claim", "where", "printed", "computed", "difference", "agrees", "note", "cause"]
    assert all(isinstance(cell, str) for cell in table.to_numpy().ravel())
    assert list(claims_table([])) == list(table)


def test_the_page_stands_alone_counts_its_claims_and_never_varies():
    first, second = (run_reproductions(offers(sound=sound), ["sound"], None) for _ in range(2))
    text = as_html(first)
    assert text == as_html(first) == as_html(second)
    page = Page(text)
    assert not {"script", "link", "iframe"} & set(page.tags)
    addresses = [value for name, value in page.attributes if name in ("src", "href")]
    assert sorted(address.partition(",")[0] for address in addresses) == ["#sound", "data:image/png;base64"]
    assert "1 of 2 claims agree. Unexplained: 1." in page.text
    assert nucreg.__version__ in page.text
    assert page.attributes.count(("class", "differs")) == 1


def test_text_stays_text():
    report = nucreg.Report(AWKWARD)
    report.citation = report.verdict = AWKWARD
    report.claim(AWKWARD, where=AWKWARD, printed={AWKWARD: AWKWARD}, computed=[AWKWARD], criterion="same", note=AWKWARD)
    report.figure(AWKWARD, AWKWARD)
    text = as_html([report])
    assert "<b>bold" not in text
    assert Page(text).text.count(AWKWARD) == 11
    assert {("id", AWKWARD), ("alt", AWKWARD)} <= set(Page(text).attributes)


def test_a_failing_reproduction_is_named_and_harms_no_other():
    reports = run_reproductions(offers(broken=broken, sound=sound), ["broken", "sound"], None)
    assert list(failures(reports)) == ["broken"]
    assert list(claims_table(reports)["agrees"]) == ["failed", "yes", "no"]
    page = Page(as_html(reports))
    assert "The reproduction of broken did not finish" in page.text
    assert "ZeroDivisionError: <i>no luck</i>" in page.text
    assert "img" in page.tags


def test_a_lone_failure_or_an_unknown_name_is_an_error():
    with pytest.raises(nucreg.NucregError, match="no luck"):
        run_reproductions(offers(broken=broken), ["broken"], None)
    with pytest.raises(nucreg.NucregError, match="Did you mean 'sound'"):
        run_reproductions(offers(sound=sound), ["sound", "suond"], None)


def test_a_figure_that_cannot_be_drawn_harms_no_other():
    report = nucreg.Report("paper")
    report.figure("Figure 0", "bad").suptitle(r"$\nonsense$")
    sound(report)
    page = Page(as_html([report]))
    assert "could not be drawn" in page.text
    assert page.tags.count("img") == 1


def test_each_paper_gets_its_own_copy_of_the_rates():
    def meddling(report):
        report.rates["T"] = 0.0

    rates = pd.DataFrame({"T": [236.0], "log10_J": [14.0]})
    reports = run_reproductions(offers(meddling=meddling, sound=sound), ["meddling", "sound"], rates)
    assert reports[1].rates["T"].item() == rates["T"].item() == 236


def test_drawing_needs_no_pyplot():
    script = (
        "import sys, nucreg; from nucreg.report.page import as_html; report = nucreg.Report('paper');"
        "report.figure('a', 'b').subplots(); as_html([report]); sys.exit('matplotlib.pyplot' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
