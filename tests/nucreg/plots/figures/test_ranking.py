"""The figure of a ranking."""

import pytest

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


def test_a_heat_map_starts_with_the_best(pairs):
    axes = nucreg.plot(pairs, against=nucreg.model("ickes_2015")).axes[0]
    corner = axes.get_yticklabels()[0], axes.get_xticklabels()[0], axes.texts[0]
    assert [each.get_text() for each in corner] == ["Reinhardt & Doye (2013)", "Zobrist et al. (2007)", "0"]
    assert [each.get_text().endswith("*") for each in axes.texts].count(True) == 2


def test_a_single_column_gets_bars(pairs):
    (axes,) = nucreg.plot(pairs.sel(dG_act=["zobrist_2007"]), against=nucreg.model("ickes_2015")).axes
    assert len(axes.patches) == 2 and not axes.collections
