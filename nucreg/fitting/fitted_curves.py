"""A model's curve beside measurements, and the band of a fit about it."""

from __future__ import annotations

import numpy as np

from nucreg.experiments.kinds import FrozenFractions
from nucreg.experiments.measurements import Measurements
from nucreg.fitting.fit_result import Fit, along_principal_axes, errors_within
from nucreg.fitting.predictions import predict, predicted_term
from nucreg.models.trial_rates import Answer, ModelRate, Rate

_LN_HAZARD_OF_ALL = 10.0  # beyond it the frozen fraction is 1, and a second exponential would overflow


def predict_as_read(rate: Rate, grid: Measurements, offset: float) -> Answer:
    """Return the prediction at the readings of a thermometer with this offset."""
    return predict(rate, grid.corrected(np.array([offset])))


def band_of(fit: Fit, grid: Measurements, dataset: int | None) -> tuple[Answer, np.ndarray, np.ndarray]:
    """Return the fitted curve and its 95 % band, as one data set's thermometer reads or else against the true T."""
    fitted = fit._fitted
    assert fitted is not None
    term = predicted_term(grid, fitted.assembly.root.definition, fitted.assembly.root.id)
    is_fraction = isinstance(grid, FrozenFractions)

    def curve(values: np.ndarray) -> Answer:
        rate = ModelRate(fitted.assembly, dict(zip(fit.parameters, values, strict=False)), term)
        offset = 0.0 if dataset is None else fitted.thermometers.offsets(values)[dataset]
        return predict_as_read(rate, grid, offset)

    def unbounded(values: np.ndarray) -> np.ndarray:
        # A band that is even in the logarithm of the hazard stays between 0 and 1.
        found = curve(values).values
        return np.log(-np.log1p(-np.clip(found, 1e-300, 1 - 1e-13))) if is_fraction else found

    nominal = curve(fitted.values)
    if not np.isfinite(fitted.covariance).all():
        return nominal, np.full(len(grid), np.nan), np.full(len(grid), np.nan)
    middle = unbounded(fitted.values)
    reach = errors_within(fit, 0.95) * along_principal_axes(unbounded, fitted.values, fitted.covariance)
    low, high = middle - reach, middle + reach
    if is_fraction:
        low, high = (-np.expm1(-np.exp(np.minimum(each, _LN_HAZARD_OF_ALL))) for each in (low, high))
    return nominal, low, high
