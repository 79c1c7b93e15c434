"""What an assembled model hands to `typeset`, which words it."""

from nucreg.models.assembly import Assembly
from nucreg.symbolic.resolution import cautions, mixed_phases, split_fits
from nucreg.typeset.outline import Outline


def outline_of(assembly: Assembly) -> Outline:
    """Return the facts that `show`, `explain`, `cite` and a notebook give of a model."""
    all_cautions = cautions(assembly.parts)
    if mixture := mixed_phases(assembly.parts):
        all_cautions.append(f"It {mixture}")
    all_cautions += split_fits(assembly.parts)
    root_first = dict(reversed(assembly.parts.items()))
    return Outline(root_first, assembly.parameters, assembly.changed, assembly.inputs, all_cautions)
