"""Formulations as a notebook shows them: Markdown with LaTeX, which JupyterLab, VS Code and nbconvert all typeset."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from nucreg.errors import one_line
from nucreg.spec.formulation import Formulation
from nucreg.spec.vocabulary import Parameter, Quantity
from nucreg.typeset.bibliography import citation, references, source_in_words
from nucreg.typeset.equations import Formula, formulas, values
from nucreg.typeset.plain_text import erratum_text, partners, standing, validation
from nucreg.typeset.symbols import latex_symbol, latex_unit

_MOST_COLUMNS = 12
_INDENT = "&emsp;&emsp;"
# Punctuation that Markdown could act on. An underscore inside a word is harmless, and a full stop after a letter.
_MARKUP = re.compile(r"[&<>*`\[\]|~#!@]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|^[-+=]|(?<=\d)[.)](?= )|:(?=//)")


class SelfShowingFormulation(Formulation):
    """A formulation that a notebook can show. The catalogue hands these out, so that `spec` needs no typesetting."""

    def _repr_markdown_(self) -> str:
        facts = [f"Fitted with {partners(self)}."] * bool(self.fitted_with) + [f"Validation: {validation(self)}."]
        return paragraphs(
            heading(self),
            f"It gives {described(self.definition)}.",
            caution([self.caution] if self.caution else []),
            equations(self),
            origin(self),
            escaped(" ".join(facts)),
            listed("Notes", self.notes),
            listed("Errata", map(erratum_text, self.errata)),
            listed("References", map(citation, references([self]).values())),
        )


def escaped(text: object) -> str:
    """Any text that a user wrote, so that it is read neither as Markdown, nor as HTML, nor as mathematics."""
    line = _MARKUP.sub(lambda found: f"&#{ord(found.group())};", one_line(" ".join(str(text).split())))
    # MathJax searches the finished page, where an entity is a character again; but it pairs no signs across elements.
    return re.sub(r"[$\\]", lambda found: f"<span>&#{ord(found.group())};</span>", line)


def paragraphs(*blocks: str) -> str:
    return "\n\n".join(filter(None, blocks))


def heading(part: Formulation) -> str:
    return f"**{escaped(part.id)}**" + (f": {escaped(part.description)}" if part.description else "")


def origin(part: Formulation) -> str:
    """Its source, its attestation and its ranges."""
    return escaped(" · ".join(filter(None, [source_in_words(part), *standing(part)])))


def listed(title: str, items: Iterable[str]) -> str:
    """The items are escaped here."""
    lines = [f"- {escaped(each)}" for each in items]
    return "\n".join([f"*{title}*", "", *lines]) if lines else ""


def caution(texts: Iterable[str]) -> str:
    """The texts are escaped here."""
    return "\n>\n".join(f"> **Caution.** {escaped(each)}" for each in texts)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are Markdown already."""
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, [":--"] * len(headings), *rows))


def described(quantity: Quantity) -> str:
    unit = latex_unit(quantity.unit)
    facts = ", ".join(filter(None, [escaped(quantity.description), unit and f"in ${unit}$"]))
    return f"${latex_symbol(quantity.name, quantity.latex)}$" + (f" ({facts})" if facts else "")


def equations(part: Formulation, parameters: Mapping[str, Parameter] | None = None) -> str:
    return paragraphs(*map(_equation, formulas(part)), in_a_row(values(part, parameters)))


def in_a_row(short: Sequence[Formula]) -> str:
    return f"{_INDENT} " + ",&ensp; ".join(f"${each.left} = {each.right}$" for each in short) if short else ""


def _equation(formula: Formula) -> str:
    line = rf"{_INDENT} $\displaystyle {formula.left} = {formula.right}$"
    if not formula.rows:
        return line
    columns = [[f"${cell}$" for cell in row] for row in formula.rows]
    if len(columns) > _MOST_COLUMNS:
        columns[_MOST_COLUMNS // 2 : -_MOST_COLUMNS // 2 + 1] = [["…", "…"]]
    across, up = zip(*columns, strict=True)
    return paragraphs(line, table(across, [up]))
