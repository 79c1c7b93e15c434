"""The figure of an uncertainty band."""

import pytest

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


def test_a_band_is_drawn_in_the_unit_of_its_curve(T):
    band = nucreg.uncertainty(nucreg.model("sigma_iw/koop_murray_2016"), T, samples=20)
    (shade,) = nucreg.plot(band, unit="mJ/m^2").axes[0].collections
    assert shade.get_paths()[0].vertices[:, 1].max() == pytest.approx(1000 * band["high"].max().item())
