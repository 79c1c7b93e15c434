"""The likelihood of a model as it stands, for a ranking. Only thermometers and nuisance parameters are fitted."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from nucreg.fitting.likelihood.flaws import Flaws
from nucreg.fitting.likelihood.newton_search import Search
from nucreg.fitting.likelihood.node_rates import AnchoredRate
from nucreg.fitting.likelihood.nuisance import Nuisance
from nucreg.fitting.likelihood.posterior import Posterior
from nucreg.fitting.likelihood.terms import DataSetTerm, Likelihood, RowResults
from nucreg.fitting.predictions import is_covered
from nucreg.fitting.thermometers import LARGEST_OFFSET, Thermometers
from nucreg.models.trial_rates import Answer, Rate

_DIFFERENCE = 0.01  # K, for central differences
_WIDEST_SEARCH = 10  # standard deviations of the thermometer
_STRIDES = np.array([0.1, 0.3, 0.6, 1.0])  # of the widest search; the best is then sought between two of them
_HOPELESS = 1e3  # stands in for an infinite misfit, and is above the arcsinh of any float
_DECISIVE_OUTLIER = 1e-9  # the chance of so early a drop, which then costs a candidate 20 in its log-likelihood
_FIT_A_BACKGROUND = "If a few froze on particles, give background=True (--background)."


class Score(NamedTuple):
    log_likelihoods: np.ndarray  # of each data set
    rows: RowResults
    offsets: np.ndarray
    flaws: Flaws
    impure_share: float  # of the drops that froze


def score(rate: Rate, likelihood: Likelihood, thermometers: Thermometers, nuisance: Nuisance) -> Score:
    """Return each data set's log-likelihood, which is NaN if the model misses any of its rows."""
    anchored = AnchoredRate(rate)
    posterior = Posterior(anchored, likelihood.terms, thermometers, nuisance)
    flaws = posterior.flaws(posterior.start)
    data_sets = [_DataSet(anchored, term, thermometers.only(index)) for index, term in enumerate(likelihood.terms)]
    offsets = np.array([each.best_offset(flaws) for each in data_sets])
    if nuisance.parameters:
        start = np.append(nuisance.each("start"), offsets[thermometers.uncertain])
        values = Search(posterior).maximum(start)[0].values
        flaws, offsets = posterior.flaws(values), thermometers.offsets(values)

    log_likelihoods, at_nodes = [], []
    for each, offset in zip(data_sets, offsets, strict=True):
        log_likelihoods.append(each.marginal(offset, flaws))
        at_nodes.append(Answer(each.layers(offset, flaws), anchored.outside(each.term, offset)))
    rows = likelihood.row_results(at_nodes)
    missed = ~is_covered(rate, likelihood.data)
    rows.predicted[missed] = np.nan
    rows.outside[missed] = False
    is_whole = [not np.isnan(rows.predicted[own]).any() for own in likelihood.data.datasets.values()]
    return Score(np.where(is_whole, log_likelihoods, np.nan), rows, offsets, flaws, likelihood.impure_share(at_nodes))


class _DataSet(NamedTuple):
    """One data set under one model, as a function of its thermometer's offset."""

    rate: AnchoredRate
    term: DataSetTerm
    thermometer: Thermometers

    def layers(self, offset: float, flaws: Flaws) -> np.ndarray:
        return self.term.layers(self.rate.ln_rate(self.rate.start, self.term, flaws.shifts(offset)), flaws)

    def log_likelihood(self, offset: float, flaws: Flaws) -> float:
        return float(self.term.log_likelihood(self.layers(offset, flaws)))

    def log_posterior(self, offset: float, flaws: Flaws) -> float:
        known = float(np.nan_to_num(self.log_likelihood(offset, flaws), nan=-np.inf, neginf=-np.inf))
        return known - self.thermometer.chi_square(np.array([offset])) / 2

    def best_offset(self, flaws: Flaws) -> float:
        """Return the most probable offset in K, within the reach of the search."""
        if not self.thermometer.any_uncertain:
            return 0.0

        @cache
        def misfit(offset: float) -> float:
            return min(np.arcsinh(-self.log_posterior(offset, flaws)), _HOPELESS)

        reach = min(_WIDEST_SEARCH * self.thermometer.errors[0], LARGEST_OFFSET)
        trials = [0.0]
        for side in (-1, 1):
            for offset in side * reach * _STRIDES:
                trials.append(offset)
                # A background hides a model that is far too slow, so then a loss nearby says nothing of what is beyond.
                if flaws.background is None and misfit(offset) > misfit(0.0):
                    break
        best, trials = min(trials, key=misfit), sorted(trials)
        position = trials.index(best)
        about_the_best = trials[max(position - 1, 0)], trials[min(position + 1, len(trials) - 1)]
        found = minimize_scalar(misfit, bounds=about_the_best, options={"xatol": 1e-4})
        return min(best, float(found.x), key=misfit)

    def marginal(self, offset: float, flaws: Flaws) -> float:
        """Return the log-likelihood with the offset integrated out about its best value."""
        if not self.thermometer.any_uncertain:
            return self.log_likelihood(0.0, flaws)
        below, at, above = (self.log_likelihood(offset + step, flaws) for step in (-_DIFFERENCE, 0.0, _DIFFERENCE))
        information = (2 * at - below - above) / _DIFFERENCE**2
        if not 0 < information < np.inf:
            return self.log_posterior(offset, flaws)
        return self.thermometer.marginal(self.log_posterior(offset, flaws), information + self.thermometer.errors**-2)


def early_outliers(rate: Rate, likelihood: Likelihood, best: Score) -> list[str]:
    """Return a warning if single drops froze far too early, since one that froze on a particle can decide a ranking."""
    early = []
    for term, offset in zip(likelihood.terms, best.offsets, strict=True):
        if not term.has_single_drops:
            continue
        if term.deviance(term.rate_at_nodes(rate, offset, best.flaws).values).chance_of_first < _DECISIVE_OUTLIER:
            early.append(f"'{term.name}'")
    if not early:
        return []
    remedy = "Leave those out with below= (--below)." if likelihood.has_background else _FIT_A_BACKGROUND
    return [
        f"Even the best candidate does not describe {', '.join(early)}: some or all of the drops froze far too early, "
        f"and may decide the ranking. {remedy}"
    ]
