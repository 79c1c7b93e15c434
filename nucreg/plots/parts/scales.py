"""One axis of a figure: the unit that its numbers are shown in, its label and its ticks."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axis import Axis
from matplotlib.ticker import AutoMinorLocator, FuncFormatter, LogLocator, MaxNLocator, NullFormatter, ScalarFormatter

from nucreg.typeset.symbols import unit_in_text
from nucreg.units.text import parse_unit

_PLAIN_DECADES = range(-3, 5)  # beyond these, a power of ten moves from the ticks into the label
_LEAST_LEADING = 3  # an axis that ends below 3 × 10ⁿ is labelled with 10ⁿ⁻¹, so that its ticks are whole numbers
# On a logarithmic axis:
_SHORT_NUMBERS = (1e-4, 1e5)  # between these, ticks are written out
_NEARLY_LINEAR = 4  # ends in a smaller ratio hold too few of 1, 2 and 5, and get even steps
_CROWDED = 500  # ends in a larger ratio leave room only for whole decades


@dataclass(frozen=True)
class Scale:
    """How the values along one axis are shown. Get one from `PlotOptions.scale` or `PlotOptions.result_scale`."""

    symbol: str  # typeset
    given: str  # the unit that the values come in
    shown: str
    log10: bool = False  # the values are logarithms already
    log_axis: bool = False

    def of(self, values: Any) -> np.ndarray:
        """Return the values as they are to be drawn."""
        values, given, shown = np.asarray(values, dtype=float), parse_unit(self.given), parse_unit(self.shown)
        if given == shown:
            return values
        return values + math.log10(given.scale / shown.scale) if self.log10 else shown.from_si(given.to_si(values))

    def of_difference(self, values: Any) -> np.ndarray:
        """Return residuals or error bars as they are to be drawn: scaled to the unit, and never shifted."""
        factor = 1 if self.log10 else parse_unit(self.given).scale / parse_unit(self.shown).scale
        return np.asarray(values, dtype=float) * float(factor)

    def label(self, decade: int = 0) -> str:
        """Return the axis label, as in σ / mJ m⁻² or log₁₀(J / m⁻³ s⁻¹), with any power of ten before the unit."""
        unit = " ".join(filter(None, [f"$10^{{{decade}}}$" if decade else "", unit_in_text(self.shown)]))
        if not self.log10:
            return f"{self.symbol} / {unit}" if unit else self.symbol
        return rf"$\log_{{10}}$({self.symbol} / {unit})" if unit else rf"$\log_{{10}}$ {self.symbol}"

    def differences(self, words: str) -> Scale:
        """Return the scale for an axis of residuals, whose values come from `of_difference`."""
        if self.log10:
            return Scale(f"{words} / decades", "", "")
        is_celsius = parse_unit(self.shown).offset and parse_unit(self.shown).scale == 1
        unit = "K" if is_celsius else self.shown
        return Scale(words, unit, unit)

    def put_on(self, axis: Axis) -> None:
        """Label an axis such as `axes.xaxis`, and give it plain ticks. Call it once all is drawn."""
        if self.log_axis:
            axis.axes.set(**{f"{axis.axis_name}scale": "log"})  # type: ignore[attr-defined]
            plain_log_ticks(axis)
            axis.set_label_text(self.label())
            return
        largest = np.abs(axis.get_view_interval()).max()
        decade = math.floor(math.log10(largest)) if largest else 0
        if decade in _PLAIN_DECADES or self.log10:
            decade = 0
        elif largest < _LEAST_LEADING * 10.0**decade:
            decade -= 1
        axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
        axis.set_minor_locator(AutoMinorLocator())
        numbers = ScalarFormatter(useOffset=False)
        numbers.set_powerlimits((decade, decade) if decade else (-99, 99))
        axis.set_major_formatter(numbers)
        axis.get_offset_text().set_visible(False)
        axis.set_label_text(self.label(decade))


def plain_log_ticks(axis: Axis) -> None:
    """Put ticks at 1, 2, 5, 10 where the numbers are short, and leave matplotlib's powers of ten elsewhere."""
    low, high = sorted(axis.get_view_interval())
    if low < _SHORT_NUMBERS[0] or high > _SHORT_NUMBERS[1]:
        return
    if high / low < _NEARLY_LINEAR:
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    else:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < _CROWDED else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())
