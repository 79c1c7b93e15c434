"""The uncertainties that a file states for its rows, as standard deviations of their residuals."""

from __future__ import annotations

import numpy as np
from scipy.special import ndtri

from nucreg.errors import warn
from nucreg.experiments.measurements import Observations
from nucreg.fitting.free_parameters import FreeParameters
from nucreg.fitting.predictions import with_offsets

_SHIFT = 1e-3  # K, for central differences


def _of_the_value(data: Observations) -> np.ndarray:
    """Limits are read as those of 95 %."""
    with np.errstate(all="ignore"):
        from_limits = (data.column("log10_J_high") - data.column("log10_J_low")) / (2 * ndtri(0.975))
        # Derived rates may have limits of any confidence, but their counts say how well they are known.
        counted = np.hypot(
            data.column("n_frozen") ** -0.5,
            np.nan_to_num(data.column("exposure_uncertainty") / data.column("exposure")),
        )
    from_limits = np.where(data.has("exposure") & np.isfinite(counted), counted / np.log(10), from_limits)
    stated = data.column({"rate": "log10_J_uncertainty", "sigma_iw": "sigma_iw_uncertainty"}.get(data.kind, ""))
    return np.nan_to_num(np.where(np.isnan(stated) & (data.kind == "rate"), from_limits, stated), posinf=0.0)


def _is_stated(data: Observations) -> np.ndarray:
    # An error of T makes no error of a fraction near 0 or 1, and those rows would then take all the weight.
    return (_of_the_value(data) > 0) | ((data.column("T_uncertainty") > 0) & (data.kind != "frozen_fraction"))


def states_only_thermometers(data: Observations) -> bool:
    """One uncertainty of T for all the rows of a data set, and no other, is that of its thermometer."""
    stated, sets = data.column("T_uncertainty"), data.datasets.values()
    is_shared = (stated > 0).all() and len(stated) > len(sets) and not any(np.ptp(stated[rows]) for rows in sets)
    return bool(is_shared and not _of_the_value(data).any())


def ignored_by_a_ranking(data: Observations) -> list[str]:
    stated = [each for each in (_of_the_value(data), data.column("T_uncertainty")) if (each > 0).all()]
    text = "The rows state very different uncertainties, and a ranking counts them all equally. Leave out the poorest."
    return [text] * any(each.max() > 20 * each.min() for each in stated)


def residuals_by_offset(
    free: FreeParameters, data: Observations, parameters: np.ndarray, offsets: np.ndarray
) -> np.ndarray:
    """How each residual changes with the offset of its thermometer."""
    up, down = (free.problem(with_offsets(data, offsets + step)).residuals(parameters) for step in (_SHIFT, -_SHIFT))
    return np.nan_to_num((up - down) / (2 * _SHIFT))


def stated_errors(free: FreeParameters, data: Observations, parameters: np.ndarray) -> np.ndarray | None:
    """None unless every row has one: no weight is made up."""
    if not _is_stated(data).all():
        return None
    errors = _of_the_value(data)
    if data.has("T_uncertainty").any():
        slopes = residuals_by_offset(free, data, parameters, np.zeros(len(data.datasets)))
        errors = np.hypot(errors, slopes * np.nan_to_num(data.column("T_uncertainty")))
    return errors if (errors > 0).all() else None


def unused_errors(data: Observations, errors: np.ndarray | None, weigh: bool) -> list[str]:
    """Notes on what the stated uncertainties did not do."""
    stated = _is_stated(data)
    if errors is not None or not stated.any():
        return []
    if stated.all() and not weigh:
        text = "A method that is named leaves out the stated uncertainties. To use them, leave out method= (--method)."
        warn(text)
        return [text]
    text = (
        f"Only {stated.sum():,} of {len(stated):,} rows state an uncertainty, so all rows count equally. "
        "To weight them, give every row one or leave out the rest, and name no method."
    )
    if stated.all():
        text = "The stated uncertainties of T do not act on this model, so all rows count equally."
    if weigh and any(0 < stated[rows].sum() < len(rows) for rows in data.datasets.values()):
        warn(text)
    return [text]
