"""A model as a notebook shows it: every part with its equations, source and range."""

from __future__ import annotations

from nucreg.models.assembly import Assembly
from nucreg.spec.formulation import Formulation
from nucreg.typeset import markdown
from nucreg.typeset.bibliography import citation, references
from nucreg.typeset.equations import constants
from nucreg.typeset.explanation import changes, doubts, root_first


def model_markdown(assembly: Assembly) -> str:
    root, parts = assembly.root, root_first(assembly)
    inputs = " and ".join(map(markdown.described, assembly.inputs.values()))
    shared = markdown.in_a_row(constants(assembly.parameters))
    return markdown.paragraphs(
        markdown.heading(root),
        f"It gives {markdown.described(root.definition)}{f' from {inputs}' if inputs else ''}.",
        markdown.caution(doubts(assembly)),
        markdown.listed("Changed parameters", changes(assembly)),
        *(_part(part, assembly) for part in parts),
        shared and markdown.paragraphs("*Constants*", shared),
        markdown.listed("References", map(citation, references(parts).values())),
    )


def _part(part: Formulation, assembly: Assembly) -> str:
    title = " · ".join(filter(None, [f"**{markdown.escaped(part.id)}**", markdown.origin(part)]))
    return markdown.paragraphs(title, markdown.equations(part, assembly.parameters))
