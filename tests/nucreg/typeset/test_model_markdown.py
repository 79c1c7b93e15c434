"""What a notebook shows of a model and of its formulations."""

import pytest

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.CautionWarning")


def test_a_model_shows_its_equations_sources_ranges_and_changes():
    shown = nucreg.model("koop_murray_2016", parameters={"sigma_ref": "18.2 mJ/m^2"})._repr_markdown_()
    for text in (
        r"J = C_{\mathrm{prefac}} \, \exp",
        r"\sigma_{\mathrm{ref}} = (18.2 \pm 0.3)\;\mathrm{mJ\,m^{-2}}",
        "Murray (2016), Eq. A1, Table III",
        "valid T 225 K to 273.15 K",
    ):
        assert text in shown


def test_users_text_is_escaped_wherever_it_is_shown(registry):
    text = "<b>$x$</b>"
    words = {"description": text, "caution": text, "notes": text, "source": {"cite": "r", "where": text}}
    words |= {"references": {"r": {"author": text, "title": text}}}
    words |= {"errata": [dict.fromkeys(("printed", "corrected", "evidence"), text)]}
    (formulation,) = registry.register({"format": 1, "quantity": "Z", "name": "mine", "expression": "2", **words})
    for shown in (formulation._repr_markdown_(), registry.model("Z/mine")._repr_markdown_()):
        assert "<b>" not in shown and "$x$" not in shown and "> **Caution.**" in shown


def test_every_formulation_shows_itself():
    for formulation in nucreg.formulations():
        shown = formulation._repr_markdown_()
        assert r"\displaystyle" in shown and shown.count("$") % 2 == 0, formulation.id
