"""Finds the value of an input at which a model gives a wanted result: a scan along its span, then a root search."""

from __future__ import annotations

import numpy as np

from nucreg.errors import NucregError
from nucreg.models.assembly import Assembly
from nucreg.models.inputs import facts_of
from nucreg.models.trial_rates import LN10, Inputs, ModelRate
from nucreg.spec.vocabulary import Quantity

_NODES = 300  # about half a kelvin apart over the span of T
_POINTS_AT_ONCE = 2_000  # each is evaluated at every node, so this bounds the memory
_OFF_THE_BOUND = 1e-9  # of the span: a scan starts this far inside a bound that the input may not reach
# A span whose ends differ by a factor between these is scanned in equal ratios, as sizes are. Over a narrower one equal
# steps do as well, and a wider one starts at what only stands for zero.
_NARROWEST_RATIO, _WIDEST_RATIO = 1e4, 1e8
_MOST_DECADES = 1e6  # a rate of 0 lies below the wanted one, but a root search needs a finite distance


def _span(quantity: Quantity) -> tuple[float, float]:
    """Return the lowest and highest value at which to look for an input, in SI."""
    span = facts_of(quantity).span
    if span is None:
        raise NucregError(
            f"To solve for {quantity.name}, nucreg must know where to look. Give its definition a span, as in "
            "'input: {span: [low, high]}'."
        )
    return span


def span_text(quantity: Quantity) -> str:
    """Return an input's span in words."""
    low, high = _span(quantity)
    return f"from {low:g} to {high:g} {'' if quantity.unit == '1' else quantity.unit}".rstrip()


def _nodes(quantity: Quantity) -> np.ndarray:
    """Return the values at which the span is scanned, in the order in which they are met."""
    low, high = _span(quantity)
    if low <= facts_of(quantity).above:
        low += _OFF_THE_BOUND * (high - low)
    spans_decades = 0 < _NARROWEST_RATIO * low < high < _WIDEST_RATIO * low
    nodes = np.geomspace(low, high, _NODES) if spans_decades else np.linspace(low, high, _NODES)
    return nodes[::-1] if quantity.name == "T" else nodes  # drops meet their temperatures from the warm end


def input_that_gives(assembly: Assembly, name: str, others: Inputs, log10_wanted: np.ndarray) -> np.ndarray:
    """Return the value of the input `name` at each point, or NaN where the result is never reached."""
    from scipy.optimize.elementwise import find_root

    rate, nodes = ModelRate(assembly), _nodes(assembly.inputs[name])

    def excess(trial: np.ndarray, wanted: np.ndarray, *values: np.ndarray) -> np.ndarray:
        ln_result = rate({**dict(zip(others, values, strict=True)), name: trial}).values
        return np.clip(ln_result / LN10 - wanted, -_MOST_DECADES, _MOST_DECADES)

    found = np.full(log10_wanted.size, np.nan)
    for start in range(0, found.size, _POINTS_AT_ONCE):
        points = slice(start, start + _POINTS_AT_ONCE)
        wanted, given = log10_wanted[points], {key: values[points] for key, values in others.items()}
        ln_result, outside = rate({**{key: values[:, None] for key, values in given.items()}, name: nodes[None, :]})
        cell = _best_crossing(ln_result / LN10 - wanted[:, None], outside)
        ends = np.sort([nodes[cell], nodes[cell + 1]], axis=0)
        found[points] = find_root(excess, tuple(ends), args=(wanted, *given.values())).x
    return found


def _best_crossing(excess: np.ndarray, outside: np.ndarray) -> np.ndarray:
    """Return for each row the cell in which the result first rises to the wanted one, or else first falls to it.

    A crossing inside the stated ranges goes before one outside them, where a polynomial may turn round.
    """
    before, after = excess[:, :-1], excess[:, 1:]
    rises, falls = (before <= 0) & (after >= 0), (before >= 0) & (after <= 0)
    crosses = np.where(rises.any(axis=1, keepdims=True), rises, falls)
    inside = ~(outside[:, :-1] & outside[:, 1:])
    crosses_inside = crosses & inside
    preferred = np.where(crosses_inside.any(axis=1, keepdims=True), crosses_inside, crosses)
    return np.argmax(preferred, axis=1)
