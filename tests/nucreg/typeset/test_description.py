"""What `show`, `list`, `explain` and a notebook say of a model."""

import csv
import io

import pytest

import nucreg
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


def test_list_marks_cautions(cli):
    marked = [line.split()[0] for line in cli("list J").out.splitlines() if "CAUTION" in line]
    assert "J/pruppacher_1995_cnt" in marked and "J/koop_murray_2016" not in marked
    rows = csv.DictReader(line for line in io.StringIO(cli("list J --format csv").out) if line[0] != "#")
    assert [row["id"] for row in rows if row["caution"]] == marked


def test_explain_is_a_str_that_ipython_shows_line_by_line():
    pretty = pytest.importorskip("IPython.lib.pretty").pretty
    text = nucreg.model("koop_murray_2016").explain()
    assert isinstance(text, str) and "\n" in text and pretty(text) == text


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


def test_cite_writes_a_file(cli, tmp_path):
    assert cli("cite sigma_iw/nemec_2013 -o refs.bib").out == ""
    assert (tmp_path / "refs.bib").read_text(encoding="utf-8").startswith("@article{nemec_2013,")
