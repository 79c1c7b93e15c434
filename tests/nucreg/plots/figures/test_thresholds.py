"""The figure of thresholds."""

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


def test_thresholds_lie_beside_the_published_lines_and_water_saturation(legend_of):
    haze = nucreg.matrix("J", vary={"J": ["koop_2000"]}, use={"a_w": "from_RH_i"}, T=Q([200, 220], "K"), RH_i=1.5)
    axes = nucreg.plot(nucreg.invert(haze, "RH_i", J="1e10 1/cm^3/s"), unit="%").axes[0]
    lines = {line.get_label(): line.get_ydata() for line in axes.lines}
    published = 100 * (2.349 - np.array([200, 220]) / 259)
    assert lines[r"$S_\mathrm{crit}$: Ren & MacKenzie (2005)"] == pytest.approx(published)
    assert axes.lines[0].get_ydata() == pytest.approx(published, abs=0.5)
    assert {"Koop et al. (2000)", "above water saturation"} <= set(legend_of(axes))
