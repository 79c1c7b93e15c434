"""What pydantic finds wrong with the shape of a spec, in plain words and with an example of the right shape."""

from collections.abc import Sequence
from typing import Any

from nucreg.errors import NucregError, quoted
from nucreg.spec.document import Fields

EXAMPLES = {
    "format": "1",
    "parameters": "{sigma_0: 30 mJ/m^2, n: {value: 0.3, uncertainty: 0.05}}",
    "terms": "{x: T/T_m}",
    "numbers": "{tc: T in degC}",
    "use": "{D: smith_kay_1999}",
    "fitted_with": "{D: smith_kay_1999}",
    "overrides": "{T_m: 273.16 K}",
    "valid": "{T: [230 K, 273.15 K]}",
    "checks": "[{at: {T: 240 K}, expect: 24.0 mJ/m^2, rtol: 0.01}]",
    "pieces": "[{when: T < 235 K, expression: sigma_0}, {expression: sigma_0*x}]",
    "table": "{over: T, units: [K, mJ/m^2], rows: [[230, 20], [240, 22]]}",
    "source": "{cite: koop_2000, where: Eq. 7}",
    "references": '{smith_2020: {author: "Smith, A. and Jones, B.", title: A title, year: 2020}}',
    "errata": "[{printed: 18.014, corrected: 18.015, evidence: Only this gives its Table 8.}]",
}
_EXPECTED = {
    **dict.fromkeys(("model_type", "dict_type"), "should be a mapping of 'key: value', with a space after each colon"),
    **dict.fromkeys(("list_type", "tuple_type"), "should be a list"),
    **dict.fromkeys(("float_parsing", "float_type", "finite_number"), "should be a plain number, with no unit"),
    "string_type": "should be one value; quote it if it holds a colon or starts with a bracket",
    "bool_parsing": "should be true or false",
}


def explained(error: Any, fields: Fields) -> NucregError:
    path = [step for step in error["loc"] if step != "[key]"]
    example = f" For example, {path[0]}: {EXAMPLES[path[0]]}" if path and path[0] in EXAMPLES else ""
    if error["type"] == "unknown_key":
        return fields.locate(*path, error["ctx"]["key"], key=True).error(error["msg"] + example)
    if error["type"] == "string_pattern_mismatch":
        message = f"{quoted(error['input'])} is not a name. Use up to 80 letters, digits and '_', a letter first."
        return fields.locate(*path).error(message)
    return fields.locate(*path).error(f"{_place(path)} {_problem(error)}.{example}")


def _place(path: Sequence[str | int]) -> str:
    """Return a path in words: ('checks', 0, 'rtol') is 'rtol' of entry 1 of 'checks'."""
    text = " of ".join(f"entry {step + 1}" if isinstance(step, int) else f"'{step}'" for step in reversed(path))
    return text[:1].upper() + text[1:]


def _problem(error: Any) -> str:
    match error["type"]:
        case "missing":
            return "is missing"
        case "too_long":
            # pydantic stops counting a mapping at the limit, and then reports no length.
            return f"has {len(error['input']):,} entries, past the limit of {error['ctx']['max_length']:,}"
        case "too_short":
            return f"needs at least {error['ctx']['min_length']} entries"
    expected = _EXPECTED.get(error["type"], error["msg"].removeprefix("Input "))
    return f"is {quoted(error['input'])}, and {expected}"
