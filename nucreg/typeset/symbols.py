"""Names, numbers and units in LaTeX, in the subset that pdflatex, MathJax and matplotlib all set."""

from __future__ import annotations

import itertools
import re

from nucreg.units.notation import factors, printed_unit
from nucreg.units.text import parse_unit

_SMALL = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu "
    "nu xi pi rho sigma tau upsilon phi chi psi omega"
)
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
GREEK = dict(zip(f"{_SMALL} {_CAPITAL}".split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_IN_SYMBOLS = {
    *("mathrm", "mathit", "mathbf", "mathcal", "mathsf", "text", "bar", "hat", "tilde", "dot", "vec", "overline"),
    *("ast", "star", "prime", "circ", "infty", "dagger", "ddagger", "ell", "hbar", "partial", "perp", "parallel"),
    *("varepsilon", "varphi", "vartheta", "varrho", "langle", "rangle", "pm"),
}
_SYMBOL = re.compile(r"(?:[A-Za-z0-9_^{} ,.()'*+/-]|\\[A-Za-z,;])+")
_DIFFERENCE = re.compile(r"d([A-Z]|mu)")  # the catalogue writes ΔG as dG
_POWER_IN_TEXT = "$^{%s}$"
_LEAST_WITH_EXPONENT = 1e6  # nobody can count more zeros at a glance
_DIGITS_OF_A_VALUE = 13  # more would show the round-off of converting from SI


def latex_name(name: str) -> str:
    """Return a symbol made from a name: `sigma_ref` as σ with an upright subscript, and `c0` as c₀."""
    head, *tail = re.findall("[A-Za-z0-9]+", name) or ["x"]
    if numbered := re.fullmatch(r"([A-Za-z]+)(\d+)", head):
        head, tail = numbered[1], [numbered[2], *tail]
    difference = _DIFFERENCE.fullmatch(head)
    letters = rf"\Delta {_word(difference[1])}" if difference else _word(head)
    raised = r"^{\ast}" if "star" in tail else ""
    subscripts = [_word(word, upright=True) for word in tail if word != "star"]
    return letters + (f"_{{{','.join(subscripts)}}}" if subscripts else "") + raised


def _word(word: str, upright: bool = False) -> str:
    """Return one word of a name: a Greek letter, a number, an italic letter, or else upright text."""
    if word in GREEK:
        return f"\\{word}"
    return word if word.isdigit() or (len(word) == 1 and not upright) else rf"\mathrm{{{word}}}"


def latex_symbol(name: str, given: str) -> str:
    """Return the LaTeX that a definition gives, if it is no more than a symbol; else one made from the name."""
    words = set(re.findall(r"\\([A-Za-z]+)", given))
    has_known_commands = words <= GREEK.keys() | _IN_SYMBOLS
    if not (_SYMBOL.fullmatch(given) and has_known_commands and is_balanced(given)):
        return latex_name(name)
    # breqn takes a subscript such as \mathrm{w} only in braces.
    return re.sub(r"([_^])(\\[A-Za-z]+\{[^{}]*\})", r"\1{\2}", given)


def is_balanced(text: str) -> bool:
    """Return whether every brace is closed, and none before it is opened."""
    depths = list(itertools.accumulate(({"{": 1, "}": -1}.get(each, 0) for each in text), initial=0))
    return min(depths) == depths[-1] == 0


def latex_number(value: float, digits: int = 15) -> str:
    """Return the number to `digits` significant figures, with a power of ten if it is large or small."""
    mantissa, _, exponent = f"{value:.{digits}g}".partition("e")
    if not exponent and abs(value) >= _LEAST_WITH_EXPONENT:
        mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
        mantissa = mantissa.rstrip("0").rstrip(".")
    if not exponent:
        return mantissa
    return rf"10^{{{int(exponent)}}}" if mantissa == "1" else rf"{mantissa} \times 10^{{{int(exponent)}}}"


def latex_unit(unit: str) -> str:
    """Return the unit as upright mathematics with powers; empty for a pure number."""
    text = printed_unit(unit, "^{%s}").replace(" ", r"\,")
    for sign, command in {"°": r"{}^{\circ}", "µ": r"\mu ", "%": r"\%", "_": r"\_", "Å": r"\mathring{A}"}.items():
        text = text.replace(sign, command)
    return rf"\mathrm{{{text}}}" if text else ""


def unit_in_text(unit: str) -> str:
    """Return the unit for a figure's label, with only its powers as mathematics: J m$^{-2}$."""
    return printed_unit(unit, _POWER_IN_TEXT)


def unit_with_slashes(unit: str) -> str:
    """Return an SI unit for running text, as J/m$^{2}$/K; empty for a pure number."""
    above, below = [], []
    for name, power in factors(unit):
        factor = name if abs(power) == 1 else name + _POWER_IN_TEXT % abs(power)
        if power > 0:
            above.append(factor)
        else:
            below.append(factor)
    numerator = r"\,".join(above)
    return "/".join([numerator or "1", *below]) if below else numerator


def latex_value(value: float, unit: str) -> str:
    """Return an SI value as a number in `unit`, followed by that unit."""
    number = latex_number(parse_unit(unit).from_si(value), digits=_DIGITS_OF_A_VALUE)
    return r"\;".join(filter(None, (number, latex_unit(unit))))
