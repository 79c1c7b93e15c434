"""The one style: figures, colours, lines, symbols and files.

It is set on each figure and never in `matplotlib.rcParams`, and pyplot is not used. Axes that the caller brings keep
their own fonts and ticks.
"""

from __future__ import annotations

import io
import os
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from nucreg import files
from nucreg.errors import NucregError

# Okabe and Ito's colours, which stay apart for colour-blind readers, less their yellow; then three dark ones.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9", "#6a3d9a", "#8c6d31", "#9e1b32")
GREY = "#b8b8b8"
DOTTED = (0, (1, 1.8))  # kept for "outside a stated range"
_DASHES = (
    "-",
    (0, (4.5, 1.5)),
    (0, (7, 1.3, 2, 1.3)),
    (0, (11, 2)),
    (0, (7, 1.3, 2, 1.3, 2, 1.3)),
    (0, (14, 1.3, 4, 1.3)),
)
_MARKERS = "os^Dv<>ph*"
WIDTH, HEIGHT = 4.7, 3.5  # inches: 12 cm is the usual width of a one-panel figure
LABEL_SIZE, TICK_SIZE = 9.0, 8.0  # points
CHARACTER_WIDTH = 0.058  # inches, on average, in the small type of legends and row names
_PRINT_DPI, _SCREEN_DPI = 300, 120
# Publishers refuse the default Type 3 fonts. matplotlib offers the choice only as a setting, held just while saving.
_TRUE_TYPE: Any = {"pdf.fonttype": 42, "ps.fonttype": 42}


class StyledFigure(Figure):
    """Its axes come styled, its PDF and PostScript files embed TrueType fonts, and it shows itself in a notebook."""

    room_for_legends = 0.0  # inches, that it has been widened by

    def add_subplot(self, *args: Any, **kwargs: Any) -> Any:
        """Return new axes in nucreg's style."""
        return styled(super().add_subplot(*args, **kwargs))

    def lay_out(self) -> None:
        """Place the axes. Only after this are their sizes known."""
        if layout := self.get_layout_engine():
            layout.execute(self)

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        """Save the figure as matplotlib does, but with TrueType fonts."""
        with matplotlib.rc_context(_TRUE_TYPE):
            super().savefig(*args, **kwargs)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        """Return the picture that a notebook shows, at twice the screen's resolution, and the width to show it at."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=2 * _SCREEN_DPI)
        return picture.getvalue(), {"width": round(self.get_figwidth() * _SCREEN_DPI)}


def new_figure(width: float = WIDTH, height: float = HEIGHT) -> StyledFigure:
    """Return an empty figure of this size in inches."""
    return StyledFigure(figsize=(width, height), layout="constrained")


def styled(axes: Axes) -> Axes:
    """Return the axes, after giving them nucreg's colours, ticks and sizes of type."""
    axes.set_prop_cycle(color=COLOURS)
    axes.tick_params(which="both", direction="in", top=True, right=True, width=0.6, labelsize=TICK_SIZE)
    axes.spines[:].set_linewidth(0.6)
    for axis in (axes.xaxis, axes.yaxis):
        axis.label.set_fontsize(LABEL_SIZE)
        axis.get_offset_text().set_fontsize(TICK_SIZE)
    return axes


def small_size(axes: Axes) -> float:
    """Return the size of type for legends and notes, in proportion to the axis labels, whoever styled those."""
    return float(axes.xaxis.label.get_fontsize()) * 5 / 6


def line_style(index: int, covered: int = 0) -> dict[str, Any]:
    """Return the style of a computed curve. Sixty lines all differ, and none has a marker.

    `covered` counts the earlier curves that it lies on. It is then broken, so that they show through.
    """
    dashes = _DASHES[index // len(COLOURS) % len(_DASHES)]
    if covered and dashes == "-":
        dashes = (0, (6, 6)) if covered == 1 else (0, (3, 9))
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": dashes, "linewidth": 1.3}


def graded_style(share: float) -> dict[str, Any]:
    """Return the style of a curve in a long series of one condition, from its first value (0) to its last (1)."""
    return {"color": matplotlib.colormaps["viridis"](0.9 * share), "linestyle": "-", "linewidth": 1.0}


def point_style(index: int) -> dict[str, Any]:
    """Return the style of measurements: open symbols and no line. A hundred sets all differ."""
    marker = _MARKERS[(index + index // len(COLOURS)) % len(_MARKERS)]
    look = {"marker": marker, "markersize": 4.0, "markeredgewidth": 0.7, "markerfacecolor": "none"}
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": "", **look}


def set_title(axes: Axes, text: str) -> None:
    """Put a title above the axes. `text` has been through `labels.plain`."""
    axes.set_title(text, loc="left", fontsize=small_size(axes) * 1.1)


def require_image_name(path: str | os.PathLike[str]) -> None:
    """Raise an error unless the name ends in an image format that matplotlib can write."""
    formats = FigureCanvasBase.get_supported_filetypes().keys() - {"pgf"}  # pgf would need LaTeX
    if Path(path).suffix.lower().lstrip(".") not in formats:
        raise NucregError(f"Cannot tell an image format from the name {path}. End it in .png, .pdf or .svg.")


def save(figure: Any, path: str | os.PathLike[str]) -> None:
    """Write the figure at print resolution, whole or not at all."""
    require_image_name(path)
    with files.written_whole(path) as scratch, matplotlib.rc_context(_TRUE_TYPE):
        figure.savefig(scratch, dpi=_PRINT_DPI, format=Path(path).suffix.lower().lstrip("."))
