"""A kernel's input checks, range tests and edge physics, as one set of rules on masks that both back ends follow."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from nucreg.errors import NucregError
from nucreg.numeric.flag_counts import NOT_REAL, TOO_COLD, FlagCounts
from nucreg.numeric.folding import Folder
from nucreg.numeric.schedule import Schedule
from nucreg.symbolic.program import Flag, Test

Mask = Any  # a choice of points that has &, | and ~; or None where it is known that there are none


class Points(Protocol):
    """Values at some points, by their names in the schedule."""

    def beyond(self, name: str, low: float, high: float, or_nan: bool) -> Mask: ...

    def is_nan(self, name: str) -> Mask: ...


class Check(NamedTuple):
    """A test, moved onto a value that the kernel computes anyway. Both ends are closed."""

    name: str
    low: float
    high: float
    test: Test


class Verdict(NamedTuple):
    impossible: Mask
    flags: dict[int, Mask]  # by bit
    to_edge_value: Mask
    to_nan: Mask  # this has the last word
    counted: list[Mask]  # in the order in which `EdgeTests.findings` reads their counts


class EdgeTests:
    def __init__(
        self, guards: Sequence[Test], tests: Sequence[Test], folder: Folder, schedule: Schedule, outside: str | None
    ) -> None:
        """`guards` test the caller's inputs. With no policy for `outside`, results are left raw beside their flags."""
        self._outside = outside
        self._may_be_missing = [schedule.inputs[name] for name in dict.fromkeys(guard.value.name for guard in guards)]
        checks = [_placed(test, folder, schedule) for test in (*guards, *tests)]
        by_flag = {flag: [check for check in checks if check.test.flag == flag] for flag in Flag}
        self._guards = by_flag[Flag.IMPOSSIBLE]
        self._ranges = by_flag[Flag.OUTSIDE]
        self._conditions = by_flag[Flag.UNDEFINED]
        self._possible = _intervals(self._guards)
        self._favoured = _intervals(by_flag[Flag.UNFAVOURED])
        self._temperatures = _intervals([check for check in self._ranges if _is_on_temperature(check, schedule)])
        # A point is ordinary, and needs no mask, if each of these values lies in its interval and the result is no NaN.
        self.ordinary = _intervals(checks)
        self.number_of_counts = 2 * len(self._ranges) + len(self._conditions) + 3

    def judge(self, points: Points, result: str) -> Verdict:
        missing = either(*map(points.is_nan, self._may_be_missing))

        def beyond(name: str, low: float, high: float, or_nan: bool = False) -> Mask:
            return without(points.beyond(name, low, high, or_nan), missing)

        impossible = either(*[beyond(name, low, high) for name, (low, high) in self._possible.items()])
        unfavoured = either(*[beyond(name, low, high) for name, (low, high) in self._favoured.items()])
        too_cold = either(*[beyond(name, low, math.inf) for name, (low, _) in self._temperatures.items()])
        ranges_left = [beyond(name, low, high) for name, low, high, _ in self._ranges]
        conditions_failed = [beyond(name, low, high, or_nan=True) for name, low, high, _ in self._conditions]
        outside, undefined = either(*ranges_left), either(*conditions_failed)
        # A raw result may yet go unused, so a NaN in it is left to whoever reads it.
        not_real = without(points.is_nan(result), either(missing, undefined)) if self._outside else None
        undefined = either(undefined, not_real)
        flags = {
            Flag.MISSING: missing,
            Flag.OUTSIDE: outside,
            Flag.UNDEFINED: undefined,
            Flag.UNFAVOURED: unfavoured,
            TOO_COLD: too_cold,
        }

        # Where ice is not favoured the result rests on no fit, so a range that is left there is not worth a warning.
        # Colder than its range, though, a fit can break down and only seem to disfavour ice.
        harmless = without(unfavoured, too_cold) if self._outside == "warn" else None
        blanked = outside if self._outside == "nan" else None
        # Warm water does not freeze, even where a fit has broken down.
        replaced = either(unfavoured, blanked)
        still_undefined, *causes = each_without([undefined, *conditions_failed, not_real], replaced)
        told_outside, *told_ranges = each_without([outside, *ranges_left], harmless)
        counted = [told_outside, still_undefined, *ranges_left, *told_ranges, *causes]
        if self._outside is None:
            return Verdict(impossible, flags, None, None, counted)
        return Verdict(impossible, flags, unfavoured, either(still_undefined, missing, blanked), counted)

    def refusal(self, point: Mapping[str, float]) -> NucregError:
        """Return the error for the values at a point that a verdict found impossible."""
        check = next(each for each in self._guards if not each.low <= point[each.name] <= each.high)
        return NucregError(check.test.text.replace("{}", f"{point[check.name]:g}", 1))

    def findings(self, size: int, counts: Sequence[int] | None) -> FlagCounts:
        """Return the findings, given the number of points in each of a verdict's `counted`.

        `counts` is None if all the points were ordinary.
        """
        findings = FlagCounts(size)
        if counts is None:
            return findings
        count = iter(counts)
        findings.points[Flag.OUTSIDE] = next(count)
        findings.points[Flag.UNDEFINED] = next(count)
        ranges_left = [next(count) for _ in self._ranges]
        for check, left in zip(self._ranges, ranges_left, strict=True):
            worth_telling = next(count)
            if left:  # named even if harmless, for solvers whose answers lie there
                findings.causes[Flag.OUTSIDE, check.test.text] += worth_telling
        for text in (*(check.test.text for check in self._conditions), NOT_REAL):
            if failed := next(count):
                findings.causes[Flag.UNDEFINED, text] += failed
        return findings


def _placed(test: Test, folder: Folder, schedule: Schedule) -> Check:
    scale, core, offset = folder.affine_core(folder.fold(test.value))
    low, high = sorted(((test.low - offset) / scale, (test.high - offset) / scale))
    if test.strict and math.isfinite(test.low):
        low, high = (math.nextafter(low, math.inf), high) if scale > 0 else (low, math.nextafter(high, -math.inf))
    return Check(schedule.compute(core), low, high, test)


def _is_on_temperature(check: Check, schedule: Schedule) -> bool:
    """Return whether the check is on T, in any unit, or on the temperature at which `at` reads a part."""
    return check.name == schedule.inputs.get("T") or check.test.value.name.endswith(".T")


def _intervals(checks: Sequence[Check]) -> dict[str, tuple[float, float]]:
    """Return, for each value, the interval in which it passes all its checks."""
    intervals: dict[str, tuple[float, float]] = {}
    for name, low, high, _ in checks:
        lowest, highest = intervals.get(name, (low, high))
        intervals[name] = max(low, lowest), min(high, highest)
    return intervals


def either(*masks: Mask) -> Mask:
    union = None
    for mask in masks:
        if mask is not None and mask is not union:
            union = mask if union is None else union | mask
    return union


def without(mask: Mask, excluded: Mask) -> Mask:
    return mask if mask is None or excluded is None else mask & ~excluded


def each_without(masks: list[Mask], excluded: Mask) -> list[Mask]:
    if excluded is None:
        return masks
    others = ~excluded
    return [None if mask is None else mask & others for mask in masks]
