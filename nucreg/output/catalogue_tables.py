"""The tables that `nucreg list` prints."""

from __future__ import annotations

from collections.abc import Iterable

import pandas

from nucreg.spec.formulation import Formulation
from nucreg.spec.vocabulary import Quantity
from nucreg.typeset.plain_text import ranges


def quantities_table(quantities: Iterable[Quantity]) -> pandas.DataFrame:
    """Return a row for each quantity, with its unit and its default formulation."""
    rows = [(q.name, q.unit, "(input)" if q.input else q.default or "", q.description) for q in quantities]
    return pandas.DataFrame(rows, columns=["quantity", "unit", "default", "description"])


def formulations_table(formulations: Iterable[Formulation], for_a_screen: bool) -> pandas.DataFrame:
    """Return a row for each formulation, with its attestation, its range and any caution."""
    rows = [(f.id, f.attestation or "", ranges(f), f.description, f.caution) for f in formulations]
    table = pandas.DataFrame(rows, columns=["id", "attestation", "valid", "description", "caution"])
    if for_a_screen:  # where a column beyond the descriptions would be out of sight
        cautioned = table.pop("caution") != ""
        table.loc[cautioned, "description"] = "CAUTION (see `nucreg show`): " + table["description"]
    return table
