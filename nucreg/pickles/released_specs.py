"""Spec text from the parsed formulations and definitions that version 0.1.0 pickled.

The attributes that are read here are those of the two releases, and so never change. What only the second release had
is read with a default.
"""

import math
from typing import Any

from nucreg.units.text import parse_unit

Entries = dict[str, Any]

_BASE_UNITS = ("kg", "m", "s", "K", "mol")  # in the order of a pickled dimension's exponents
_DIGITS_OF_A_DOUBLE = 17
_INPUT_VALUES = ("default", "above", "at_least", "at_most", "slip_above")
_INPUT_RANGES = ("span", "negligible")
_INPUT_TEXTS = ("slip", "read_by", "implies", "thresholds", "ceiling")


def spec_of(part: Any) -> Entries:
    """Return the whole spec of a formulation. A variant was pickled with its base worked in."""
    numbers = {name: body.text for name, body in part.terms.items() if hasattr(body, "unit")}
    return _without_empty(
        format=1,
        quantity=part.definition.name,
        name=part.name,
        description=part.description,
        source=part.source and plain(part.source),
        attestation=part.attestation,
        **_body(part.body),
        unit=part.unit,
        numbers=numbers,
        terms={name: _body(body) for name, body in part.terms.items() if name not in numbers},
        parameters={name: parameter_entry(each) for name, each in part.parameters.items()},
        use=part.use,
        overrides={name: text for name, (text, _) in part.overrides.items()},
        valid={name: _ends(each.text) for name, each in part.valid.items() if not _is_from_tables(name, part)},
        requires=[each.text for each in part.requires],
        favoured=[each.text for each in part.favoured],
        phase=part.phase,
        fitted_with=plain(part.fitted_with),
        references=plain(part.references),
        errata=plain(part.errata),
        caution=getattr(part, "caution", ""),
        notes=plain(part.notes),
        checks=[plain(check) for check, _ in part.checks],
    )


def quantity_entry(quantity: Any) -> Entries:
    """Return a quantity's entry in a file of definitions."""
    entry = _without_empty(
        unit=quantity.unit,
        description=quantity.description,
        latex=quantity.latex,
        aliases=plain(quantity.aliases),
        default=quantity.default,
        requires=[each.text for each in quantity.requires],
        favoured=[each.text for each in quantity.favoured],
        unfavoured={0.0: "zero", math.inf: "infinite"}.get(quantity.unfavoured),
        logarithmic=quantity.logarithmic,
    )
    if quantity.input is not None:
        entry["input"] = _input_entry(vars(quantity.input), quantity.unit)
    return entry


def parameter_entry(parameter: Any) -> Entries:
    """Return the entry of a parameter or a constant, in the unit that it was written in."""
    uncertainty = None
    if parameter.uncertainty is not None:
        uncertainty = _with_unit(parameter.uncertainty / float(parse_unit(parameter.unit).scale), parameter.unit)
    return _without_empty(
        value=_with_unit(_number_in(parameter.unit, parameter.value), parameter.unit),
        uncertainty=uncertainty,
        description=parameter.description,
        latex=parameter.latex,
        errata=plain(parameter.errata),
        required=getattr(parameter, "required", False),
    )


def si_unit(dimension: Any) -> str:
    """Return the SI unit of a pickled dimension."""
    powers = zip(_BASE_UNITS, dimension.exponents, strict=True)
    return "*".join(f"{unit}^({power})" for unit, power in powers if power) or "1"


def plain(value: Any) -> Any:
    """Return text, lists and mappings alone, from a value that may hold entries of the schema."""
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, str | int | float | None):
        return value
    return _without_empty(**plain(vars(value)))


def _without_empty(**entries: Any) -> Entries:
    return {key: value for key, value in entries.items() if value}


def _body(body: Any) -> Entries:
    if hasattr(body, "pieces"):
        pieces = [_without_empty(when=p.when, expression=p.expression.text, jump=p.jump) for p in body.pieces]
        return {"pieces": pieces}
    if hasattr(body, "points"):
        across, up = body.units
        rows = [[_number_in(across, x), _number_in(up, y)] for x, y in body.points]
        interpolation = "log" if body.logarithmic else "linear"
        return {"table": {"over": body.variable, "units": [across, up], "interpolation": interpolation, "rows": rows}}
    return {"expression": body.text}


def _is_from_tables(name: str, part: Any) -> bool:
    """Return whether the range of `name` is just what its tables cover, which the parser works out again."""
    tables = [body for body in (*part.terms.values(), part.body) if hasattr(body, "points") and body.variable == name]
    if not tables:
        return False
    low = max(table.points[0][0] for table in tables)
    high = min(table.points[-1][0] for table in tables)
    return (low, high) == (part.valid[name].low, part.valid[name].high)


def _ends(text: str) -> list[str | None]:
    """Return the two ends of a range that was worded as 'from A', 'up to B' or 'A to B'."""
    if text.startswith("from "):
        return [text.removeprefix("from "), None]
    if text.startswith("up to "):
        return [None, text.removeprefix("up to ")]
    low, _, high = text.partition(" to ")
    return [low, high]


def _input_entry(facts: Entries, unit: str) -> Entries:
    entry = {key: plain(facts[key]) for key in _INPUT_TEXTS if facts.get(key)}
    for key in _INPUT_VALUES:
        if facts.get(key) is not None and math.isfinite(facts[key]):
            entry[key] = _with_unit(facts[key], unit)
    for key in _INPUT_RANGES:
        if facts.get(key) is not None:
            entry[key] = [_with_unit(end, unit) for end in facts[key]]
    return entry


def _with_unit(number: float, unit: str) -> str:
    return repr(number) if unit in ("", "1") else f"{number!r} {unit}"


def _number_in(unit_text: str, si_value: float) -> float:
    """Return the shortest number in this unit that gives the SI value back, which is the one that was written."""
    unit = parse_unit(unit_text)
    number = unit.from_si(si_value)
    for digits in range(1, _DIGITS_OF_A_DOUBLE):
        rounded = float(f"{number:.{digits}g}")
        if unit.to_si(rounded) == si_value:
            return rounded
    return number
