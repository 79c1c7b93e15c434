"""The text of a reference, which may be typed as BibTeX has it or in plain Unicode."""

from __future__ import annotations

import re
import unicodedata

from nucreg.typeset.latex_text import ACCENTS, LETTERS, SIGNS, character_in_ascii
from nucreg.typeset.symbols import is_balanced

_ACCENTED = re.compile(
    r"""\\(?P<accent>[`'^~=."]|[urHvdck](?![A-Za-z]))\s*(?P<brace>\{)?\\?(?P<letter>[A-Za-z])(?(brace)\})"""
)
_LETTER = re.compile(rf"\\({'|'.join(LETTERS)})(?![A-Za-z])(?:\{{\}}| )?")
_MOST_PARTS_OF_A_NAME = 3  # 'Surname, Jr., Given'. BibTeX stops at a name with more.
_BRACES = {"{": r"{\textbraceleft}", "}": r"{\textbraceright}"}  # BibTeX would count \{ as a brace
_FONT = re.compile(r"\\(?:emph|textit|textrm|textsubscript|textsuperscript)(?=\{)")
# As in H$_2$O. It starts like no price does, and runs no command that is not known.
_COMMAND = rf"\\(?:{'|'.join(SIGNS)}|mathrm)(?![A-Za-z])"
_MATHEMATICS = re.compile(rf"\$(?![\d.]+\s|\s)(?:[A-Za-z0-9_^{{}} .+=<>()/-]|{_COMMAND})+(?<! )\$")


def with_accents_resolved(text: str) -> str:
    r"""Return the text with K\"archer as Kärcher and \& as &. Braces stay."""
    text = _ACCENTED.sub(lambda found: found["letter"] + ACCENTS[found["accent"]], " ".join(text.split()))
    text = _LETTER.sub(lambda found: LETTERS[found[1]], text)
    return unicodedata.normalize("NFC", re.sub(r"\\([&%#_$])", r"\1", text))


def readable(text: str) -> str:
    """Return the text as it is to be printed, in Unicode and without LaTeX."""
    text = _MATHEMATICS.sub(lambda found: _without_commands(found.group()[1:-1]), with_accents_resolved(text))
    text = _FONT.sub("", text)
    return re.sub(r"[{}]", "", text) if is_balanced(text) else text


def _without_commands(mathematics: str) -> str:
    """Return simple mathematics, given without its dollar signs, as Unicode."""
    text = re.sub(r"\\([A-Za-z]+) ?", lambda found: SIGNS.get(found[1], ""), mathematics)
    return text.replace("^°", "°").replace("^{°}", "°").replace("_", "")


def for_bibtex(text: str) -> str:
    """Return ASCII that prints as `text` reads.

    Of LaTeX, only braces, accents, italics and simple mathematics are obeyed.
    """
    text = with_accents_resolved(text)
    if not is_balanced(text):
        return "".join(_BRACES.get(each) or character_in_ascii(each) for each in text)
    pieces = re.split(f"({_MATHEMATICS.pattern}|{_FONT.pattern})", text)
    # Plain text and the LaTeX that is obeyed take turns, with plain text first.
    pieces[::2] = ["".join(map(character_in_ascii, plain)) for plain in pieces[::2]]
    return "".join(pieces)


def names_for_bibtex(names: str) -> str:
    """Return a list of authors or editors in a form that BibTeX can part into names."""
    with_plain_spaces = re.sub(r"(?<!\\)~|\s+", " ", names)
    written = []
    for name in map(for_bibtex, split_outside_braces(with_plain_spaces, " and ")):
        is_a_list = len(split_outside_braces(name, ",")) > _MOST_PARTS_OF_A_NAME  # typed without 'and'
        written.append(f"{{{name}}}" if is_a_list else name)  # in braces it is printed as it stands
    return " and ".join(written)


def split_outside_braces(text: str, separator: str) -> list[str]:
    """Return the pieces between separators, stripped. A separator inside braces does not count."""
    pieces = [""]
    for piece in re.split(f"({separator})", text):
        if re.fullmatch(separator, piece) and pieces[-1].count("{") <= pieces[-1].count("}"):
            pieces.append("")
        else:
            pieces[-1] += piece
    return [each.strip() for each in pieces if each.strip()]


def surnames(authors: str) -> list[str]:
    """Return the surnames in 'Koop, T. and B. J. Murray and {World Meteorological Organization}', as BibTeX would."""
    names = []
    for author in split_outside_braces(with_accents_resolved(authors), " and "):
        before_comma, *given = split_outside_braces(author, ",") or [""]
        words = split_outside_braces(before_comma, " ")
        if not given:
            # With the given names first, the surname is the last word and any particle before it: J. van der Waals.
            particles = [at for at, word in enumerate(words) if word[0].islower()]
            words = words[particles[0] :] if particles else words[-1:]
        names.append(readable(" ".join(words)))
    return names


def short_authors(authors: str) -> str:
    """Return 'Barahona', 'Koop & Murray' or 'Ickes et al.'"""
    names = surnames(authors)
    return f"{names[0]} et al." if len(names) > 2 or names[1:] == ["others"] else " & ".join(names)
