"""Which kind of measurement a table holds."""

from collections.abc import Collection, Mapping

import numpy as np

from nucreg.data.column_choice import require_column
from nucreg.data.usual_names import ROLE_NAMED
from nucreg.errors import NucregError, quoted
from nucreg.tables.headings import fits
from nucreg.tables.numeric_columns import Column, Floats
from nucreg.tables.opening import Table
from nucreg.tables.options import option


def kind_of(table: Table, numeric: Mapping[str, Column], given: Collection[str], values: Mapping[str, Floats]) -> str:
    """`numeric` and `values` hold what the file gives, and `given` names what the options give."""
    require_column(table, values, "T", "temperature", "'HEADER=T [degC]', or for medians 'HEADER=T50 [K]'")
    kind = _stated_kind(table, numeric, given, values)
    if kind is None:
        _require_freezing_temperatures(table, numeric, given)
        return "freezing_temperature"
    if "frozen_fraction" in given and kind != "freezing_temperature":
        raise NucregError(
            f"{option('fraction')} is for freezing temperatures, but {table.name} holds data of the kind {kind}."
        )
    return kind


def _stated_kind(
    table: Table, numeric: Mapping[str, Column], given: Collection[str], values: Mapping[str, Floats]
) -> str | None:
    if "log10_J" in numeric:
        return "rate"
    names = {*numeric, *given}
    if "freezing_time" in numeric and not numeric.keys() & {"frozen_fraction", "n_frozen"}:
        return "freezing_temperature" if _were_cooled_steadily(numeric, names, values["T"]) else "freezing_time"
    is_counted = "n_frozen" in numeric and "frozen_fraction" not in numeric
    if is_counted and "n_total" not in names:  # a count of 1, 2, 3… only numbers single drops
        is_counted = not np.array_equal(np.sort(values["n_frozen"]), np.arange(len(values["T"])) + 1)
    if _is_freezing_temperature(numeric) and not is_counted:
        return "freezing_temperature"
    if "frozen_fraction" in numeric:
        if numeric["frozen_fraction"].role.name == "fraction":
            raise NucregError(
                f"{table.name}: {quoted(numeric['frozen_fraction'].heading.text)} may be frozen or liquid. "
                f"Say which in the header or with {option('columns')}: 'frozen fraction' or 'liquid fraction'."
            )
        return "frozen_fraction"
    if "n_frozen" in numeric:
        if "n_total" not in names:
            raise NucregError(
                f"{table.name} counts drops, but not how many there were in all. "
                f"Add a column 'n total', or give {option('drops')}."
            )
        return "frozen_fraction"
    return "sigma_iw" if "sigma_iw" in numeric else None


def _is_freezing_temperature(numeric: Mapping[str, Column]) -> bool:
    return "T" in numeric and numeric["T"].role.name == "T_f"


def _were_cooled_steadily(numeric: Mapping[str, Column], names: Collection[str], T: Floats) -> bool:
    """Whether drops with freezing times each froze at a temperature of its own, so that the times say no more."""
    distinct = np.unique(T[~np.isnan(T)]).size
    if "history" in names or distinct < 2:
        return False
    return _is_freezing_temperature(numeric) or ("cooling_rate" in names and distinct > T.size / 2)


def _require_freezing_temperatures(table: Table, numeric: Mapping[str, Column], given: Collection[str]) -> None:
    """A column that was not recognised may be the measurement, unless the file itself gives a size."""
    unknown = [heading for heading in table.headings.values() if not heading.role]
    may_be_rate = any(heading.unit and fits(heading.unit, ROLE_NAMED["J"]) for heading in unknown)
    has_size = "diameter" in numeric or (not unknown and ("diameter" in given or "sizes" in given))
    if may_be_rate or not (has_size or "frozen_fraction" in given):
        headers = ", ".join(quoted(heading.text) for heading in list(table.headings.values())[:25])
        raise NucregError(
            f"{table.name} does not say what was measured. Its columns are {headers}. Rename one, or say what they "
            f"are with {option('columns')}: 'J [1/cm^3/s]', 'log10 J [1/cm^3/s]', 'frozen fraction', "
            "'liquid fraction', 'n frozen', 'freezing time [s]', or 'T_f [K]' for freezing temperatures."
        )
