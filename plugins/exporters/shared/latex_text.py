"""Plain text and units as LaTeX that pdflatex prints as they stand."""

from __future__ import annotations

import re
import unicodedata

from sympy.printing.latex import tex_greek_dictionary

from nucreg_plugins.exporters.shared.text import one_line

_SPECIAL = {
    **{each: f"\\{each}" for each in "#$%&_{}"},
    **{each: f"{{{each}}}" for each in "[]*`"},  # these could pass for an option of what comes before
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "−": "$-$",
    "⁻": "$^-$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "≈": r"$\approx$",
}
_PRINTABLE = "–—‘’“”…łŁœŒıđĐ"  # by the T1 encoding, beyond Latin-1 and accented letters


def escaped(text: str) -> str:
    line = "".join(map(_character, unicodedata.normalize("NFC", one_line(text))))
    return re.sub(r"([-<>,])(?=\1)", r"\1{}", line)  # no ligatures


def _character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    is_accented = ord(character) < 0x180 and unicodedata.normalize("NFD", character) != character
    if ord(character) < 0x100 or is_accented or character in _PRINTABLE:
        return character
    name = unicodedata.name(character, "")
    if found := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        letter = found[2].lower().replace("lamda", "lambda")
        letter = letter if found[1] == "SMALL" else letter.title()
        return "$" + tex_greek_dictionary.get(letter, f"\\{letter}") + "$"
    if name.startswith(("SUPERSCRIPT", "SUBSCRIPT")) and (digit := unicodedata.digit(character, None)) is not None:
        return f"${'^' if name.startswith('SUPER') else '_'}{digit}$"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def math_unit(unit: str) -> str:
    """An SI unit such as J/m^2/K."""
    return (
        ""
        if unit in ("", "1")
        else re.sub(r"\^\(?(-?[\d./]*\d(?=\))|-?[\d.]+)\)?", r"$^{\1}$", unit).replace("*", r"\,")
    )
