"""Fits and scores by the likelihood of the drops."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas
from scipy.optimize import minimize_scalar
from scipy.special import ndtri

from nucreg.drops.conditions import RATE
from nucreg.drops.rate_integral import temperatures
from nucreg.errors import NucregError, quoted, warn
from nucreg.fitting import diagnosis
from nucreg.fitting.free_parameters import FreeParameters
from nucreg.fitting.goodness_of_fit import Deviance, p_value
from nucreg.fitting.likelihood.newton_search import Search
from nucreg.fitting.likelihood.terms import Experiment, Likelihood, RowResults, calls_for_likelihood, read_likelihood
from nucreg.fitting.predictions import is_covered, require_covered
from nucreg.fitting.solution import Solution
from nucreg.fitting.thermometers import LARGEST_OFFSET, thermometer_errors
from nucreg.models.trial_rates import Answer, Rate
from nucreg.spec.vocabulary import Quantity

_MOST_OUTSIDE = 0.10  # of the chance that should be 0.05, before a symmetric interval is called untrue
_ANCHORS = 0.25  # K
_NEARBY = 0.01  # K, for differences


def chosen_method(method: Any, rows: pandas.DataFrame, methods: Sequence[str], counts_germs: bool) -> str:
    if method is None:
        return "likelihood" if calls_for_likelihood(rows) and not counts_germs else "pooled"
    if method not in methods:
        raise NucregError(f"Unknown method {quoted(method)}. Choose from: {', '.join(methods)}.")
    return str(method)


def likelihood_for(rows: pandas.DataFrame, inputs: Collection[str], temperature: Quantity) -> Likelihood:
    return read_likelihood(rows, inputs, float(temperatures(temperature)[0]))


def require_a_rate(quantity: Quantity, subject: str) -> None:
    if quantity.dimension != RATE:
        raise NucregError(
            f"The likelihood needs a nucleation rate, and {subject} gives {quantity.name}. "
            "For a model that counts germs, use method='pooled'."
        )


def by_likelihood(free: FreeParameters, likelihood: Likelihood, T_error: Any) -> Solution:
    data, experiments, count = likelihood.data, likelihood.experiments, len(free.names)
    if data.skipped:
        warn(data.skipped_summary())
    _require_information(free, likelihood)
    T_errors = thermometer_errors(T_error, data, from_column=True)
    search = Search(free, experiments, T_errors, count)
    estimate, offsets, log_likelihood = search.maximum(free.start)
    rate = free.rate(estimate.values[:count])
    at_nodes = [each.rate_at_nodes(rate, offset, True) for each, offset in zip(experiments, offsets, strict=True)]
    observed, predicted, outside = likelihood.row_results(at_nodes)
    if not np.isfinite(log_likelihood) or (outside.any() and free.assembly.outside == "nan"):
        raise NucregError(_impossible(free, likelihood, ~(predicted > 0) | outside))

    solution = Solution(data, estimate, T_errors, rate, observed, Answer(predicted, outside))
    deviances = {each.name: each.deviance(own.values) for each, own in zip(experiments, at_nodes, strict=True)}
    total = Deviance.total(deviances.values())
    from_offsets = np.sum((offsets[T_errors > 0] / T_errors[T_errors > 0]) ** 2)
    solution.log_likelihood = log_likelihood
    solution.goodness_of_fit = p_value(total.value + from_offsets, total.cells - count)
    solution.problems += diagnosis.misfit_of_drops(solution.goodness_of_fit, deviances, T_errors)
    solution.problems += diagnosis.unfit_for_likelihood(likelihood)
    solution.notes += diagnosis.assumptions_of_likelihood(likelihood, T_errors, T_error)
    if np.isnan(solution.goodness_of_fit):
        solution.notes.append("There are too few drops or counts to test whether the model describes them.")
    if estimate.converged and np.isfinite(estimate.covariance).all() and not solution.problems:
        chances = [search.chance_outside(estimate, index, ndtri(0.975)) for index in range(count)]
        if lopsided := [name for name, chance in zip(free.names, chances, strict=True) if chance > _MOST_OUTSIDE]:
            solution.problems.append(
                f"The data fix {', '.join(lopsided)} too loosely for a standard error to hold: the likelihood is far "
                "from a normal curve. Free fewer parameters, or add drops of other sizes."
            )
    return solution


def _require_information(free: FreeParameters, likelihood: Likelihood) -> None:
    if not any(each.events for each in likelihood.experiments):
        raise NucregError("No drop froze, so these data give only an upper limit. rates_from_drops gives it.")
    samples = likelihood.samples
    if samples and all(not each.liquid.any() and np.isinf(each.since[each.frozen > 0]).all() for each in samples):
        raise NucregError("All drops had frozen by the first count, so these data give only a lower limit.")
    require_covered(free.assembly, free.rate(free.start), likelihood.data)


def _impossible(free: FreeParameters, likelihood: Likelihood, rows: np.ndarray) -> str:
    where = likelihood.data.column("T")[rows if rows.any() else slice(None)]
    return (
        f"{free.assembly.root.id} has no rate, or one of exactly 0, where drops were seen to freeze (from "
        f"{where.min():.5g} to {where.max():.5g} K), so it cannot be fitted to them. Choose a model that holds there, "
        "or other starting values; leaving those drops out would bias the fit."
    )


class Score(NamedTuple):
    log_likelihoods: np.ndarray  # of each data set
    rows: RowResults
    offsets: np.ndarray


def score(rate: Rate, likelihood: Likelihood, T_errors: np.ndarray) -> Score:
    """For a model as it stands. Only the thermometers are fitted."""
    heights, offsets, at_nodes = [], [], []
    anchored = _AnchoredRate(rate)
    for experiment, T_error in zip(likelihood.experiments, T_errors, strict=True):
        offset, height = _best_offset(anchored, experiment, T_error)
        heights.append(height)
        offsets.append(offset)
        at_nodes.append(anchored.at(experiment, offset))
    rows, covered = likelihood.row_results(at_nodes), is_covered(rate, likelihood.data)
    rows.predicted[~covered], rows.outside[~covered] = np.nan, False
    whole = [not np.isnan(rows.predicted[own]).any() for own in likelihood.data.datasets.values()]
    return Score(np.where(whole, heights, np.nan), rows, np.array(offsets))


def _best_offset(rate: _AnchoredRate, experiment: Experiment, T_error: float) -> tuple[float, float]:
    """And the log-likelihood with the offset integrated out, by Laplace's approximation."""

    def height(offset: float) -> float:
        return float(experiment.log_likelihood(rate.at(experiment, offset).values))

    def with_prior(offset: float) -> float:
        return float(np.nan_to_num(height(offset), nan=-np.inf, neginf=-np.inf)) - (offset / T_error) ** 2 / 2

    if not T_error:
        return 0.0, height(0.0)
    reach = min(10 * T_error, LARGEST_OFFSET)
    found = minimize_scalar(
        lambda offset: min(np.arcsinh(-with_prior(offset)), 1e3), bounds=(-reach, reach), options={"xatol": 1e-4}
    )
    offset = max(float(found.x), 0.0, key=with_prior)
    bend = (2 * height(offset) - height(offset - _NEARBY) - height(offset + _NEARBY)) / _NEARBY**2
    return offset, with_prior(offset) - float(np.log1p(T_error**2 * bend) / 2 if 0 < bend < np.inf else 0.0)


def strays(rate: Rate, likelihood: Likelihood, offsets: np.ndarray) -> list[str]:
    """One drop that froze on a particle can decide a ranking."""
    listed = {sample.dataset for sample in likelihood.samples if sample.single_drops}
    early = [
        f"'{each.name}'"
        for each, offset in zip(likelihood.experiments, offsets, strict=True)
        if each.name in listed and each.deviance(each.rate_at_nodes(rate, offset).values).chance_of_first < 1e-9
    ]
    text = (
        f"Even the best candidate does not describe {', '.join(early)}: some or all of the drops froze far too early, "
        "and may decide the ranking. If a few froze on particles, mark them as not frozen there."
    )
    return [text] * bool(early)


class _AnchoredRate:
    """ln J between fixed offsets. A matrix evaluates all its combinations at once, so they must ask for the same."""

    def __init__(self, rate: Rate) -> None:
        self._rate = rate
        self._known: dict[tuple[str, int], Answer] = {}

    def _anchor(self, experiment: Experiment, index: int) -> Answer:
        if (experiment.name, index) not in self._known:
            self._known[experiment.name, index] = experiment.rate_at_nodes(self._rate, index * _ANCHORS)
        return self._known[experiment.name, index]

    def at(self, experiment: Experiment, offset: float) -> Answer:
        nearest = round(offset / _ANCHORS)
        middle, distance = self._anchor(experiment, nearest), offset / _ANCHORS - nearest
        if distance == 0:
            return middle
        slope, bend = self._differences(experiment, nearest)
        return middle._replace(values=middle.values + distance * slope + distance**2 / 2 * bend)

    def _differences(self, experiment: Experiment, index: int) -> tuple[np.ndarray, np.ndarray]:
        before, middle, after = (self._anchor(experiment, index + step).values for step in (-1, 0, 1))
        with np.errstate(invalid="ignore"):
            both = np.array([(after - before) / 2, after - 2 * middle + before])
        slope, bend = np.where(np.isfinite(both), both, 0.0)
        return slope, bend
