"""The units, labels and ticks of an axis."""

import numpy as np
import pytest

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


def test_units_are_converted_and_typeset(tensions):
    axes = nucreg.plot(tensions("koop_murray_2016"), unit="mJ/m^2", T_unit="degC").axes[0]
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("$T$ / °C", r"$\sigma_\mathrm{iw}$ / mJ m$^{-2}$")
    # Koop and Murray's Table VIII, at 230 K.
    assert axes.lines[0].get_xydata()[0] == pytest.approx([-43.15, 16.5407], abs=1e-4)


def test_a_rate_in_another_unit_moves_by_decades(T):
    grid = nucreg.matrix("J", vary={"J": ["koop_murray_2016"]}, T=T)
    axes = nucreg.plot(grid, unit="cm-3 s-1").axes[0]
    assert axes.get_ylabel() == r"$\log_{10}$($J$ / cm$^{-3}$ s$^{-1}$)"
    assert axes.lines[0].get_ydata()[0] == pytest.approx(np.log10(1.33e12), abs=0.002)  # the same table


def test_a_power_of_ten_goes_into_the_label_and_the_ticks_agree_with_it(T):
    figure = nucreg.plot(nucreg.matrix("dG_act", vary={"dG_act": ["from_diffusivity"]}, T=T))
    figure.draw_without_rendering()
    axes = figure.axes[0]
    assert axes.get_ylabel().endswith("/ $10^{-20}$ J")
    assert [float(each.get_text()) for each in axes.get_yticklabels()] == pytest.approx(axes.get_yticks() * 1e20)
