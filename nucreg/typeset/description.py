"""The page that `nucreg show` prints."""

from __future__ import annotations

from nucreg.models.assembly import Assembly
from nucreg.spec.formulation import Formulation
from nucreg.spec.schema import CheckEntry
from nucreg.typeset import bibliography
from nucreg.typeset.bibliography import citation, source_in_words
from nucreg.typeset.explanation import corrections, doubts, joined, root_first, section, tree
from nucreg.typeset.plain_text import (
    ATTESTATIONS,
    partners,
    ranges,
    typed_formulas,
    validation,
)


def show(assembly: Assembly) -> str:
    root = assembly.root
    unit = "a pure number" if root.definition.unit == "1" else f"in {root.definition.unit}"
    facts = {
        "quantity": f"{root.definition.description}, {unit}",
        "inputs": ", ".join(assembly.inputs),
        "source": source_in_words(root),
        "attestation": ATTESTATIONS.get(root.attestation or "", "none given"),
        "validation": validation(root),
        "valid": ranges(root) or "its source states no range",
        "requires": ", ".join(each.text for each in (*root.definition.requires, *root.requires)),
        "ice phase": root.phase,
        "fitted with": partners(root),
    }
    cited = bibliography.references(root_first(assembly))
    return joined(
        section(f"{root.id}: {root.description}".rstrip(": "), [f"{k}: {v}" for k, v in facts.items() if v]),
        section("Cautions", doubts(assembly)),
        section("", typed_formulas(root, assembly.parameters)),
        section("Notes", list(root.notes)),
        section("Check values", [_check(check, root) for check, _ in root.checks]),
        section("", tree(assembly) if root.children else []),
        corrections(assembly),
        section("References", [f"[{key}] {citation(each)}" for key, each in cited.items()]),
    )


def _check(check: CheckEntry, part: Formulation) -> str:
    origin = ": ".join(filter(None, [check.kind or "of no stated kind", check.where]))
    return f"{check.of or part.quantity}({check.point}) = {check.expect}   {origin}"
