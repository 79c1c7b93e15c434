"""How far rounding may move a formula's value, and whether a double is within that.

No fixed tolerance suits both an ordinary point and a zero crossing, a pole or the bound of a piece. So a double that is
not within `TOLERANCE` gets a second hearing: the formula is walked again with every step nudged by a little more than
rounding would, and the double may be as far off as that moves the result. The allowance comes from the formula as
written, and never from the code that is being judged.
"""

from __future__ import annotations

import itertools
import math
import random
import sys
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import cached_property

from nucreg.checking.reference.quantities import NoOpinionError, Number, mp

TOLERANCE = 1e-9  # relative; far above the rounding of a sound formula, and far below any digit that a paper prints
STEP = 1e-13  # some 500 roundings, since a step may be taken in log space or in another order
BOUND = 1e-12  # a model takes a value within 1e-13 of a bound to be on it
INTEGRAL = 1e-11  # a model's integrals are sums over a few nodes
_DRAWS = 3  # each is also used with its signs reversed, so that both sides of a bound are seen
_MARGIN = 2  # on the largest move, since a few draws do not find the worst


class Nudges:
    """A small relative change for each step of a formula.

    A step keeps its own wherever it is evaluated, so the nudged formula is as smooth as the true one.
    """

    def __init__(self, seed: int = 0, sign: int = 0) -> None:
        self._random, self._sign = random.Random(seed), sign
        self._shares: dict[Hashable, float] = {}

    def __bool__(self) -> bool:
        return bool(self._sign)

    def of(self, step: Hashable, size: float = STEP) -> Number:
        """Return the relative change of a step."""
        if step not in self._shares:
            self._shares[step] = self._random.choice([-1, 1]) * self._random.uniform(0.5, 1)
        return mp.mpf(self._sign * self._shares[step] * size)


class Expected:
    """What the reference says of one number. It raises NoOpinionError if it has nothing to say.

    `floor` is a difference that never counts. Under the smallest normal double, digits are lost one by one.
    A quantity that is `never_negative` may be NaN where its formula is under zero.
    """

    def __init__(
        self, compute: Callable[[Nudges], Number], floor: float = sys.float_info.min, never_negative: bool = False
    ) -> None:
        self._compute, self._floor, self._never_negative = compute, floor, never_negative
        self.value = compute(Nudges())

    def log10(self) -> Expected:
        """Return the same for its decimal logarithm."""

        def compute(nudges: Nudges) -> Number:
            value = self._compute(nudges) if nudges else self.value
            return mp.log10(value) if value >= 0 else mp.nan

        return Expected(compute, floor=TOLERANCE)

    def admits(self, found: float) -> bool:
        """Return whether a double is this number, as nearly as the formula lets doubles come."""
        if _is_within(found, self.value, self._floor):
            return True
        if self._never_negative and self.value < 0 and math.isnan(found):
            return True
        numbers = [each for each in self._outcomes if mp.isfinite(each)]
        spread = max(numbers) - min(numbers) if numbers else 0
        if any(_is_within(found, each, self._floor + _MARGIN * spread) for each in self._outcomes):
            return True
        if math.isfinite(found) or not numbers:
            return False
        # At a pole, at 0/0 or on the edge of where there is a value, doubles may well give no number.
        return bool(len(numbers) < len(self._outcomes) or spread > min(map(abs, numbers)))

    @cached_property
    def _outcomes(self) -> list[Number]:
        outcomes = [self.value]
        for seed, sign in itertools.product(range(_DRAWS), (1, -1)):
            with suppress(NoOpinionError):
                outcomes.append(self._compute(Nudges(seed, sign)))
        return outcomes


def _is_within(found: float, exact: Number, allowance: Number) -> bool:
    if mp.isnan(exact) or math.isnan(found):
        return bool(mp.isnan(exact)) and math.isnan(found)
    if mp.isinf(exact) or math.isinf(found):
        return found == float(exact)
    return bool(abs(found - exact) <= TOLERANCE * abs(exact) + allowance)
