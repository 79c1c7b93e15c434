"""The back end of `nucreg[fast]`: a schedule compiled to machine code, with one pass over a block for everything."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from nucreg.numeric.blocks import Outcome, run_without_lock
from nucreg.numeric.edge_tests import EdgeTests
from nucreg.numeric.llvm import machine_code
from nucreg.numeric.llvm.kernel_source import ALL_ORDINARY, SOME_IMPOSSIBLE, fused_source
from nucreg.numeric.numpy_loop import NumpyLoop
from nucreg.numeric.schedule import Schedule
from nucreg.units.columns import Column

_first_byte, _pointer_to = ctypes.c_char.from_buffer, ctypes.byref


class FusedLoop:
    def __init__(
        self, schedule: Schedule, results: Sequence[str], edge_values: Sequence[float], tests: EdgeTests
    ) -> None:
        processor = machine_code.this_processor()
        source = fused_source(schedule, results, edge_values, tests, processor.width)
        arguments: list[Any] = [ctypes.c_int64, ctypes.c_void_p, ctypes.c_void_p]
        arguments += [ctypes.c_void_p, ctypes.c_double, ctypes.c_double] * len(schedule.inputs)
        arguments += [ctypes.c_void_p] * len(results)
        self._run = machine_code.compiled(source, processor, tuple(arguments))
        self._new_counts = ctypes.c_int64 * tests.number_of_counts
        self._reference = partial(NumpyLoop, schedule, results, edge_values, tests)

    def in_blocks(self, arrays: Sequence[np.ndarray], size: int, work: Callable[..., Outcome]) -> list[Outcome]:
        return run_without_lock(arrays, size, partial(work, self))

    def __call__(
        self, inputs: Sequence[np.ndarray], units: Sequence[Column], outputs: list[np.ndarray], flags: np.ndarray | None
    ) -> Sequence[int] | None:
        """Return the counts and fill the outputs, as `NumpyLoop` does. The arrays are float64, and of one length."""
        counts, inputs = self._new_counts(), [np.ascontiguousarray(block) for block in inputs]
        arguments = [len(outputs[0]), counts, None if flags is None else _address(flags)]
        for block, (_, scale, offset) in zip(inputs, units, strict=True):
            arguments += _address(block), scale, offset or -0.0  # adding −0 changes nothing, not even a −0
        status = self._run(*arguments, *map(_address, outputs))
        if status == SOME_IMPOSSIBLE:
            return self._reference()(inputs, units, outputs, flags)  # which says what is impossible
        return None if status == ALL_ORDINARY else counts[:]


def _address(array: Any) -> Any:
    try:
        return _pointer_to(_first_byte(array))  # the quicker way, but only for an array that may be written to
    except TypeError:
        return array.ctypes.data
