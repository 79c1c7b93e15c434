"""A model's inputs from a netCDF file, a slab at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from nucreg.data.account import Account
from nucreg.data.odd_values import OddValues
from nucreg.data.usual_names import LARGEST_HUMIDITY, humidity_needs_unit
from nucreg.data.variable_choice import Candidate, choose_variables
from nucreg.data.wanted_inputs import own_inputs
from nucreg.errors import NucregError, quoted
from nucreg.tables.netcdf import datasets as netcdf
from nucreg.tables.netcdf.grid import Grid, aligned, variables_in
from nucreg.tables.netcdf.slabs import Slab
from nucreg.tables.netcdf.stored_values import Values, holds_numbers, path_of
from nucreg.tables.opening import name_of
from nucreg.tables.options import Options, option
from nucreg.units.dimension import PURE, Dimension
from nucreg.units.names import Unit
from nucreg.units.text import parse_unit, require_dimension


@contextmanager
def open_field(
    path: Path, wanted: Mapping[str, Dimension], named: Mapping[str, str], options: Options
) -> Iterator[InputField]:
    """`named` says which variable holds an input, and perhaps in which unit: {'T': 'met/temp [degC]'}."""
    with netcdf.opened(path) as source:
        yield InputField(source, path, wanted, named, options)


class InputField:
    def __init__(
        self, source: Any, path: Path, wanted: Mapping[str, Dimension], named: Mapping[str, str], options: Options
    ) -> None:
        self.account = Account(name_of(path), "variable", flag_prefix=options.flag_prefix)
        self._humidities = {"RH_i", "RH_w"} - set(own_inputs(wanted))
        variables = variables_in(source)
        self._chosen = choose_variables(variables, wanted, named, self.account)
        self.names = list(self._chosen)
        self.grid = Grid(source, [each.variable for each in self._chosen.values()], path)
        self._units = {name: self._unit(name, wanted[name]) for name in self.names}
        codes = _missing_codes(options)
        self._values = {name: Values(each.variable, path, codes) for name, each in self._chosen.items()}
        self._odd = OddValues(self.account, own_inputs(wanted))
        used = set(map(path_of, (*self.grid.fields, *self.grid.describing_variables())))
        self.account.unread = [
            Candidate.of(each).origin for name, each in variables.items() if name not in used and holds_numbers(each)
        ]
        self._note_doubts(options)

    def _unit(self, name: str, dimension: Dimension) -> Unit:
        origin, variable = self._chosen[name].origin, self._chosen[name].variable
        example = "%" if name in self._humidities else dimension.unit
        fix = f"Give its unit beside its name, as in {self.account.how_to_name(name, f'{origin.name} [{example}]')}."
        may_be_percent = name in self._humidities and humidity_needs_unit(name, variable.name)
        if origin.unit is None and (dimension != PURE or may_be_percent):
            raise NucregError(f"{self.account.file}: the variable {origin} has no unit. {fix}")
        try:
            unit = parse_unit(origin.unit or "")
            require_dimension("It", unit.dimension, dimension)
        except NucregError as error:
            raise NucregError(f"{self.account.file}: {origin} cannot be {name}. {error} {fix}") from None
        return unit

    def _note_doubts(self, options: Options) -> None:
        file, fields = self.account.file, self.grid.fields
        for name in ("names", "sheet", "encoding", "decimal", "skip"):
            if getattr(options, name) is not None:
                flag = option("columns" if name == "names" else name)
                self.account.doubts.append(f"{file} is a netCDF file, so {flag} has no effect.")
        if fields and fields[0].ndim < len(self.grid.sizes):
            shapes = " and ".join(f"{path_of(each)}({', '.join(each.dimensions)})" for each in fields)
            self.account.doubts.append(
                f"{file}: {shapes} lie along different dimensions, so the result holds every combination of them."
            )

    def inputs(self, slab: Slab) -> dict[str, np.ndarray]:
        """In SI, with NaN where a value is missing, and shaped to broadcast over the slab."""
        found = {}
        for name, chosen in self._chosen.items():
            values = self._units[name].to_si(self._values[name].read(slab))
            if name in self._humidities and self._units[name].scale == 1:
                self._require_fractions(name, values)
            found[name] = aligned(np.asarray(self._odd.checked(name, values)), chosen.variable.dimensions, slab)
        return found

    def _require_fractions(self, name: str, values: np.ndarray) -> None:
        origin = self._chosen[name].origin
        if np.any(values > LARGEST_HUMIDITY):
            raise NucregError(
                f"{self.account.file}: {origin} reaches {np.nanmax(values):g}, too much for a fraction. "
                f"If it is a percentage, say so: {self.account.how_to_name(name, f'{origin.name} [%]')}."
            )

    def note_what_was_found(self) -> None:
        """Once all has been read."""
        for name, values in self._values.items():
            low, high = values.valid_range
            self._odd.add(
                name, f"outside its valid range of {low:g} to {high:g}. They count as missing.", values.invalid
            )
        self._odd.report()


def _missing_codes(options: Options) -> list[float]:
    try:
        return [float(code) for code in options.missing_codes]
    except ValueError:
        codes = quoted(list(options.missing_codes))
        raise NucregError(f"For a netCDF file, {option('missing')} takes numbers, and got {codes}.") from None
