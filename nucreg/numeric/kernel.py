"""A program compiled for arrays and for single floats, with its input checks, range tests and edge physics."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nucreg.errors import NucregError
from nucreg.numeric.back_ends import BackEnds
from nucreg.numeric.blocks import BLOCK, Block, as_one_block
from nucreg.numeric.edge_tests import EdgeTests
from nucreg.numeric.flag_counts import FlagCounts, in_form
from nucreg.numeric.folding import Folder
from nucreg.numeric.schedule import Schedule
from nucreg.symbolic.program import Program, Test
from nucreg.units.columns import Column, common_shape

_NO_FLAGS = np.empty(0, np.uint8)


class Outcome(NamedTuple):
    results: list[np.ndarray]
    findings: FlagCounts
    flags: np.ndarray  # empty unless asked for


class Kernel:
    """Safe to share between threads: every call has buffers of its own."""

    def __init__(self, program: Program, inputs: Sequence[str], guards: Sequence[Test], outside: str | None) -> None:
        """`guards` test the caller's inputs. With no policy for `outside`, results are left raw beside their flags."""
        self._inputs = tuple(inputs)
        folder = Folder({s: value for s, value in program.values.items() if s.name not in inputs}, program.terms)
        self._schedule = Schedule(folder.atoms, inputs)
        self._results = [self._schedule.compute(folder.fold(result)) for result in program.results.values()]
        edge_values = [in_form(program.unfavoured, form) for form in program.results]
        self._tests = EdgeTests(guards, program.tests, folder, self._schedule, outside)
        self._intervals = list(self._tests.ordinary.values())
        self._back_ends = BackEnds(self._schedule, self._results, edge_values, self._tests)

    @cached_property
    def _on_floats(self) -> Callable[..., list[float]]:
        return self._schedule.for_floats([*self._tests.ordinary, self._results[0]])

    def scalar(self, *inputs: float) -> float | None:
        """Return the first result at one ordinary point, or None at an edge, which is a case for `run`."""
        try:
            values = self._on_floats(*inputs)
        except (ArithmeticError, ValueError):
            return None
        for value, (low, high) in zip(values, self._intervals):  # noqa: B905 - the result follows the watched values
            if not low <= value <= high:
                return None
        return values[-1] if values[-1] == values[-1] else None

    def run(self, columns: Mapping[str, Column], with_flags: bool = False) -> Outcome:
        return self.run_in_order([columns[name] for name in self._inputs], with_flags)

    def run_in_order(self, ordered: list[Column], with_flags: bool = False) -> Outcome:
        shape = common_shape(dict(zip(self._inputs, ordered, strict=True)))
        size = math.prod(shape)
        try:
            results = [np.empty(size) for _ in self._results]
        except MemoryError:
            raise NucregError(f"A result of shape {shape} does not fit in memory. Use dask chunks.") from None
        flags = np.zeros(size, np.uint8) if with_flags else None
        counts: Sequence[int] | None = None
        if size > BLOCK:
            counts = self._in_blocks(ordered, results, flags)
        elif size:
            inputs = [as_one_block(column.raw, shape) for column in ordered]
            counts = self._back_ends.loop_for(size)(inputs, ordered, results, flags)
        if len(shape) != 1:
            results = [result.reshape(shape) for result in results]
        findings = self._tests.findings(size, counts)
        return Outcome(results, findings, _NO_FLAGS if flags is None else flags.reshape(shape))

    def _in_blocks(self, columns: list[Column], results: list[np.ndarray], flags: np.ndarray | None) -> list[int]:
        def work(on_block: Callable[..., Sequence[int] | None], blocks: Iterator[Block]) -> np.ndarray:
            totals = np.zeros(self._tests.number_of_counts, np.int64)
            for place, inputs in blocks:
                outputs = [result[place] for result in results]
                counts = on_block(inputs, columns, outputs, None if flags is None else flags[place])
                if counts is not None:
                    totals += counts
            return totals

        size = len(results[0])
        shares = self._back_ends.loop_for(size).in_blocks([column.raw for column in columns], size, work)
        return np.sum(shares, axis=0).tolist()
