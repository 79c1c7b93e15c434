"""Whether specs load, give their check values, and have pieces that meet."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import sympy

from nucreg.checking.doubts import Doubt, doubts_about, doubts_about_names, pieces_taken
from nucreg.checking.probing import assembled, bound_of, ordinary_inputs
from nucreg.errors import NucregError, counted
from nucreg.models.assembly import Assembly, Request
from nucreg.models.inputs import read_inputs
from nucreg.numeric.kernel import Kernel
from nucreg.registry.catalogue import Catalogue
from nucreg.registry.sources import Entry, each_spec
from nucreg.spec.formulation import Formulation, Piece, Pieces
from nucreg.spec.schema import CheckEntry
from nucreg.symbolic.program import Program
from nucreg.symbolic.resolution import UnfilledError
from nucreg.symbolic.translation import symbol_for
from nucreg.units.columns import Column
from nucreg.units.text import last_digit, parse_unit, si_value, split_number

JOIN_TOLERANCE = 1e-3
_BESIDE = 1e-11  # how far, relatively, to either side of a join its two pieces are compared


class Verdict(NamedTuple):
    subject: str
    passed: bool
    text: str


class CheckReport(NamedTuple):
    verdicts: list[Verdict]
    doubts: list[Doubt]
    formulations: list[Formulation]  # those that could be read

    @property
    def failures(self) -> int:
        return sum(not verdict.passed for verdict in self.verdicts)

    @property
    def summary(self) -> str:
        specs = counted(len({verdict.subject for verdict in self.verdicts}), "spec")
        checks = f"{counted(len(self.verdicts) - self.failures, 'check')} passed and {self.failures} failed"
        return f"{specs}: {checks}" + (f"; {counted(len(self.doubts), 'doubt')}" if self.doubts else "")


def check_with_doubts(catalogue: Catalogue, sources: Sequence[object]) -> CheckReport:
    verdicts = list(check_specs(catalogue, sources))
    readable = dict.fromkeys(verdict.subject for verdict in verdicts if verdict.passed)
    formulations = [catalogue.find(id) for id in readable]
    doubts = [each for part in formulations for each in doubts_about(catalogue, part)]
    return CheckReport(verdicts, [*doubts, *doubts_about_names(catalogue, formulations)], formulations)


def check_specs(catalogue: Catalogue, sources: Sequence[object]) -> Iterator[Verdict]:
    """The specs in `sources`, which are added to the catalogue; with none, the whole catalogue."""
    keys = [] if sources else catalogue.keys()
    for source in sources:
        specs = list(each_spec(source))
        if not specs or (isinstance(specs[0], Path) and not specs[0].exists()):
            raise NucregError(f"There is no spec at {source}. Give a .yaml file, or a folder of them.")
        for spec in specs:
            try:
                keys += filter(None, [catalogue.index(Entry(spec, "check"))])
            except NucregError as error:
                yield Verdict(str(spec), False, str(error))
    for key in dict.fromkeys(keys):
        yield from check_formulation(catalogue, *key)


def check_formulation(catalogue: Catalogue, quantity: str, name: str) -> Iterator[Verdict]:
    subject = f"{quantity}/{name}"
    try:
        part = catalogue.get(quantity, name)
        for partner, names in part.fitted_with.items():
            with part.location.blamed():
                for each in names:
                    catalogue.get(partner, each)
        assembly = assembled(catalogue, part)
        assembly.program(Request(quantity, ()))
        yield Verdict(subject, True, "dimensions agree")
        yield from _joins(assembly)
    except UnfilledError as error:
        yield Verdict(subject, True, f"dimensions agree; not assembled, since {error}")
    except NucregError as error:
        yield Verdict(subject, False, str(error))
        return
    for check, location in part.checks:
        try:
            passed, text = _check_value(catalogue, part, check)
        except NucregError as error:
            passed, text = False, str(error)
        yield Verdict(subject, passed, text if passed else f"{location}: {text}")


def _check_value(catalogue: Catalogue, part: Formulation, check: CheckEntry) -> tuple[bool, str]:
    assembly = assembled(catalogue, part, check.use)
    quantity = assembly.term(check.of or part.quantity)
    expected = si_value(check.expect, quantity.dimension, "The expected value")
    inputs = {name: Column(np.array(each.data)) for name, each in read_inputs(assembly.known_inputs, check.at).items()}
    found = float(assembly.kernel(Request(quantity.name, tuple(inputs))).run(inputs).results[0])
    unit = split_number(check.expect)[1]
    text = f"{quantity.name}({check.point}) is {parse_unit(unit).from_si(found):.7g} {unit}".rstrip()
    text += f"; expected {check.expect} within {check.rtol:g}" + (f" ({check.where})" if check.where else "")
    if abs(found - expected) <= check.rtol * abs(expected):
        return True, text
    rounding = last_digit(check.expect) / 2 * float(parse_unit(unit).scale)
    if abs(found - expected) <= rounding < abs(expected):
        rtol = _rounded_up(rounding / abs(expected))
        text += f". It agrees to the digits typed; to ask for no more than that, write 'rtol: {rtol}'."
    return False, text


def _rounded_up(number: float) -> str:
    """To one digit."""
    decade = 10.0 ** math.floor(math.log10(number))
    return f"{math.ceil(round(number / decade, 9)) * decade:.1g}"


def _joins(assembly: Assembly) -> Iterator[Verdict]:
    part = assembly.root
    for name, body in [*part.terms.items(), (None, part.body)]:
        taken = pieces_taken(assembly, body, physical=False) if isinstance(body, Pieces) else []
        for piece in [each for each in taken if each.when]:
            below, above = _either_side(assembly, name, piece)
            unit = part.definition.unit if name is None else part.dimensions[name].unit
            text = (
                f"at '{piece.when}' the pieces give {below:.7g} and {above:.7g} {'' if unit == '1' else unit}".rstrip()
            )
            if math.isclose(below, above, rel_tol=JOIN_TOLERANCE) or _both_vanish(assembly, name, piece, below, above):
                yield Verdict(part.id, True, text)
            elif piece.jump:
                yield Verdict(part.id, True, f"{text}, a declared jump")
            else:
                fix = "Correct them, or give the piece a 'jump' that says why they differ."
                yield Verdict(part.id, False, f"{piece.expression.location}: {text}. {fix}")


def _both_vanish(assembly: Assembly, term: str | None, piece: Piece, below: float, above: float) -> bool:
    """Pieces that meet at zero have no size there to be relative to; their gap closes as the join is approached."""
    wide = _either_side(assembly, term, piece, _BESIDE * 1e4)
    return abs(below - above) < abs(wide[0] - wide[1]) * JOIN_TOLERANCE


def _either_side(assembly: Assembly, term: str | None, piece: Piece, step: float = _BESIDE) -> tuple[float, float]:
    part = assembly.root
    equations = assembly.equations(part.quantity)
    variable = symbol_for(part, piece.variable)
    others = {sympy.Symbol(name): value for name, value in ordinary_inputs(assembly).items()}
    result = sympy.Symbol(part.quantity) if term is None else symbol_for(part, term)
    terms = {symbol: each for symbol, each in equations.terms.items() if symbol != variable}
    program = Program(equations.values | others, terms, {"value": result}, (), math.nan)
    bound = bound_of(assembly, piece)
    sides = bound + np.array([-step, step]) * (abs(bound) or 1.0)
    below, above = Kernel(program, [variable.name], (), None).run_in_order([Column(sides)]).results[0]
    return float(below), float(above)
