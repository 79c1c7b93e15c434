"""Drops as survival analysis sees them: how many froze between which two moments, and how many were censored."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from nucreg.drops.sizes import Sizes, ln_volume_of
from nucreg.drops.survival import ManySizes, OneSize, survival_of
from nucreg.experiments.kinds import DropMeasurements


@dataclass(frozen=True, eq=False)
class Sample:
    """Rows of one data set whose drops were cooled in one way. Each array has an entry for each row.

    A moment is a time in seconds, or for steady cooling −T, so that it always rises.
    """

    data: DropMeasurements
    rows: np.ndarray  # their positions in `data`
    since: np.ndarray  # the moment at which the row's `frozen` drops were last seen liquid; −inf for the start
    until: np.ndarray  # the moment by which they had frozen. It equals `since` where that is known exactly.
    frozen: np.ndarray
    censored: np.ndarray  # the drops that were still liquid at `until`, and were not seen again
    history: Any = None
    resolution: float = 0.0  # to which the moments of single drops were rounded
    entry: float | np.ndarray = -np.inf  # the moment at which the drops entered the record, all of them liquid

    @property
    def dataset(self) -> str:
        """The name of its data set."""
        return str(self.data.dataset_at(self.rows[0]))

    @property
    def is_cooled(self) -> bool:
        """Whether the drops were cooled at a steady rate."""
        return bool(np.isfinite(self.data.cooling_rate[self.rows[0]]))

    @property
    def is_held(self) -> bool:
        """Whether each drop stayed at one temperature."""
        return not self.is_cooled and self.history is None

    @property
    def start(self) -> float:
        """The moment at which all drops were liquid and the run began."""
        if self.is_cooled:
            return -np.inf
        return 0.0 if self.history is None else self.history.time[0]

    @property
    def is_exact(self) -> np.ndarray:
        """Whether each row has drops whose moment of freezing is known."""
        return (self.frozen > 0) & (self.since == self.until)

    @property
    def is_interval_censored(self) -> np.ndarray:
        """Whether each row has drops that are known only to have frozen between two moments."""
        return (self.frozen > 0) & (self.since < self.until)

    @property
    def is_left_censored(self) -> np.ndarray:
        """Whether each row's interval reaches back to the start."""
        return np.isinf(self.since)

    @property
    def T(self) -> np.ndarray:
        """Each row's temperature in K."""
        return self.data.T[self.rows]

    @property
    def cooling_rate(self) -> np.ndarray:
        """Each row's cooling rate in K/s."""
        return self.data.cooling_rate[self.rows]

    @property
    def diameter(self) -> np.ndarray:
        """Each row's diameter in m."""
        return self.data.diameter[self.rows]

    @property
    def fraction(self) -> np.ndarray:
        """Each row's frozen fraction as the table gives it, which is NaN in a list of drops.

        After a delayed entry it is the fraction of the drops that were liquid then.
        """
        fractions = self.data.fraction[self.rows]
        return of_those_liquid(fractions, fractions[0]) if np.isfinite(self.entry).all() else fractions

    @property
    def inputs(self) -> dict[str, np.ndarray]:
        """Each row's inputs of a model, T aside."""
        return {name: values[self.rows] for name, values in self.data.inputs.items()}

    @property
    def conditions(self) -> list[np.ndarray]:
        """What two rows must share for their drops to meet the same rate at the same moment."""
        shared = [self.cooling_rate, *self.inputs.values()]
        return [*shared, self.T] if self.is_held else shared

    @property
    def sizes(self) -> Sizes | None:
        """The distribution of sizes, or None where each row has its own diameter."""
        return self.data.sizes_at(self.rows[0])

    @property
    def survival(self) -> OneSize | ManySizes:
        """How the chance to stay liquid falls with the exposure."""
        return survival_of(self.sizes) if self.sizes else OneSize(ln_volume_of(self.diameter))


class SingleDrops(Sample):
    """Drops that were each seen to freeze, or to stay liquid."""


class Counts(Sample):
    """Drops that were counted now and then, so that all are interval-censored."""


def of_those_liquid(fractions: np.ndarray, frozen_at_entry: np.ndarray | float) -> np.ndarray:
    """Return frozen fractions of all drops as fractions of those that were still liquid at entry."""
    with np.errstate(all="ignore"):
        return np.maximum(fractions - frozen_at_entry, 0.0) / (1 - frozen_at_entry)


def kaplan_meier(moments: np.ndarray, frozen: np.ndarray, censored: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return Kaplan and Meier's estimate of the frozen fraction, just before and just after each moment."""
    _, step = np.unique(moments, return_inverse=True)
    events = np.bincount(step, frozen)
    leaving = np.bincount(step, frozen + censored)
    at_risk = np.cumsum(leaving[::-1])[::-1]
    after = 1 - np.cumprod(1 - np.divide(events, at_risk, out=np.zeros(len(events)), where=at_risk > 0))
    return np.append(0.0, after[:-1])[step], after[step]
