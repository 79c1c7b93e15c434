"""A model's value by the reference: its formula, unless one of its conditions decides otherwise."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from nucreg.checking.reference.nudges import Expected, Nudges
from nucreg.checking.reference.parts import choose_parts, names_read_here, read_parameters, readings_elsewhere
from nucreg.checking.reference.quantities import Number, decimal, in_unit, like, mp, with_unit
from nucreg.checking.reference.walk import Point, Scope, Walk
from nucreg.registry.catalogue import Catalogue
from nucreg.registry.precedence import SET_ASIDE
from nucreg.spec.expression import name_of
from nucreg.spec.formulation import Formulation


class Reference:
    """One formulation with its parts, as written. Stated ranges are ignored, and inputs and results are in SI."""

    def __init__(self, catalogue: Catalogue, root: Formulation, use: Mapping[str, str] | None = None) -> None:
        self.root = root
        self.parts = choose_parts(catalogue, root, use or {})
        self.parameters = read_parameters(catalogue, self.parts)
        read = {name for part in self.parts.values() for name in part.globals.values()} - self.parts.keys()
        self._inputs = {name: each for name, each in catalogue.vocabulary.inputs.items() if name in read}
        self._read_here = {name: names_read_here(part) for name, part in self.parts.items()}
        self._elsewhere = {name: readings_elsewhere(part) for name, part in self.parts.items()}

    def expected(self, inputs: Mapping[str, float]) -> Expected:
        """Return the model's value at these inputs, ready to judge a double."""
        return Expected(lambda nudges: self.value(inputs, nudges), never_negative=self.root.definition.logarithmic)

    def value(self, inputs: Mapping[str, float | Number], nudges: Nudges) -> Number:
        """Return the model's value, which is NaN where it has none."""
        point = Point(Walk(self.parts, self.parameters, nudges), dict(self._given(inputs)))
        tested = list(dict.fromkeys(self._tested(point, self.root.quantity)))
        unfavoured = self.root.definition.unfavoured
        rests_on_a_germ = any(part.definition.unfavoured is not None for part in self.parts.values())
        if rests_on_a_germ and any(holds is False for each in tested for holds in _conditions("favoured", *each)):
            return mp.nan if unfavoured is None else mp.mpf(unfavoured)
        if not all(holds for each in tested for holds in (*_conditions("requires", *each), *_is_possible(*each))):
            return mp.nan
        return in_unit(point.shared(self.root.quantity), self.root.definition.unit)

    def _given(self, inputs: Mapping[str, float | Number]) -> Iterator[tuple[str, Number]]:
        for name, quantity in self._inputs.items():
            assert quantity.input is not None
            number = inputs.get(name, inputs.get(name.removeprefix(SET_ASIDE), quantity.input.default))
            yield name, with_unit(number if isinstance(number, mp.mpf) else decimal(number), quantity.unit)

    def _tested(self, point: Point, quantity: str) -> Iterator[tuple[Point, Formulation]]:
        """Yield each part that a quantity rests on, with the point at which its conditions are tested."""
        names = [quantity]
        for name in names:
            part = self.parts[name]
            yield point, part
            read = self._read_here[name]
            names += [each for each in read if each in self.parts and each not in names and point.works_out(each)]
            for call in self._elsewhere[name]:
                yield from self._tested(point.elsewhere(Scope(part), call), part.globals[name_of(call.args[0])])
            if name == self.root.quantity:  # an input is worked out here, even if it is read elsewhere
                names += [each for each, other in self.parts.items() if other.definition.input and each not in names]


def _conditions(kind: str, point: Point, part: Formulation) -> Iterator[bool | None]:
    """Yield whether each of a part's `requires`, or its `favoured`, holds: those of its quantity, and its own."""
    for condition in getattr(part.definition, kind):
        yield point.holds(Scope(part, shared_only=True), condition)
    for condition in getattr(part, kind):
        yield point.holds(Scope(part), condition)


def _is_possible(point: Point, part: Formulation) -> Iterator[bool | None]:
    """Yield whether a worked-out input is within each of its physical bounds."""
    if facts := part.definition.input:
        value = point.shared(part.quantity)
        for comparison, bound in ((">=", max(facts.above, facts.at_least)), ("<=", facts.at_most)):
            if math.isfinite(bound):
                yield point.compare(value, comparison, like(value, decimal(bound)), (part.quantity, comparison))
