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
_NAMED_IN_A_SERIES = 6  # enough to read the gradient of colours by
_LINE_WIDTHS_IN_A_PANEL = 200  # curves that lie closer than one of them hide each other

# The bulk of the curves sets the ordinate's limits, so that a runaway does not flatten them.
_FEWEST_FOR_A_BULK = 6
_BULK = (0.2, 0.8)  # the quantiles of the curves' lowest and of their highest values that bound it
_AROUND_THE_BULK = 0.4  # of its height, kept in view on either side
_ABSURDLY_FAR = 3  # heights of the bulk; only beyond this is a curve cut off inside its stated range
_MARGIN = 0.04  # of what is shown


class Curve(NamedTuple):
    label: str  # safe for matplotlib: from `labels`. Curves with one label share a style and an entry in the legend.
    x: np.ndarray  # as they are to be drawn: from `Scale.of`
    y: np.ndarray
    in_range: Any = True
    names: tuple[str, ...] = ()  # what `highlight` may call it


def draw_curves(
    axes: Axes, curves: Sequence[Curve], highlighted: Sequence[str] = (), others: str = "", first: int = 0
) -> list[Artist]:
    """Return the handles for `add_legend`, after drawing the curves.

    If any name is highlighted, all other curves are grey. `others` is what the legend calls those, after their number.
    The `first` colours are left to data.
    """
    without_values = [curve for curve in curves if not np.isfinite(curve.y).any()]
    curves = [curve for curve in curves if np.isfinite(curve.y).any()]
    chosen, rest = _front_and_back(curves, highlighted)
    styles_taken = {line.get_gid() for line in axes.lines if _CURVE in (line.get_gid() or "")}
    looks = _looks(chosen, first + len(styles_taken))
    for curve in rest:
        _draw(axes, curve, {"color": GREY, "linestyle": "-", "linewidth": 0.6, "zorder": 1.8})
    for curve in chosen:
        _draw(axes, curve, looks[curve.label])
    few_are_highlighted = bool(highlighted) and len(chosen) <= len(COLOURS)
    _ignore_runaways(axes, curves, kept=chosen if few_are_highlighted else ())
    handles: list[Artist] = [Line2D([], [], label=label, **looks[label]) for label in _for_the_legend(chosen) if label]
    each_has_an_entry = len(handles) == len(chosen)
    if each_has_an_entry and len(chosen) > len(COLOURS):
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
    """Return the curves to draw in colour, in the order of the highlighted names, and those to draw in grey."""
    if not highlighted:
        return list(curves), []
    front = [curve for curve in curves if not set(curve.names).isdisjoint(highlighted)]
    front.sort(key=lambda curve: min(highlighted.index(name) for name in curve.names if name in highlighted))
    return front, [curve for curve in curves if set(curve.names).isdisjoint(highlighted)]


def _counted(grey: Sequence[Curve], called: str) -> str:
    """Return the legend's entry for the grey curves, as in '38 others, 2 with a caution'."""
    cautioned = sum(CAUTION in curve.label for curve in grey)
    label = f"{len(grey):,} {called or ('others' if len(grey) > 1 else 'other')}"
    return f"{label}, {cautioned:,} with a caution" if cautioned else label


def _numeric_conditions(curves: Sequence[Curve]) -> int:
    """Return how many conditions such as a_w=0.9 tell the curves apart; 0 if anything else does."""
    differing = [set(names) for names in zip(*(curve.names for curve in curves), strict=False) if len(set(names)) > 1]
    return len(differing) if all(_CONDITION.fullmatch(name) for names in differing for name in names) else 0


def _is_a_long_series(curves: Sequence[Curve]) -> bool:
    """Return whether there are more curves than colours, and they differ in one numeric condition alone."""
    return len(curves) > len(COLOURS) and _numeric_conditions(curves) == 1


def _for_the_legend(curves: Sequence[Curve]) -> list[str]:
    """Return the labels that the legend lists, in its order."""
    labels = list(dict.fromkeys(curve.label for curve in curves))
    if _is_a_long_series(curves):  # the colours show where the others lie
        return [labels[at] for at in np.linspace(0, len(labels) - 1, _NAMED_IN_A_SERIES).round().astype(int)]
    return labels if _numeric_conditions(curves) else _top_down(curves)


def _looks(curves: Sequence[Curve], first: int) -> dict[str, dict[str, Any]]:
    """Return the style for each label, going on from the `first` styles, which earlier curves have taken."""
    one_each = list({curve.label: curve for curve in curves}.values())
    if _is_a_long_series(curves):
        return {curve.label: graded_style(at / (len(curves) - 1)) for at, curve in enumerate(curves)}
    line_width = np.ptp(_ends(one_each)) / _LINE_WIDTHS_IN_A_PANEL if one_each else 0.0
    looks = {}
    for index, curve in enumerate(one_each):
        covered = sum(_coincide(curve, earlier, line_width) for earlier in one_each[:index])
        look = looks[curve.label] = line_style(first + index, covered) | {"gid": f"{_CURVE} {first + index}"}
        if len(curves) > len(COLOURS):
            look.update({"linewidth": 1.0} if len(curves) == len(one_each) else {"linewidth": 0.6, "alpha": 0.6})
    return looks


def _coincide(one: Curve, other: Curve, within: float) -> bool:
    """Return whether two curves share their points in x, and nowhere differ by more than `within`."""
    if not np.array_equal(one.x, other.x):
        return False
    both = np.isfinite(one.y) & np.isfinite(other.y)
    return bool(both.any() and np.all(abs(one.y[both] - other.y[both]) <= within))


def _number(axes: Axes, curves: dict[str, Curve], handles: Sequence[Any]) -> None:
    """Put the same number on each curve and on its handle, going on from any numbers that the axes have."""
    listed = [curves[each.get_label()] for each in handles]
    places = places_for_numbers([(curve.x, curve.y) for curve in listed], axes.get_ylim())
    first = 1 + sum(text.get_gid() == _CURVE for text in axes.texts)
    for number, (handle, place) in enumerate(zip(handles, places, strict=True), first):
        with_number(handle, number)
        look = number_style(small_size(axes), handle.get_color())
        x, y = place or (listed[0].x[0], 0)
        axes.text(x, y, str(number), visible=bool(place), gid=_CURVE, clip_on=True, in_layout=False, **look)


def mark_notes(labels: Sequence[str]) -> list[Artist]:
    """Return entries for a legend that explain the marks in the labels."""
    used = {CAUTION for label in labels if CAUTION in label} | {label[-1:] for label in labels}
    return [Line2D([], [], linestyle="", label=note) for mark, note in NOTES.items() if mark in used]


def draw_band(axes: Axes, x: np.ndarray, low: np.ndarray, high: np.ndarray, colour: str, label: str = "") -> Artist:
    """Return a shaded band, drawn with gaps where an edge is not finite."""
    finite: Any = np.isfinite(low) & np.isfinite(high)
    return axes.fill_between(x, low, high, where=finite, color=colour, alpha=0.2, linewidth=0, label=label)


def _draw(axes: Axes, curve: Curve, look: dict[str, Any]) -> None:
    """Draw one curve: in its own style inside its stated ranges, and dotted beyond."""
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
    """Return, for each point, whether the one before or the one after it holds."""
    padded = np.pad(holds, 1)
    return padded[:-2] | padded[2:]


def _top_down(curves: Sequence[Curve]) -> list[str]:
    """Return the curves' labels in the order in which the eye meets them."""
    heights: dict[str, list[float]] = {}
    for curve in curves:
        heights.setdefault(curve.label, []).extend(curve.y[np.isfinite(curve.y)])
    return sorted(heights, key=lambda label: -np.median(heights[label]))


def _ignore_runaways(axes: Axes, curves: Sequence[Curve], kept: Sequence[Curve]) -> None:
    """Narrow the ordinate, so that one extrapolated polynomial does not flatten the rest. `kept` stay in view."""
    ends = _ends(curves)
    solid = _ends([curve._replace(y=np.where(curve.in_range, curve.y, np.nan)) for curve in curves])
    if len(ends) < _FEWEST_FOR_A_BULK:
        return
    low, high = np.quantile(ends[:, 0], _BULK[0]), np.quantile(ends[:, 1], _BULK[1])
    far, around = _ABSURDLY_FAR * (high - low), _AROUND_THE_BULK * (high - low)
    near = solid[(solid > low - far) & (solid < high + far)]
    bulk = np.clip([low - around, high + around], ends.min(), ends.max())
    shown = [*bulk, *near, *_ends(kept).ravel()]
    margin = _MARGIN * np.ptp(shown)
    bottom, top = axes.get_ylim()
    if high > low and (bottom < min(shown) - 2 * margin or top > max(shown) + 2 * margin):
        axes.set_ylim(max(bottom, min(shown) - margin), min(top, max(shown) + margin))


def _ends(curves: Sequence[Curve]) -> np.ndarray:
    """Return a row of the lowest and the highest finite value for each curve that has any."""
    return np.array([[y.min(), y.max()] for curve in curves if (y := curve.y[np.isfinite(curve.y)]).size])
