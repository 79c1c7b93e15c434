"""The likelihood of a model as it stands, for a ranking. Only the thermometers are fitted."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from nucreg.fitting.likelihood.terms import DataSetTerm, Likelihood, RowResults
from nucreg.fitting.predictions import is_covered
from nucreg.fitting.thermometers import LARGEST_OFFSET, Thermometers
from nucreg.models.trial_rates import Answer, Rate

_ANCHOR_SPACING = 0.25  # K, over which ln J is as good as a parabola
_DIFFERENCE = 0.01  # K, for central differences
_WIDEST_SEARCH = 10  # standard deviations of the thermometer
_HOPELESS = 1e3  # stands in for an infinite misfit, and is above the arcsinh of any float
_DECISIVE_OUTLIER = 1e-9  # the chance of so early a drop, which then costs a candidate 20 in its log-likelihood


class Score(NamedTuple):
    log_likelihoods: np.ndarray  # of each data set
    rows: RowResults
    offsets: np.ndarray


def score(rate: Rate, likelihood: Likelihood, thermometers: Thermometers) -> Score:
    """Return each data set's log-likelihood, which is NaN if the model misses any of its rows."""
    log_likelihoods, offsets, at_nodes = [], [], []
    anchored = _AnchoredRate(rate)
    for index, term in enumerate(likelihood.terms):
        offset, log_likelihood = _best_offset(anchored, term, thermometers.only(index))
        log_likelihoods.append(log_likelihood)
        offsets.append(offset)
        at_nodes.append(anchored.at(term, offset))
    rows = likelihood.row_results(at_nodes)
    missed = ~is_covered(rate, likelihood.data)
    rows.predicted[missed] = np.nan
    rows.outside[missed] = False
    is_whole = [not np.isnan(rows.predicted[own]).any() for own in likelihood.data.datasets.values()]
    return Score(np.where(is_whole, log_likelihoods, np.nan), rows, np.array(offsets))


def _best_offset(rate: _AnchoredRate, term: DataSetTerm, thermometer: Thermometers) -> tuple[float, float]:
    """Return the best thermometer offset in K, and the marginal log-likelihood."""

    def log_likelihood(offset: float) -> float:
        return float(term.log_likelihood(rate.at(term, offset).values))

    def log_posterior(offset: float) -> float:
        known = float(np.nan_to_num(log_likelihood(offset), nan=-np.inf, neginf=-np.inf))
        return known - thermometer.chi_square(np.array([offset])) / 2

    def misfit(offset: float) -> float:
        return min(np.arcsinh(-log_posterior(offset)), _HOPELESS)

    if not thermometer.any_uncertain:
        return 0.0, log_likelihood(0.0)
    reach = min(_WIDEST_SEARCH * thermometer.errors[0], LARGEST_OFFSET)
    found = minimize_scalar(misfit, bounds=(-reach, reach), options={"xatol": 1e-4})
    offset = max(float(found.x), 0.0, key=log_posterior)
    below, at, above = (log_likelihood(offset + step) for step in (-_DIFFERENCE, 0.0, _DIFFERENCE))
    information = (2 * at - below - above) / _DIFFERENCE**2
    if not 0 < information < np.inf:
        return offset, log_posterior(offset)
    return offset, thermometer.marginal(log_posterior(offset), information + thermometer.errors**-2)


def early_outliers(rate: Rate, likelihood: Likelihood, offsets: np.ndarray) -> list[str]:
    """Return a warning if single drops froze far too early, since one that froze on a particle can decide a ranking."""
    early = []
    for term, offset in zip(likelihood.terms, offsets, strict=True):
        if not term.has_single_drops:
            continue
        if term.deviance(term.rate_at_nodes(rate, offset).values).chance_of_first < _DECISIVE_OUTLIER:
            early.append(f"'{term.name}'")
    if not early:
        return []
    return [
        f"Even the best candidate does not describe {', '.join(early)}: some or all of the drops froze far too early, "
        "and may decide the ranking. If a few froze on particles, mark them as not frozen there."
    ]


class _AnchoredRate:
    """ln J between fixed offsets. A matrix evaluates all its combinations at once, so they must ask for the same."""

    def __init__(self, rate: Rate) -> None:
        self._rate = rate
        self._known: dict[tuple[str, int], Answer] = {}

    def _anchor(self, term: DataSetTerm, index: int) -> Answer:
        if (term.name, index) not in self._known:
            self._known[term.name, index] = term.rate_at_nodes(self._rate, index * _ANCHOR_SPACING)
        return self._known[term.name, index]

    def at(self, term: DataSetTerm, offset: float) -> Answer:
        """Return ln J at the nodes, from the parabola through the three nearest anchors."""
        nearest = round(offset / _ANCHOR_SPACING)
        middle = self._anchor(term, nearest)
        distance = offset / _ANCHOR_SPACING - nearest
        if distance == 0:
            return middle
        slope, curvature = self._differences(term, nearest)
        return middle._replace(values=middle.values + distance * slope + distance**2 / 2 * curvature)

    def _differences(self, term: DataSetTerm, index: int) -> tuple[np.ndarray, np.ndarray]:
        before, middle, after = (self._anchor(term, index + step).values for step in (-1, 0, 1))
        with np.errstate(invalid="ignore"):
            both = np.array([(after - before) / 2, after - 2 * middle + before])
        slope, curvature = np.where(np.isfinite(both), both, 0.0)
        return slope, curvature
