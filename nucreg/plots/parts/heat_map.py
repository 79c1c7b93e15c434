"""A table of numbers, each in a cell of its colour."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize

from nucreg.plots.parts.labels import printed_length, short_number
from nucreg.plots.parts.scales import plain_log_ticks
from nucreg.plots.parts.style import CHARACTER_WIDTH, small_size

_CELL_WIDTH, _CELL_HEIGHT = 0.38, 0.17  # inches
_SLANT = 0.7  # sin 45°: the share of its length that a slanted label takes, across and down
_LUMINANCE = (0.3, 0.6, 0.1)  # how bright red, green and blue look
_MID_GREY = 0.5  # on a brighter cell, black is easier to read than white
_ROWS_BESIDE_THE_BAR = 18  # the colour bar grows no taller than this many rows


def size_for(rows: Sequence[str], columns: Sequence[str]) -> tuple[float, float]:
    """Return the width and height in inches that a heat map with these labels needs."""
    beside, beneath = (CHARACTER_WIDTH * max(map(printed_length, labels)) for labels in (rows, columns))
    width = 1.4 + max(beside, _SLANT * beneath) + max(_CELL_WIDTH * len(columns), 2.4)
    return width, 0.9 + _SLANT * beneath + max(_CELL_HEIGHT * len(rows), 1.3)


def draw_heat_map(
    axes: Axes,
    values: np.ndarray,
    rows: Sequence[str],
    columns: Sequence[str],
    norm: Normalize,
    colours: str,
    label: str,
    forms: Any = None,
) -> None:
    """Draw the cells, their numbers and a colour bar. A cell with NaN is grey.

    All text is safe for matplotlib already. `forms` has a format such as '(%s)' for each cell.
    """
    size = small_size(axes)
    palette = colormaps[colours].with_extremes(bad="0.88")
    shown = np.where(np.isfinite(values), np.clip(values, norm.vmin, norm.vmax), np.nan)
    edges = [np.arange(len(labels) + 1) - 0.5 for labels in (columns, rows)]
    cells = axes.pcolormesh(*edges, shown, norm=norm, cmap=palette, edgecolors="white", linewidth=0.4)
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.set_yticks(range(len(rows)), rows, fontsize=size)
    axes.set_xticks(range(len(columns)), columns, fontsize=size, rotation=45, ha="right", rotation_mode="anchor")
    axes.tick_params(which="both", length=0)
    for row, column in zip(*np.nonzero(np.isfinite(values)), strict=True):
        brightness = np.dot(palette(norm(shown[row, column]))[:3], _LUMINANCE)
        text = ("%s" if forms is None else forms[row, column]) % short_number(values[row, column], 2)
        ink = "black" if brightness > _MID_GREY else "white"
        axes.text(
            column, row, text, ha="center", va="center_baseline", fontsize=0.85 * size, color=ink, in_layout=False
        )
    is_cut = np.any(values > norm.vmax)
    share_of_height = min(1.0, _ROWS_BESIDE_THE_BAR / len(rows))
    shape: dict[str, Any] = {"shrink": share_of_height, "anchor": (0, 1), "aspect": 18, "pad": 0.02}
    bar = axes.figure.colorbar(cells, ax=axes, extend="max" if is_cut else "neither", **shape)
    bar.set_label(label, fontsize=axes.xaxis.label.get_fontsize())
    bar.ax.tick_params(which="both", direction="out", labelsize=size, width=0.6)
    if isinstance(norm, LogNorm):
        plain_log_ticks(bar.ax.yaxis)
