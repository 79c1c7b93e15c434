"""Measurements under headers that say their units, so that they can be saved and read back."""

from __future__ import annotations

from typing import TYPE_CHECKING

from nucreg.experiments.bare_temperatures import describe
from nucreg.experiments.frames import FREEZING_TEMPERATURE
from nucreg.units.series import noted_unit
from nucreg.units.text import header

if TYPE_CHECKING:
    import pandas


def titled(data: pandas.DataFrame, as_written: bool = False) -> pandas.DataFrame:
    """Return a result of `read_data` without the columns that a reader works out, and with no number twice.

    Of a column that is there both in SI and as text, `as_written` keeps the text.
    """
    names = {"log10_J": "log10 J", "log10_J_low": "log10 J low", "log10_J_high": "log10 J high", "frozen": "froze"}
    if "kind" in data and (data["kind"] == FREEZING_TEMPERATURE).all():
        names["T"] = "T_f"
    numeric = [name for name in data.attrs.get("units", ()) if name in data]
    titles = {name: header(names.get(name, name), noted_unit(data[name]) or "") for name in numeric}
    twins = data.attrs.get("also_as_text", {})
    # Where an option has filled the gaps in a column, only its numbers are complete.
    kept = {text for text, name in twins.items() if as_written and not (data[text].isna() & data[name].notna()).any()}
    left_out = ["kind", "row", "sizes", "history", *(twins[text] if text in kept else text for text in twins)]
    return data.drop(columns=left_out, errors="ignore").rename(columns=titles)


def summary(data: pandas.DataFrame) -> dict[str, str | list[str]]:
    """Return what kind of data these are and where each column came from, for a person to check."""
    account = data.attrs.get("account", {})
    lines = {
        "kind": ", ".join(data["kind"].unique()) if "kind" in data else "",
        "rows": describe(data) if {"kind", "dataset"} <= set(data) else "",
        "column": account.get("read", []),
        "kept as text": account.get("unread", ""),
        "sizes": account.get("sizes read", []),
        "history": account.get("history read", []),
    }
    return {key: value for key, value in lines.items() if value}
