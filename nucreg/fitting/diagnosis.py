"""Why a fit is not to be trusted (its problems), and what its errors assume (its notes), in words."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.special import fdtrc, ndtr, stdtrit

from nucreg.experiments.measurements import DROP_KINDS, Observations
from nucreg.experiments.samples import DIGITISING_ERROR, Sample, curves_in, falling_curve, largest_fall, moments_of
from nucreg.fitting.goodness_of_fit import REJECTED_BELOW, Deviance, p_value
from nucreg.fitting.least_squares.solvers import Estimate
from nucreg.fitting.likelihood.terms import Likelihood
from nucreg.fitting.predictions import inputs_of, read_by
from nucreg.models.assembly import Assembly
from nucreg.models.trial_rates import LN10, ModelRate, Rate

_TOO_CORRELATED = 0.99999
_MANY_DEGREES = 20
_SCATTER_OF_MEDIANS, _MORE_THAN_MEDIANS = 0.2, 30  # K, and rows. Single drops scatter by 0.3 K or more.
_STRAY_BELOW = 1e-4
_MANY_ROWS, _REPEATED_ROWS = 10, 3
# Well beyond the scatter of any experiment, and in the units of the residuals.
_LARGEST_RMSE = {"rate": 3.0, "freezing_temperature": 3.0, "frozen_fraction": 0.2}
_DECADES_BEYOND_ANY_SCHEME = 15
SHARED_THERMOMETER = "The stated T uncertainty is taken as that of each data set's thermometer, shared by its rows."
_DOES_NOT_DESCRIBE = "The model does not describe these data"


def undetermined(names: list[str], estimate: Estimate, errors: np.ndarray, correlation: np.ndarray) -> list[str]:
    problems = [] if estimate.converged else ["It did not converge. Start nearer with 'parameters', or free fewer."]
    tied = np.isinf(errors) | ((np.abs(correlation) > _TOO_CORRELATED).sum(axis=1) > 1)
    which = ", ".join(np.array(names)[tied])
    if tied.sum() > 1:
        problems.append(f"{which} cannot be told apart by these data; free fewer.")
    elif tied.any():
        problems.append(f"{which} does not affect these data; do not free it.")
    elif estimate.converged and np.isnan(errors).any():
        problems.append("There are no more rows than parameters, so the errors are unknown.")
    return problems


def few_degrees_of_freedom(estimate: Estimate, method: str) -> list[str]:
    degrees = estimate.degrees_of_freedom
    if method == "mixed" or not 1 <= degrees < _MANY_DEGREES:
        return []
    reach = stdtrit(degrees, 0.975)
    return [f"The scatter is known from few values, so the 95 % interval is ±{reach:.3g} standard errors, not ±1.96."]


def _named(data: Observations, groups: list[np.ndarray]) -> str:
    names = list(dict.fromkeys(f"'{data.rows['dataset'].iat[rows[0]]}'" for rows in groups))
    return ", ".join(names[:5]) + ", …" * (len(names) > 5)


def falling_curves(data: Observations) -> list[str]:
    if data.kind not in DROP_KINDS:
        return []
    fraction, moments = data.column("frozen_fraction"), moments_of(data)
    for rows in curves_in(data, np.flatnonzero(np.isfinite(moments))):
        # Scatter makes a curve of separate samples dip too, so it must fall on the whole.
        if len(rows) > 1 and fraction[rows[0]] - fraction[rows[-1]] > DIGITISING_ERROR:
            return [falling_curve(data, rows, largest_fall(fraction[rows]))]
    return []


def single_drops(data: Observations, residuals: np.ndarray) -> list[str]:
    if len(residuals) < _MORE_THAN_MEDIANS and np.std(residuals) < _SCATTER_OF_MEDIANS:
        return []
    if data.kind != "freezing_temperature" or not (data.column("single_drop") == 1).any():
        return []
    rows = np.flatnonzero(data.column("single_drop") == 1)
    lists = [each for each in curves_in(data, rows) if len(each) >= _REPEATED_ROWS]
    lists += [each for each in data.datasets.values() if len(each) >= _MANY_ROWS]
    if not lists:
        return []
    return [
        f"The rows of {_named(data, lists)} look like single drops, and least squares takes each for the median of "
        "many, which biases it. Use method='likelihood' (--method likelihood). If they are medians, say so with "
        "fraction=0.5 (--fraction 0.5)."
    ]


def unfit_for_least_squares(data: Observations, residuals: np.ndarray) -> list[str]:
    if data.kind not in DROP_KINDS:
        return []
    if found := falling_curves(data) or single_drops(data, residuals):
        return found
    fraction, fewest = data.column("frozen_fraction"), _REPEATED_ROWS + (data.kind == "freezing_temperature")
    curves = [rows for rows in curves_in(data, np.arange(len(fraction))) if len(np.unique(fraction[rows])) >= fewest]
    if not curves:
        return []
    remedy = "Use method='likelihood'" if data.has("n_total").all() else "Give the number of drops, drops= (--drops)"
    return [
        f"The rows of {_named(data, curves)} are a cumulative curve: they count the same drops again and again, so "
        f"least squares makes the errors far too small. {remedy}, which counts each drop once."
    ]


def large_residuals(data: Observations, residuals: np.ndarray) -> list[str]:
    rmse = np.sqrt(np.mean(residuals**2))
    if not rmse > _LARGEST_RMSE.get(data.kind, np.inf):
        return []
    return [f"{_DOES_NOT_DESCRIBE}: it misses them by {rmse:.2g}{'' if data.unit == '1' else ' ' + data.unit} (rms)."]


def beyond_stated_errors(goodness: float, chi_square: float, degrees: int) -> list[str]:
    if not goodness < REJECTED_BELOW:
        return []
    return [
        f"{_DOES_NOT_DESCRIBE} within their stated uncertainties: χ² is {chi_square:.3g} for {degrees} degrees of "
        "freedom. The errors have been widened to match the scatter."
    ]


def dependent_residuals(data: Observations, residuals: np.ndarray) -> list[str]:
    """Least squares takes them for independent."""
    sets, count = len(data.datasets), len(residuals)
    if not np.std(residuals) > 1e-6 * np.abs(data.observed).max():
        return []
    means = (np.bincount(data.dataset_codes, residuals) / np.bincount(data.dataset_codes))[data.dataset_codes]
    within, between = np.sum((residuals - means) ** 2), np.sum((means - residuals.mean()) ** 2)
    ratio = between * (count - sets) / max(within * (sets - 1), 1e-300)  # Fisher's F
    if 1 < sets < count and fdtrc(sets - 1, count - sets, ratio) < REJECTED_BELOW:
        return [
            "The data sets differ by more than their scatter, so these errors are too small. "
            "Use method='mixed', or give T_error."
        ]
    in_order = (residuals - means)[np.lexsort([data.column("T"), data.dataset_codes])]
    neighbours = in_order[1:] @ in_order[:-1] / max(within, 1e-300)  # their correlation
    if data.kind == "rate" and ndtr(-np.sqrt(count) * neighbours) < REJECTED_BELOW:
        return ["The residuals follow a curve in T and do not scatter at random, so these errors are too small."]
    return []


def far_from_published(assembly: Assembly, names: list[str], fitted: Rate, data: Observations) -> list[str]:
    """Freezing on particles can be fitted, with parameters that no longer mean what they did."""
    if data.kind not in DROP_KINDS or not (assembly.root.source and assembly.root.source.cite):
        return []
    published = {
        f"{part.quantity}.{name}": each.value
        for part in assembly.parts.values()
        for name, each in part.parameters.items()
    }
    inputs = read_by(fitted, inputs_of(data))
    before = ModelRate(assembly, {name: published.get(name, assembly.parameters[name].value) for name in names})
    with np.errstate(invalid="ignore"):
        raised = np.nan_to_num(fitted(inputs).values - before(inputs).values, posinf=0.0, neginf=0.0)
    if (decades := np.median(raised) / LN10) < _DECADES_BEYOND_ANY_SCHEME:
        return []
    return [
        f"{_DOES_NOT_DESCRIBE}: to reach them, the fit had to raise the published rate by {decades:.0f} decades. Drops "
        "that freeze so warm have usually frozen on particles or on a surface, and not homogeneously."
    ]


def misfit_of_drops(goodness: float, deviances: Mapping[str, Deviance], T_errors: np.ndarray) -> list[str]:
    problems = []
    if goodness < REJECTED_BELOW:
        causes = "Check the sizes and their spread, and whether some drops froze on particles."
        if len(deviances) > 1:
            worst = min(deviances, key=lambda name: np.nan_to_num(p_value(*deviances[name][:2]), nan=1.0))
            causes = f"It fits '{worst}' worst. {causes}" + " If thermometers differ, give T_error." * (
                not T_errors.all()
            )
        chance = f"{goodness:.1g}" if goodness > 1e-12 else "below 1e-12"
        problems.append(f"{_DOES_NOT_DESCRIBE} (p-value {chance}), so its errors do not hold. {causes}")
    early = [f"'{name}'" for name, each in deviances.items() if each.chance_of_first * len(deviances) < _STRAY_BELOW]
    late = [f"'{name}'" for name, each in deviances.items() if each.chance_of_last * len(deviances) < _STRAY_BELOW]
    if early and not problems:
        problems.append(
            f"{_DOES_NOT_DESCRIBE}: the first drops of {', '.join(early)} froze far too early, perhaps on particles. "
            "If so, mark them as not frozen there."
        )
    if late and not problems:
        problems.append(
            f"{_DOES_NOT_DESCRIBE}: the last drops of {', '.join(late)} stayed liquid far too long. Check their sizes."
        )
    return problems


def doubts_about_drops(data: Observations, samples: list[Sample]) -> list[str]:
    """Those that need no model."""
    doubts, lists = [], [each for each in samples if each.single_drops]
    if lists and any(reason == "no T" or reason.endswith("or time") for _, _, reason in data.skipped):
        doubts.append(
            "Rows with no freezing temperature or time were left out. If those drops never froze, the rate is too "
            "high: give each the value at which it was last seen liquid, as in '<235' or '>600'."
        )
    for sample in lists:
        if sample.is_held and sample.frozen.any() and _chance_of_so_late_a_start(sample) < _STRAY_BELOW:
            doubts.append(
                f"No drop of '{sample.dataset}' froze in the first {sample.since[sample.frozen > 0].min():.4g} s of "
                "its hold. Do the times include the way down? Count them from the start of the hold, or give "
                "history= (--history)."
            )
    return doubts


def _chance_of_so_late_a_start(sample: Sample) -> float:
    """At one rate, freezing is spread evenly over the liquid volume × time. Rates that differ only start it sooner."""
    volumes = (sample.frozen + sample.liquid) * (1.0 if sample.sizes else sample.column("diameter") ** 3)
    before, whole = volumes @ np.minimum(sample.until, sample.since[sample.frozen > 0].min()), volumes @ sample.until
    return float((1 - before / whole) ** (sample.frozen.sum() - 1)) if whole else 1.0


def unfit_for_likelihood(likelihood: Likelihood) -> list[str]:
    data, problems = likelihood.data, doubts_about_drops(likelihood.data, likelihood.samples)
    lone_counts = [each.rows[0] for each in likelihood.samples if len(each.rows) == 1 and not each.single_drops]
    for rows in data.datasets.values():
        own = rows[np.isin(rows, lone_counts) & data.has("cooling_rate")[rows]]
        rises = np.diff(data.column("frozen_fraction")[own[np.argsort(moments_of(data)[own])]])
        if len(own) >= _REPEATED_ROWS and (rises >= 0).all() and rises.any():
            problems.append(
                f"The rows of {_named(data, [own])} differ in n_total, size or cooling rate, so each is taken for a "
                "sample of its own. They look like one cumulative curve, and then the errors are far too small: give "
                "them the same values. If they are separate samples, give each its own 'dataset'."
            )
    if not likelihood.samples:
        counts, shares = (
            data.column("n_frozen"),
            np.nan_to_num(data.column("exposure_uncertainty") / data.column("exposure")),
        )
        if (counts @ shares) ** 2 > 0.2 * counts.sum():
            problems.append(
                "The exposures of these rates are themselves uncertain, as the counts were far apart or the drops' own "
                "sizes unknown, so the errors are too small. Fit the drops, and not the rates made from them."
            )
    return problems


def assumptions_of_likelihood(likelihood: Likelihood, T_errors: np.ndarray, T_error: Any) -> list[str]:
    notes = []
    if not T_errors.any():
        notes.append(
            "The errors are those of counting drops. T_error (--T-error) adds the thermometer's, which is often larger."
        )
    elif T_error is None:
        notes.append(SHARED_THERMOMETER)
    for each in likelihood.samples:
        if each.resolution:
            way = "to the nearest" if (each.until > moments_of(likelihood.data)[each.rows]).any() else "up to the next"
            unit = "K" if each.is_cooled else "s"
            notes.append(f"The values of '{each.dataset}' are taken as rounded {way} {each.resolution:.3g} {unit}.")
    return notes
