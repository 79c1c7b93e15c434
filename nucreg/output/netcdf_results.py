"""Results as netCDF: a labelled Dataset as it is, and any other table along the dimension `index`."""

from __future__ import annotations

import math
import pickle
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas
import xarray

from nucreg.tables.netcdf.cf_units import described
from nucreg.tables.netcdf.datasets import COMPRESSED, CONVENTIONS, as_attributes, as_store, created, storable

_LONGEST_NAME = 60  # netCDF allows 256 bytes
_ROWS_IN_A_CHUNK = 50_000
_LARGEST_INT = 2**31 - 2  # of 32 bits; minus one more than this is the library's code for a missing value
_LARGEST_WHOLE_DOUBLE = 2**53


def write_dataset(dataset: xarray.Dataset, about: Mapping[str, Any], path: Path) -> None:
    """Write a labelled Dataset as a CF file, with the record `about` among its global attributes."""
    dataset = dataset.copy()
    dataset.attrs = _global_attributes({**dataset.attrs, **about})
    for name, variable in dataset.variables.items():
        if "units" in variable.attrs:
            variable.attrs |= described(variable.attrs.get("long_name", name), variable.attrs.pop("units"))
        variable.attrs.setdefault("long_name", name)
        if variable.dtype.kind in "iu":
            variable.encoding["dtype"] = _allowed_by_cf(variable.dtype, _largest_whole(variable.values))
        if name in dataset.dims and variable.dtype.kind in "OU":
            variable.encoding["dtype"] = "S1"  # as characters, or CF would take labels for an axis, which is numeric
        elif name in dataset.dims:
            variable.encoding["_FillValue"] = None  # CF allows a coordinate none
        elif variable.ndim and variable.size and variable.dtype.kind in "fiub":
            variable.encoding |= COMPRESSED
    with created(path) as target:
        dataset.dump_to_store(as_store(target))


def write_columns(frames: Iterable[pandas.DataFrame], about: Mapping[str, Any], path: Path) -> None:
    """Write the frames as one table along the dimension `index`.

    A variable's type must be known before its first value, so the frames wait on disk until all have been seen.
    """
    with tempfile.TemporaryFile(dir=path.parent) as waiting:
        lengths: list[int] = []
        titles: list[str] = []
        kinds: list[np.dtype] = []
        largest: defaultdict[int, int] = defaultdict(int)  # by the column's place
        for frame in frames:
            for place, (_, column) in enumerate(frame.items()):
                largest[place] = max(largest[place], _largest_whole(np.asarray(column)))
            own = [_kind(column) for _, column in frame.items()]
            kinds = [np.result_type(*pair) for pair in zip(own, kinds or own, strict=True)]
            titles = [storable(str(title)) for title in frame.columns]
            lengths.append(len(frame))
            pickle.dump(frame, waiting)
        waiting.seek(0)
        kinds = [_allowed_by_cf(kind, largest[place]) for place, kind in enumerate(kinds)]
        with created(path) as target:
            target.setncatts(_global_attributes(about))
            target.createDimension("index", sum(lengths))
            variables = [
                _variable(target, title, kind, sum(lengths)) for title, kind in zip(titles, kinds, strict=True)
            ]
            start = 0
            for length in lengths:
                for (_, column), variable, kind in zip(pickle.load(waiting).items(), variables, kinds, strict=True):
                    variable[start : start + length] = _values(column, kind)
                start += length


def _global_attributes(about: Mapping[str, Any]) -> dict[str, Any]:
    """Return the record, after the attributes that CF asks of every file."""
    kind = about.get("result", "table")
    title, history = f"A result of nucreg: {kind}", f"nucreg {about.get('nucreg_version', '')}: {kind}"
    return as_attributes({"Conventions": CONVENTIONS, "title": title, "history": history, **about})


def _largest_whole(values: np.ndarray) -> int:
    """Return the largest magnitude in an array of integers, or 0 for any other array."""
    if values.dtype.kind not in "iu":
        return 0
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def _allowed_by_cf(kind: np.dtype, largest: int) -> np.dtype:
    """Return the type in which to store this one, since CF-1.8 has no integers of 64 bits.

    Integers that no other type holds exactly stay as they are: their values matter more than the convention.
    """
    if kind.kind not in "iu" or largest > _LARGEST_WHOLE_DOUBLE:
        return kind
    return np.dtype("i4" if largest <= _LARGEST_INT else "f8")


def _kind(column: pandas.Series) -> np.dtype:
    """Return the type in which a column is stored: its own for numbers and booleans, and objects for the rest."""
    return np.asarray(column).dtype if column.dtype.kind in "fiub" else np.dtype(object)


def _values(column: pandas.Series, kind: np.dtype) -> np.ndarray:
    """Return a column's values as the library takes them for a variable of this type."""
    if kind.kind != "O":
        return column.to_numpy("i1" if kind.kind == "b" else kind)
    # As objects: an array of text would give every cell the room of the longest.
    cells = zip(column.tolist(), column.isna().tolist(), strict=True)
    return np.array(["" if is_missing else storable(str(cell)) for cell, is_missing in cells], object)


def _variable(target: Any, title: str, kind: np.dtype, rows: int) -> Any:
    """Return a new variable for a column, under a name that netCDF allows and that is still free."""
    name, _, unit = title.removesuffix("]").partition(" [")
    attributes = described(title, "1" if unit and name.startswith("log10") else unit)
    name = re.sub(r"\W+", "_", name).strip("_")[:_LONGEST_NAME] or "column"
    while name in target.variables or name in target.dimensions:
        name += "_"
    if kind.kind == "O":
        variable = target.createVariable(name, str, ("index",))
    else:
        variable = target.createVariable(
            name,
            "i1" if kind.kind == "b" else kind,
            ("index",),
            fill_value=math.nan if kind.kind == "f" else None,
            chunksizes=[max(1, min(rows, _ROWS_IN_A_CHUNK))],
            **COMPRESSED,
        )
        variable.set_var_chunk_cache(size=2 * _ROWS_IN_A_CHUNK * kind.itemsize)  # a table may have many columns
    if kind.kind == "b":
        attributes["dtype"] = "bool"  # as xarray marks booleans
    variable.setncatts(attributes)
    return variable
