"""A formulation beside the others of its quantity. Units cannot tell J from mJ, or K from degC, but they can."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from nucreg.checking.probing import assembled, inputs_without_default, range_to_try, results_at, sound_formulations
from nucreg.errors import NucregError, listed
from nucreg.models.assembly import Assembly
from nucreg.models.points import with_units
from nucreg.registry.catalogue import Catalogue
from nucreg.spec.formulation import Formulation
from nucreg.spec.vocabulary import Quantity
from nucreg.units.containers import quantity as as_quantity

_POINTS = 300  # along T: enough to fall inside a narrow stated range
_MOST_OWN_PEERS = 20  # each is compiled anew
_NEAR = math.log10(1.5)  # a value within this factor of any peer is never far
_LOOSELY_NEAR = math.log10(3)  # the same where peers are few, or the quantity spans decades
_SPREADS = 1.5  # nor is one within this many interquartile ranges of the peers
_MOSTLY = 0.8  # a slip in a unit is far nearly everywhere; a curve of another shape is not
_FEW_PEERS = 3  # fewer than this have no spread to judge by
# Curves are compared where enough peers hold, and where their spread is close to its least.
_ENOUGH_PEERS = 0.75  # of the most that hold at any one T
_CLOSE_TO_LEAST_SPREAD = 1.5  # a factor
_MOST_PEERS = 0.8  # of the most that hold at any one T: they set the range of a figure or a starter spec
_DECADES_OF_A_FLOAT = 300  # a rate may lie beyond, and is then written from its logarithm
_MOST_DECADES_AS_A_FACTOR = 4  # from 10,000 on, a ratio reads better in decades


class Curve(NamedTuple):
    """A formulation along `temperatures`. It is NaN outside its stated ranges, and where 0, infinite or undefined."""

    name: str
    log10: np.ndarray  # of its size
    sign: np.ndarray

    def written(self, index: int, quantity: Quantity) -> str:
        """Return the value at one point, to three digits and with its SI unit."""
        decade = math.floor(self.log10[index])
        leading = self.sign[index] * 10 ** (self.log10[index] - decade)
        number = f"{leading * 10.0**decade:.3g}" if abs(decade) < _DECADES_OF_A_FLOAT else f"{leading:.3g}e{decade}"
        return number if quantity.unit == "1" else f"{number} {quantity.unit}"


# Bundled formulations are the same in every unaltered registry, so each is compiled once for all of them.
_BUNDLED_CURVES: dict[tuple[str, tuple[tuple[str, float], ...]], Curve | None] = {}


def temperatures(catalogue: Catalogue) -> np.ndarray:
    """Return the temperatures in K at which formulations are compared: the whole span that solvers search."""
    T = catalogue.vocabulary.quantity("T")
    assert T.input is not None and T.input.span is not None
    return np.linspace(*T.input.span, _POINTS)


def curve_of(assembly: Assembly, T: np.ndarray, others: dict[str, float], outside: str = "nan") -> Curve:
    """Return the model's curve along T, with its other inputs at the SI values in `others`."""
    definition = assembly.root.definition
    (values,) = results_at(assembly, {"T": T, **others}, form=definition.form, outside=outside)
    with np.errstate(all="ignore"):
        log10 = values if definition.logarithmic else np.log10(np.abs(values))
    sign = np.ones(len(T)) if definition.logarithmic else np.sign(values)
    return Curve(assembly.root.name, np.where(np.isfinite(log10), log10, np.nan), sign)


def peer_curves(catalogue: Catalogue, part: Formulation, others: dict[str, float]) -> list[Curve]:
    """Return the curves of the other formulations of the quantity that take the same inputs.

    Only the bundled ones count, if there are any: a user's variants would vouch for the slip that they share.
    """
    bundled = [each for each in catalogue.bundled(part.quantity) if each.name != part.name]
    if not bundled:
        peers = (each for each in sound_formulations(catalogue, part.quantity) if each.name != part.name)
        curves = [_peer_curve(catalogue, peer, others) for peer in islice(peers, _MOST_OWN_PEERS)]
        return [curve for curve in curves if curve is not None]
    curves = []
    known = {} if catalogue.is_altered else _BUNDLED_CURVES
    for peer in bundled:
        key = peer.id, tuple(others.items())
        if key not in known:
            known[key] = _peer_curve(catalogue, peer, others)
        curves.append(known[key])
    return [curve for curve in curves if curve is not None]


def _assembled_alike(catalogue: Catalogue, peer: Formulation, others: dict[str, float]) -> Assembly | None:
    """Return the peer as a model, or None if it needs other inputs, and so describes something else."""
    with suppress(NucregError):
        assembly = assembled(catalogue, peer)
        if inputs_without_default(assembly).keys() == others.keys():
            return assembly
    return None


def _peer_curve(catalogue: Catalogue, peer: Formulation, others: dict[str, float]) -> Curve | None:
    """Return the peer's curve, or None if it takes other inputs or cannot be computed."""
    with suppress(NucregError):
        if assembly := _assembled_alike(catalogue, peer, others):
            return curve_of(assembly, temperatures(catalogue), others)
    return None


def distance_from_peers(catalogue: Catalogue, assembly: Assembly) -> str:
    """Return a sentence on how far the formulation lies from all of its peers; empty if it lies near any."""
    part, T, others = assembly.root, temperatures(catalogue), inputs_without_default(assembly)
    if part.definition.input and not others:
        return ""  # it sets the conditions, and may set any
    own, peers = curve_of(assembly, T, others), peer_curves(catalogue, part, others)
    if not peers:
        return ""
    few = len(peers) < _FEW_PEERS
    near = _LOOSELY_NEAR if few or part.definition.logarithmic else _NEAR
    points, spreads = _where_peers_agree(own, peers, near)
    if not len(points):
        return ""
    gaps = np.array([np.where(peer.sign == own.sign, np.abs(peer.log10 - own.log10), np.inf) for peer in peers])
    gap_to_nearest = np.fmin.reduce(gaps[:, points])
    far = gap_to_nearest > np.maximum(near, _SPREADS * spreads)
    share_needed = 1 if few else _MOSTLY
    if far.mean() < share_needed:
        return ""

    index = points[far][far.sum() // 2]  # the middle one of the far points
    known = [peer for peer in peers if not np.isnan(peer.log10[index])]
    nearest = min(known, key=lambda peer: abs(peer.log10[index] - own.log10[index]))
    which = f"the nearest of {len(peers)} other formulations" if len(peers) > 1 else "the only other formulation"
    return (
        f"At T = {T[index]:.1f} K it gives {own.written(index, part.definition)}, {_ratio(own, nearest, index)} "
        f"{which} ({nearest.name}: {nearest.written(index, part.definition)})."
    )


def _where_peers_agree(own: Curve, peers: list[Curve], near: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the indices at which to compare, and the peers' interquartile range there, in decades.

    Not every point will do: rates that agree at 236 K part by 100 decades elsewhere.
    """
    sizes = np.array([peer.log10 for peer in peers])
    counts = np.where(np.isnan(own.log10), 0, np.count_nonzero(~np.isnan(sizes), axis=0))
    points = np.flatnonzero(counts > _ENOUGH_PEERS * counts.max())
    if not len(points):
        return points, np.empty(0)
    # Not nanpercentile, which goes through the points one at a time. NaN sorts last.
    ordered = np.sort(sizes[:, points], axis=0)
    quarter = (counts[points] - 1) // 4
    columns = np.arange(len(points))
    spreads = ordered[counts[points] - 1 - quarter, columns] - ordered[quarter, columns]
    agreed = spreads <= _CLOSE_TO_LEAST_SPREAD * spreads.min() + near / 2
    return points[agreed], spreads[agreed]


def _ratio(own: Curve, other: Curve, index: int) -> str:
    """Return how one curve stands to the other at a point, as in 'a factor of 3 above'."""
    if own.sign[index] != other.sign[index]:
        return "the opposite in sign to"
    decades = own.log10[index] - other.log10[index]
    side = "above" if decades > 0 else "below"
    if abs(decades) >= _MOST_DECADES_AS_A_FACTOR:
        return f"{abs(decades):.1f} decades {side}"
    factor = float(f"{10 ** abs(decades):.2g}")
    return f"a factor of {factor:,g} {side}"


def matrix_of_peers(catalogue: Catalogue, parts: Sequence[Formulation]) -> dict[str, Any]:
    """Return the arguments of a matrix that shows these formulations among all others that take the same inputs."""
    quantities = list(dict.fromkeys(part.quantity for part in parts))
    if len(quantities) != 1:
        found = f"these specs give {listed(quantities)}" if quantities else "no spec could be read"
        raise NucregError(f"A figure shows the formulations of one quantity, and {found}. Check one spec at a time.")
    part, assembly = parts[0], assembled(catalogue, parts[0])
    others = inputs_without_default(assembly)
    names = [
        each.name for each in sound_formulations(catalogue, part.quantity) if _assembled_alike(catalogue, each, others)
    ]
    points: dict[str, Any] = {"T": _temperatures_to_draw(catalogue, part, others), **others}
    # What is worked out from a molality or a radius is drawn against that.
    if others:
        name = next(iter(others))
        if ends := range_to_try(part, assembly.inputs[name]):
            points |= {"T": np.median(points["T"]).round(), name: np.linspace(*ends, _POINTS)}
    inputs = with_units(points, assembly.known_inputs)
    examples = {
        name: as_quantity(each.value, each.dimension.unit)
        for name, each in assembly.parameters.items()
        if each.required
    }
    return {"id": part.id, "vary": {part.quantity: names}, "parameters": examples, "outside": "ignore", **inputs}


def where_most_hold(catalogue: Catalogue, curves: list[Curve]) -> tuple[float, float]:
    """Return the lowest and the highest T, in K, at which most of the curves have a value."""
    T = temperatures(catalogue)
    counts = sum((~np.isnan(curve.log10) for curve in curves), np.zeros(len(T)))
    low, high = T[counts >= _MOST_PEERS * counts.max()][[0, -1]]
    return float(low), float(high)


def _temperatures_to_draw(catalogue: Catalogue, part: Formulation, others: dict[str, float]) -> np.ndarray:
    """Return T across the stated range and a little more; at an open end, as far as most of the peers hold."""
    low, high = where_most_hold(catalogue, peer_curves(catalogue, part, others))
    if stated := part.valid.get("T"):
        low = stated.low if math.isfinite(stated.low) else min(low, stated.high - (high - low))
        high = stated.high if math.isfinite(stated.high) else max(high, stated.low + 1)
        margin = max((high - low) / 10, 1)
        low, high = low - margin, high + margin
    return np.linspace(max(low, 1), max(high, 2), _POINTS)
