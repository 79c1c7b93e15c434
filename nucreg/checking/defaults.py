"""The parts that a spec takes by default, and what the other choices would make of its result.

A default is no slip, so these are notes and never doubts. But an author may not know that a choice was made.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from nucreg.checking.peers import curve_of, distance_from_peers, temperatures
from nucreg.checking.probing import assembled, inputs_without_default, ordinary_inputs, sound_formulations
from nucreg.errors import NucregError, listed
from nucreg.models.assembly import Assembly
from nucreg.registry.catalogue import RATE, Catalogue
from nucreg.spec.formulation import Formulation

# A choice matters if it moves the result by this many decades.
_MATTERS_OVER_DECADES = 1.0  # for a rate and the like, which are seldom measured more closely
_MATTERS_OTHERWISE = math.log10(1.05)
_MOST_TRIED = 4  # of a quantity's other formulations, since each is compiled anew
_MOST_LINES = 4  # for one spec; any further defaults share one line
_MOST_SPECS = 3  # a folder would bury its failures under notes


class Choice(NamedTuple):
    """Another formulation in place of a default, and the change that it makes to log10 of the result."""

    default: Formulation
    other: Formulation
    decades: float
    assembly: Assembly


def notes_on_defaults(catalogue: Catalogue, formulations: Sequence[Formulation], *, of_all: bool) -> Iterator[str]:
    """Yield the lines that `nucreg check` prints on the defaults of a user's specs. Many specs need `of_all`."""
    assemblies = []
    for part in formulations:
        # A variant that keeps its base's formula has the defaults that the base's author chose.
        has_own_formula = "extends" not in part.written or part.written.keys() & {"expression", "pieces", "terms"}
        if has_own_formula and not catalogue.is_bundled(part):
            with suppress(NucregError):
                assemblies.append(assembled(catalogue, part))
    inheriting = [assembly for assembly in assemblies if _inherited(assembly)]
    if len(inheriting) > _MOST_SPECS and not of_all:
        yield f"{len(inheriting)} specs take parts by default. To see which of those matter, check one, or add -v."
        return
    for assembly in inheriting:
        with suppress(NucregError):  # what cannot be computed is for the checks to report
            for line in _lines(catalogue, assembly):
                yield f"{assembly.root.id}: {line}"


def default_that_explains(catalogue: Catalogue, assembly: Assembly) -> str:
    """Return a sentence on a default whose change would bring a formulation near its peers; empty if there is none."""
    if not _inherited(assembly):
        return ""
    for choice in _choices_that_matter(catalogue, assembly, _usual_T(catalogue, assembly)):
        if not distance_from_peers(catalogue, choice.assembly):
            quantity = choice.default.quantity
            return (
                f"It takes {choice.default.id} by default, and with 'use: {{{quantity}: {choice.other.name}}}' "
                "it would lie among the others."
            )
    return ""


def _inherited(assembly: Assembly) -> list[Formulation]:
    """Return the parts that no spec in the model has chosen."""
    chosen = {quantity for part in assembly.parts.values() for quantity in part.use}
    return [part for part in assembly.parts.values() if part is not assembly.root and part.quantity not in chosen]


def _lines(catalogue: Catalogue, assembly: Assembly) -> Iterator[str]:
    T, result = _usual_T(catalogue, assembly), assembly.root.definition
    choices = _choices_that_matter(catalogue, assembly, T)
    for choice in choices[:_MOST_LINES]:
        yield (
            f"{choice.default.quantity} is {choice.default.name} by default. With {choice.other.name}, "
            f"{result.name} at {T:.4g} K is {_effect(choice, result.logarithmic)}. Name the one you mean in 'use'."
        )
    if rest := choices[_MOST_LINES:]:
        named = [f"{each.default.id} ({each.other.name}: {_effect(each, result.logarithmic)})" for each in rest]
        yield f"It also takes by default {listed(named)}."


def _effect(choice: Choice, in_decades: bool) -> str:
    side = "higher" if choice.decades > 0 else "lower"
    if in_decades or abs(choice.decades) >= 1:
        return f"{abs(choice.decades):.1f} decades {side}"
    return f"{100 * abs(10**choice.decades - 1):.0f} % {side}"


def _usual_T(catalogue: Catalogue, assembly: Assembly) -> float:
    """Return T in the first check; else the middle of the bundled schemes' ranges, kept inside its own."""
    part = assembly.root
    if part.checks and "T" in part.checks[0][0].at and "T" in assembly.inputs:
        return ordinary_inputs(assembly)["T"]
    ranges = [scheme.valid["T"] for scheme in catalogue.bundled(RATE) if "T" in scheme.valid]
    middles = [(each.low + each.high) / 2 for each in ranges if math.isfinite(each.high - each.low)]
    T = round(float(np.median(middles or temperatures(catalogue))))
    stated = part.valid.get("T")
    return float(np.clip(T, stated.low, stated.high) if stated else T)


def _choices_that_matter(catalogue: Catalogue, assembly: Assembly, T: float) -> list[Choice]:
    """Return one telling choice for each default that matters: first those of the kind of ice, then by their effect.

    The choice is the commonest in the bundled schemes that moves the result, and not the most extreme that exists.
    """
    root = assembly.root
    least = _MATTERS_OVER_DECADES if root.definition.logarithmic else _MATTERS_OTHERWISE
    others = inputs_without_default(assembly)
    as_it_is = _log10_at(assembly, T, others)
    popularity = Counter(choice for part in catalogue.bundled(RATE) for choice in part.use.items())
    choices = []
    for default in _inherited(assembly):
        for other in _alternatives(catalogue, default, T, popularity):
            with suppress(NucregError):  # it may close a cycle, or need an input that the model lacks
                changed = assembled(catalogue, root, {default.quantity: other.name})
                decades = _log10_at(changed, T, others) - as_it_is
                if math.isfinite(decades) and abs(decades) >= least:
                    choices.append(Choice(default, other, decades, changed))
                    break
    return sorted(choices, key=lambda each: (not _changes_the_ice(each), -abs(each.decades)))


def _changes_the_ice(choice: Choice) -> bool:
    phases = {choice.default.phase, choice.other.phase}
    return len(phases) > 1 and None not in phases


def _alternatives(
    catalogue: Catalogue, default: Formulation, T: float, popularity: Counter[tuple[str, str]]
) -> list[Formulation]:
    """Return the most often chosen of the other formulations that hold at T and carry no caution."""
    usable = []
    for other in sound_formulations(catalogue, default.quantity):
        stated = other.valid.get("T")
        holds = stated is None or stated.low <= T <= stated.high
        if holds and not other.caution and other.name != default.name:
            usable.append(other)
    usable.sort(key=lambda other: -popularity[other.quantity, other.name])
    return usable[:_MOST_TRIED]


def _log10_at(assembly: Assembly, T: float, others: dict[str, float]) -> float:
    return float(curve_of(assembly, np.array([T]), others, outside="ignore").log10[0])
