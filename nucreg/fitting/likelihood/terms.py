"""The likelihood of measurements, as a function of ln J at fixed nodes. Freezing is survival with the hazard V·J.

The last axis of `ln_rate` holds the nodes. Any axes before it hold trial rates, which are all judged at once.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas
from scipy.special import gammaln

from nucreg.drops import quadrature
from nucreg.experiments.frames import numbers, object_codes
from nucreg.experiments.measurements import DROP_KINDS, Observations, with_inputs
from nucreg.experiments.samples import Sample, read_drops, samples_of
from nucreg.fitting.goodness_of_fit import Deviance, Hazards, deviance_of_drops, poisson_deviance
from nucreg.fitting.predictions import extrapolates, inputs_of, read_by
from nucreg.models.trial_rates import LN10, Answer, Rate

_LN_ALL_FROZEN = np.log(28.0)  # of the hazard beyond which colder rates change nothing, even where they are unknown


class RowResults(NamedTuple):
    observed: np.ndarray
    predicted: np.ndarray
    outside: np.ndarray


class FrozenDrops:
    """Single drops have a density. Counts are multinomial over the intervals between their rows."""

    def __init__(self, sample: Sample, melting: float) -> None:
        self.sample, self.rows, self._survival = sample, sample.rows, sample.survival
        self.events = float(sample.frozen.sum())
        self._exact = np.flatnonzero((sample.frozen > 0) & (sample.since == sample.until))
        self._between = np.flatnonzero((sample.frozen > 0) & (sample.since < sample.until))
        self._liquid = np.flatnonzero(sample.liquid > 0)
        self._from_start = np.isinf(sample.since)
        # Only where some drops froze between two moments does the earlier one need an exposure of its own.
        since = [np.where(self._from_start, sample.until, sample.since)] * bool(self._between.size)
        self._nodes = _nodes_for(sample, np.concatenate([sample.until, *since]), melting)
        self.inputs = self._nodes.inputs
        self.telling_nodes = self._nodes.nodes_before(np.flatnonzero(sample.frozen if self.events else sample.liquid))
        self._constant = self._constant_term()

    def _constant_term(self) -> float:
        """It makes the likelihood a density per kelvin or per second for single drops, and a probability for counts."""
        sample = self.sample
        if sample.resolution:
            return -self.events * float(np.log(sample.resolution))
        exact = sample.frozen[self._exact]
        per_kelvin = -exact @ np.log(sample.column("cooling_rate")[self._exact]) if sample.is_cooled else 0.0
        if exact.size or sample.single_drops:
            return float(per_kelvin)
        cells = np.append(sample.frozen, sample.liquid.sum())
        return float(gammaln(cells.sum() + 1) - gammaln(cells + 1).sum())

    def _exposures(self, ln_rate: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """ln ∫J dt at each row's `since` and `until`."""
        count, unknown = len(self.rows), np.isnan(ln_rate)
        both = self._nodes.ln_exposure(np.where(unknown, -np.inf, ln_rate))
        since, until = both[..., -count:], both[..., :count]
        if unknown.any():
            beyond = self._nodes.ln_exposure(np.where(unknown, 0.0, -np.inf)) > -np.inf
            since = np.where(beyond[..., -count:] & (self._survival.ln_hazard(since) < _LN_ALL_FROZEN), np.nan, since)
            until = np.where(beyond[..., :count] & (self._survival.ln_hazard(until) < _LN_ALL_FROZEN), np.nan, until)
        return np.where(self._from_start, -np.inf, since), until

    def log_likelihood(self, ln_rate: np.ndarray) -> np.ndarray:
        sample, exact, between = self.sample, self._exact, self._between
        since, until = self._exposures(ln_rate)
        ln_hazard = self._survival.ln_hazard(until)
        total = self._constant - np.exp(ln_hazard[..., self._liquid]) @ sample.liquid[self._liquid]
        if exact.size:
            ln_volume = self._survival.ln_liquid_volume(until)[..., exact]
            ln_density = ln_rate[..., self._nodes.nodes_at_moments[exact]] + ln_volume - np.exp(ln_hazard[..., exact])
            total = total + ln_density @ sample.frozen[exact]
        if between.size:
            ln_before, ln_after = self._survival.ln_hazard(since)[..., between], ln_hazard[..., between]
            ln_rise = np.where(ln_after == -np.inf, -np.inf, ln_after + np.log(-np.expm1(ln_before - ln_after)))
            ln_chance = np.where(ln_rise < -30, ln_rise, np.log(-np.expm1(-np.exp(ln_rise))))
            total = total + (ln_chance - np.exp(ln_before)) @ sample.frozen[between]
        return total

    def hazards(self, ln_rate: np.ndarray) -> Hazards:
        since, until = (np.exp(self._survival.ln_hazard(each)) for each in self._exposures(ln_rate))
        return Hazards(since, until, self.sample.frozen, self.sample.liquid)

    def ln_excess(self, ln_rate: np.ndarray) -> float:
        """Roughly, ln of the factor by which the rate is too high."""
        ln_hazard = self._survival.ln_hazard(self._exposures(ln_rate)[1])
        order = np.argsort(ln_hazard)
        middle = order[np.searchsorted(np.cumsum(self.sample.frozen[order]), self.events / 2)]
        return float(ln_hazard[middle] - np.log(self.events / (self.events + self.sample.liquid.sum())))

    def row_results(self, at_nodes: Answer) -> RowResults:
        """Frozen fractions. For single drops: each one's own chance to have frozen by then, beside its rank in that."""
        hazards = self.hazards(at_nodes.values)
        is_listed = np.isnan(self.sample.column("frozen_fraction")[0])
        observed = hazards.share_frozen() if is_listed else self.sample.column("frozen_fraction")
        matters = self.sample.frozen + self.sample.liquid > 0
        outside = extrapolates(self._nodes, at_nodes)[: len(self.rows)] & matters
        return RowResults(observed, -np.expm1(-hazards.until), outside)

    def deviance(self, ln_rate: np.ndarray) -> Deviance:
        return deviance_of_drops(self.hazards(ln_rate), self.sample.single_drops)


def _nodes_for(sample: Sample, moments: np.ndarray, melting: float) -> quadrature.Quadrature:
    def column(name: str) -> np.ndarray:
        return np.resize(sample.column(name), len(moments))

    logged = sample.history.inputs if sample.history else {}
    others = {name: column(name) for name in sample.data.inputs if name not in logged}
    if sample.is_cooled:
        return quadrature.during_cooling(-moments, column("cooling_rate"), others, melting)
    if sample.history:
        return quadrature.along_history(sample.history.time, logged, moments, others)
    return quadrature.during_holds({"T": column("T"), **others}, moments)


class CountedRates:
    """The bins of `rates_from_drops`. Each has a Poisson count, so the empty ones count too."""

    def __init__(self, data: Observations, rows: np.ndarray) -> None:
        self.rows, self.telling_nodes = rows, np.arange(len(rows))
        self.inputs = {name: values[rows] for name, values in inputs_of(data).items()}
        self._counts, self._ln_exposure = data.column("n_frozen")[rows], np.log(data.column("exposure")[rows])
        self._observed = data.observed[rows]
        self.events = float(self._counts.sum())

    def log_likelihood(self, ln_rate: np.ndarray) -> np.ndarray:
        ln_expected = ln_rate + self._ln_exposure
        seen = np.where(self._counts > 0, ln_expected, 0.0) * self._counts
        return (seen - np.exp(ln_expected) - gammaln(self._counts + 1)).sum(axis=-1)

    def ln_excess(self, ln_rate: np.ndarray) -> float:
        return float(np.logaddexp.reduce(ln_rate + self._ln_exposure) - np.log(self.events))

    def row_results(self, at_nodes: Answer) -> RowResults:
        return RowResults(self._observed, at_nodes.values / LN10, at_nodes.outside)

    def deviance(self, ln_rate: np.ndarray) -> Deviance:
        return poisson_deviance(self._counts, np.exp(ln_rate + self._ln_exposure))


class Experiment:
    """One data set, and so one thermometer. Its nodes are those of its parts, one after another."""

    def __init__(self, name: str, parts: Sequence[FrozenDrops | CountedRates]) -> None:
        self.name, self.parts = name, parts
        ends = np.cumsum([len(part.inputs["T"]) for part in parts])
        self._nodes = [slice(end - len(part.inputs["T"]), end) for part, end in zip(parts, ends, strict=True)]
        shared = [name for name in parts[0].inputs if all(name in part.inputs for part in parts)]
        self._inputs = {name: np.concatenate([part.inputs[name] for part in parts]) for name in shared}
        self.telling_nodes = np.concatenate([nodes.start + part.telling_nodes for part, nodes in self._each()])
        self.events = sum(part.events for part in parts)

    def _each(self) -> zip:
        return zip(self.parts, self._nodes, strict=True)

    def inputs_for(self, rate: Rate, offset: float) -> dict[str, np.ndarray]:
        """`offset` is the thermometer's reading minus the truth."""
        return read_by(rate, self._inputs | {"T": self._inputs["T"] - offset})

    def rate_at_nodes(self, rate: Rate, offset: float, note_causes: bool = False) -> Answer:
        return rate(self.inputs_for(rate, offset), note_causes)

    def log_likelihood(self, ln_rate: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            return np.sum([part.log_likelihood(ln_rate[..., nodes]) for part, nodes in self._each()], axis=0)

    def ln_excess(self, ln_rate: np.ndarray) -> float:
        with np.errstate(all="ignore"):
            excesses = [part.ln_excess(ln_rate[nodes]) for part, nodes in self._each() if part.events]
        return float(np.median(excesses)) if excesses else 0.0

    def deviance(self, ln_rate: np.ndarray) -> Deviance:
        with np.errstate(all="ignore"):
            return Deviance.total(part.deviance(ln_rate[nodes]) for part, nodes in self._each())

    def fill(self, results: RowResults, at_nodes: Answer) -> None:
        for part, nodes in self._each():
            with np.errstate(all="ignore"):
                own = part.row_results(Answer(at_nodes.values[nodes], at_nodes.outside[nodes]))
            for column, values in zip(results, own, strict=True):
                column[part.rows] = values


@dataclass(frozen=True)
class Likelihood:
    data: Observations
    samples: list[Sample]  # none for rates
    experiments: list[Experiment]

    def row_results(self, at_nodes: list[Answer]) -> RowResults:
        count = len(self.data.rows)
        results = RowResults(np.full(count, np.nan), np.full(count, np.nan), np.zeros(count, bool))
        for experiment, own in zip(self.experiments, at_nodes, strict=True):
            experiment.fill(results, own)
        return results


def _are_counted_rates(rows: pandas.DataFrame) -> bool:
    counted = np.isfinite(numbers(rows, "n_frozen")) & (rows["kind"] == "rate").to_numpy()
    return bool(counted.all() and np.isfinite(numbers(rows, "exposure")).any())


def calls_for_likelihood(rows: pandas.DataFrame) -> bool:
    """Whether the data say that they are counted drops. A bare list of freezing temperatures might be of medians."""
    if not set(rows["kind"].unique()) <= DROP_KINDS:
        return _are_counted_rates(rows)
    has_total, is_fraction = (np.isfinite(numbers(rows, name)) for name in ("n_total", "frozen_fraction"))
    is_timed, has_history = (rows["kind"] == "freezing_time").to_numpy(), object_codes(rows, "history") >= 0
    # Beside bare temperatures, a number of drops may be that behind each median.
    counts_its_rows = np.zeros(len(rows), bool)
    if (has_total & ~is_fraction).any():
        for own in rows.groupby("dataset").indices.values():
            total, is_one_size = numbers(rows, "n_total")[own], len(np.unique(numbers(rows, "diameter")[own])) == 1
            counts_its_rows[own] = np.ptp(total) == 0 and total[0] <= len(own) * (2 if is_one_size else 1)
    says_so = (
        (has_total & is_fraction) | counts_its_rows | is_timed | np.isfinite(numbers(rows, "frozen")) | has_history
    )
    return bool(says_so.any() and (is_timed.any() or not (is_fraction & ~has_total).any()))


def read_likelihood(rows: pandas.DataFrame, inputs: Collection[str], melting: float) -> Likelihood:
    if _are_counted_rates(rows):
        data = with_inputs("rate", rows, inputs)
        data = data.without(~(data.column("exposure") > 0), "all its drops froze, which gives only a lower limit")
        data.require_rows()
        return Likelihood(
            data, [], [Experiment(name, [CountedRates(data, own)]) for name, own in data.datasets.items()]
        )
    data = read_drops(rows, inputs)
    samples = samples_of(data)
    parts: dict[str, list[FrozenDrops]] = {name: [] for name in data.datasets}
    for sample in samples:
        parts[sample.dataset].append(FrozenDrops(sample, melting))
    return Likelihood(data, samples, [Experiment(name, own) for name, own in parts.items()])
