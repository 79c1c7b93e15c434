import math

import numpy as np
import pytest
from pint import Quantity as Q
from scipy import stats

import nucreg

from .by_quadrature import SLOW, exposure, volume


@pytest.mark.parametrize(
    ("sizes", "distribution"),
    [
        (nucreg.Sizes.normal("20 um", "8 um"), stats.truncnorm(-2.5, np.inf, 20, 8)),
        (nucreg.Sizes.lognormal("20 um", 1.6), stats.lognorm(math.log(1.6), scale=20)),
    ],
)
def test_size_distributions(m, germs, sizes, distribution):
    exposed = exposure(m, 236.5)
    expected = distribution.expect(lambda d: -np.expm1(-volume(d) * exposed))
    found = nucreg.frozen_fraction(m, T="236.5 K", diameter=sizes, cooling_rate=SLOW).magnitude
    assert found == pytest.approx(expected, rel=1e-5)
    back = nucreg.freezing_temperature(m, diameter=sizes, cooling_rate=SLOW, fraction=[expected, 0.9])
    assert back.magnitude[0] == pytest.approx(236.5, abs=1e-4)
    first = nucreg.embryo_temperature(germs, diameter=Q(distribution.isf(0.1), "um"))
    assert nucreg.embryo_temperature(germs, diameter=sizes, fraction=0.1).magnitude == pytest.approx(first.magnitude)
    assert nucreg.frozen_fraction(germs, T=first, diameter=sizes).magnitude == pytest.approx(0.1)


def test_measured_sizes(m, germs):
    sizes = nucreg.Sizes.measured(Q([10, 30, 50], "um"), counts=[3, 1, 0])
    each = nucreg.frozen_fraction(m, T="236 K", diameter=Q([10, 30], "um"), time="1 s").magnitude
    assert nucreg.frozen_fraction(m, T="236 K", diameter=sizes, time="1 s").magnitude == pytest.approx(
        each @ [0.75, 0.25]
    )
    between = nucreg.embryo_temperature(germs, diameter="20 um")
    assert nucreg.frozen_fraction(germs, T=between, diameter=sizes).magnitude == 0.25
