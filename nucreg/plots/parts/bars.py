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
from nucreg.plots.parts.style import COLOURS, small_size

MOST_ROWS = 60
_ROW = 0.16  # inches
_PALE = 0.4
_BEHIND = "0.55"  # the grey of what is not highlighted


class Bar(NamedTuple):
    label: str  # safe for matplotlib
    value: float  # as it is to be drawn
    outside: bool = False
    names: tuple[str, ...] = ()  # what `highlight` may call it
    remark: str = ""  # after its number


def height_for(rows: int) -> float:
    return 1.0 + _ROW * max(rows, 2)


def width_for(bars: Sequence[Bar]) -> float:
    return 3.6 + 0.058 * max(printed_length(each.label) for each in bars)


def draw_bars(
    axes: Axes, bars: Sequence[Bar], highlighted: Sequence[str] = (), cut_runaways: bool = False
) -> list[Artist]:
    """Bars from zero, each with its number. Gives the handles for the legend.

    With `cut_runaways`, a bar far longer than most is cut short at an arrow, so that the others can still be compared.
    """
    values = np.array([each.value for each in bars], dtype=float)
    finite = values[np.isfinite(values)]
    longest = 4 * np.quantile(finite, 0.75) if cut_runaways and finite.size > 3 else 0.0
    lengths = np.minimum(np.where(np.isfinite(values), values, 0.0), longest if longest > 0 else np.inf)
    colours = _colours(bars, highlighted)
    drawn = axes.barh(range(len(bars)), lengths, 0.7, color=colours)
    numbers = []
    for each, length in zip(bars, lengths, strict=True):
        number = "no value" if np.isnan(each.value) else short_number(each.value).replace("inf", "∞")
        is_cut = length < each.value < np.inf
        numbers.append("→ " * bool(is_cut) + number + (f" ({each.remark})" if each.remark else ""))
    axes.bar_label(drawn, numbers, fontsize=small_size(axes) * 0.9, padding=2)
    axes.margins(x=0.6 if any(each.remark for each in bars) else 0.2)
    return _name_rows(axes, bars, highlighted)


def draw_marks(
    bars: Sequence[Bar], scale: Scale, highlighted: Sequence[str], options: PlotOptions
) -> tuple[Axes, list[Artist]]:
    """A stroke at each value, largest first: for quantities whose zero is far away, or arbitrary."""
    bars = sorted(bars, key=lambda each: -each.value if np.isfinite(each.value) else np.inf)
    axes = options.axes(width_for(bars), min(height_for(len(bars)), 40))
    rows = np.arange(len(bars))
    values = [each.value if np.isfinite(each.value) else np.nan for each in bars]
    axes.vlines(values, rows - 0.35, rows + 0.35, colors=_colours(bars, highlighted), linewidth=2.5)
    axes.grid(axis="y", color="0.92", linewidth=0.5)
    axes.set_axisbelow(True)
    scale.put_on(axes.xaxis)
    return axes, _name_rows(axes, bars, highlighted)


def _colours(bars: Sequence[Bar], highlighted: Sequence[str]) -> list[tuple[str, float]]:
    front = [not highlighted or any(name in highlighted for name in each.names) for each in bars]
    return [
        (COLOURS[0] if on else _BEHIND, _PALE if each.outside else 1.0) for each, on in zip(bars, front, strict=True)
    ]


def _name_rows(axes: Axes, bars: Sequence[Bar], highlighted: Sequence[str]) -> list[Artist]:
    axes.set_yticks(range(len(bars)), [each.label for each in bars], fontsize=small_size(axes))
    axes.set_ylim(max(len(bars), 1) - 0.35, -0.65)
    axes.tick_params(axis="y", which="both", length=0)
    for text, each in zip(axes.get_yticklabels(), bars, strict=True):
        if any(name in highlighted for name in each.names):
            text.set_fontweight("bold")
    pale = Patch(color=(_BEHIND if highlighted else COLOURS[0], _PALE), linewidth=0, label=NOTES["outside"])
    return [pale] * any(each.outside for each in bars) + mark_notes([each.label for each in bars])
