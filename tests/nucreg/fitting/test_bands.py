import numpy as np
import pytest
from pint import Quantity as Q

import nucreg

RAMP = {"diameter": "75 um", "cooling_rate": "1 K/min"}


def test_the_band_of_a_fit_keeps_its_correlations(water, simulate):
    result = nucreg.fit(
        water, simulate.one_size(np.random.default_rng(0), 500), free=["sigma_ref", "gamma"], method="likelihood"
    )
    # Where the drops froze, n of them fix ln J to 1/√n, however little they fix each parameter.
    band = nucreg.uncertainty(result, T=Q(np.arange(237.5, 238, 0.02), "K"))
    assert float((band.high - band.low).min()) == pytest.approx(2 * 1.96 / np.sqrt(500) / np.log(10), rel=0.02)
    # The median is where the hazard is ln 2, and ln J falls by about 3.8 per kelvin.
    assert nucreg.uncertainty(result, **RAMP).sd.item() == pytest.approx(1.17 / np.sqrt(500) / 3.8, rel=0.12)
    with pytest.warns(nucreg.ValidityWarning, match="Pass the fit itself"):
        nucreg.uncertainty(result.model, T="237 K", uncertainties=result.stderr, samples=2)
