"""What is to be ranked, whether models or the combinations of a matrix: their names, and their rates."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas
import xarray

from nucreg.errors import CautionWarning, NucregError, warn
from nucreg.experiments.measurements import inputs_offered
from nucreg.fitting.predictions import predicted_term
from nucreg.matrices.combination_rates import CombinationRate
from nucreg.matrices.labelled import recombined, varied_in
from nucreg.models.interface import Model, assembly_of
from nucreg.models.trial_rates import Answer, ModelRate, Rate
from nucreg.registry.catalogue import RATE
from nucreg.registry.shared import shared_catalogue
from nucreg.spec.vocabulary import Quantity
from nucreg.symbolic.resolution import mixed_phases, split_fits


@dataclass(frozen=True)
class Candidates:
    """Each list has an entry for each candidate."""

    labels: pandas.DataFrame  # what tells them apart
    facts: dict[str, Any]  # further columns for the ranking
    consistent: np.ndarray
    policies: list[str]  # for what lies outside a stated range
    quantities: list[tuple[Quantity, str]]  # what they give, with a name for messages; each needed only once
    inputs: list[str]
    temperature: Quantity
    rates: Callable[[str], Sequence[Rate]]  # for data of this kind
    assembled: np.ndarray


def of_models(models: list[Any]) -> Candidates:
    assemblies = [assembly_of(model) for model in models]
    if not assemblies:
        raise NucregError("There is no model to rank. Give a list of models, or a matrix.")

    def rates(kind: str) -> list[Rate]:
        return [
            ModelRate(each, quantity=predicted_term(kind, each.root.definition, each.root.id)) for each in assemblies
        ]

    cautions = [[part.id for part in reversed(each.parts.values()) if part.caution] for each in assemblies]
    return Candidates(
        labels=pandas.DataFrame({"model": model_labels(list(map(Model, assemblies)))}),
        facts=_caution_column(cautions),
        consistent=np.array([not (mixed_phases(each.parts) or split_fits(each.parts)) for each in assemblies]),
        policies=[each.outside for each in assemblies],
        quantities=[(each.root.definition, each.root.id) for each in assemblies],
        inputs=list(dict.fromkeys(n for each in assemblies for n in inputs_offered(each.known_inputs, each.inputs))),
        temperature=assemblies[0].known_inputs["T"],
        rates=rates,
        assembled=np.ones(len(assemblies), bool),
    )


def of_matrix(grid: xarray.Dataset) -> Candidates:
    found = recombined(grid)

    def rates(kind: str) -> list[Rate]:
        if predicted_term(kind, found.quantity, found.subject) != found.quantity.name:
            raise NucregError(f"These data measure {kind}. Make the matrix with quantity='{kind}'.")
        shared: dict[Any, Answer] = {}
        return [CombinationRate(found, index, shared) for index in range(len(found.reasons))]

    labels, facts = matrix_labels(grid)
    return Candidates(
        labels=labels,
        facts=facts,
        consistent=facts["consistent"],
        policies=[grid.attrs["outside"]] * len(labels),
        quantities=[(found.quantity, found.subject)],
        inputs=inputs_offered(found.known_inputs, (name for name, read in found.reads.items() if read.any())),
        temperature=found.known_inputs["T"],
        rates=rates,
        assembled=found.assembled,
    )


def matrix_labels(grid: xarray.Dataset) -> tuple[pandas.DataFrame, dict[str, Any]]:
    names = {quantity: np.atleast_1d(grid[quantity].values) for quantity in grid.attrs["varied"].split()}
    labels = pandas.MultiIndex.from_product(names.values(), names=list(names)).to_frame(index=False)
    facts = {name: grid[name].transpose(*varied_in(grid)).values.ravel() for name in ("consistent", "reason")}
    catalogue = getattr(grid.encoding.get("nucreg_origin"), "catalogue", None) or shared_catalogue()
    doubtful = set()
    for quantity, choices in names.items():
        for name in choices:
            with suppress(NucregError):  # a saved matrix may name a formulation that is not registered now
                doubtful |= {f"{quantity}/{name}"} if catalogue.get(quantity, str(name)).caution else set()
    ids = (map("{}/{}".format, names, row) for row in labels.itertuples(index=False))
    return labels, facts | _caution_column([[each for each in row if each in doubtful] for row in ids])


def _caution_column(doubtful_parts: list[list[str]]) -> dict[str, list[str]]:
    return {"caution": [" ".join(ids) for ids in doubtful_parts]} if any(doubtful_parts) else {}


def those_that_assemble(ids: Iterable[str], make: Callable[[str], Model]) -> list[Model]:
    """For a ranking of a whole catalogue, which marks their cautions and so need not repeat them."""
    models = []
    for id in ids:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", CautionWarning)
                models.append(make(id))
        except NucregError as error:
            warn(f"{id} is left out: {error}")
    return models


def model_labels(models: list[Model]) -> list[str]:
    """Their names, with what sets apart those that share one."""
    labels = []
    for model in models:
        namesakes = [other for other in models if other.id == model.id]
        assembly = assembly_of(model)
        parts = [f"{q}={name}" for q, name in model.parts.items() if any(o.parts.get(q) != name for o in namesakes)]
        changes = (
            [f"{name}={assembly.parameters[name].value:.6g}" for name in assembly.changed] if namesakes[1:] else []
        )
        details = ", ".join(parts + changes)
        labels.append(model.id.removeprefix(f"{RATE}/") + (f" ({details})" if details else ""))
    return labels
