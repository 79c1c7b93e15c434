import numpy as np
import pytest
from pint import Quantity as Q

import nucreg

T = Q([233.3, 241.7], "K")


@pytest.fixture
def line(build):
    """log10 J = a − (T − 236 K), so that normal errors add in quadrature."""
    parameters = {"a": {"value": 14, "uncertainty": 0.3}}
    return build("J", expression="10^(a - (t - 236))", numbers={"t": "T in K"}, parameters=parameters, unit="1/m^3/s")


def test_stated_and_temperature_errors_combine(line):
    band = nucreg.uncertainty(line, T="236 K", T_error="0.4 degC", samples=4000)
    assert [band[name].item() for name in ("nominal", "sd", "low", "high")] == pytest.approx(
        [14, 0.5, 13.02, 14.98], abs=0.06
    )


def test_the_callers_uncertainties_replace_the_stated_ones(line):
    assert nucreg.uncertainty(line, T="236 K", uncertainties={"a": "5 %"}).sd.item() == pytest.approx(0.7, rel=0.07)
    with pytest.raises(nucreg.NucregError, match="states an uncertainty"):
        nucreg.uncertainty(line, T="236 K", uncertainties={"a": 0})


def test_a_band_on_freezing_temperatures(line):
    band = nucreg.uncertainty(line, diameter=Q([10, 100], "um"), cooling_rate="1 K/min", T_error="0.4 K", samples=600)
    assert band.sd.values == pytest.approx([0.5, 0.5], rel=0.1)
    assert np.diff(band.nominal) == pytest.approx(3)


def test_bands_are_seeded_and_published_limits_stay_whole():
    model, limit = nucreg.model("koop_murray_2016"), nucreg.model("koop_murray_2016_D_lower")
    options = {"T": T, "uncertainties": {"dG_diff": "2 %"}, "variants": [limit], "samples": 50}
    first, again, other = (nucreg.uncertainty(model, seed=seed, **options) for seed in (1, 1, 2))
    assert first.identical(again) and (first.low != other.low).all()
    np.testing.assert_allclose(first.variants[0], limit.log10(T=T))
    assert "D." not in first.attrs["drawn"]
