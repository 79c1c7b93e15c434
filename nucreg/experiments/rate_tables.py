"""Rates that were derived from drops, as a table that reads back as `CountedRates`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas

from nucreg.experiments.kinds import CountedRates
from nucreg.experiments.measurements import Measurements
from nucreg.units.series import note_units

_UNITS = {
    "T": "K",
    "log10_J": "1/m^3/s",
    "log10_J_low": "1/m^3/s",
    "log10_J_high": "1/m^3/s",
    "n_frozen": "1",
    "exposure": "m^3*s",
    "exposure_uncertainty": "m^3*s",
    "T_uncertainty": "K",
}


class RateBin(NamedTuple):
    """One bin of temperature. Its fields are the columns of the table."""

    T: float
    log10_J: float
    log10_J_low: float
    log10_J_high: float
    n_frozen: float
    exposure: float
    exposure_uncertainty: float


def rate_table(
    drops: Measurements, bins: list[tuple[int, RateBin]], T_errors: np.ndarray, input_units: Mapping[str, str]
) -> pandas.DataFrame:
    """Return a row for each bin. A bin comes with a row of `drops`, whose data set and inputs it shares."""
    rows = [row for row, _ in bins]
    table = pandas.DataFrame([each for _, each in bins])
    table.insert(0, "dataset", [drops.dataset_at(row) for row in rows])
    table.insert(1, "kind", CountedRates.kind)
    table.insert(2, "row", np.arange(1, len(table) + 1))
    for name, values in drops.inputs.items():
        table[name] = values[rows]
    if not (table["exposure_uncertainty"] > 0).any():
        table = table.drop(columns="exposure_uncertainty")
    if T_errors.any():
        table["T_uncertainty"] = T_errors[drops.dataset_codes[rows]]
    table = table.copy()  # pandas keeps the columns that were read above, and they would lack their units
    note_units(table, {name: unit for name, unit in (_UNITS | dict(input_units)).items() if name in table})
    return table
