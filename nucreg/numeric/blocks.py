"""Broadcast arrays of any layout and number type as float64 blocks that fit the cache, shared among threads."""

import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np

from nucreg.errors import NucregError

BLOCK = 12_288  # long enough to hide Python's overhead; a kernel's buffers still fit a 2 MB cache
_SHARED_BLOCK = 5 * BLOCK  # threads queue for the interpreter between operations, so theirs are longer
_SMALLEST_SHARED = 2_000_000
_FUSED_BLOCK = 131_072  # the fused loop has no buffers; blocks only bound the copies of inputs, and the wait for Ctrl-C
_FUSED_SHARE = 250_000  # the fewest points that repay starting a thread for it
_DEFAULT_THREADS = 4
_TIME_WORTH_THREADS = 0.8  # of one thread's; a smaller gain in one trial may be noise
_FLOAT64 = np.dtype(np.float64)

Outcome = TypeVar("Outcome")
Block = tuple[slice, Sequence[np.ndarray]]  # its place in the flattened result, and the inputs there
Work = Callable[[Iterator[Block]], Outcome]


def thread_limit() -> int:
    setting = os.environ.get("NUCREG_THREADS", "")
    if not setting:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        return min(cores, _DEFAULT_THREADS)
    if not setting.isdecimal() or int(setting) < 1:
        raise NucregError(f"NUCREG_THREADS is {setting!r}. Set it to a whole number from 1 up, or unset it.")
    return int(setting)


def as_one_block(array: Any, shape: tuple[int, ...]) -> np.ndarray:
    """Return the array as flat doubles, for a call that is too short to repay setting up an iterator."""
    if type(array) is np.ndarray and array.shape == shape and array.dtype == _FLOAT64:
        return array.ravel()
    block = np.empty(shape)
    block[...] = array
    return block.ravel()


def run_without_lock(arrays: Sequence[np.ndarray], size: int, work: Work[Outcome]) -> list[Outcome]:
    """Return what `Scheduler.run` does, for work that needs the interpreter only between blocks.

    For such work threads always gain.
    """
    threads = min(thread_limit(), size // _FUSED_SHARE) if size >= 2 * _FUSED_SHARE else 1
    return _stretch(arrays, 0, size, threads, work, _FUSED_BLOCK)


class Scheduler:
    """Where waking a thread is slow, as on many virtual machines, threads lose. So each kernel tries both ways once."""

    def __init__(self) -> None:
        self._best: dict[int, int] = {}  # the limit on threads → how many to use

    def run(self, arrays: Sequence[np.ndarray], size: int, work: Work[Outcome]) -> list[Outcome]:
        """Return what `work` gives for each of some stretches that together cover the arrays."""
        limit = thread_limit() if size >= _SMALLEST_SHARED else 1
        if limit == 1 or limit in self._best:
            return _stretch(arrays, 0, size, self._best.get(limit, 1), work)
        trial, outcomes, seconds = size // 8, [], {}
        for start, threads in ((0, limit), (trial, 1)):
            began = time.perf_counter()
            outcomes += _stretch(arrays, start, start + trial, threads, work)
            seconds[threads] = time.perf_counter() - began
        self._best[limit] = limit if seconds[limit] < _TIME_WORTH_THREADS * seconds[1] else 1
        return outcomes + _stretch(arrays, 2 * trial, size, self._best[limit], work)


def _stretch(
    arrays: Sequence[np.ndarray], start: int, end: int, threads: int, work: Work[Outcome], block: int = 0
) -> list[Outcome]:
    block = block or (BLOCK if threads == 1 else _SHARED_BLOCK)
    stop = threading.Event()

    def share(index: int) -> Outcome:
        first, last = (start + (end - start) * edge // threads for edge in (index, index + 1))
        length = min(block, last - first)
        return work(_blocks(arrays, first, last, length, stop))

    if threads == 1:
        return [share(0)]
    with ThreadPoolExecutor(threads - 1) as pool:
        try:
            others = [pool.submit(share, index) for index in range(1, threads)]
            return [share(0), *(other.result() for other in others)]
        finally:
            stop.set()  # after an error or Ctrl-C, the others need not finish


def _blocks(arrays: Sequence[np.ndarray], start: int, end: int, length: int, stop: threading.Event) -> Iterator[Block]:
    if start == end:
        return
    iterator = np.nditer(
        arrays,
        flags=["buffered", "external_loop", "ranged"],
        op_dtypes=[np.float64] * len(arrays),
        casting="same_kind",
        order="C",
        buffersize=length,
    )
    iterator.iterrange = start, end  # type: ignore[misc]
    for block in iterator:
        if stop.is_set():
            return
        inputs = block if isinstance(block, tuple) else (block,)
        yield slice(start, start := start + len(inputs[0])), inputs
