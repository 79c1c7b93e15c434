"""The likelihood of measurements, as a function of ln J at fixed nodes. Freezing is survival with the hazard V·J.

The last axis of `ln_rate` holds the nodes. Any axes before it hold trial rates, which are all judged at once.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from nucreg.drops import quadrature
from nucreg.drops.rate_integral import temperatures
from nucreg.experiments.counted_drops import CountedDrops
from nucreg.experiments.kinds import CountedRates
from nucreg.experiments.samples import Sample, SingleDrops
from nucreg.fitting.goodness_of_fit import Deviance, Hazards, deviance_of_drops, poisson_deviance
from nucreg.fitting.predictions import extrapolates, inputs_of, read_by
from nucreg.models.trial_rates import LN10, Answer, Rate
from nucreg.spec.vocabulary import Quantity

_LN_ALL_FROZEN = np.log(28.0)  # of the hazard beyond which colder rates change nothing, even where they are unknown
_LN_TINY_HAZARD = -30.0  # below it, the chance to freeze equals the hazard to the last digits


class RowResults(NamedTuple):
    observed: np.ndarray
    predicted: np.ndarray
    outside: np.ndarray


class DropsTerm:
    """One sample. Exact moments have a density, and counts are multinomial over the intervals between them."""

    def __init__(self, sample: Sample, melting: float) -> None:
        self.sample, self.rows, self._survival = sample, sample.rows, sample.survival
        self.events = float(sample.frozen.sum())
        self._exact = np.flatnonzero(sample.is_exact)
        self._interval = np.flatnonzero(sample.is_interval_censored)
        self._censored = np.flatnonzero(sample.censored > 0)
        self._left_censored = sample.is_left_censored
        self.has_single_drops = isinstance(sample, SingleDrops)
        moments = sample.until
        if self._interval.size:  # only then does `since` need an exposure of its own
            moments = np.concatenate([moments, np.where(self._left_censored, sample.until, sample.since)])
        self._nodes = _nodes_for(sample, moments, melting)
        self.inputs = self._nodes.inputs
        # The nodes at which the drops tell most about J. Where none froze, those are where they were censored.
        self.event_nodes = self._nodes.nodes_before(np.flatnonzero(sample.frozen if self.events else sample.censored))
        self._constant = self._constant_term()

    def _constant_term(self) -> float:
        """Return what makes the likelihood a density per K or per s for single drops, and a chance for counts."""
        sample = self.sample
        if sample.resolution:
            return -self.events * float(np.log(sample.resolution))
        exact = sample.frozen[self._exact]
        per_kelvin = -exact @ np.log(sample.cooling_rate[self._exact]) if sample.is_cooled else 0.0
        if exact.size or self.has_single_drops:
            return float(per_kelvin)
        cells = np.append(sample.frozen, sample.censored.sum())
        return float(gammaln(cells.sum() + 1) - gammaln(cells + 1).sum())

    def _exposures(self, ln_rate: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return ln ∫J dt at each row's `since` and `until`."""
        count, unknown = len(self.rows), np.isnan(ln_rate)
        both = self._nodes.ln_exposure(np.where(unknown, -np.inf, ln_rate))
        since, until = both[..., -count:], both[..., :count]
        if unknown.any():
            beyond = self._nodes.ln_exposure(np.where(unknown, 0.0, -np.inf)) > -np.inf
            since = np.where(beyond[..., -count:] & (self._survival.ln_hazard(since) < _LN_ALL_FROZEN), np.nan, since)
            until = np.where(beyond[..., :count] & (self._survival.ln_hazard(until) < _LN_ALL_FROZEN), np.nan, until)
        return np.where(self._left_censored, -np.inf, since), until

    def log_likelihood(self, ln_rate: np.ndarray) -> np.ndarray:
        """Return the log-likelihood of each trial rate."""
        sample, exact, interval = self.sample, self._exact, self._interval
        since, until = self._exposures(ln_rate)
        ln_hazard = self._survival.ln_hazard(until)
        total = self._constant - np.exp(ln_hazard[..., self._censored]) @ sample.censored[self._censored]
        if exact.size:
            ln_volume = self._survival.ln_liquid_volume(until)[..., exact]
            ln_density = ln_rate[..., self._nodes.nodes_at_moments[exact]] + ln_volume - np.exp(ln_hazard[..., exact])
            total = total + ln_density @ sample.frozen[exact]
        if interval.size:
            ln_before, ln_after = self._survival.ln_hazard(since)[..., interval], ln_hazard[..., interval]
            ln_rise = np.where(ln_after == -np.inf, -np.inf, ln_after + np.log(-np.expm1(ln_before - ln_after)))
            ln_chance = np.where(ln_rise < _LN_TINY_HAZARD, ln_rise, np.log(-np.expm1(-np.exp(ln_rise))))
            total = total + (ln_chance - np.exp(ln_before)) @ sample.frozen[interval]
        return total

    def hazards(self, ln_rate: np.ndarray) -> Hazards:
        """Return the cumulative hazard at each row's two moments."""
        since, until = (np.exp(self._survival.ln_hazard(each)) for each in self._exposures(ln_rate))
        return Hazards(since, until, self.sample.frozen, self.sample.censored)

    def ln_excess(self, ln_rate: np.ndarray) -> float:
        """Return roughly ln of the factor by which the rate is too high."""
        ln_hazard = self._survival.ln_hazard(self._exposures(ln_rate)[1])
        order = np.argsort(ln_hazard)
        middle = order[np.searchsorted(np.cumsum(self.sample.frozen[order]), self.events / 2)]
        return float(ln_hazard[middle] - np.log(self.events / (self.events + self.sample.censored.sum())))

    def row_results(self, at_nodes: Answer) -> RowResults:
        """Return frozen fractions. A single drop has its own chance to have frozen by then, beside its rank in that."""
        hazards = self.hazards(at_nodes.values)
        is_listed = np.isnan(self.sample.fraction[0])
        observed = hazards.share_frozen() if is_listed else self.sample.fraction
        matters = self.sample.frozen + self.sample.censored > 0
        outside = extrapolates(self._nodes, at_nodes)[: len(self.rows)] & matters
        return RowResults(observed, -np.expm1(-hazards.until), outside)

    def deviance(self, ln_rate: np.ndarray) -> Deviance:
        """Return how far the drops are from what this rate expects."""
        return deviance_of_drops(self.hazards(ln_rate), self.has_single_drops)


def _nodes_for(sample: Sample, moments: np.ndarray, melting: float) -> quadrature.Quadrature:
    """Return the nodes of the exposure up to each moment. The moments may go twice through the rows."""

    def for_each_moment(by_row: np.ndarray) -> np.ndarray:
        return np.resize(by_row, len(moments))

    logged = sample.history.inputs if sample.history else {}
    others = {name: for_each_moment(values) for name, values in sample.inputs.items() if name not in logged}
    if sample.is_cooled:
        return quadrature.during_cooling(-moments, for_each_moment(sample.cooling_rate), others, melting)
    if sample.history:
        return quadrature.along_history(sample.history.time, logged, moments, others)
    return quadrature.during_holds({"T": for_each_moment(sample.T), **others}, moments)


class RatesTerm:
    """The bins of `rates_from_drops`. Each has a Poisson count, so the empty ones count too."""

    has_single_drops = False

    def __init__(self, data: CountedRates, rows: np.ndarray) -> None:
        self.rows, self.event_nodes = rows, np.arange(len(rows))
        self.inputs = {name: values[rows] for name, values in inputs_of(data).items()}
        self._counts, self._ln_exposure = data.n_frozen[rows], np.log(data.exposure[rows])
        self._observed = data.observed[rows]
        self.events = float(self._counts.sum())

    def log_likelihood(self, ln_rate: np.ndarray) -> np.ndarray:
        """Return the log-likelihood of each trial rate."""
        ln_expected = ln_rate + self._ln_exposure
        seen = np.where(self._counts > 0, ln_expected, 0.0) * self._counts
        return (seen - np.exp(ln_expected) - gammaln(self._counts + 1)).sum(axis=-1)

    def ln_excess(self, ln_rate: np.ndarray) -> float:
        """Return roughly ln of the factor by which the rate is too high."""
        return float(np.logaddexp.reduce(ln_rate + self._ln_exposure) - np.log(self.events))

    def row_results(self, at_nodes: Answer) -> RowResults:
        return RowResults(self._observed, at_nodes.values / LN10, at_nodes.outside)

    def deviance(self, ln_rate: np.ndarray) -> Deviance:
        """Return how far the drops are from what this rate expects."""
        return poisson_deviance(self._counts, np.exp(ln_rate + self._ln_exposure))


class DataSetTerm:
    """One data set, and so one thermometer. Its nodes are those of its parts, one after another."""

    def __init__(self, name: str, parts: Sequence[DropsTerm | RatesTerm]) -> None:
        self.name, self.parts = name, parts
        ends = np.cumsum([len(part.inputs["T"]) for part in parts])
        self._nodes = [slice(end - len(part.inputs["T"]), end) for part, end in zip(parts, ends, strict=True)]
        shared = [name for name in parts[0].inputs if all(name in part.inputs for part in parts)]
        self._inputs = {name: np.concatenate([part.inputs[name] for part in parts]) for name in shared}
        self.event_nodes = np.concatenate([nodes.start + part.event_nodes for part, nodes in self._each()])
        self.events = sum(part.events for part in parts)
        self.has_single_drops = any(part.has_single_drops for part in parts)

    def _each(self) -> zip:
        return zip(self.parts, self._nodes, strict=True)

    def inputs_for(self, rate: Rate, offset: float) -> dict[str, np.ndarray]:
        """Return the model's inputs at the nodes. `offset` is the thermometer's reading minus the truth."""
        return read_by(rate, self._inputs | {"T": self._inputs["T"] - offset})

    def rate_at_nodes(self, rate: Rate, offset: float, note_causes: bool = False) -> Answer:
        """Return ln J at the nodes, for a thermometer with this offset."""
        return rate(self.inputs_for(rate, offset), note_causes)

    def log_likelihood(self, ln_rate: np.ndarray) -> np.ndarray:
        """Return the log-likelihood of each trial rate."""
        with np.errstate(all="ignore"):
            return np.sum([part.log_likelihood(ln_rate[..., nodes]) for part, nodes in self._each()], axis=0)

    def ln_excess(self, ln_rate: np.ndarray) -> float:
        """Return roughly ln of the factor by which the rate is too high."""
        with np.errstate(all="ignore"):
            excesses = [part.ln_excess(ln_rate[nodes]) for part, nodes in self._each() if part.events]
        return float(np.median(excesses)) if excesses else 0.0

    def deviance(self, ln_rate: np.ndarray) -> Deviance:
        """Return how far the drops are from what this rate expects."""
        with np.errstate(all="ignore"):
            return Deviance.total(part.deviance(ln_rate[nodes]) for part, nodes in self._each())

    def fill(self, results: RowResults, at_nodes: Answer) -> None:
        """Write what this data set's rows observed and predict into `results`."""
        for part, nodes in self._each():
            with np.errstate(all="ignore"):
                own = part.row_results(Answer(at_nodes.values[nodes], at_nodes.outside[nodes]))
            for column, values in zip(results, own, strict=True):
                column[part.rows] = values


class Likelihood:
    """The likelihood of all the data, with a term for each data set. `temperature` is the model's input T."""

    def __init__(self, data: CountedDrops | CountedRates, temperature: Quantity) -> None:
        parts: dict[str, list[DropsTerm | RatesTerm]] = {name: [] for name in data.datasets}
        if isinstance(data, CountedRates):
            for name, rows in data.datasets.items():
                parts[name].append(RatesTerm(data, rows))
        else:
            melting = float(temperatures(temperature)[0])
            for sample in data.samples:
                parts[sample.dataset].append(DropsTerm(sample, melting))
        self.data = data
        self.terms = [DataSetTerm(name, own) for name, own in parts.items()]

    def row_results(self, at_nodes: list[Answer]) -> RowResults:
        """Return what each row observed, beside what the rates at each data set's nodes predict."""
        count = len(self.data)
        results = RowResults(np.full(count, np.nan), np.full(count, np.nan), np.zeros(count, bool))
        for term, own in zip(self.terms, at_nodes, strict=True):
            term.fill(results, own)
        return results
