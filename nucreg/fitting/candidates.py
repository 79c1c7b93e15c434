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
from nucreg.experiments.measurements import Measurements
from nucreg.fitting.predictions import inputs_offered, predicted_term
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
    """The things to rank. Each list has an entry for each of them."""

    labels: pandas.DataFrame  # what tells them apart
    facts: dict[str, Any]  # further columns for the ranking
    consistent: np.ndarray
    policies: list[str]  # for what lies outside a stated range
    quantities: list[tuple[Quantity, str]]  # what they give, with a name for messages; each needed only once
    inputs: list[str]
    temperature: Quantity
    rates: Callable[[Measurements], Sequence[Rate]]  # the term of each that these data test
    assembled: np.ndarray


def of_models(models: list[Any]) -> Candidates:
    """Return the candidates for a list of models or names of schemes."""
    assemblies = [assembly_of(model) for model in models]
    if not assemblies:
        raise NucregError("There is no model to rank. Give a list of models, or a matrix.")

    def rates(data: Measurements) -> list[Rate]:
        return [
            ModelRate(each, quantity=predicted_term(data, each.root.definition, each.root.id)) for each in assemblies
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
    """Return a candidate for each combination of a matrix."""
    found = recombined(grid)

    def rates(data: Measurements) -> list[Rate]:
        if predicted_term(data, found.quantity, found.subject) != found.quantity.name:
            raise NucregError(f"These data measure {data.term}. Make the matrix with quantity='{data.term}'.")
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
    """Return the parts that tell a matrix's combinations apart, and further columns for their ranking."""
    names = {quantity: np.atleast_1d(grid[quantity].values) for quantity in grid.attrs["varied"].split()}
    labels = pandas.MultiIndex.from_product(names.values(), names=list(names)).to_frame(index=False)
    facts = {name: grid[name].transpose(*varied_in(grid)).values.ravel() for name in ("consistent", "reason")}
    catalogue = getattr(grid.encoding.get("nucreg_origin"), "catalogue", None) or shared_catalogue()
    cautioned = set()
    for quantity, choices in names.items():
        for name in choices:
            with suppress(NucregError):  # a saved matrix may name a formulation that is not registered now
                if catalogue.get(quantity, str(name)).caution:
                    cautioned.add(f"{quantity}/{name}")
    ids = (map("{}/{}".format, names, row) for row in labels.itertuples(index=False))
    return labels, facts | _caution_column([[each for each in row if each in cautioned] for row in ids])


def _caution_column(cautioned_parts: list[list[str]]) -> dict[str, list[str]]:
    return {"caution": [" ".join(ids) for ids in cautioned_parts]} if any(cautioned_parts) else {}


def those_that_assemble(ids: Iterable[str], make: Callable[[str], Model]) -> list[Model]:
    """Return the models that can be made. A ranking marks their cautions, so these are not repeated here."""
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
    """Return the models' names, with what sets apart those that share one."""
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
