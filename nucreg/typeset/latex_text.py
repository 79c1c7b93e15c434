"""Plain text as LaTeX that prints as the text stands.

One table says how each character is written. A document for pdflatex keeps the letters that its fonts have. BibTeX
reads only ASCII, so there those are spelled out too.
"""

from __future__ import annotations

import re
import unicodedata

from nucreg.typeset.symbols import GREEK, unit_with_slashes

# Each maps the name of a LaTeX command to what it prints.
ACCENTS = {
    "`": "\u0300",
    "'": "\u0301",
    "^": "\u0302",
    "~": "\u0303",
    "=": "\u0304",
    "u": "\u0306",
    ".": "\u0307",
    '"': "\u0308",
    "r": "\u030a",
    "H": "\u030b",
    "v": "\u030c",
    "d": "\u0323",
    "c": "\u0327",
    "k": "\u0328",
}
LETTERS = {
    "aa": "å",
    "AA": "Å",
    "ae": "æ",
    "AE": "Æ",
    "oe": "œ",
    "OE": "Œ",
    "ss": "ß",
    "o": "ø",
    "O": "Ø",
    "l": "ł",
    "L": "Ł",
    "i": "ı",
}
SIGNS = GREEK | {"circ": "°", "times": "×", "pm": "±", "le": "≤", "ge": "≥", "approx": "≈", "sim": "∼", "to": "→"}

_ESCAPED = "#$%&_"  # a backslash before each prints it
_NAMED = {"\\": r"\textbackslash", "^": r"\textasciicircum", "~": r"\textasciitilde"}
_AS_MATHEMATICS = {
    **{sign: f"\\{command}" for command, sign in SIGNS.items()},
    # LaTeX has no command for a Greek letter that looks like a Latin one.
    **{greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)},
    **{"ο": "o", "Υ": r"\Upsilon", "µ": r"\mu", "°": r"^\circ", "−": "-", "<": "<", ">": ">", "|": "|"},
}
_SCRIPTS = {"<super>": "^", "<sub>": "_"}  # by Unicode's tags
_PUNCTUATION = {"–": "--", "—": "---", "‐": "-", "‘": "`", "’": "'", "“": "``", "”": "''"}
_ACCENT_COMMANDS = {mark: command for command, mark in ACCENTS.items()}
_LETTER_COMMANDS = {letter: command for command, letter in LETTERS.items()}
_ABOVE = 230  # Unicode's class of accents that take the place of the dot on an i

# The T1 fonts have Latin-1, the accented letters of Latin Extended-A, and a few more.
_LAST_OF_LATIN_1, _LAST_OF_LATIN_A = "\u00ff", "\u017f"
_ALSO_IN_T1 = "–—‘’“”…łŁœŒıđĐ"


def for_pdflatex(text: str) -> str:
    """Return the text on one line, for a UTF-8 document in T1 fonts. What they cannot print is given as [U+…]."""
    words = "".join(each if each.isprintable() else " " for each in text).split()
    line = "".join(map(_character_in_t1, unicodedata.normalize("NFC", " ".join(words))))
    return re.sub(r"([-<>,])(?=\1)", r"\1{}", line)  # no ligatures


def variable_in_words(symbol: str, description: str, unit: str) -> str:
    """Return '$T$, temperature, in K' for running text. The symbol is LaTeX already."""
    pieces = [f"${symbol}$", for_pdflatex(description)]
    if typeset_unit := unit_with_slashes(unit):
        pieces.append(f"in {typeset_unit}")
    return ", ".join(filter(None, pieces))


def character_in_ascii(character: str) -> str:
    """Return the character as ASCII LaTeX, or unchanged if it needs no command or has none.

    A command stands in braces of its own, which BibTeX takes for one letter when it sorts and abbreviates.
    """
    if character in _ESCAPED:
        return f"\\{character}"
    if character in _PUNCTUATION:
        return _PUNCTUATION[character]
    command = _NAMED.get(character) or _as_letter(character) or _as_mathematics(character)
    return f"{{{command}}}" if command else character


def _character_in_t1(character: str) -> str:
    """Return the character itself if LaTeX prints it so, and else its command."""
    if character in _ESCAPED or character in "{}":
        return f"\\{character}"
    if character in _NAMED:
        return _NAMED[character] + "{}"
    if character in "[]*`":  # these could pass for an option of what comes before
        return f"{{{character}}}"
    is_accented = character <= _LAST_OF_LATIN_A and unicodedata.normalize("NFD", character) != character
    if character <= _LAST_OF_LATIN_1 or is_accented or character in _ALSO_IN_T1:
        return character
    return _as_mathematics(character) or f"{{[}}U+{ord(character):04X}{{]}}"


def _as_letter(character: str) -> str:
    """Return the command for a letter such as ø or ä; empty for any other character."""
    if character in _LETTER_COMMANDS:
        return f"\\{_LETTER_COMMANDS[character]}"
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if not (accents and letter.isascii() and all(each in _ACCENT_COMMANDS for each in accents)):
        return ""
    loses_its_dot = letter == "i" and unicodedata.combining(accents[0]) == _ABOVE
    written = r"\i" if loses_its_dot else letter
    for accent in accents:
        written = f"\\{_ACCENT_COMMANDS[accent]}{{{written}}}"
    return written


def _as_mathematics(character: str) -> str:
    """Return $…$ for a Greek letter, a sign, a superscript or a subscript; empty for any other character."""
    if character in _AS_MATHEMATICS:
        return f"${_AS_MATHEMATICS[character]}$"
    tag, *codes = unicodedata.decomposition(character).split() or [""]
    if tag not in _SCRIPTS or len(codes) != 1:
        return ""
    sign = chr(int(codes[0], 16)).replace("−", "-")
    return f"${_SCRIPTS[tag]}{{{sign}}}$" if sign.isascii() else ""
