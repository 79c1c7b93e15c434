"""Progress on standard error. Only the command line turns it on; the library stays silent."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
SHOWN: ContextVar[bool] = ContextVar("nucreg_progress", default=False)
_QUIET_SECONDS = 1.0  # work that ends sooner shows nothing
_SECONDS_BETWEEN_ON_A_TERMINAL = 0.2
_SECONDS_BETWEEN_IN_A_LOG = 3.0  # there each update takes a line


class Progress:
    """Shows how far some work has come, unless it ends quickly. On a terminal it keeps to one line."""

    def __init__(self, label: str) -> None:
        self._label, self._shown, self._started = label, SHOWN.get(), False
        self._next = time.monotonic() + _QUIET_SECONDS

    def update(self, share: float) -> None:
        """Show the share that is done, from 0 to 1, if it is time to."""
        if not self._shown:
            return
        finished = share >= 1
        is_due = self._started if finished else time.monotonic() > self._next
        if not is_due:
            return
        in_place = sys.stderr.isatty()
        print(f"{self._label}: {share:.0%}", end="\r" if in_place and not finished else "\n", file=sys.stderr)
        self._next = time.monotonic() + (_SECONDS_BETWEEN_ON_A_TERMINAL if in_place else _SECONDS_BETWEEN_IN_A_LOG)
        self._started = not finished


def tracked(items: Iterable[Item], total: int, label: str) -> Iterator[Item]:
    """Yield the items, and show the progress through them."""
    progress = Progress(label)
    for done, item in enumerate(items, 1):
        yield item
        progress.update(done / total)
