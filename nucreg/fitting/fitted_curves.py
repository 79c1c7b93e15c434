"""A model's curve beside measurements, and the band of a fit about it."""

from __future__ import annotations

import numpy as np

from nucreg.experiments.kinds import FrozenFractions
from nucreg.experiments.measurements import Measurements
from nucreg.experiments.samples import of_those_liquid
from nucreg.fitting.fit_result import Fit, along_principal_axes, errors_within
from nucreg.fitting.likelihood.flaws import NO_FLAWS, Background, Flaws, shares_of
from nucreg.fitting.predictions import predict, predicted_term
from nucreg.models.trial_rates import Answer, Inputs, ModelRate, Rate

_LN_HAZARD_OF_ALL = 10.0  # beyond it the frozen fraction is 1, and a second exponential would overflow


class _WithBackground(Rate):
    """A model's rate plus the background, for drops whose reading exceeds their true temperature by `shift`."""

    def __init__(self, rate: Rate, background: Background, shift: float) -> None:
        super().__init__(rate.quantity, rate.known_inputs, rate.reads)
        self._rate, self._background, self._shift = rate, background, shift

    def __call__(self, inputs: Inputs, note_causes: bool = False) -> Answer:
        own = self._rate(inputs, note_causes)
        with np.errstate(invalid="ignore"):
            return own._replace(values=np.logaddexp(own.values, self._background.at(inputs["T"] + self._shift)))


def predict_as_read(rate: Rate, grid: Measurements, offset: float, flaws: Flaws = NO_FLAWS) -> Answer:
    """Return the prediction at the readings of a thermometer with this offset, for a run with these flaws."""
    of_all = _of_all_drops(rate, grid, offset, flaws)
    at_entry = grid.at_entry() if isinstance(grid, FrozenFractions) else None
    if at_entry is None:
        return of_all
    frozen_at_entry = _of_all_drops(rate, at_entry, offset, flaws).values
    return of_all._replace(values=of_those_liquid(of_all.values, frozen_at_entry))


def _of_all_drops(rate: Rate, grid: Measurements, offset: float, flaws: Flaws) -> Answer:
    layers = []
    for shift in flaws.shifts(offset):
        whole = rate if flaws.background is None else _WithBackground(rate, flaws.background, shift)
        layers.append(predict(whole, grid.corrected(np.array([shift]))))
    return Answer(shares_of(len(layers)) @ [each.values for each in layers], layers[len(layers) // 2].outside)


def curve_of(fit: Fit, grid: Measurements, dataset: int | None, values: np.ndarray | None = None) -> Answer:
    """Return the fitted curve, as one data set's thermometer reads or else against the true T.

    `values` stand in for the fitted ones.
    """
    fitted = fit._fitted
    assert fitted is not None
    values = fitted.values if values is None else values
    term = predicted_term(grid, fitted.assembly.root.definition, fitted.assembly.root.id)
    rate = ModelRate(fitted.assembly, dict(zip(fit.parameters, values, strict=False)), term)
    offset = 0.0 if dataset is None else fitted.thermometers.offsets(values)[dataset]
    return predict_as_read(rate, grid, offset, fitted.nuisance.flaws(values[len(fit.parameters) :]))


def band_of(fit: Fit, grid: Measurements, dataset: int | None) -> tuple[Answer, np.ndarray, np.ndarray]:
    """Return the curve of `curve_of`, and its 95 % band."""
    fitted = fit._fitted
    assert fitted is not None
    is_fraction = isinstance(grid, FrozenFractions)

    def unbounded(values: np.ndarray) -> np.ndarray:
        # A band that is even in the logarithm of the hazard stays between 0 and 1.
        found = curve_of(fit, grid, dataset, values).values
        return np.log(-np.log1p(-np.clip(found, 1e-300, 1 - 1e-13))) if is_fraction else found

    nominal = curve_of(fit, grid, dataset)
    if not np.isfinite(fitted.covariance).all():
        return nominal, np.full(len(grid), np.nan), np.full(len(grid), np.nan)
    middle = unbounded(fitted.values)
    reach = errors_within(fit, 0.95) * along_principal_axes(unbounded, fitted.values, fitted.covariance)
    low, high = middle - reach, middle + reach
    if is_fraction:
        low, high = (-np.expm1(-np.exp(np.minimum(each, _LN_HAZARD_OF_ALL))) for each in (low, high))
    return nominal, low, high
