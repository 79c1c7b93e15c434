"""A LaTeX document: the equations part by part, the parameters, the ranges and the sources."""

from __future__ import annotations

from typing import Any

import nucreg
from nucreg_plugins.exporters.shared.header import sections, title
from nucreg_plugins.exporters.shared.latex_text import escaped, math_unit

_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{lmodern,amsmath,array,booktabs,longtable}
\usepackage{breqn}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\begin{document}
\raggedright"""


def source(listing: nucreg.Listing) -> str:
    lines = [
        f"% {title(listing)}. Compile with pdflatex.",
        _PREAMBLE,
        rf"\section*{{{escaped(title(listing))}}}",
        f"Result: {_described(listing.result)}.",
        "",
        f"Inputs: {'; '.join(map(_described, listing.inputs))}.",
        "",
        "A symbol stands for a quantity with its unit. One that a part defines holds within that part.",
    ]
    for heading, items in sections(listing).items():
        if heading not in ("Parts", "References"):
            lines += ["", f"{escaped(heading)}:", *_items(items)]
    lines += ["", r"\subsection*{Equations}"]
    for part in listing.parts:
        lines += _part(listing, part)
    lines += _parameters(listing)
    if listing.citations:
        lines += ["", r"\subsection*{References}", *_items(list(listing.citations))]
    return "\n".join([*lines, r"\end{document}", ""])


def _described(variable: Any) -> str:
    unit = math_unit(variable.unit)
    return ", ".join(filter(None, (f"${variable.latex}$", escaped(variable.description), unit and f"in {unit}")))


def _items(items: list[str]) -> list[str]:
    return [r"\begin{itemize}\setlength{\itemsep}{0pt}", *(rf"\item {escaped(x)}" for x in items), r"\end{itemize}"]


def _part(listing: nucreg.Listing, part: Any) -> list[str]:
    quantity = part.id.partition("/")[0]
    about = [_described(each) for each in listing.equations if each.symbol.name == quantity]
    about += [f"Source: {escaped(part.source)}"] * bool(part.source)
    lines = ["", rf"\paragraph{{{escaped(part.id)}}} {'. '.join(about)}."]
    parameters = {each.symbol.name for each in listing.parameters}
    for formula in listing.formulas:
        if formula.name.partition(".")[0] == quantity and formula.name not in parameters:
            lines += _equation(formula)
    return lines


def _equation(formula: Any) -> list[str]:
    environment = "equation" if r"\begin{cases}" in formula.right else "dmath"  # breqn cannot measure cases
    lines = [rf"\begin{{{environment}}}", f"  {formula.left} = {formula.right}", rf"\end{{{environment}}}"]
    if not formula.rows:
        return lines
    headings, *rows = ([f"${cell}$" for cell in row] for row in formula.rows)
    return lines + _longtable("rr", headings, rows)


def _parameters(listing: nucreg.Listing) -> list[str]:
    descriptions = {each.symbol.name: each.description for each in listing.parameters}
    rows = [
        [
            f"${each.left}$",
            escaped(each.name).replace(".", r".\allowbreak "),
            f"${each.right}$",
            escaped(descriptions[each.name]),
        ]
        for each in listing.formulas
        if each.name in descriptions
    ]
    if not rows:
        return []
    layout = "".join(rf">{{\raggedright\arraybackslash}}p{{{width}\linewidth}}" for width in (0.2, 0.3, 0.32))
    headings = ["Symbol", "Name", "Value", "Description"]
    return ["", r"\subsection*{Parameters}", r"{\small", *_longtable(f"@{{}}l{layout}@{{}}", headings, rows), "}"]


def _longtable(layout: str, headings: list[str], rows: list[list[str]]) -> list[str]:
    return [
        rf"\begin{{longtable}}{{{layout}}}",
        rf"\toprule {' & '.join(headings)} \\ \midrule \endhead",
        r"\bottomrule \endfoot",
        *(rf"{' & '.join(row)} \\" for row in rows),
        r"\end{longtable}",
    ]
