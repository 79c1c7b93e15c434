"""The page that `nucreg show` prints."""

from __future__ import annotations

from nucreg.spec.formulation import Formulation
from nucreg.spec.schema import CheckEntry
from nucreg.typeset import bibliography
from nucreg.typeset.bibliography import citation, source_in_words
from nucreg.typeset.explanation import corrections, joined, section, tree
from nucreg.typeset.outline import Outline
from nucreg.typeset.plain_text import ATTESTATIONS, partners, ranges, typed_formulas, validation


def show(model: Outline) -> str:
    """Return the page: the facts of the model's own formulation, then its parts, errata and references."""
    root = model.root
    unit = "a pure number" if root.definition.unit == "1" else f"in {root.definition.unit}"
    facts = {
        "quantity": f"{root.definition.description}, {unit}",
        "inputs": ", ".join(model.inputs),
        "source": source_in_words(root),
        "attestation": ATTESTATIONS.get(root.attestation or "", "none given"),
        "validation": validation(root),
        "valid": ranges(root) or "its source states no range",
        "requires": ", ".join(each.text for each in (*root.definition.requires, *root.requires)),
        "ice phase": root.phase,
        "fitted with": partners(root),
    }
    cited = bibliography.references(model.parts.values())
    heading = f"{root.id}: {root.description}".rstrip(": ")
    return joined(
        section(heading, [f"{label}: {fact}" for label, fact in facts.items() if fact]),
        section("Cautions", model.cautions),
        section("", typed_formulas(root, model.parameters)),
        section("Notes", list(root.notes)),
        section("Check values", [_check(check, root) for check, _ in root.checks]),
        section("", tree(model) if root.children else []),
        corrections(model),
        section("References", [f"[{key}] {citation(each)}" for key, each in cited.items()]),
    )


def _check(check: CheckEntry, part: Formulation) -> str:
    """Return one check value as a line, with where it comes from."""
    origin = ": ".join(filter(None, [check.kind or "of no stated kind", check.where]))
    return f"{check.of or part.quantity}({check.point}) = {check.expect}   {origin}"
