"""A DataFrame of measurements as rows to predict: what kind they are, and which of them can be used."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas

from nucreg.drops.conditions import check_conditions
from nucreg.drops.quadrature import alike
from nucreg.drops.sizes import Sizes
from nucreg.errors import NucregError, quoted
from nucreg.experiments.frames import numbers, object_codes
from nucreg.experiments.ramps_and_holds import with_one_timing
from nucreg.experiments.reading.sources import files_or_data_sets
from nucreg.models.inputs import facts_of
from nucreg.registry.shared import shared_catalogue
from nucreg.spec.vocabulary import Quantity
from nucreg.units.containers import quantity

# kind → the column that is predicted, and the unit of a residual
KINDS = {
    "rate": ("log10_J", "decades"),
    "freezing_temperature": ("T", "K"),
    "frozen_fraction": ("frozen_fraction", "1"),
    "sigma_iw": ("sigma_iw", "J/m^2"),
}
DROP_KINDS = {"freezing_temperature", "freezing_time", "frozen_fraction"}
_OPTIONS = {"diameter": "diameter", "cooling rate": "cooling_rate", "cooling rate or time": "cooling_rate"}


@dataclass(frozen=True)
class Observations:
    kind: str
    rows: pandas.DataFrame
    inputs: tuple[str, ...] = ()  # the columns that are inputs of a model, T aside
    skipped: tuple[tuple[str, Any, str], ...] = ()  # dataset, row, reason

    @cached_property
    def _columns(self) -> dict[str, np.ndarray]:
        return {}

    def column(self, name: str) -> np.ndarray:
        if name not in self._columns:
            self._columns[name] = numbers(self.rows, name)
        return self._columns[name]

    def is_numeric(self, name: str) -> bool:
        return self.rows[name].dtype.kind in "fiu" or name in self.inputs

    def has(self, name: str) -> np.ndarray:
        return np.isfinite(self.column(name))

    @property
    def observed(self) -> np.ndarray:
        return self.column(KINDS[self.kind][0])

    @property
    def unit(self) -> str:
        return KINDS[self.kind][1]

    @cached_property
    def dataset_codes(self) -> np.ndarray:
        return pandas.factorize(self.rows["dataset"])[0]

    @cached_property
    def datasets(self) -> dict[str, np.ndarray]:
        return {self.rows["dataset"].iat[rows[0]]: rows for rows in alike([self.dataset_codes])}

    @cached_property
    def history_codes(self) -> np.ndarray:
        return object_codes(self.rows, "history")

    @cached_property
    def population_codes(self) -> np.ndarray:
        """The same for rows of one distribution of sizes, and −1 for drops of one size each."""
        listed = object_codes(self.rows, "sizes")
        spread = (self.column("diameter_sd") > 0) | (self.column("geometric_sd") > 1)
        shape = [np.where(listed < 0, self.column(name), 0) for name in ("diameter", "diameter_sd", "geometric_sd")]
        codes, rows = np.full(len(listed), -1), np.flatnonzero(spread | (listed >= 0))
        for code, members in enumerate(alike([each[rows] for each in (listed, *shape)])):
            codes[rows[members]] = code
        return codes

    def sizes_at(self, row: int) -> Sizes | None:
        if self.population_codes[row] < 0:
            return None
        if "sizes" in self.rows and not pandas.isna(listed := self.rows["sizes"].iat[row]):
            return listed if isinstance(listed, Sizes) else _measured_sizes(listed)
        diameter, sd, geometric_sd = (self.column(name)[row] for name in ("diameter", "diameter_sd", "geometric_sd"))
        return _normal_sizes(diameter, sd) if sd > 0 else _lognormal_sizes(diameter, geometric_sd)

    def subset(self, positions: np.ndarray) -> Observations:
        return replace(self, rows=self.rows.iloc[positions])

    def with_columns(self, **columns: Any) -> Observations:
        return replace(self, rows=self.rows.assign(**columns))

    def without(self, unusable: np.ndarray, reason: str) -> Observations:
        if not unusable.any():
            return self
        left_out = ((dataset, row, reason) for dataset, row in self.rows.loc[unusable, ["dataset", "row"]].to_numpy())
        return replace(self, rows=self.rows[~unusable], skipped=(*self.skipped, *left_out))

    def skipped_lines(self) -> list[str]:
        groups: dict[tuple[str, str], list[str]] = {}
        for dataset, row, reason in self.skipped:
            groups.setdefault((dataset, reason), []).append(str(row))
        return [
            f"{dataset}, row{'s' * (len(rows) > 1)} {', '.join(rows[:12])}{', …' * (len(rows) > 12)}: {reason}"
            for (dataset, reason), rows in groups.items()
        ]

    def skipped_summary(self) -> str:
        total = len(self.rows) + len(self.skipped)
        return f"{len(self.skipped):,} of {total:,} rows cannot be predicted: {'; '.join(self.skipped_lines())}."

    def require_rows(self) -> Observations:
        if self.rows.empty:
            options = {_OPTIONS.get(reason.removeprefix("no ")) for _, _, reason in self.skipped} - {None}
            if options and "cooling_rate" not in self.rows and "time" not in self.rows:
                options.add("cooling_rate")
            named = (f"{option}= (--{option.replace('_', '-')})" for option in sorted(map(str, options)))
            fix = f" Give {' and '.join(named)}." * bool(options)
            raise NucregError(self.skipped_summary() + fix if self.skipped else "The data have no rows.")
        check_conditions({name: self.column(name) for name in ("diameter", "cooling_rate", "time")})
        return self


@lru_cache(maxsize=64)
def _measured_sizes(listed: Any) -> Sizes:
    return Sizes.measured(quantity(listed.diameters, "m"), listed.counts)


@lru_cache(maxsize=64)
def _normal_sizes(mean: float, sd: float) -> Sizes:
    return Sizes.normal(quantity(mean, "m"), quantity(sd, "m"))


@lru_cache(maxsize=64)
def _lognormal_sizes(median: float, geometric_sd: float) -> Sizes:
    return Sizes.lognormal(quantity(median, "m"), geometric_sd)


def inputs_offered(known: Mapping[str, Quantity], read: Iterable[str]) -> list[str]:
    """The inputs whose columns count: those that are read, and those that a model must refuse if it ignores them."""
    reads = set(read)
    return [name for name, each in known.items() if name != "T" and (name in reads or facts_of(each).always_read)]


def as_rows(data: Any) -> pandas.DataFrame:
    """A frame, a path or a list of them as one frame that has `dataset`, `row` and `kind`."""
    parts = [
        _read(each) if isinstance(each, str | os.PathLike) else each
        for each in (data if isinstance(data, list | tuple) and data else [data])
    ]
    for part in parts:
        if not isinstance(part, pandas.DataFrame) or "T" not in part:
            raise NucregError(
                f"Expected a file, or a DataFrame with a column T from read_data or dataset, and got {quoted(part)}."
            )
    unnamed = ["data"] if len(parts) == 1 else [f"data {number}" for number in range(1, len(parts) + 1)]
    labelled = [_labelled(part, name) for part, name in zip(parts, unnamed, strict=True)]
    uses = Counter(name for part in labelled for name in part["dataset"].unique())
    for number, part in enumerate(labelled, 1):  # monday/run.csv and tuesday/run.csv are two data sets
        if shared := {name: f"{name} {number}" for name, count in uses.items() if count > 1}:
            part["dataset"] = part["dataset"].replace(shared)
    rows = pandas.concat(labelled, ignore_index=True) if len(parts) > 1 else labelled[0]
    if "n_frozen" in rows and "n_total" in rows:
        counted = numbers(rows, "n_frozen") / numbers(rows, "n_total")
        rows["frozen_fraction"] = np.where(np.isnan(counted), numbers(rows, "frozen_fraction"), counted)
    return rows


def names_data(text: str) -> bool:
    """And not a scheme."""
    return Path(text).exists() or "." in text or text in _data_sets().names


def _data_sets() -> Any:
    return shared_catalogue().offers("nucreg_datasets", "data set")


def _read(source: str | os.PathLike[str]) -> pandas.DataFrame:
    return files_or_data_sets([os.fspath(source)], _data_sets().names, _data_sets().call)


def _labelled(part: pandas.DataFrame, unnamed: str) -> pandas.DataFrame:
    rows = part.reset_index(drop=True)
    rows.attrs = {}
    rows["dataset"] = rows["dataset"].fillna(unnamed).astype(str) if "dataset" in rows else unnamed
    if "row" not in rows:
        rows["row"] = np.arange(1, len(rows) + 1)
    if "kind" not in rows:
        marks = {"log10_J": "rate", "frozen_fraction": "frozen_fraction", "n_frozen": "frozen_fraction"}
        marks |= {"sigma_iw": "sigma_iw", "freezing_time": "freezing_time"}
        rows["kind"] = next((kind for name, kind in marks.items() if name in rows), "freezing_temperature")
    return rows


def one_kind(rows: pandas.DataFrame) -> str:
    kinds = list(rows["kind"].unique()) or ["rate"]
    if kinds == ["freezing_time"]:
        raise NucregError("Freezing times are those of single drops, and need method='likelihood'.")
    if len(kinds) != 1 or kinds[0] not in KINDS:
        together = " Drops of several kinds combine with method='likelihood'." * (set(kinds) <= DROP_KINDS)
        raise NucregError(
            f"The data must be of one kind ({', '.join(KINDS)}), and are {kinds}. Select by 'kind'.{together}"
        )
    return str(kinds[0])


def with_inputs(kind: str, rows: pandas.DataFrame, inputs: Collection[str]) -> Observations:
    """Without the rows that lack T or another input which the data have a column for."""
    found = Observations(kind, rows, tuple(name for name in inputs if name in rows and name != "T"))
    for name in ("T", *found.inputs):
        found = found.without(~found.has(name), f"no {name}")
    return found


def read_observations(data: Any, inputs: Collection[str], needs_time: bool) -> Observations:
    """For least squares. `needs_time` is false when every model counts germs, and so needs no cooling rate."""
    rows = as_rows(data)
    kind = one_kind(rows)
    if kind == "freezing_temperature":
        rows["single_drop"] = np.isnan(numbers(rows, "frozen_fraction")) & ("frozen_fraction" not in rows)
        rows["frozen_fraction"] = rows.get("frozen_fraction", 0.5)
    found = with_inputs(kind, with_one_timing(rows, trust_cooling_rate=True) if kind in DROP_KINDS else rows, inputs)
    for what, is_given in _needs(kind, needs_time):
        found = found.without(~is_given(found), f"no {what}")
    if kind == "freezing_temperature":
        fraction = found.column("frozen_fraction")
        found = found.without((fraction <= 0) | (fraction >= 1), "a fraction of 0 or 1 has no one temperature")
        found = found.without(found.column("frozen") == 0, "it never froze, which only the likelihood can use")
    return found.require_rows()


def has_size(data: Observations) -> np.ndarray:
    return data.has("diameter") | (object_codes(data.rows, "sizes") >= 0)


def has_timing(data: Observations) -> np.ndarray:
    return data.has("cooling_rate") | data.has("time")


def _needs(kind: str, needs_time: bool) -> Iterator[tuple[str, Any]]:
    yield "finite value", lambda data: np.isfinite(data.observed)
    if kind in DROP_KINDS:
        yield "diameter", has_size
    if kind == "freezing_temperature" and needs_time:
        yield "cooling rate", lambda data: data.has("cooling_rate")
    if kind == "freezing_temperature":
        yield "fraction", lambda data: data.has("frozen_fraction")
    if kind == "frozen_fraction" and needs_time:
        yield "cooling rate or time", has_timing
