"""Which method a fit or a ranking takes, and what it then asks of the model."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from nucreg.drops.conditions import RATE
from nucreg.errors import NucregError, quoted
from nucreg.experiments.table import MeasurementTable
from nucreg.spec.vocabulary import Quantity


def chosen_method(method: Any, table: MeasurementTable, methods: Sequence[str], counts_germs: bool) -> str:
    """Return the method that was named, or else the likelihood wherever drops were counted and the model has a rate."""
    if method is None:
        return "likelihood" if not counts_germs and table.counts_drops else "pooled"
    if method not in methods:
        raise NucregError(f"Unknown method {quoted(method)}. Choose from: {', '.join(methods)}.")
    return str(method)


def require_a_rate(quantity: Quantity, subject: str) -> None:
    """Refuse the likelihood for a model that gives no nucleation rate."""
    if quantity.dimension != RATE:
        raise NucregError(
            f"The likelihood needs a nucleation rate, and {subject} gives {quantity.name}. "
            "For a model that counts germs, use method='pooled'."
        )
