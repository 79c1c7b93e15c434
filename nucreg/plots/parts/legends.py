"""Legends that cover nothing."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.legend import Legend
from matplotlib.legend_handler import HandlerLine2D
from matplotlib.lines import Line2D
from matplotlib.text import Text

from nucreg.plots.parts.labels import NOTES
from nucreg.plots.parts.style import GREY, StyledFigure, small_size

_MOST_INSIDE = 10  # entries; a longer legend goes beside the axes
_BENEATH_THE_LABEL = 4.4  # heights of the legend's type
_MOST_ROWS = 60  # of one column, which is then about as tall as a page
_NUMBERED = "curve number "


def add_legend(axes: Axes, handles: Sequence[Artist], beside: bool = False) -> None:
    """Add a legend of the handles, and of all else on the axes that has a label. Call it last.

    It goes inside the axes if there is room; else beneath them or, if long, beside. A figure made here grows for it.
    """
    earlier = axes.get_legend()
    listed = [*(earlier.legend_handles if earlier else ()), *handles, *axes.get_legend_handles_labels()[0]]
    entries = {str(each.get_label()): each for each in listed if each is not None}
    if not entries:
        return
    labels = sorted(entries, key=lambda label: label in NOTES.values())
    look: dict[str, Any] = {"fontsize": small_size(axes), "labelspacing": 0.3, "handler_map": {Line2D: _WithNumber()}}
    look["handlelength"] = 4.2 if any(map(_number_of, entries.values())) else 2.6
    place = partial(axes.legend, [entries[label] for label in labels], labels, edgecolor="none", **look)
    is_short = len(labels) <= _MOST_INSIDE and not beside
    figure = axes.figure
    if not isinstance(figure, StyledFigure):  # its size is the caller's business
        if is_short:
            place(loc="best")
        else:
            _beside(place, len(labels))
        return
    figure.lay_out()
    if is_short and not _covers_something(place(loc="best"), axes):
        return
    if is_short and len(figure.axes) == 1:
        legend = place(loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=_BENEATH_THE_LABEL)
        figure.set_figheight(figure.get_figheight() + legend.get_window_extent().height / figure.dpi)
    else:
        _make_room(figure, _beside(place, len(labels)), axes)


def _beside(place: Callable[..., Legend], entries: int) -> Legend:
    """Return the legend, placed to the right of the axes in as many columns as it needs."""
    columns = math.ceil(entries / _MOST_ROWS)
    return place(loc="upper left", bbox_to_anchor=(1.01, 1), borderaxespad=0, frameon=False, ncols=columns)


def with_number(handle: Artist, number: int) -> None:
    """Mark a handle, so that its line in the legend carries the number that the curve carries."""
    handle.set_gid(f"{_NUMBERED}{number}")


def number_style(size: float, colour: Any) -> dict[str, Any]:
    """Return the style of a curve's number: small type on a white plate, edged in the curve's colour."""
    plate = {"boxstyle": "round,pad=0.1", "facecolor": "white", "edgecolor": colour, "linewidth": 0.5}
    return {"fontsize": 0.8 * size, "ha": "center", "va": "center_baseline", "bbox": plate, "zorder": 4}


def _number_of(handle: Any) -> str:
    """Return the number that `with_number` gave the handle; empty if it has none."""
    gid = handle.get_gid() if isinstance(handle, Line2D) else None
    return gid.removeprefix(_NUMBERED) if gid and gid.startswith(_NUMBERED) else ""


class _WithNumber(HandlerLine2D):
    def create_artists(self, legend: Any, orig_handle: Any, *box: Any) -> Any:
        """Return the line that stands for a curve in the legend, and its number if it has one."""
        drawn = list(super().create_artists(legend, orig_handle, *box))
        if number := _number_of(orig_handle):
            _, _, _, height, size, transform = box
            with_number(drawn[0], int(number))
            look = number_style(size, orig_handle.get_color())
            drawn.append(Text(0.4 * size, height / 2, number, transform=transform, **look))
        return drawn


def _covers_something(legend: Legend, axes: Axes) -> bool:
    """Return whether the legend overflows the axes, or hides anything but a grey curve."""
    box, whole = legend.get_window_extent(), axes.get_window_extent()
    if box.width > whole.width or box.height > whole.height:
        return True
    for line in (each for each in axes.lines if each.get_color() != GREY):
        path = line.get_transform().transform_path(line.get_path())
        if line.get_linestyle() == "None":
            is_covered = box.count_contains(np.asarray(path.vertices)) > 0
        else:
            is_covered = path.intersects_bbox(box, filled=False)
        if is_covered:
            return True
    if any(box.count_contains(axes.transData.transform(each)) for each in _strokes(axes)):
        return True
    return any(box.overlaps(each.get_window_extent()) for each in (*axes.patches, *axes.texts))


def _strokes(axes: Axes) -> list[np.ndarray]:
    """Return the ends of error bars and the like, in data coordinates."""
    collections = [each for each in axes.collections if isinstance(each, LineCollection)]
    return [segment for each in collections for segment in each.get_segments() if len(segment)]


def _make_room(figure: StyledFigure, legend: Legend, axes: Axes) -> None:
    """Enlarge the figure for a legend beside the axes. The legends of several panels share the added width."""
    box = legend.get_window_extent()
    width, height = box.width / figure.dpi, box.height / figure.dpi
    wider = max(0.0, width - 0.3 - figure.room_for_legends)
    figure.room_for_legends += wider
    figure.set_size_inches(
        figure.get_figwidth() + wider, max(figure.get_figheight(), height / axes.get_position().height)
    )
