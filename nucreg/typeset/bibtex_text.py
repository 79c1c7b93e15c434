"""The text of a reference, which may be typed as BibTeX has it or in plain Unicode."""

from __future__ import annotations

import re
import unicodedata

from nucreg.typeset.symbols import GREEK, is_balanced

_ACCENTS = {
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
_LETTERS = {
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
_ACCENTED = re.compile(
    r"""\\(?P<accent>[`'^~=."]|[urHvdck](?![A-Za-z]))\s*(?P<brace>\{)?\\?(?P<letter>[A-Za-z])(?(brace)\})"""
)
_LETTER = re.compile(rf"\\({'|'.join(_LETTERS)})(?![A-Za-z])(?:\{{\}}| )?")
_ACCENT_COMMANDS = {mark: command for command, mark in _ACCENTS.items()}
_ABOVE = 230  # Unicode's class of accents that take the place of the dot on an i
_FROM_COMMANDS = {
    **GREEK,
    **{"circ": "°", "times": "×", "pm": "±", "le": "≤", "ge": "≥", "approx": "≈", "sim": "∼", "to": "→"},
}
_COMMANDS = {
    **{each: f"\\{each}" for each in "&%$#_"},
    **{letter: f"{{\\{command}}}" for command, letter in _LETTERS.items()},
    **{sign: f"{{$\\{command}$}}" for command, sign in _FROM_COMMANDS.items()},
    **{each: f"{{${each}$}}" for each in "<>|"},
    **{"\\": r"{\textbackslash}", "^": r"{\textasciicircum}", "~": r"{\textasciitilde}", "°": r"{$^\circ$}"},
    **{"µ": r"{$\mu$}", "−": "{$-$}", "–": "--", "—": "---", "‐": "-", "‘": "`", "’": "'", "“": "``", "”": "''"},
}
_BRACES = {"{": r"{\textbraceleft}", "}": r"{\textbraceright}"}  # BibTeX would count \{ as a brace
_FONT = re.compile(r"\\(?:emph|textit|textrm|textsubscript|textsuperscript)(?=\{)")
# As in H$_2$O. It starts like no price does, and runs no command that is not known.
_COMMAND = rf"\\(?:{'|'.join(_FROM_COMMANDS)}|mathrm)(?![A-Za-z])"
_MATHEMATICS = re.compile(rf"\$(?![\d.]+\s|\s)(?:[A-Za-z0-9_^{{}} .+=<>()/-]|{_COMMAND})+(?<! )\$")


def with_accents_resolved(text: str) -> str:
    r"""K\"archer as Kärcher and \& as &. Braces stay."""
    text = _ACCENTED.sub(lambda found: found["letter"] + _ACCENTS[found["accent"]], " ".join(text.split()))
    text = _LETTER.sub(lambda found: _LETTERS[found[1]], text)
    return unicodedata.normalize("NFC", re.sub(r"\\([&%#_$])", r"\1", text))


def readable(text: str) -> str:
    """As it is to be printed."""
    text = _MATHEMATICS.sub(lambda found: _without_commands(found.group()[1:-1]), with_accents_resolved(text))
    text = _FONT.sub("", text)
    return re.sub(r"[{}]", "", text) if is_balanced(text) else text


def _without_commands(mathematics: str) -> str:
    text = re.sub(r"\\([A-Za-z]+) ?", lambda found: _FROM_COMMANDS.get(found[1], ""), mathematics)
    return text.replace("^°", "°").replace("^{°}", "°").replace("_", "")


def for_bibtex(text: str) -> str:
    """ASCII that prints as `text` reads. Of LaTeX, only braces, accents, italics and simple mathematics are obeyed."""
    text = with_accents_resolved(text)
    if not is_balanced(text):
        return "".join(_BRACES.get(each) or _character(each) for each in text)
    pieces = re.split(f"({_MATHEMATICS.pattern}|{_FONT.pattern})", text)
    return "".join(piece if at % 2 else "".join(map(_character, piece)) for at, piece in enumerate(pieces))


def names_for_bibtex(names: str) -> str:
    written = [for_bibtex(each) for each in split_outside_braces(re.sub(r"(?<!\\)~|\s+", " ", names), " and ")]
    # BibTeX stops at a name with more than two commas. It is a list typed without 'and', and is printed as it stands.
    return " and ".join(f"{{{each}}}" if len(split_outside_braces(each, ",")) > 3 else each for each in written)


def _character(character: str) -> str:
    """In braces of its own, which BibTeX takes for one letter when it sorts and abbreviates."""
    if character in _COMMANDS:
        return _COMMANDS[character]
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if accents and letter.isascii() and all(each in _ACCENT_COMMANDS for each in accents):
        written = r"\i" if letter == "i" and unicodedata.combining(accents[0]) == _ABOVE else letter
        for accent in accents:
            written = f"\\{_ACCENT_COMMANDS[accent]}{{{written}}}"
        return f"{{{written}}}"
    how, _, code = unicodedata.decomposition(character).partition(" ")
    if how in ("<super>", "<sub>") and " " not in code:
        sign = chr(int(code, 16)).replace("−", "-")
        return f"{{${'^' if how == '<super>' else '_'}{{{sign}}}$}}" if sign.isascii() else character
    return character


def split_outside_braces(text: str, separator: str) -> list[str]:
    pieces = [""]
    for piece in re.split(f"({separator})", text):
        if re.fullmatch(separator, piece) and pieces[-1].count("{") <= pieces[-1].count("}"):
            pieces.append("")
        else:
            pieces[-1] += piece
    return [each.strip() for each in pieces if each.strip()]


def surnames(authors: str) -> list[str]:
    """Of 'Koop, T. and B. J. Murray and {World Meteorological Organization}', by BibTeX's rules."""
    names = []
    for author in split_outside_braces(with_accents_resolved(authors), " and "):
        before_comma, *given = split_outside_braces(author, ",") or [""]
        words = split_outside_braces(before_comma, " ")
        # With the given names first, the surname is the last word and any particle before it: J. van der Waals.
        first = 0 if given else next((at for at, word in enumerate(words) if word[0].islower()), len(words) - 1)
        names.append(readable(" ".join(words[first:])))
    return names


def short_authors(authors: str) -> str:
    """'Barahona', 'Koop & Murray' or 'Ickes et al.'"""
    names = surnames(authors)
    return f"{names[0]} et al." if len(names) > 2 or names[1:] == ["others"] else " & ".join(names)
