"""The options of `read_data` that stand in for a column."""

from numbers import Real
from typing import Any

import numpy as np

from nucreg.data.possible_values import MEASURES, diameter_of
from nucreg.errors import NucregError, quoted
from nucreg.tables.options import option
from nucreg.units.dimension import LENGTH, PURE, TEMPERATURE
from nucreg.units.quantities import as_text, is_quantity
from nucreg.units.text import parse_value, si_value

# option → the column that it fills, and an example
_OPTIONS = {
    "diameter": ("diameter", "'20 um'"),
    "volume": ("diameter", "'4 pL'"),
    "sd": ("diameter_sd", "'2 um'"),
    "geometric_sd": ("geometric_sd", "1.3"),
    "cooling_rate": ("cooling_rate", "'1 K/min'"),
    "time": ("time", "'10 s'"),
    "fraction": ("frozen_fraction", "0.5"),
    "a_w": ("a_w", "0.95"),
    "drops": ("n_total", "500"),
}
_EXCLUSIVE = [
    ("diameter", "volume"),
    ("sd", "geometric_sd"),
    *(("sizes", other) for other in ("diameter", "volume", "sd", "geometric_sd")),
    ("history", "cooling_rate"),
]


def require_compatible(**options: Any) -> None:
    """Refuse two options that say the same thing in different ways."""
    for first, second in _EXCLUSIVE:
        if options.get(first) is not None and options.get(second) is not None:
            raise NucregError(f"Give either {option(first)} or {option(second)}, not both.")


def given_values(**options: Any) -> dict[str, float]:
    """Return the SI value of each option that is given, by the name of its column."""
    return {_OPTIONS[name][0]: _si_value(name, written) for name, written in options.items() if written is not None}


def temperature_limit(name: str, written: Any) -> float:
    """Return the value of `above` or `below`, in K."""
    return si_value(_as_text(written), TEMPERATURE, option(name))


def _si_value(name: str, written: Any) -> float:
    column, example = _OPTIONS[name]
    measure = MEASURES[column]
    try:
        value, dimension = parse_value(_as_text(written), difference=True)
    except NucregError as error:
        raise NucregError(f"{option(name)}: {error}") from None
    if dimension != (LENGTH**3 if name == "volume" else measure.dimension):
        problem = "has no unit" if dimension == PURE else "has the wrong unit"
        raise NucregError(f"{option(name)}: {quoted(written)} {problem}. Write it as in {example}.")
    if name == "fraction" and not 0 < value < 1:
        raise NucregError(f"{option(name)}: {quoted(written)} is not between 0 and 1. Write 0.5 or '50 %'.")
    if measure.impossible(np.array([value])).any():
        raise NucregError(f"{option(name)}: {quoted(written)} {measure.problem}")
    return float(diameter_of(np.array(value))) if name == "volume" else abs(value)


def _as_text(written: Any) -> str:
    if isinstance(written, str):
        return written
    is_number = isinstance(written, Real | np.ndarray) and not isinstance(written, bool)
    if not (is_number or is_quantity(written)) or np.ndim(written) > 0:
        raise NucregError(f"{quoted(written)} is not one value. Values that differ by row belong in a column.")
    return as_text(written)
