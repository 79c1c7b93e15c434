"""One number for each of several names: a row each, with the names down the side."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from nucreg.plots.options import PlotOptions
from nucreg.plots.parts.curves import mark_notes
from nucreg.plots.parts.labels import NOTES, printed_length, short_number
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import CHARACTER_WIDTH, COLOURS, small_size

MOST_ROWS = 60  # more would not fit on a page
_ROW = 0.16  # inches
_PALE = 0.4  # the opacity of what is outside a stated range
_TALLEST = 40  # inches; beyond this, the rows move closer instead
_RUNAWAY = 4  # times the upper quartile: a longer bar would leave the others too short to compare
_FEWEST_FOR_QUARTILES = 4
_BEHIND = "0.55"  # the grey of what is not highlighted


class Bar(NamedTuple):
    label: str  # safe for matplotlib
    value: float  # as it is to be drawn
    outside: bool = False
    names: tuple[str, ...] = ()  # what `highlight` may call it
    remark: str = ""  # after its number


def height_for(rows: int) -> float:
    """Return the height in inches of a figure with this many rows."""
    return 1.0 + _ROW * max(rows, 2)


def width_for(bars: Sequence[Bar]) -> float:
    """Return the width in inches that leaves room for the longest name."""
    return 3.6 + CHARACTER_WIDTH * max(printed_length(each.label) for each in bars)


def draw_bars(
    axes: Axes, bars: Sequence[Bar], highlighted: Sequence[str] = (), cut_runaways: bool = False
) -> list[Artist]:
    """Return the handles for the legend, after drawing bars from zero, each with its number.

    With `cut_runaways`, a bar far longer than most is cut short at an arrow, so that the others can still be compared.
    """
    values = np.array([each.value for each in bars], dtype=float)
    finite = values[np.isfinite(values)]
    lengths = np.where(np.isfinite(values), values, 0.0)
    if cut_runaways and finite.size >= _FEWEST_FOR_QUARTILES:
        longest = _RUNAWAY * np.quantile(finite, 0.75)
        if longest > 0:
            lengths = np.minimum(lengths, longest)
    colours = _colours(bars, highlighted)
    drawn = axes.barh(range(len(bars)), lengths, 0.7, color=colours)
    numbers = []
    for each, length in zip(bars, lengths, strict=True):
        number = "no value" if np.isnan(each.value) else short_number(each.value).replace("inf", "∞")
        if length < each.value < np.inf:  # it is cut short
            number = f"→ {number}"
        if each.remark:
            number += f" ({each.remark})"
        numbers.append(number)
    axes.bar_label(drawn, numbers, fontsize=small_size(axes) * 0.9, padding=2)
    axes.margins(x=0.6 if any(each.remark for each in bars) else 0.2)
    return _name_rows(axes, bars, highlighted)


def draw_marks(
    bars: Sequence[Bar], scale: Scale, highlighted: Sequence[str], options: PlotOptions
) -> tuple[Axes, list[Artist]]:
    """Return the axes and the handles for the legend, after drawing a stroke at each value, largest first.

    This is for quantities whose zero is far away, or arbitrary.
    """
    bars = sorted(bars, key=lambda each: -each.value if np.isfinite(each.value) else np.inf)
    axes = options.axes(width_for(bars), min(height_for(len(bars)), _TALLEST))
    rows = np.arange(len(bars))
    values = [each.value if np.isfinite(each.value) else np.nan for each in bars]
    axes.vlines(values, rows - 0.35, rows + 0.35, colors=_colours(bars, highlighted), linewidth=2.5)
    axes.grid(axis="y", color="0.92", linewidth=0.5)
    axes.set_axisbelow(True)
    scale.put_on(axes.xaxis)
    return axes, _name_rows(axes, bars, highlighted)


def _colours(bars: Sequence[Bar], highlighted: Sequence[str]) -> list[tuple[str, float]]:
    """Return each bar's colour and opacity."""
    front = [not highlighted or any(name in highlighted for name in each.names) for each in bars]
    return [
        (COLOURS[0] if on else _BEHIND, _PALE if each.outside else 1.0) for each, on in zip(bars, front, strict=True)
    ]


def _name_rows(axes: Axes, bars: Sequence[Bar], highlighted: Sequence[str]) -> list[Artist]:
    """Return the handles that explain pale bars and marked names, after writing the names down the side."""
    axes.set_yticks(range(len(bars)), [each.label for each in bars], fontsize=small_size(axes))
    axes.set_ylim(max(len(bars), 1) - 0.35, -0.65)
    axes.tick_params(axis="y", which="both", length=0)
    for text, each in zip(axes.get_yticklabels(), bars, strict=True):
        if any(name in highlighted for name in each.names):
            text.set_fontweight("bold")
    handles: list[Artist] = []
    if any(each.outside for each in bars):
        colour = _BEHIND if highlighted else COLOURS[0]
        handles.append(Patch(color=(colour, _PALE), linewidth=0, label=NOTES["outside"]))
    return handles + mark_notes([each.label for each in bars])
