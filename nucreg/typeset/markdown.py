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

_MOST_COLUMNS = 12  # of a table, which is laid on its side and has to fit a notebook's width
_INDENT = "&emsp;&emsp;"
# Punctuation that Markdown could act on. An underscore inside a word is harmless, and a full stop after a letter.
_MARKUP = re.compile(r"[&<>*`\[\]|~#!@]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|^[-+=]|(?<=\d)[.)](?= )|:(?=//)")


class SelfShowingFormulation(Formulation):
    """A formulation that a notebook can show. The catalogue hands these out, so that `spec` needs no typesetting."""

    def _repr_markdown_(self) -> str:
        """Return all that its spec says, as Markdown."""
        facts = [f"Fitted with {partners(self)}."] if self.fitted_with else []
        facts.append(f"Validation: {validation(self)}.")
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
    """Return a user's text so that it is read neither as Markdown, nor as HTML, nor as mathematics."""
    line = _MARKUP.sub(lambda found: f"&#{ord(found.group())};", one_line(" ".join(str(text).split())))
    # MathJax searches the finished page, where an entity is a character again; but it pairs no signs across elements.
    return re.sub(r"[$\\]", lambda found: f"<span>&#{ord(found.group())};</span>", line)


def paragraphs(*blocks: str) -> str:
    """Return the blocks that are not empty, with a blank line between them."""
    return "\n\n".join(filter(None, blocks))


def heading(part: Formulation) -> str:
    """Return the formulation's id in bold, and its description."""
    return f"**{escaped(part.id)}**" + (f": {escaped(part.description)}" if part.description else "")


def origin(part: Formulation) -> str:
    """Return the formulation's source, attestation and ranges on one line."""
    return escaped(" · ".join(filter(None, [source_in_words(part), *standing(part)])))


def listed(title: str, items: Iterable[str]) -> str:
    """Return a titled list of plain texts, which are escaped here; empty if there are none."""
    lines = [f"- {escaped(each)}" for each in items]
    return "\n".join([f"*{title}*", "", *lines]) if lines else ""


def caution(texts: Iterable[str]) -> str:
    """Return a block quote of plain texts, which are escaped here, each marked as a caution."""
    return "\n>\n".join(f"> **Caution.** {escaped(each)}" for each in texts)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a table of cells that are Markdown already."""
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, [":--"] * len(headings), *rows))


def described(quantity: Quantity) -> str:
    """Return the quantity's symbol, with its description and unit in brackets."""
    unit = latex_unit(quantity.unit)
    in_unit = f"in ${unit}$" if unit else ""
    facts = ", ".join(filter(None, [escaped(quantity.description), in_unit]))
    return f"${latex_symbol(quantity.name, quantity.latex)}$" + (f" ({facts})" if facts else "")


def equations(part: Formulation, parameters: Mapping[str, Parameter] | None = None) -> str:
    """Return the formulation's equations and values. A model's `parameters` stand in for its own."""
    return paragraphs(*map(_equation, formulas(part)), in_a_row(values(part, parameters)))


def in_a_row(short: Sequence[Formula]) -> str:
    """Return short equations side by side, on one indented line."""
    return f"{_INDENT} " + ",&ensp; ".join(f"${each.left} = {each.right}$" for each in short) if short else ""


def _equation(formula: Formula) -> str:
    """Return one indented equation, followed by its table if it has one. A long table loses its middle."""
    line = rf"{_INDENT} $\displaystyle {formula.left} = {formula.right}$"
    if not formula.rows:
        return line
    columns = [[f"${cell}$" for cell in row] for row in formula.rows]
    if len(columns) > _MOST_COLUMNS:
        half = _MOST_COLUMNS // 2
        columns = [*columns[:half], ["…", "…"], *columns[-(half - 1) :]]
    across, up = zip(*columns, strict=True)
    return paragraphs(line, table(across, [up]))
