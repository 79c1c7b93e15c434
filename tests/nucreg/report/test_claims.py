"""How claims are gathered, and how reproductions are run."""

import pandas as pd
import pytest

import nucreg
from nucreg.report.claims import claims_table, run_reproductions


def row(printed, computed, **options):
    report = nucreg.Report("paper")
    report.claim("a claim", where="Table 1", printed=printed, computed=computed, **options)
    return claims_table([report]).iloc[0]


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


def test_the_table_is_text_with_fixed_columns(offers, sound):
    table = claims_table(run_reproductions(offers(sound=sound), ["sound"], None))
    assert list(table) == ["paper", "claim", "where", "printed", "computed", "difference", "agrees", "note", "cause"]
    assert all(isinstance(cell, str) for cell in table.to_numpy().ravel())
    assert list(claims_table([])) == list(table)


def test_a_lone_failure_or_an_unknown_name_is_an_error(offers, sound, broken):
    with pytest.raises(nucreg.NucregError, match="no luck"):
        run_reproductions(offers(broken=broken), ["broken"], None)
    with pytest.raises(nucreg.NucregError, match="Did you mean 'sound'"):
        run_reproductions(offers(sound=sound), ["sound", "suond"], None)


def test_each_paper_gets_its_own_copy_of_the_rates(offers, sound):
    def meddling(report):
        report.rates["T"] = 0.0

    rates = pd.DataFrame({"T": [236.0], "log10_J": [14.0]})
    reports = run_reproductions(offers(meddling=meddling, sound=sound), ["meddling", "sound"], rates)
    assert reports[1].rates["T"].item() == rates["T"].item() == 236
