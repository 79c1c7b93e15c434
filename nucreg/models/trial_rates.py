"""Models as solvers see them: logarithms at trial points, flagged but never warned about."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from nucreg.models.assembly import Assembly, Request
from nucreg.numeric.flag_counts import FlagCounts, has
from nucreg.numeric.kernel import Outcome
from nucreg.spec.vocabulary import Quantity
from nucreg.symbolic.program import Flag
from nucreg.units.columns import Column

LN10 = math.log(10)
Inputs = Mapping[str, np.ndarray]


class Answer(NamedTuple):
    """The values at some points, and whether each lies outside a stated range."""

    values: np.ndarray
    outside: np.ndarray


class Rate(ABC):
    """One model or many, as a solver calls them. It collects why points were flagged, for one warning at the end."""

    def __init__(self, quantity: Quantity, known_inputs: Mapping[str, Quantity], reads: list[str]) -> None:
        self.quantity, self.known_inputs, self.reads = quantity, known_inputs, reads
        self.causes: dict[tuple[Flag, str], None] = {}

    @abstractmethod
    def __call__(self, inputs: Inputs, note_causes: bool = False) -> Answer:
        """Return ln of the value, and whether each point lies outside a stated range."""

    def note_causes(self, temperature: np.ndarray, others: Inputs) -> None:
        """Evaluate at these points only to learn why any of them is flagged."""
        self({"T": temperature, **others}, note_causes=True)

    def findings(self, answer: Answer, missing: np.ndarray) -> FlagCounts:
        """Return the counts of points that are outside or undefined, with the causes that were noted."""
        return FlagCounts.derived(answer.outside & ~missing, np.isnan(answer.values) & ~missing, self.causes)


class ModelRate(Rate):
    """One term of one model, by default its result."""

    def __init__(
        self, assembly: Assembly, varied: Mapping[str, Any] | None = None, quantity: str | None = None
    ) -> None:
        """`varied` gives parameters other values without compiling again."""
        super().__init__(
            assembly.term(quantity or assembly.root.quantity), assembly.known_inputs, list(assembly.inputs)
        )
        self._assembly, self._varied = assembly, varied or {}

    def __call__(self, inputs: Inputs, note_causes: bool = False) -> Answer:
        log10, outside = self.in_form("log10", inputs, note_causes)
        return Answer(log10 * LN10, outside)

    def in_form(self, form: str, inputs: Inputs, note_causes: bool) -> Answer:
        """Return the 'value' or its 'log10', and whether each point lies outside a stated range."""
        (values,), found, flags = self._run(inputs, (), form)
        if note_causes:
            self.causes |= dict.fromkeys(found.causes)
        return Answer(values, has(flags, Flag.OUTSIDE))

    def slopes(self, inputs: Inputs, names: tuple[str, ...]) -> list[np.ndarray]:
        """Return the derivatives of log10 of the value by each of the names."""
        return self._run(inputs, names).results[1:]

    def _run(self, inputs: Inputs, slopes: tuple[str, ...], form: str = "log10") -> Outcome:
        policy = "clip" if self._assembly.outside == "clip" else "warn"
        request = Request(self.quantity.name, tuple(inputs), (form,), tuple(self._varied), slopes, outside=policy)
        columns = {name: Column(np.asarray(each)) for name, each in {**inputs, **self._varied}.items()}
        return self._assembly.kernel(request).run(columns, with_flags=True)
