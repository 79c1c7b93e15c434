"""Which curves are solid, dotted, numbered or grey."""

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg
from nucreg.plots.parts.style import GREY

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


def test_a_curve_is_solid_only_inside_its_range(tensions):
    dotted, solid = nucreg.plot(tensions("zobrist_2007", T=Q(np.arange(225, 245), "K"))).axes[0].lines
    x, y = solid.get_data()
    assert x[np.isfinite(y)].tolist() == list(range(229, 239))
    assert x[np.isfinite(dotted.get_ydata())].tolist() == [*range(225, 230), *range(238, 245)]


def test_forty_curves_differ_in_label_and_number_and_none_has_markers(legend_of, all_tensions):
    axes = nucreg.plot(all_tensions).axes[0]
    count = all_tensions.sizes["sigma_iw"]
    assert len(set(legend_of(axes)[:count])) == len({each.get_text() for each in axes.texts}) == count > 35
    assert {"Koop & Murray (2016), upper", "Gránásy et al. (2002)", "Volmer (1939)†"} <= set(legend_of(axes))
    assert "† carries a caution" in legend_of(axes)
    assert {line.get_marker() for line in axes.lines} == {"None"}


def test_all_but_the_highlighted_are_grey(legend_of, all_tensions):
    axes = nucreg.plot(all_tensions, highlight=["sanz_2013", "sigma_iw/jacobi_1955"]).axes[0]
    assert legend_of(axes)[:2] == ["Sanz et al. (2013)", "Jacobi (1955)"]
    assert legend_of(axes)[2].startswith(f"{all_tensions.sizes['sigma_iw'] - 2} others")
    assert len({line.get_color() for line in axes.lines} - {GREY}) == 2


def test_a_long_series_is_graded_and_a_curve_without_values_is_counted(T, legend_of):
    grid = nucreg.matrix("J", vary={"J": ["barahona_2015"]}, T=T, a_w=np.linspace(0.9, 1, 21)).squeeze("J")
    grid["log10_J"].loc[{"a_w": 1.0}] = np.nan
    axes = nucreg.plot(grid).axes[0]
    assert len({line.get_color() for line in axes.lines}) == 20 and not axes.texts
    assert legend_of(axes)[::6] == [r"$a_\mathrm{w}$ = 0.9", r"no values: $a_\mathrm{w}$ = 1"]
