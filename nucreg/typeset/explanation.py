"""The tree of a model's parts, with what has been changed in them and what is doubtful."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import Any

from nucreg.models.assembly import Assembly
from nucreg.spec.formulation import Formulation
from nucreg.symbolic.resolution import cautions, mixed_phases, split_fits
from nucreg.typeset.bibliography import bibtex, source_in_words
from nucreg.typeset.plain_text import erratum_text, standing, written_value

_WIDTH = 100  # what the output of a notebook holds


class Lines(str):
    """A str that IPython and notebooks show line by line, without quotes."""

    __slots__ = ()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def root_first(assembly: Assembly) -> list[Formulation]:
    return list(reversed(assembly.parts.values()))


def changes(assembly: Assembly) -> list[str]:
    return [f"{name} = {written_value(assembly.parameters[name])}" for name in assembly.changed]


def doubts(assembly: Assembly) -> list[str]:
    """The cautions of its parts, and the ways in which they do not belong together."""
    mixture = mixed_phases(assembly.parts)
    return [*cautions(assembly.parts), *([f"It {mixture}"] if mixture else []), *split_fits(assembly.parts)]


def explain(assembly: Assembly) -> Lines:
    return Lines(joined(section("", tree(assembly)), section("Cautions", doubts(assembly)), corrections(assembly)))


def cite(assembly: Assembly) -> Lines:
    return Lines(bibtex(root_first(assembly)))


def corrections(assembly: Assembly) -> str:
    """Where the model departs from what is printed."""
    errata = [f"{part.id}, {erratum_text(each)}" for part in root_first(assembly) for each in part.errata]
    errata += [f"{name}, {erratum_text(each)}" for name, p in assembly.parameters.items() for each in p.errata]
    return joined(section("Changed parameters", changes(assembly)), section("Errata", errata))


def joined(*sections: str) -> str:
    return "\n\n".join(filter(None, sections))


def section(title: str, lines: list[str]) -> str:
    if not (title and lines):
        return "\n".join(lines)
    wrapper = textwrap.TextWrapper(_WIDTH, "  ", "    ", break_long_words=False, break_on_hyphens=False)
    return "\n".join([title, *map(wrapper.fill, lines)])


def tree(assembly: Assembly) -> list[str]:
    return list(_branches(assembly, assembly.root, "", "", set()))


def _branches(assembly: Assembly, part: Formulation, branch: str, indent: str, shown: set[str]) -> Iterator[str]:
    if part.quantity in shown:
        yield f"{branch}{part.id}  (above)"
        return
    shown.add(part.quantity)
    facts = ["CAUTION" * bool(part.caution), source_in_words(part), *standing(part)]
    margin = indent + ("│    " if part.children else "     ")
    yield from _wrapped(f"{branch}{part.id}", [each for each in facts if each], margin)
    for position, child in enumerate(part.children, 1):
        fork, stem = ("└─ ", "   ") if position == len(part.children) else ("├─ ", "│  ")
        yield from _branches(assembly, assembly.parts[child], indent + fork, indent + stem, shown)


def _wrapped(name: str, facts: list[str], margin: str) -> list[str]:
    """A line breaks only between facts, and the stems of the tree run on beside it."""
    lines = ["  ".join([name, *facts[:1]])]
    for fact in facts[1:]:
        if len(f"{lines[-1]} · {fact}") <= _WIDTH:
            lines[-1] += f" · {fact}"
        else:
            lines.append(margin + fact)
    return lines
