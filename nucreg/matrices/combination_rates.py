"""One combination of a matrix, as solvers see it."""

from __future__ import annotations

from typing import Any

import numpy as np

from nucreg import limits
from nucreg.matrices.combinations import BYTES_PER_CELL, Combinations
from nucreg.models.inputs import default_of
from nucreg.models.trial_rates import LN10, Answer, Inputs, Rate


class CombinationRate(Rate):
    """One combination of a matrix. The first to ask for some inputs evaluates them for all."""

    def __init__(self, found: Combinations, index: int, shared: dict[Any, Answer]) -> None:
        reads = [name for name, read in found.reads.items() if read[index]]
        super().__init__(found.quantity, found.known_inputs, reads)
        self._found, self._index, self._shared = found, index, shared

    def __call__(self, inputs: Inputs, note_causes: bool = False) -> Answer:
        for name in self.reads:
            if name not in inputs:
                default_of(self.known_inputs[name], self._found.subject)  # refuses one that has none
        flat = dict(zip(inputs, np.broadcast_arrays(*inputs.values()), strict=True))
        key = tuple((name, values.tobytes()) for name, values in flat.items())
        if key not in self._shared:
            kept = sum(answer.values.size for answer in self._shared.values())
            cells = kept + len(self._found.reasons) * flat["T"].size
            needed = BYTES_PER_CELL * cells
            limits.enforce_memory("Predicting these rows for every combination", needed, "Vary fewer formulations.")
            values, in_range, _ = self._found.evaluate(flat, "ignore")
            with np.errstate(all="ignore"):
                self._shared[key] = Answer(values * LN10 if self.quantity.logarithmic else np.log(values), ~in_range)
        values, outside = self._shared[key]
        return Answer(values[self._index], outside[self._index])

    def note_causes(self, temperature: np.ndarray, others: Inputs) -> None:
        """A ranking counts what lies outside, and does not name it."""
