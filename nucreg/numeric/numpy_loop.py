"""The reference back end: a schedule lambdified for numpy, with one pass over a block for each operation."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from nucreg.numeric.blocks import Outcome, Scheduler
from nucreg.numeric.edge_tests import EdgeTests, Mask, either
from nucreg.numeric.operations import EXP_UNDERFLOW
from nucreg.numeric.schedule import Schedule
from nucreg.units.columns import Column

_LONG = 2_000  # in a block of fewer points, starting an operation costs more than doing it
_LARGEST_KEPT = 1_000_000  # numbers in a set of buffers that is kept for the next call


class NumpyLoop:
    def __init__(
        self, schedule: Schedule, results: Sequence[str], edge_values: Sequence[float], tests: EdgeTests
    ) -> None:
        self._tests, self._edge_values = tests, edge_values
        self._function, self._buffers_needed = schedule.for_arrays(results, list(tests.ordinary))
        self._intervals = list(tests.ordinary.values())
        self._scheduler = Scheduler()
        self._has_met_zeros = False  # in the last block; a hint, which changes no result

    def in_blocks(self, arrays: Sequence[np.ndarray], size: int, work: Callable[..., Outcome]) -> list[Outcome]:
        """Return what work(on_block, blocks) gives in each thread. `on_block` does what calling the loop does."""
        return self._scheduler.run(arrays, size, np.errstate(all="ignore")(partial(work, self._on_block)))

    def _on_block(
        self, inputs: Sequence[np.ndarray], units: Sequence[Column], outputs: list[np.ndarray], flags: np.ndarray | None
    ) -> Sequence[int] | None:
        """Return the counts for `EdgeTests.findings`, having filled one block of `outputs` and `flags`."""
        result, needed = outputs[0], self._buffers_needed
        is_long = len(result) >= _LONG
        buffers = _Buffers.borrow(needed + len(inputs), len(result))
        last_exp = _exp_that_often_underflows if is_long and self._has_met_zeros else np.exp
        in_si = map(Column.convert, units, inputs, buffers.rows[needed:])
        watched = self._function(last_exp, *in_si, *outputs, *buffers.rows[:needed])

        # One or two passes over each value show, with no mask, whether all the points are ordinary. A NaN fails.
        lowest, highest = (np.minimum.reduce, np.maximum.reduce) if is_long else (_lowest, _highest)
        least_result = lowest(result)
        self._has_met_zeros = not least_result > 0
        is_ordinary = not math.isnan(least_result)
        for values, (low, high) in zip(watched, self._intervals, strict=True):
            is_ordinary = is_ordinary and lowest(values) >= low and (high == math.inf or highest(values) <= high)
        counts = None if is_ordinary else self._apply_edges(watched, outputs, flags)
        buffers.give_back()
        return counts

    __call__ = np.errstate(all="ignore")(_on_block)

    def _apply_edges(self, watched: list[np.ndarray], outputs: list[np.ndarray], flags: np.ndarray | None) -> list[int]:
        blocks = [each if each.ndim else np.full(len(outputs[0]), each) for each in watched]  # some are constants
        values = dict(zip(self._tests.ordinary, blocks, strict=True)) | {"result": outputs[0]}
        verdict = self._tests.judge(_Block(values), "result")
        if verdict.impossible is not None and verdict.impossible.any():
            first = verdict.impossible.argmax()  # so the message is the same however the arrays were cut into blocks
            raise self._tests.refusal({name: each[first] for name, each in values.items()})
        if flags is not None:
            for bit, mask in verdict.flags.items():
                if mask is not None:
                    flags |= mask.view(np.uint8) * np.uint8(bit)
        for output, edge_value in zip(outputs, self._edge_values, strict=True):
            _overwrite(output, verdict.to_edge_value, edge_value)
            _overwrite(output, verdict.to_nan, math.nan)
        return [0 if mask is None else int(np.count_nonzero(mask)) for mask in verdict.counted]


class _Block:
    """The `Points` of one block. A mask is made once, and only if the extremes of the values leave it open."""

    def __init__(self, values: Mapping[str, np.ndarray]) -> None:
        self._values = values
        self._lowest = {name: _lowest(each) for name, each in values.items()}  # NaN if any is
        self._highest: dict[str, float] = {}
        self._masks: dict[tuple[np.ufunc, str, float], Mask] = {}

    def beyond(self, name: str, low: float, high: float, or_nan: bool) -> Mask:
        if or_nan and math.isnan(self._lowest[name]):
            return ~((self._values[name] >= low) & (self._values[name] <= high))
        below = None if low == -math.inf or self._lowest[name] >= low else self._mask(np.less, name, low)
        if high == math.inf:
            return below
        if name not in self._highest:
            self._highest[name] = _highest(self._values[name])
        return below if self._highest[name] <= high else either(below, self._mask(np.greater, name, high))

    def is_nan(self, name: str) -> Mask:
        return np.isnan(self._values[name]) if math.isnan(self._lowest[name]) else None

    def _mask(self, compare: np.ufunc, name: str, bound: float) -> np.ndarray:
        if (compare, name, bound) not in self._masks:
            self._masks[compare, name, bound] = compare(self._values[name], bound)
        return self._masks[compare, name, bound]


def _lowest(values: np.ndarray) -> float:
    """Return the least value, or NaN if there is one.

    This starts up several times as fast as `min`, but without AVX-512 it runs slower.
    """
    return values.item(values.argmin())


def _highest(values: np.ndarray) -> float:
    return values.item(values.argmax())


def _all_ones_unless(mask: np.ndarray) -> np.ndarray:
    """Return integers with no bit set where the mask holds, and with all set elsewhere.

    They choose among doubles by their bits. On shuffled points, a branch for each costs several times as much.
    """
    return (mask.view(np.int8) - np.int8(1)).astype(np.int64)


def _exp_that_often_underflows(x: np.ndarray, out: np.ndarray) -> np.ndarray:
    """Return e^x, with the zeros set apart: numpy's vector exp takes 25 times as long where it underflows."""
    kept, bits = _all_ones_unless(x < EXP_UNDERFLOW), out.view(np.int64)
    np.bitwise_and(x.view(np.int64), kept, bits)
    np.exp(out, out)
    bits &= kept
    return out


def _overwrite(values: np.ndarray, mask: Mask, number: float) -> None:
    """Set values[mask] = number, with no branch."""
    if mask is None:
        return
    bits, wanted = values.view(np.int64), np.float64(number).view(np.int64)
    if wanted:
        bits ^= wanted
    bits &= _all_ones_unless(mask)
    if wanted:
        bits ^= wanted


class _Buffers:
    """Rows that start on cache lines, since vector loads across two lines cost twice. One call uses them at a time."""

    def __init__(self, count: int, length: int) -> None:
        self._shape = count, length
        width = -(-length // 8) * 8
        memory = np.empty(count * width + 8)
        start = -memory.ctypes.data % 64 // 8
        self.rows = list(memory[start : start + count * width].reshape(count, width)[:, :length])

    @staticmethod
    def borrow(count: int, length: int) -> _Buffers:
        try:
            buffers = _idle_buffers.pop()
        except IndexError:
            return _Buffers(count, length)
        return buffers if buffers._shape[0] >= count and buffers._shape[1] == length else _Buffers(count, length)

    def give_back(self) -> None:
        if math.prod(self._shape) <= _LARGEST_KEPT:
            _idle_buffers.append(self)


_idle_buffers: list[_Buffers] = []
