"""When a computed value agrees with a printed one."""

import math

import pytest

import nucreg
from nucreg.report.claims import claims_table


def row(printed, computed, **options):
    report = nucreg.Report("paper")
    report.claim("a claim", where="Table 1", printed=printed, computed=computed, **options)
    return claims_table([report]).iloc[0]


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
