"""The methods that minimise squared residuals."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas

from nucreg.drops.conditions import GERM_DENSITY
from nucreg.drops.sizes import Drops, ln_volume_of
from nucreg.errors import NucregError, warn
from nucreg.experiments.measurements import Observations
from nucreg.fitting import diagnosis
from nucreg.fitting.free_parameters import FreeParameters
from nucreg.fitting.goodness_of_fit import p_value
from nucreg.fitting.least_squares import solvers as estimation
from nucreg.fitting.least_squares.solvers import Estimate, Problem
from nucreg.fitting.least_squares.stated_errors import (
    residuals_by_offset,
    stated_errors,
    states_only_thermometers,
    unused_errors,
)
from nucreg.fitting.predictions import is_covered, predict, require_covered, with_offsets
from nucreg.fitting.solution import Solution, offsets_of
from nucreg.fitting.thermometers import thermometer_errors
from nucreg.models.trial_rates import LN10


class _Found(NamedTuple):
    estimate: Estimate
    datasets: pandas.DataFrame | None = None
    between: dict[str, float] | None = None


def by_least_squares(
    free: FreeParameters, data: Observations, method: str, random: list[str], T_error: Any, weigh: bool
) -> Solution:
    """`weigh` lets stated uncertainties act, which they do only in a pooled fit for which no method was named."""
    data = _usable(free, data, method)
    is_shared = weigh and states_only_thermometers(data)
    T_errors, count = thermometer_errors(T_error, data, from_column=is_shared), len(free.names)
    own = data.with_columns(T_uncertainty=np.nan) if is_shared else data  # with only each row's own errors

    def solve(start: np.ndarray, errors: np.ndarray | None) -> _Found:
        if method == "separate":
            return _separate(free, data, start)
        if method == "mixed":
            return _mixed(free, data, start, random)
        if method == "three_points":
            return _Found(_three_points(free, data, start))
        if T_errors.any():
            return _Found(_with_thermometers(free, data, errors, start, T_errors))
        weights = 1 / np.bincount(data.dataset_codes)[data.dataset_codes] if method == "weighted" else 1.0
        return _Found(estimation.least_squares(free.problem(data, errors), start, weights, errors is not None))

    start = _first_guess(free, data)
    errors = stated_errors(free, own, start) if weigh else None
    found = solve(start, errors)
    if errors is not None and own.has("T_uncertainty").any():  # what an error of T is worth depends on the model
        errors = stated_errors(free, own, found.estimate.values[:count])
        found = solve(found.estimate.values[:count], errors)

    offsets, rate = offsets_of(found.estimate.values, T_errors), free.rate(found.estimate.values[:count])
    corrected = with_offsets(data, offsets) if T_errors.any() else data
    answer = predict(rate, corrected)
    residuals = answer.values - corrected.observed
    as_read = answer._replace(values=answer.values + (data.observed - corrected.observed))
    solution = Solution(data, found.estimate, T_errors, rate, data.observed, as_read)
    solution.datasets, solution.between = found.datasets, found.between or {}
    solution.problems += diagnosis.unfit_for_least_squares(data, residuals) + diagnosis.large_residuals(data, residuals)
    solution.notes += unused_errors(own, errors, weigh) + [diagnosis.SHARED_THERMOMETER] * (
        is_shared and T_error is None
    )
    if found.datasets is None and errors is not None:
        chi_square = np.sum((residuals / errors) ** 2) + np.sum((offsets[T_errors > 0] / T_errors[T_errors > 0]) ** 2)
        solution.goodness_of_fit = p_value(chi_square, len(residuals) - count)
        solution.problems += diagnosis.beyond_stated_errors(
            solution.goodness_of_fit, chi_square, len(residuals) - count
        )
    if found.datasets is None and not T_errors.any():
        solution.notes += diagnosis.dependent_residuals(data, residuals)
    return solution


def _usable(free: FreeParameters, data: Observations, method: str) -> Observations:
    rate = free.rate(free.start)
    if not is_covered(rate, data).any():
        require_covered(free.assembly, rate, data)
    predicted, outside = predict(rate, data)
    unusable = ~np.isfinite(predicted) | (outside & (free.assembly.outside == "nan"))
    data = data.without(unusable, "the model has no finite value there")
    if method == "separate":
        sizes = np.bincount(data.dataset_codes)[data.dataset_codes]
        data = data.without(sizes < len(free.names), "too few rows for a fit of their own")
    if len(data.rows) < len(free.names):
        left_out = f" {data.skipped_summary()}" if data.skipped else ""
        raise NucregError(
            f"{len(free.names)} parameters need at least as many rows; there are {len(data.rows)}.{left_out}"
        )
    if data.skipped:
        warn(data.skipped_summary())
    return data


def _first_guess(free: FreeParameters, data: Observations) -> np.ndarray:
    """Frozen fractions are flat where the model is a kelvin off, so first match them as temperatures or rates."""
    fraction, cooled = data.column("frozen_fraction"), data.has("cooling_rate")
    sloping = (fraction > 0.02) & (fraction < 0.98)
    if data.kind != "frozen_fraction" or not sloping.any():
        return free.start
    if (sloping & cooled).any() or free.assembly.root.definition.dimension == GERM_DENSITY:
        stand_in = replace(data.subset(np.flatnonzero(sloping & (cooled | ~cooled.any()))), kind="freezing_temperature")
    else:
        held = data.subset(np.flatnonzero(sloping))
        with np.errstate(all="ignore"):
            drops = Drops(held.sizes_at(0) or ln_volume_of(held.column("diameter")))
            rates = (drops.ln_exposure(fraction[sloping]) - np.log(held.column("time"))) / LN10
        stand_in = replace(held.with_columns(log10_J=rates), kind="rate")
    problem = free.problem(stand_in)
    usable = np.isfinite(problem.residuals(free.start)).all()
    return estimation.minimise(problem, free.start)[0] if usable else free.start


def _with_thermometers(
    free: FreeParameters, data: Observations, errors: np.ndarray | None, start: np.ndarray, T_errors: np.ndarray
) -> Estimate:
    """The offsets are fitted too, and each one's prior is one more row."""
    count, uncertain = len(start), np.flatnonzero(T_errors > 0)
    belongs = data.dataset_codes[:, None] == uncertain
    own_errors = np.ones(len(data.rows)) if errors is None else errors

    def rows(values: np.ndarray) -> Problem:
        return free.problem(with_offsets(data, offsets_of(values, T_errors)), own_errors)

    def slopes(values: np.ndarray) -> np.ndarray:
        by_offset = residuals_by_offset(free, data, values[:count], offsets_of(values, T_errors)) / own_errors
        return np.hstack([rows(values).jacobian(values[:count]), by_offset[:, None] * belongs])

    pooled = estimation.least_squares(free.problem(data, errors), start, errors_stated=errors is not None)
    values = np.append(pooled.values, np.zeros(len(uncertain)))
    priors = np.eye(len(values))[count:] / T_errors[uncertain, None]
    for _ in range(2):  # the scatter of the rows is judged from what no offset could explain
        design, residuals = np.nan_to_num(slopes(values)), rows(values).residuals(values[:count])
        fitted = np.linalg.matrix_rank(design / np.maximum(np.linalg.norm(design, axis=0), 1e-300), tol=1e-6)
        if fitted < len(residuals):
            residuals = residuals - design @ estimation.shortest_solution(design, residuals)
        variance, degrees = estimation.scatter_of(
            residuals, fitted if fitted < len(residuals) else count, errors is not None
        )
        # Rows without scatter would leave the offsets' priors no weight at all.
        least = 1e-4 * np.abs(design[:, count:] * T_errors[uncertain]).max()
        scatter = float(np.fmax(np.sqrt(variance), least)) or 1.0
        problem = Problem(
            lambda x, scatter=scatter: np.append(rows(x).residuals(x[:count]) / scatter, priors @ x),  # type: ignore[misc]
            lambda x, scatter=scatter: np.vstack([slopes(x) / scatter, priors]),  # type: ignore[misc]
        )
        values, converged = estimation.minimise(problem, values)
        if fitted == len(residuals):
            break
    moves = estimation.response(problem.jacobian(values))
    with np.errstate(all="ignore"):  # Satterthwaite: only the rows' share of the variance was estimated
        share = np.max(np.sum(moves[:count, : len(data.rows)] ** 2, axis=1) / np.sum(moves[:count] ** 2, axis=1))
    covariance = estimation.covariance_of(moves, 1.0 if np.isfinite(variance) else np.nan)
    return Estimate(values, covariance, converged, degrees / share**2 if share > 0 else np.inf)


def _three_points(free: FreeParameters, data: Observations, start: np.ndarray) -> Estimate:
    """Each data set as its regression line of ln J on T, at its lowest, mean and highest temperature."""
    if data.kind != "rate":
        raise NucregError("The method 'three_points' is for rates. Use 'weighted' for other data.")
    frames, maps = [], []
    for name, rows in data.datasets.items():
        if any(np.ptp(data.column(each)[rows]) > 0 for each in free.assembly.inputs if each != "T"):
            raise NucregError(f"More than T varies within '{name}', so no line stands for it. Use 'weighted'.")
        temperature = data.column("T")[rows]
        points, centre = np.array([temperature.min(), temperature.mean(), temperature.max()]), temperature.mean()
        to_line = np.linalg.pinv(np.vander(temperature - centre, 2), rcond=1e-9)
        maps.append(np.vander(points - centre, 2) @ to_line)
        on_line = maps[-1] @ data.observed[rows]
        frames.append(data.rows.iloc[rows[[0, 0, 0]]].assign(T=points, log10_J=on_line))
    problem = free.problem(replace(data, rows=pandas.concat(frames)))
    values, converged = estimation.minimise(problem, start)
    moves = np.split(estimation.response(problem.jacobian(values)), len(maps), axis=1)
    with np.errstate(invalid="ignore"):
        through_lines = np.hstack([each @ line for each, line in zip(moves, maps, strict=True)])
    residuals = free.problem(data).residuals(values)
    variance, degrees = estimation.scatter_of(residuals, len(values), errors_stated=False)
    return Estimate(values, estimation.covariance_of(through_lines, variance), converged, degrees)


def _groups(free: FreeParameters, data: Observations, method: str) -> list[Problem]:
    if len(data.datasets) < 2:
        raise NucregError(f"The method '{method}' needs two or more data sets, told apart by a 'dataset' column.")
    return [free.problem(data.subset(rows)) for rows in data.datasets.values()]


def _own_values(free: FreeParameters, data: Observations, own: np.ndarray) -> pandas.DataFrame:
    index = pandas.Index(list(data.datasets), name="dataset")
    table = pandas.DataFrame(own * free.scales, index=index, columns=free.names)
    return table.assign(n=[len(rows) for rows in data.datasets.values()])


def _separate(free: FreeParameters, data: Observations, start: np.ndarray) -> _Found:
    groups = _groups(free, data, "separate")
    estimates = [estimation.least_squares(group, start) for group in groups]
    own = np.array([each.values for each in estimates])
    stderr = np.sqrt([np.diag(each.covariance) for each in estimates]) * free.scales
    scatter = np.atleast_2d(np.cov(own.T))
    blind = np.isinf(stderr).any(axis=0)
    scatter[blind, blind] = np.inf
    table = _own_values(free, data, own).assign(**{f"{name} stderr": stderr[:, i] for i, name in enumerate(free.names)})
    mean = Estimate(own.mean(axis=0), scatter / len(own), all(each.converged for each in estimates), len(own) - 1)
    return _Found(mean, table, dict(zip(free.names, np.sqrt(np.diag(scatter)) * free.scales, strict=True)))


def _mixed(free: FreeParameters, data: Observations, start: np.ndarray, random: list[str]) -> _Found:
    for name in set(random) - set(free.names):
        raise NucregError(f"'{name}' is random, so it must be free too.")
    groups, positions = _groups(free, data, "mixed"), [free.names.index(name) for name in random]
    pooled = estimation.least_squares(free.problem(data), start)
    if not np.isfinite(pooled.covariance).all():
        return _Found(pooled, _own_values(free, data, np.tile(pooled.values, (len(groups), 1))))
    fixed, own, between = estimation.mixed_effects(groups, pooled.values, positions)
    fixed = fixed._replace(covariance=fixed.covariance * estimation.widening(fixed.degrees_of_freedom) ** 2)
    return _Found(fixed, _own_values(free, data, own), dict(zip(random, between * free.scales[positions], strict=True)))
