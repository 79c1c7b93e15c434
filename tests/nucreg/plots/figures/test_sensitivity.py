"""The figure of a sensitivity."""

import pytest

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


def test_constants_of_nature_are_not_drawn_as_parameters():
    result = nucreg.sensitivity(nucreg.model("koop_murray_2016"), "236 K")
    assert abs(result["by_parameter"].sel(parameter="k_B")) > 10
    labels = [each.get_text() for each in nucreg.plot(result).axes[1].get_yticklabels()]
    assert r"$\sigma_{\mathrm{ref}}$ in $\sigma_\mathrm{iw}$" in labels
    assert all(" in " in each for each in labels)
