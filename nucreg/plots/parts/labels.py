"""Words and symbols for figures. All that is returned here is safe to hand to matplotlib."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from matplotlib.mathtext import MathTextParser

from nucreg.errors import NucregError, one_line
from nucreg.registry.catalogue import RATE, Catalogue
from nucreg.spec.formulation import Formulation
from nucreg.typeset.bibliography import authors_and_year
from nucreg.typeset.symbols import latex_name

CAUTION, INCONSISTENT = "†", "*"
NOTES = {
    "outside": "outside a stated range",
    CAUTION: f"{CAUTION} carries a caution",
    INCONSISTENT: f"{INCONSISTENT} inconsistent parts",
}
_TITLE_WIDTH = 75  # characters
_LEAST_WITH_EXPONENT = 1e5  # up to five digits are shorter than a power of ten
_INITIALS = re.compile("[b-df-hj-np-tv-xz]{3,}")  # a word without a vowel, such as cnt
# For what results hold besides the quantities of the catalogue.
_SYMBOLS = {
    "T_f": r"$T_\mathrm{f}$",
    "diameter": "$d$",
    "volume": "$V$",
    "time": "$t$",
    "cooling_rate": "cooling rate",
    "fraction": "frozen fraction",
    "frozen_fraction": "frozen fraction",
}


def plain(text: object) -> str:
    """Return a user's text so that it is drawn as it stands: matplotlib would read $…$ as mathematics."""
    return one_line(text).replace("$", r"\$")


def title(pieces: Iterable[str]) -> str:
    """Return the labels in as few lines as will fit above a panel. A caution is spelled out, for want of a legend."""
    lines: list[str] = []
    for piece in filter(None, pieces):
        piece = piece.replace(CAUTION, ", which carries a caution")
        if lines and printed_length(lines[-1] + piece) <= _TITLE_WIDTH:
            lines[-1] += f"; {piece}"
        else:
            lines.append(piece)
    return "\n".join(lines)


def printed_length(label: str) -> int:
    """Return roughly how many characters wide the label is drawn."""
    return len(re.sub(r"\$[^$]*\$", "xxx", label))


def short_number(value: float, digits: int = 3) -> str:
    """Return the number with a true minus sign, and without an exponent where that can be done."""
    text = f"{value:.0f}" if 10**digits - 1 <= abs(value) < _LEAST_WITH_EXPONENT else f"{value:z.{digits}g}"
    mantissa, _, decade = text.partition("e")
    mantissa = mantissa.replace("-", "−")
    if not decade:
        return mantissa
    return f"$10^{{{int(decade)}}}$" if mantissa == "1" else rf"{mantissa}$\times10^{{{int(decade)}}}$"


def symbol(name: str, catalogue: Catalogue) -> str:
    """Return the typeset symbol of a quantity or a condition. Any other name stays as it is."""
    quantity = catalogue.vocabulary.quantities.get(name)
    if quantity and quantity.latex and _can_be_set(quantity.latex):
        return f"${quantity.latex}$"
    if quantity:
        return f"${latex_name(name)}$"
    return _SYMBOLS.get(name.replace(" ", "_")) or plain(name)


@lru_cache(maxsize=512)
def _can_be_set(latex: str) -> bool:
    """Return whether matplotlib can typeset this as one piece of mathematics."""
    try:
        MathTextParser("path").parse(f"${latex}$")
    except (ValueError, RecursionError):
        return False
    return "$" not in latex


def formulation_labels(quantity: str, names: Iterable[str], catalogue: Catalogue) -> dict[str, str]:
    """Return a label for each name: authors and year, and the name itself where two would be alike."""
    labels = {str(name): model_label(f"{quantity}/{name}", catalogue) for name in names}
    uses = Counter(labels.values())
    return {name: label if uses[label] == 1 else f"{label} [{plain(name)}]" for name, label in labels.items()}


def model_label(identifier: str, catalogue: Catalogue) -> str:
    """Return authors and year for an id or a scheme's name. A remark in brackets after it is kept."""
    identifier, space, remark = identifier.partition(" ")
    quantity, _, name = identifier.rpartition("/")
    # A saved result may name a formulation that is not registered now.
    with suppress(NucregError):
        formulation = catalogue.get(quantity or RATE, name)
        label = _attributed(formulation, catalogue) + plain(space + remark)
        return label + CAUTION if formulation.caution else label
    return plain(name + space + remark)


def _attributed(formulation: Formulation, catalogue: Catalogue) -> str:
    """Return the formulation's paper, with whatever its name says besides."""
    name, cited = formulation.name, formulation.source.cite if formulation.source else ()
    key = next((each for each in cited if _starts(name, each)), cited[0] if cited else "")
    reference = formulation.references.get(key)
    # A work without a year is a program, which the formulation's name says better than its authors do.
    paper = plain(authors_and_year(reference)) if reference and reference.year else ""
    if not paper:
        return _in_words(name, formulation, catalogue)
    if _starts(key, name):
        return paper
    if _starts(name, key):
        return f"{paper}, {_in_words(name.removeprefix(key), formulation, catalogue)}"
    return f"{_in_words(name, formulation, catalogue)}, after {paper}"


def _starts(name: str, beginning: str) -> bool:
    """Return whether the name starts with these whole words."""
    return f"{name}_".startswith(f"{beginning}_")


def _in_words(name: str, formulation: Formulation, catalogue: Catalogue) -> str:
    """Return a name as words: 'tip4p_ew' as TIP4P-Ew, if the description has that, and 'D_lower' with D's symbol."""
    words = [word for word in name.split("_") if word]
    # A capital at the start of the description says nothing, unless another follows it.
    for spelled in re.findall(r"(?:(?<=\s)[A-Z]|^[A-Z](?=\w*[A-Z]))[\w/-]*", formulation.description):
        without_accents = unicodedata.normalize("NFD", spelled).encode("ascii", "ignore").decode()
        pieces = re.findall("[a-z0-9]+", without_accents.lower())
        for at in range(len(words)):
            if words[at : at + len(pieces)] == pieces:
                words[at : at + len(pieces)] = [spelled]
    typeset = {word: f"${latex_name(word)}$" for word in ("sigma", "eta", "rho", "tau")}
    typeset |= {word: word.upper() for word in words if _INITIALS.fullmatch(word)}
    typeset |= {word: symbol(word, catalogue) for word in words if word in formulation.use}
    return " ".join(typeset.get(word) or plain(word) for word in words)
