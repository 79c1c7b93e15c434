"""What `show` says of a model."""

import pytest

from nucreg.models.interface import assembly_of
from nucreg.models.outline import outline_of
from nucreg.typeset.description import show

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.CautionWarning")


def page_of(model):
    return show(outline_of(assembly_of(model)))


def test_only_outside_values_count_as_validation(build):
    checks = [{"expect": 2, "kind": kind, "where": "here"} for kind in ("outside", "transcription", "identity", None)]
    page = page_of(build("Z", expression="2", checks=checks))
    assert "validation: 1 outside value; 3 other checks do not count" in page
    assert all(f"{kind}: here" in page for kind in ("outside", "transcription", "identity", "of no stated kind"))
    assert "validation: no outside value" in page_of(build("Z", expression="2", checks=checks[1:]))


def test_a_caution_is_shown_for_the_part_and_for_a_model_that_uses_it(registry):
    registry.register(
        {"format": 1, "quantity": "D", "name": "odd", "extends": "koop_murray_2016", "caution": "Too fast."}
    )
    model = registry.model("dG_act/from_diffusivity", use={"D": "odd"})
    for text in (model.explain(), page_of(model)):
        assert "D/odd: Too fast." in text and "D/odd  CAUTION" in text
