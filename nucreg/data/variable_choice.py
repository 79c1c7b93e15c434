"""Which variable of a netCDF file gives each input: the claims that variables make, and the account of the choice."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from enum import IntEnum

from nucreg.data.account import Account, Origin
from nucreg.data.choice import Claim, choose
from nucreg.data.long_names import contradicts, is_potential_temperature
from nucreg.data.usual_names import STANDARD_NAMES, input_named
from nucreg.data.wanted_inputs import own_inputs
from nucreg.errors import NucregError, quoted, suggest
from nucreg.tables.headings import split_unit
from nucreg.tables.netcdf.field_file import Variable
from nucreg.units.dimension import Dimension
from nucreg.units.text import parse_unit

_MOST_LISTED = 6  # variables in one message, each with its long name and unit
_WRF_VARIABLES = {"T", "P", "PB"}
_TO_TEMPERATURE = "Convert it first, by T = θ × (p / 1000 hPa)^(2/7), and name the new variable with --variable."
_FROM_WRF = (
    "Convert it first. WRF stores θ less 300 K, so in xarray: "
    "ds['ta'] = ((ds['T'] + 300) * ((ds['P'] + ds['PB']) / 1e5) ** (2 / 7))"
    ".drop_attrs(deep=False).assign_attrs(units='K')"
)


class _Evidence(IntEnum):
    """Why a variable may give an input. The strongest comes first."""

    EXACT_NAME = 0
    STANDARD_NAME = 1
    USUAL_NAME = 2


def choose_variables(
    variables: Mapping[str, Variable], wanted: Mapping[str, Dimension], named: Mapping[str, str], account: Account
) -> dict[str, Variable]:
    """Return the variable for each wanted input that the file has, and tell the account of each.

    `named` holds the caller's own choices, such as 'met/T' or 'temp [degC]'.
    """
    chosen = {name: _as_named(name, text, variables, account) for name, text in named.items()}
    for name in wanted:
        if name in named:
            continue
        taken = {each.path for each in chosen.values()}
        free = [each for each in variables.values() if each.path not in taken]
        if name in own_inputs(wanted):
            free = [each for each in free if name in (each.name, each.standard_name)]
        claims = _claims(name, wanted[name], free)
        if name == "T":
            _require_actual_temperature(claims, free, variables.values(), account)
        if found := _strongest(name, claims, account):
            chosen[name] = found
    return {name: chosen[name] for name in wanted if name in chosen}


def origin_of(variable: Variable) -> Origin:
    """Return the variable as messages and records name it."""
    return Origin(variable.path, variable.unit, variable.long_name)


def _as_named(name: str, text: str, variables: Mapping[str, Variable], account: Account) -> Variable:
    """Return the variable that the caller names for an input, in the caller's unit if one is given."""
    path, unit = (text, None) if text in variables else split_unit(text.strip().lstrip("/"))
    found = [variables[path]] if path in variables else [each for each in variables.values() if each.name == path]
    if not found:
        raise NucregError(
            f"{account.file} has no variable {quoted(path)} that holds numbers. {suggest(path, variables)}"
        )
    if len(found) > 1:
        raise NucregError(f"{account.file} has {quoted(path)} in several groups. Give one of: {_listed(found)}.")
    chosen = found[0]
    if name == "T" and _is_potential_temperature(chosen):
        raise _not_temperature(chosen, variables.values(), account)
    if _is_contradicted(chosen, name):
        account.warnings.append(
            f"{account.file}: {origin_of(chosen)} is used as {name}, but the file says otherwise of it."
        )
    why = ""
    if unit is not None:
        if chosen.unit and chosen.unit != unit:
            why = f"though the file says {chosen.unit}"
        chosen = replace(chosen, unit=unit)
    account.take(name, origin_of(chosen), why)
    return chosen


def _claims(name: str, dimension: Dimension, variables: list[Variable]) -> list[Claim[Variable]]:
    """Return a claim for each variable whose names and unit suit the input."""
    claims = []
    for variable in variables:
        evidence = _evidence(variable, name)
        if evidence is not None and _may_be_in(variable, dimension):
            claims.append(Claim(variable, (evidence,), _is_contradicted(variable, name)))
    return claims


def _evidence(variable: Variable, name: str) -> _Evidence | None:
    """Return the best reason to take the variable for this input, or None if there is none."""
    if variable.name == name:
        return _Evidence.EXACT_NAME
    if variable.standard_name == STANDARD_NAMES.get(name, name):
        return _Evidence.STANDARD_NAME
    if any(input_named(text, variable.unit) == name for text in (variable.name, variable.long_name)):
        return _Evidence.USUAL_NAME
    return None


def _may_be_in(variable: Variable, dimension: Dimension) -> bool:
    """Return whether the variable's unit leaves it possible that it has this dimension."""
    try:
        return variable.unit is None or parse_unit(variable.unit).dimension == dimension
    except NucregError:
        return " since " not in str(variable.unit)  # a time; any other unit is reported if this is chosen


def _is_contradicted(variable: Variable, name: str) -> bool:
    return contradicts(variable.long_name, name) or contradicts(variable.standard_name, name)


def _is_potential_temperature(variable: Variable) -> bool:
    return is_potential_temperature(variable.long_name) or is_potential_temperature(variable.standard_name)


def _strongest(name: str, claims: list[Claim[Variable]], account: Account) -> Variable | None:
    """Return the variable that the chooser takes, if any, and tell the account why."""

    def describe_tie(tied: list[Variable]) -> str:
        return (
            f"{account.file} has several variables that may be {name}: {_listed(tied)}. "
            f"Choose one, as in {account.how_to_name(name, tied[0].path)}."
        )

    chosen = choose(claims, describe_tie)
    if chosen:
        rivals = [claim.holder for claim in claims if claim.holder is not chosen]
        account.take(name, origin_of(chosen), _why(name, chosen, rivals))
    return chosen


def _why(name: str, chosen: Variable, rivals: list[Variable]) -> str:
    """Return the reason to show for a choice, or '' where there was nothing to choose."""
    evidence = _evidence(chosen, name)
    if rivals:
        why = f"and not {_listed(rivals)}"
    elif evidence is _Evidence.STANDARD_NAME:
        why = "by its standard name"
    elif chosen.path != name:
        why = "by its name"
    else:
        why = ""
    if name == "RH_w" and evidence is not _Evidence.EXACT_NAME:
        why += ", taken to be over liquid water"
    return why


def _require_actual_temperature(
    claims: list[Claim[Variable]], free: list[Variable], in_file: Collection[Variable], account: Account
) -> None:
    """Refuse a file whose main field of temperature is of another kind, such as the potential temperature.

    An actual temperature with fewer dimensions beside it, as at the surface, is not what is wanted.
    """
    other_kinds = [claim.holder for claim in claims if claim.is_contradicted]
    other_kinds += filter(_is_potential_temperature, free)
    actual = [claim.holder for claim in claims if claim.holder not in other_kinds]
    if other_kinds and all(len(each.dimensions) < len(other_kinds[0].dimensions) for each in actual):
        raise _not_temperature(other_kinds[0], in_file, account)


def _not_temperature(variable: Variable, in_file: Collection[Variable], account: Account) -> NucregError:
    """Return the error for a temperature of another kind, with the way to the actual one."""
    if not _is_potential_temperature(variable):
        return NucregError(
            f"{account.file}: {origin_of(variable)} is not the temperature of the drops or the air, "
            "and nothing else is. Name the right variable, or this one to use it anyway, "
            f"as in {account.how_to_name('T', variable.path)}."
        )
    names_beside = {each.name for each in in_file if each.group == variable.group}
    fix = _FROM_WRF if names_beside >= _WRF_VARIABLES else _TO_TEMPERATURE
    return NucregError(
        f"{account.file}: {origin_of(variable)} is a potential temperature, and the model needs the actual one. {fix}"
    )


def _listed(variables: list[Variable]) -> str:
    """Return the first few variables as a list for a message."""
    shown = [str(origin_of(each)) for each in variables[:_MOST_LISTED]]
    if len(variables) > _MOST_LISTED:
        shown.append("…")
    return ", ".join(shown)
