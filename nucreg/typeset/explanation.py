"""The tree of a model's parts, with their cautions and what has been changed in them."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import Any

from nucreg.spec.formulation import Formulation
from nucreg.typeset.bibliography import bibtex, source_in_words
from nucreg.typeset.outline import Outline
from nucreg.typeset.plain_text import WIDTH, erratum_text, standing


class Lines(str):
    """A str that IPython and notebooks show line by line, without quotes."""

    __slots__ = ()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def explain(model: Outline) -> Lines:
    """Return the tree of parts, then the cautions, changed parameters and errata."""
    return Lines(joined(section("", tree(model)), section("Cautions", model.cautions), corrections(model)))


def cite(model: Outline) -> Lines:
    """Return BibTeX for the model's parts."""
    return Lines(bibtex(model.parts.values()))


def corrections(model: Outline) -> str:
    """Return the sections on where the model departs from what is printed."""
    errata = [f"{part.id}, {erratum_text(each)}" for part in model.parts.values() for each in part.errata]
    for name, parameter in model.parameters.items():
        errata += [f"{name}, {erratum_text(each)}" for each in parameter.errata]
    return joined(section("Changed parameters", model.changes), section("Errata", errata))


def joined(*sections: str) -> str:
    """Return the sections that are not empty, with a blank line between them."""
    return "\n\n".join(filter(None, sections))


def section(title: str, lines: list[str]) -> str:
    """Return the lines wrapped and indented under the title or, without a title, as they are."""
    if not (title and lines):
        return "\n".join(lines)
    wrapper = textwrap.TextWrapper(WIDTH, "  ", "    ", break_long_words=False, break_on_hyphens=False)
    return "\n".join([title, *map(wrapper.fill, lines)])


def tree(model: Outline) -> list[str]:
    """Return the lines of the tree, from the model's own formulation down."""
    return list(_branches(model, model.root, "", "", set()))


def _branches(model: Outline, part: Formulation, branch: str, indent: str, shown: set[str]) -> Iterator[str]:
    """Yield the lines for a part and all beneath it. A quantity in `shown` is named, and not expanded again."""
    if part.quantity in shown:
        yield f"{branch}{part.id}  (above)"
        return
    shown.add(part.quantity)
    facts = [source_in_words(part), *standing(part)]
    if part.caution:
        facts.insert(0, "CAUTION")
    margin = indent + ("│    " if part.children else "     ")
    yield from _wrapped(f"{branch}{part.id}", [each for each in facts if each], margin)
    for position, child in enumerate(part.children, 1):
        fork, stem = ("└─ ", "   ") if position == len(part.children) else ("├─ ", "│  ")
        yield from _branches(model, model.parts[child], indent + fork, indent + stem, shown)


def _wrapped(name: str, facts: list[str], margin: str) -> list[str]:
    """Return a part's name and facts as lines that break only between facts. `margin` holds the tree's stems."""
    lines = ["  ".join([name, *facts[:1]])]
    for fact in facts[1:]:
        if len(f"{lines[-1]} · {fact}") <= WIDTH:
            lines[-1] += f" · {fact}"
        else:
            lines.append(margin + fact)
    return lines
