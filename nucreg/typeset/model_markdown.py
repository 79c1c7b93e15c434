"""A model as a notebook shows it: every part with its equations, source and range."""

from __future__ import annotations

from nucreg.spec.formulation import Formulation
from nucreg.typeset import markdown
from nucreg.typeset.bibliography import citation, references
from nucreg.typeset.equations import constants
from nucreg.typeset.outline import Outline


def model_markdown(model: Outline) -> str:
    """Return the model as Markdown, with its equations in LaTeX."""
    root, parts = model.root, model.parts.values()
    inputs = " and ".join(map(markdown.described, model.inputs.values()))
    from_inputs = f" from {inputs}" if inputs else ""
    shared = markdown.in_a_row(constants(model.parameters))
    return markdown.paragraphs(
        markdown.heading(root),
        f"It gives {markdown.described(root.definition)}{from_inputs}.",
        markdown.caution(model.cautions),
        markdown.listed("Changed parameters", model.changes),
        *(_part(part, model) for part in parts),
        markdown.paragraphs("*Constants*", shared) if shared else "",
        markdown.listed("References", map(citation, references(parts).values())),
    )


def _part(part: Formulation, model: Outline) -> str:
    """Return one part's id, source and equations, with the model's values of its parameters."""
    title = " · ".join(filter(None, [f"**{markdown.escaped(part.id)}**", markdown.origin(part)]))
    return markdown.paragraphs(title, markdown.equations(part, model.parameters))
