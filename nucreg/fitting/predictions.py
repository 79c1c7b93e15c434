"""What a model says for each row of measurements."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from nucreg.drops import quadrature, solvers
from nucreg.drops.conditions import GERM_DENSITY, RATE
from nucreg.drops.quadrature import Quadrature, alike
from nucreg.drops.rate_integral import LN_SHARE_THAT_MATTERS
from nucreg.drops.sizes import Drops, ln_volume_of
from nucreg.errors import NucregError, warn
from nucreg.experiments.measurements import Observations
from nucreg.models.assembly import Assembly
from nucreg.models.inputs import departs, facts_of
from nucreg.models.trial_rates import LN10, Answer, Inputs, Rate
from nucreg.spec.vocabulary import Quantity


def predicted_term(kind: str, root: Quantity, subject: str) -> str:
    """The quantity of a model that data of this kind test."""
    if kind == "sigma_iw":
        return kind
    if root.dimension not in ((RATE,) if kind == "rate" else (RATE, GERM_DENSITY)):
        raise NucregError(f"{subject} gives {root.name}, which does not predict a {kind.replace('_', ' ')}.")
    return root.name


def read_by(rate: Rate, inputs: Inputs) -> dict[str, np.ndarray]:
    return {name: inputs[name] for name in rate.known_inputs if name in inputs and name in ("T", *rate.reads)}


def unread_inputs(rate: Rate, data: Observations) -> dict[str, np.ndarray]:
    """For each input that a model ignores and should not: the rows that it cannot speak of."""
    unread = {}
    for name, known in rate.known_inputs.items():
        if name == "T" or name in rate.reads or name not in data.rows or not data.is_numeric(name):
            continue
        rows = departs(known, data.column(name))
        if _would_change_the_model(name, rate, data) and not facts_of(known).implies:
            rows = rows | (np.nan_to_num(data.column(name)) != 0)
        if rows.any():
            unread[name] = rows
    return unread


def _would_change_the_model(name: str, rate: Rate, data: Observations) -> bool:
    """Whether it is good only for working out an input, such as a_w, that the data do not give in another way."""
    given = {way.partition("/")[0] for way in facts_of(rate.known_inputs[name]).read_by}
    return len(given) == 1 and given <= rate.known_inputs.keys() and not given & set(data.rows)


def warn_of_unread_humidity(rates: Iterable[Rate], data: Observations) -> None:
    """It may be that of the room, so it only earns a warning."""
    for rate in rates:
        for name, known in rate.known_inputs.items():
            is_unread = name in data.rows and name not in rate.reads and facts_of(known).implies
            if is_unread and _would_change_the_model(name, rate, data):
                given, _, way = facts_of(known).implies.partition("/")
                warn(
                    f"The column {name} is not read, so the drops are taken for pure water. If they are haze at that "
                    f"humidity, choose a model with use={{'{given}': '{way}'}} (--use {given}={way})."
                )
                return


def is_covered(rate: Rate, data: Observations) -> np.ndarray:
    return ~np.any([np.zeros(len(data.rows), bool), *unread_inputs(rate, data).values()], axis=0)


def read_by_none(rates: Sequence[Rate], data: Observations) -> list[str]:
    """Why every candidate of a ranking misses the rows of a solution."""
    reasons = []
    for name, rows in unread_inputs(rates[0], data).items():
        facts = facts_of(rates[0].known_inputs[name])
        if any(name in rate.reads for rate in rates) or (facts.default is not None and not rows.all()):
            continue
        ways = [way.split("/") for way in facts.read_by]
        fix = " or ".join(f"use={{'{given}': '{way}'}} (--use {given}={way})" for given, way in ways)
        fix = f"Choose a model that reads {ways[0][0]}, with {fix}." if ways else "Choose a model that reads it."
        reasons.append(f"No candidate reads the column {name}, so all miss {rows.sum():,} rows. {fix}")
    return reasons


def require_covered(assembly: Assembly, rate: Rate, data: Observations) -> None:
    for name, rows in unread_inputs(rate, data).items():
        assembly.guards(name)  # it names the way to read an input that has no default
        raise NucregError(
            f"{assembly.root.id} does not depend on {name}, and so cannot describe {rows.sum():,} of these rows. "
            "Choose a model that reads it, or leave those rows out."
        )


def inputs_of(data: Observations) -> dict[str, np.ndarray]:
    return {name: data.column(name) for name in ("T", *data.inputs)}


def predict(rate: Rate, data: Observations) -> Answer:
    inputs, covered = read_by(rate, inputs_of(data)), is_covered(rate, data)
    if data.kind in ("rate", "sigma_iw"):
        ln_value, outside = rate(inputs, note_causes=True)
        values = ln_value / LN10 if data.kind == "rate" else np.exp(ln_value)
        return Answer(np.where(covered, values, np.nan), outside & covered)
    answer = Answer(np.full(len(covered), np.nan), np.zeros(len(covered), bool))
    for members in alike([data.population_codes, data.history_codes, data.has("cooling_rate")]):
        if (rows := members[covered[members]]).size:
            own = {name: values[rows] for name, values in inputs.items()}
            answer.values[rows], answer.outside[rows] = _freeze(rate, data, rows, own)
    return answer


def _freeze(rate: Rate, data: Observations, rows: np.ndarray, inputs: Inputs) -> Answer:
    """The rows share their distribution of sizes and their way of being cooled."""
    drops = Drops(data.sizes_at(rows[0]) or ln_volume_of(data.column("diameter")[rows]))
    others = {name: values for name, values in inputs.items() if name != "T"}
    cooling, time, fraction = (data.column(name)[rows] for name in ("cooling_rate", "time", "frozen_fraction"))
    if rate.quantity.dimension == GERM_DENSITY:
        if data.kind == "freezing_temperature":
            return solvers.temperature_of_first_germ(rate, drops, fraction, others)
        return solvers.fraction_with_a_germ(rate, drops, inputs["T"], others)
    if data.kind == "freezing_temperature":
        return solvers.temperature_when_cooled(rate, drops, cooling, fraction, others)
    if np.isfinite(cooling[0]):
        return solvers.fraction_when_cooled(rate, drops, inputs["T"], cooling, others)
    if data.history_codes[rows[0]] < 0:
        return solvers.fraction_when_held(rate, drops, inputs["T"], time, others)
    history = data.rows["history"].iat[rows[0]]
    constant = {name: values for name, values in others.items() if name not in history.inputs}
    nodes = quadrature.along_history(history.time, history.inputs, time, constant)
    # A fit tries other thermometers by shifting the rows, and the history must move with them.
    offset = np.nan_to_num(data.column("T_offset")[rows[0]])
    at_nodes = rate(read_by(rate, nodes.inputs | {"T": nodes.inputs["T"] - offset}), note_causes=True)
    with np.errstate(all="ignore"):
        ln_exposure = nodes.ln_exposure(at_nodes.values)
        return Answer(drops.frozen(ln_exposure), extrapolates(nodes, at_nodes))


def extrapolates(nodes: Quadrature, at_nodes: Answer) -> np.ndarray:
    """Whether the exposure up to each moment rests on rates outside a stated range."""
    if not at_nodes.outside.any():
        return np.zeros(len(nodes.moments), bool)
    ln_rate = np.nan_to_num(at_nodes.values, nan=-np.inf, neginf=-np.inf)
    with np.errstate(all="ignore"):
        beyond = nodes.ln_exposure(np.where(at_nodes.outside, ln_rate, -np.inf))
        return beyond - nodes.ln_exposure(ln_rate) > LN_SHARE_THAT_MATTERS


def with_offsets(data: Observations, offsets: np.ndarray) -> Observations:
    """The data as they would be with true thermometers. An offset is a data set's reading minus the truth."""
    by_row = offsets[data.dataset_codes]
    return data.with_columns(T=data.column("T") - by_row, T_offset=by_row)
