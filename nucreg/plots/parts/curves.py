"""Computed curves: solid or dashed inside their stated ranges, dotted beyond, and never with markers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from nucreg.plots.parts.curve_numbers import places_for_numbers
from nucreg.plots.parts.labels import CAUTION, NOTES
from nucreg.plots.parts.legends import number_style, with_number
from nucreg.plots.parts.style import COLOURS, DOTTED, GREY, graded_style, line_style, small_size

_CURVE = "nucreg curve"
_CONDITION = re.compile(r"\w+=[-+.\de]+")
_NAMED_IN_A_SERIES = 6


class Curve(NamedTuple):
    label: str  # safe for matplotlib: from `labels`. Curves with one label share a style and an entry in the legend.
    x: np.ndarray  # as they are to be drawn: from `Scale.of`
    y: np.ndarray
    in_range: Any = True
    names: tuple[str, ...] = ()  # what `highlight` may call it


def draw_curves(
    axes: Axes, curves: Sequence[Curve], highlighted: Sequence[str] = (), others: str = "", first: int = 0
) -> list[Artist]:
    """Draw them, and give the handles for `add_legend`. If any name is highlighted, all other curves are grey.

    `others` is what the legend calls those, after their number. The `first` colours are left to data.
    """
    without_values = [curve for curve in curves if not np.isfinite(curve.y).any()]
    curves = [curve for curve in curves if np.isfinite(curve.y).any()]
    chosen, rest = _front_and_back(curves, highlighted)
    looks = _looks(chosen, first + len({line.get_gid() for line in axes.lines if _CURVE in (line.get_gid() or "")}))
    for curve in rest:
        _draw(axes, curve, {"color": GREY, "linestyle": "-", "linewidth": 0.6, "zorder": 1.8})
    for curve in chosen:
        _draw(axes, curve, looks[curve.label])
    _ignore_runaways(axes, curves, chosen if highlighted and len(chosen) <= len(COLOURS) else ())
    handles: list[Artist] = [Line2D([], [], label=label, **looks[label]) for label in _for_the_legend(chosen) if label]
    if len(COLOURS) < len(handles) == len(chosen):
        _number(axes, {curve.label: curve for curve in chosen}, handles)
    if rest:
        handles.append(Line2D([], [], color=GREY, linewidth=0.8, label=_counted(rest, others)))
    if not all(np.all(curve.in_range | ~np.isfinite(curve.y)) for curve in curves):
        handles.append(Line2D([], [], color="0.35", linestyle=DOTTED, linewidth=1, label=NOTES["outside"]))
    bottom, top = sorted(axes.get_ylim())
    if hidden := sum(high < bottom or low > top for low, high in _ends(curves)):
        handles.append(Line2D([], [], linestyle="", label=f"{hidden:,} off the scale"))
    if without_values:
        which = without_values[0].label if len(without_values) == 1 else f"{len(without_values):,} curves"
        handles.append(Line2D([], [], linestyle="", label="no values" + (f": {which}" if which else "")))
    return handles + mark_notes(list(looks))


def _front_and_back(curves: Sequence[Curve], highlighted: Sequence[str]) -> tuple[list[Curve], list[Curve]]:
    """Those to draw in colour, the first name's first; and those to draw in grey."""
    if not highlighted:
        return list(curves), []
    front = [curve for curve in curves if not set(curve.names).isdisjoint(highlighted)]
    front.sort(key=lambda curve: min(highlighted.index(name) for name in curve.names if name in highlighted))
    return front, [curve for curve in curves if set(curve.names).isdisjoint(highlighted)]


def _counted(grey: Sequence[Curve], called: str) -> str:
    cautioned = sum(CAUTION in curve.label for curve in grey)
    label = f"{len(grey):,} {called or ('others' if len(grey) > 1 else 'other')}"
    return f"{label}, {cautioned:,} with a caution" if cautioned else label


def _numeric_conditions(curves: Sequence[Curve]) -> int:
    """How many conditions such as a_w=0.9 tell the curves apart; 0 if anything else does."""
    differing = [set(names) for names in zip(*(curve.names for curve in curves), strict=False) if len(set(names)) > 1]
    return len(differing) if all(_CONDITION.fullmatch(name) for names in differing for name in names) else 0


def _is_a_long_series(curves: Sequence[Curve]) -> bool:
    return len(curves) > len(COLOURS) and _numeric_conditions(curves) == 1


def _for_the_legend(curves: Sequence[Curve]) -> list[str]:
    labels = list(dict.fromkeys(curve.label for curve in curves))
    if _is_a_long_series(curves):  # the colours show where the others lie
        return [labels[at] for at in np.linspace(0, len(labels) - 1, _NAMED_IN_A_SERIES).round().astype(int)]
    return labels if _numeric_conditions(curves) else _top_down(curves)


def _looks(curves: Sequence[Curve], first: int) -> dict[str, dict[str, Any]]:
    """Label → style, going on from the `first` styles that earlier curves on the same axes have taken."""
    one_each = list({curve.label: curve for curve in curves}.values())
    if _is_a_long_series(curves):
        return {curve.label: graded_style(at / (len(curves) - 1)) for at, curve in enumerate(curves)}
    line_width = np.ptp(_ends(one_each)) / 200 if one_each else 0.0
    looks = {}
    for index, curve in enumerate(one_each):
        covered = sum(_coincide(curve, earlier, line_width) for earlier in one_each[:index])
        look = looks[curve.label] = line_style(first + index, covered) | {"gid": f"{_CURVE} {first + index}"}
        if len(curves) > len(COLOURS):
            look.update({"linewidth": 1.0} if len(curves) == len(one_each) else {"linewidth": 0.6, "alpha": 0.6})
    return looks


def _coincide(one: Curve, other: Curve, within: float) -> bool:
    if not np.array_equal(one.x, other.x):
        return False
    both = np.isfinite(one.y) & np.isfinite(other.y)
    return bool(both.any() and np.all(abs(one.y[both] - other.y[both]) <= within))


def _number(axes: Axes, curves: dict[str, Curve], handles: Sequence[Any]) -> None:
    listed = [curves[each.get_label()] for each in handles]
    places = places_for_numbers([(curve.x, curve.y) for curve in listed], axes.get_ylim())
    first = 1 + sum(text.get_gid() == _CURVE for text in axes.texts)
    for number, (handle, place) in enumerate(zip(handles, places, strict=True), first):
        with_number(handle, number)
        look = number_style(small_size(axes), handle.get_color())
        x, y = place or (listed[0].x[0], 0)
        axes.text(x, y, str(number), visible=bool(place), gid=_CURVE, clip_on=True, in_layout=False, **look)


def mark_notes(labels: Sequence[str]) -> list[Artist]:
    """Entries for a legend that explain the marks in the labels."""
    used = {CAUTION for label in labels if CAUTION in label} | {label[-1:] for label in labels}
    return [Line2D([], [], linestyle="", label=note) for mark, note in NOTES.items() if mark in used]


def draw_band(axes: Axes, x: np.ndarray, low: np.ndarray, high: np.ndarray, colour: str, label: str = "") -> Artist:
    """A shaded band, with gaps where an edge is not finite."""
    finite: Any = np.isfinite(low) & np.isfinite(high)
    return axes.fill_between(x, low, high, where=finite, color=colour, alpha=0.2, linewidth=0, label=label)


def _draw(axes: Axes, curve: Curve, look: dict[str, Any]) -> None:
    y = np.where(np.isfinite(curve.y), curve.y, np.nan)
    inside = np.broadcast_to(curve.in_range, y.shape).astype(bool)
    if not inside.all():
        # The dots run up to the first point inside, so that the two lines meet.
        beyond = ~inside | _a_neighbour(~inside)
        dotted: dict[str, Any] = look | {"linestyle": DOTTED, "linewidth": min(look["linewidth"], 1.0)}
        axes.plot(curve.x, np.where(beyond, y, np.nan), **dotted)
    axes.plot(curve.x, np.where(inside, y, np.nan), **look)
    # A line through one point is invisible, so such a point gets a dash.
    lone = ~np.isnan(y) & ~_a_neighbour(~np.isnan(y))
    if lone.any():
        dash = {"linestyle": "", "marker": "_", "markersize": 9, "markeredgewidth": 1.4 * look["linewidth"]}
        axes.plot(curve.x[lone], y[lone], **look | dash)


def _a_neighbour(holds: np.ndarray) -> np.ndarray:
    padded = np.pad(holds, 1)
    return padded[:-2] | padded[2:]


def _top_down(curves: Sequence[Curve]) -> list[str]:
    """Their labels in the order in which the eye meets the curves."""
    heights: dict[str, list[float]] = {}
    for curve in curves:
        heights.setdefault(curve.label, []).extend(curve.y[np.isfinite(curve.y)])
    return sorted(heights, key=lambda label: -np.median(heights[label]))


def _ignore_runaways(axes: Axes, curves: Sequence[Curve], kept: Sequence[Curve]) -> None:
    """One extrapolated polynomial must not flatten all the other curves. Those in `kept` stay in view."""
    ends = _ends(curves)
    solid = _ends([curve._replace(y=np.where(curve.in_range, curve.y, np.nan)) for curve in curves])
    if len(ends) < 6:
        return
    low, high = np.quantile(ends[:, 0], 0.2), np.quantile(ends[:, 1], 0.8)
    # What is drawn solid is cut off only if it is absurdly far away.
    near = solid[(solid > low - 3 * (high - low)) & (solid < high + 3 * (high - low))]
    bulk = np.clip([low - 0.4 * (high - low), high + 0.4 * (high - low)], ends.min(), ends.max())
    shown = [*bulk, *near, *_ends(kept).ravel()]
    margin = 0.04 * np.ptp(shown)
    bottom, top = axes.get_ylim()
    if high > low and (bottom < min(shown) - 2 * margin or top > max(shown) + 2 * margin):
        axes.set_ylim(max(bottom, min(shown) - margin), min(top, max(shown) + margin))


def _ends(curves: Sequence[Curve]) -> np.ndarray:
    return np.array([[y.min(), y.max()] for curve in curves if (y := curve.y[np.isfinite(curve.y)]).size])
