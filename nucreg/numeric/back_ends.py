"""Which of its two loops a kernel uses for a call."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from nucreg.errors import NucregError
from nucreg.numeric.edge_tests import EdgeTests
from nucreg.numeric.numpy_loop import NumpyLoop
from nucreg.numeric.schedule import Schedule
from nucreg.spec.functions import library_functions

if TYPE_CHECKING:
    from nucreg.numeric.llvm.loop import FusedLoop

# Costs, in the time that numpy takes over one point. No clock is read, so a program switches at the same call each run.
_COST_OF_A_CALL = 1_000
_COST_OF_COMPILING = 3_000_000  # both this and numpy's time grow with the number of steps
_COST_OF_STARTING_LLVM = 150_000_000  # this does not, so it is in the time of one step on one point

# LLVM's time grows faster than the length of a loop, and passes a few seconds here.
_LONGEST_LOOP = 2_500
# Lengths are in instructions. Plain arithmetic is one.
_LENGTH_OF_A_FUNCTION = 30
_OTHER_LENGTHS = {"sqrt": 1, "lookup": 30, "atanh": 60, "power": 100}


class BackEnds:
    """The fused loop is compiled once numpy's has cost, or with this call would cost, about as much as compiling."""

    def __init__(
        self, schedule: Schedule, results: Sequence[str], edge_values: Sequence[float], tests: EdgeTests
    ) -> None:
        self._job = schedule, results, edge_values, tests
        self._fused: FusedLoop | None = None
        # LLVM may never finish a loop whose result is a constant, and such a loop would gain nothing.
        self._has_constant_result = not schedule.constants.keys().isdisjoint(results)
        steps = len(schedule.operations)
        lengths = dict.fromkeys(library_functions(), _LENGTH_OF_A_FUNCTION) | _OTHER_LENGTHS
        self._is_worth_trying = 0 < sum(lengths.get(name, 1) for name in schedule.operations) <= _LONGEST_LOOP
        self._cost_to_go = _COST_OF_COMPILING + _COST_OF_STARTING_LLVM // max(steps, 1)

    @cached_property
    def _numpy(self) -> NumpyLoop:
        return NumpyLoop(*self._job)

    def loop_for(self, points: int) -> NumpyLoop | FusedLoop:
        setting = os.environ.get("NUCREG_BACKEND") or "auto"
        if setting in ("auto", "fused") and self._has_constant_result:
            return self._numpy
        if setting == "auto":
            if self._is_worth_trying and self._fused is None:
                self._compile_if_repaid(points)
            return self._fused or self._numpy
        if setting == "numpy":
            return self._numpy
        if setting != "fused":
            raise NucregError(f"NUCREG_BACKEND is {setting!r}. Set it to auto, numpy or fused, or unset it.")
        try:
            return self._fused or self._compile()
        except Exception as error:
            raise NucregError(
                f"NUCREG_BACKEND is 'fused', but the fused loop cannot be compiled ({error}). "
                "Install the extra nucreg[fast], or unset NUCREG_BACKEND."
            ) from error

    def _compile_if_repaid(self, points: int) -> None:
        self._cost_to_go -= points + _COST_OF_A_CALL
        if self._cost_to_go <= 0:
            self._is_worth_trying = False  # set first, so that other threads carry on with numpy meanwhile
            with suppress(Exception):  # whatever went wrong, numpy gives the same results
                self._compile()

    def _compile(self) -> FusedLoop:
        from nucreg.numeric.llvm.loop import FusedLoop

        self._fused = FusedLoop(*self._job)
        return self._fused
