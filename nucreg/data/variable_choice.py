"""Which variable of a netCDF file gives each input."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from nucreg.data.account import Account, Origin
from nucreg.data.long_names import contradicts, is_potential_temperature
from nucreg.data.usual_names import STANDARD_NAMES, input_named
from nucreg.data.wanted_inputs import own_inputs
from nucreg.errors import NucregError, quoted, suggest
from nucreg.tables.headings import split_unit
from nucreg.tables.netcdf.stored_values import holds_numbers, path_of, text_attribute
from nucreg.units.dimension import Dimension
from nucreg.units.text import parse_unit

_PURE_WORDS = {"fraction", "unitless", "none", "0-1", "(0-1)", "(0 - 1)", "[0-1]"}
_TO_TEMPERATURE = "Convert it first, by T = θ × (p / 1000 hPa)^(2/7), and name the new variable with --variable."
_FROM_WRF = (
    "Convert it first. WRF stores θ less 300 K, so in xarray: "
    "ds['ta'] = ((ds['T'] + 300) * ((ds['P'] + ds['PB']) / 1e5) ** (2 / 7))"
    ".drop_attrs(deep=False).assign_attrs(units='K')"
)


@dataclass(frozen=True)
class Candidate:
    variable: Any
    origin: Origin
    standard_name: str

    @staticmethod
    def of(variable: Any) -> Candidate:
        unit = text_attribute(variable, "units", "unit")
        standard_name = text_attribute(variable, "standard_name")
        long_name = text_attribute(variable, "long_name", "description")[:200] or standard_name
        origin = Origin(path_of(variable), "1" if unit.lower() in _PURE_WORDS else unit or None, long_name)
        return Candidate(variable, origin, standard_name)

    @property
    def is_potential_temperature(self) -> bool:
        return any(map(is_potential_temperature, (self.origin.long_name, self.standard_name)))

    def contradicts(self, name: str) -> bool:
        return any(contradicts(each, name) for each in (self.origin.long_name, self.standard_name))

    def may_be_in(self, dimension: Dimension) -> bool:
        try:
            return self.origin.unit is None or parse_unit(self.origin.unit).dimension == dimension
        except NucregError:
            return " since " not in str(self.origin.unit)  # a time; any other unit is reported if this is chosen

    def claim_to(self, name: str) -> int:
        """3 by its exact name, 2 by its standard name, 1 by a usual name, and 0 for none."""
        if self.variable.name == name:
            return 3
        if self.standard_name == STANDARD_NAMES.get(name, name):
            return 2
        return int(any(input_named(text, self.origin.unit) == name for text in self._names))

    @property
    def _names(self) -> tuple[str, ...]:
        return self.variable.name, self.origin.long_name


def choose_variables(
    variables: Mapping[str, Any], wanted: Mapping[str, Dimension], named: Mapping[str, str], account: Account
) -> dict[str, Candidate]:
    """`named` holds the caller's choices, such as 'met/T' or 'temp [degC]'. The account is told of each."""
    candidates = {path: Candidate.of(each) for path, each in variables.items() if holds_numbers(each)}
    chosen = {name: _as_named(name, text, candidates, account) for name, text in named.items()}
    for name in (name for name in wanted if name not in named):
        taken = {each.origin.name for each in chosen.values()}
        free = [each for path, each in candidates.items() if path not in taken]
        if name in own_inputs(wanted):
            free = [each for each in free if name in (each.variable.name, each.standard_name)]
        if found := _recognised(name, wanted[name], free, account):
            chosen[name] = found
    return {name: chosen[name] for name in wanted if name in chosen}


def _as_named(name: str, text: str, candidates: Mapping[str, Candidate], account: Account) -> Candidate:
    path, unit = (text, None) if text in candidates else split_unit(text.strip().lstrip("/"))
    found = [candidates[path]] if path in candidates else [c for c in candidates.values() if c.variable.name == path]
    if len(found) != 1:
        raise NucregError(
            f"{account.file} has {quoted(path)} in several groups. Give one of: {_listed(found)}."
            if found
            else f"{account.file} has no variable {quoted(path)} that holds numbers. {suggest(path, candidates)}"
        )
    chosen = found[0]
    if name == "T" and chosen.is_potential_temperature:
        raise _not_temperature(chosen, account)
    if chosen.contradicts(name):
        account.doubts.append(f"{account.file}: {chosen.origin} is used as {name}, but the file says otherwise of it.")
    stated = chosen.origin.unit
    if unit is not None:
        chosen = replace(chosen, origin=replace(chosen.origin, unit=unit))
    account.take(name, chosen.origin, f"though the file says {stated}" if stated and unit not in (None, stated) else "")
    return chosen


def _recognised(name: str, dimension: Dimension, candidates: list[Candidate], account: Account) -> Candidate | None:
    claimants = [each for each in candidates if each.claim_to(name) and each.may_be_in(dimension)]
    false = [each for each in claimants if each.contradicts(name)]
    if name == "T":
        false += [each for each in candidates if each.is_potential_temperature and each not in false]
    true = [each for each in claimants if each not in false]
    # Beside a whole field of potential temperature, a temperature at the surface is not what is wanted.
    if name == "T" and false and all(each.variable.ndim < false[0].variable.ndim for each in true):
        raise _not_temperature(false[0], account)
    if not true:
        return None
    strongest = max(each.claim_to(name) for each in true)
    chosen, *equals = [each for each in true if each.claim_to(name) == strongest]
    if equals:
        raise NucregError(
            f"{account.file} has several variables that may be {name}: {_listed([chosen, *equals])}. "
            f"Choose one, as in {account.how_to_name(name, chosen.origin.name)}."
        )
    reasons = {1: "by its name", 2: "by its standard name", 3: "" if chosen.origin.name == name else "by its name"}
    rivals = [each for each in claimants if each is not chosen]
    why = f"and not {_listed(rivals)}" if rivals else reasons[strongest]
    if name == "RH_w" and strongest < 3:
        why += ", taken to be over liquid water"
    account.take(name, chosen.origin, why)
    return chosen


def _not_temperature(candidate: Candidate, account: Account) -> NucregError:
    if not candidate.is_potential_temperature:
        return NucregError(
            f"{account.file}: {candidate.origin} is not the temperature of the drops or the air, and nothing else is. "
            "Name the right variable, or this one to use it anyway, "
            f"as in {account.how_to_name('T', candidate.origin.name)}."
        )
    is_wrf = {"T", "P", "PB"} <= candidate.variable.group().variables.keys()
    return NucregError(
        f"{account.file}: {candidate.origin} is a potential temperature, and the model needs the actual one. "
        + (_FROM_WRF if is_wrf else _TO_TEMPERATURE)
    )


def _listed(candidates: list[Candidate]) -> str:
    return ", ".join(str(each.origin) for each in candidates[:6]) + (", …" if len(candidates) > 6 else "")
