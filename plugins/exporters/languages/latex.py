"""A LaTeX document: the equations part by part, the parameters, the ranges and the sources."""

from __future__ import annotations

from typing import Any

import nucreg
from nucreg_plugins.exporters.shared.header import sections, title

_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{lmodern,amsmath,array,booktabs,longtable}
\usepackage{breqn}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\begin{document}
\raggedright"""
_COLUMN_WIDTHS = (0.2, 0.3, 0.32)  # of a parameter's name, value and description, as shares of the line


def source(listing: nucreg.Listing) -> str:
    """Return the whole document, for pdflatex."""
    lines = [
        f"% {title(listing)}. Compile with pdflatex.",
        _PREAMBLE,
        rf"\section*{{{listing.in_latex(title(listing))}}}",
        f"Result: {listing.in_latex(listing.result)}.",
        "",
        f"Inputs: {'; '.join(map(listing.in_latex, listing.inputs))}.",
        "",
        "A symbol stands for a quantity with its unit. One that a part defines holds within that part.",
    ]
    for heading, items in sections(listing).items():
        if heading not in ("Parts", "References"):
            lines += ["", f"{listing.in_latex(heading)}:", *_items(listing, items)]
    lines += ["", r"\subsection*{Equations}"]
    for part in listing.parts:
        lines += _part(listing, part)
    lines += _parameters(listing)
    if listing.citations:
        lines += ["", r"\subsection*{References}", *_items(listing, list(listing.citations))]
    return "\n".join([*lines, r"\end{document}", ""])


def _items(listing: nucreg.Listing, items: list[str]) -> list[str]:
    """Return the lines of a list of plain texts."""
    entries = [rf"\item {listing.in_latex(each)}" for each in items]
    return [r"\begin{itemize}\setlength{\itemsep}{0pt}", *entries, r"\end{itemize}"]


def _part(listing: nucreg.Listing, part: Any) -> list[str]:
    """Return the lines for one part: what it gives, its source and its equations."""
    quantity = part.id.partition("/")[0]
    about = [listing.in_latex(each) for each in listing.equations if each.symbol.name == quantity]
    if part.source:
        about.append(f"Source: {listing.in_latex(part.source)}")
    lines = ["", rf"\paragraph{{{listing.in_latex(part.id)}}} {'. '.join(about)}."]
    parameters = {each.symbol.name for each in listing.parameters}
    for formula in listing.formulas:
        if formula.name.partition(".")[0] == quantity and formula.name not in parameters:
            lines += _equation(formula)
    return lines


def _equation(formula: Any) -> list[str]:
    """Return the lines of one numbered equation, followed by its table if it has one."""
    environment = "equation" if r"\begin{cases}" in formula.right else "dmath"  # breqn cannot measure cases
    lines = [rf"\begin{{{environment}}}", f"  {formula.left} = {formula.right}", rf"\end{{{environment}}}"]
    if not formula.rows:
        return lines
    headings, *rows = ([f"${cell}$" for cell in row] for row in formula.rows)
    return lines + _longtable("rr", headings, rows)


def _parameters(listing: nucreg.Listing) -> list[str]:
    """Return the lines of the table of parameters; none for a model that has no parameters."""
    descriptions = {each.symbol.name: each.description for each in listing.parameters}
    rows = [
        [
            f"${each.left}$",
            listing.in_latex(each.name).replace(".", r".\allowbreak "),
            f"${each.right}$",
            listing.in_latex(descriptions[each.name]),
        ]
        for each in listing.formulas
        if each.name in descriptions
    ]
    if not rows:
        return []
    layout = "".join(rf">{{\raggedright\arraybackslash}}p{{{width}\linewidth}}" for width in _COLUMN_WIDTHS)
    headings = ["Symbol", "Name", "Value", "Description"]
    return ["", r"\subsection*{Parameters}", r"{\small", *_longtable(f"@{{}}l{layout}@{{}}", headings, rows), "}"]


def _longtable(layout: str, headings: list[str], rows: list[list[str]]) -> list[str]:
    """Return the lines of a table that may run over pages. Its cells are LaTeX already."""
    return [
        rf"\begin{{longtable}}{{{layout}}}",
        rf"\toprule {' & '.join(headings)} \\ \midrule \endhead",
        r"\bottomrule \endfoot",
        *(rf"{' & '.join(row)} \\" for row in rows),
        r"\end{longtable}",
    ]
