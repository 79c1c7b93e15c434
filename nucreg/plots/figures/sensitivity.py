"""The figure of a result of `sensitivity`: the terms and the parameters that matter most."""

from __future__ import annotations

import numpy as np
import xarray
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, NullLocator, SymmetricalLogLocator

from nucreg.errors import NucregError
from nucreg.plots.options import PlotOptions
from nucreg.plots.parts.bars import Bar, draw_bars, height_for
from nucreg.plots.parts.curves import draw_curves
from nucreg.plots.parts.grids import abscissa, curves_of, fixed_inputs
from nucreg.plots.parts.labels import model_label, short_number, symbol, title
from nucreg.plots.parts.legends import add_legend
from nucreg.plots.parts.scales import Scale
from nucreg.plots.parts.style import WIDTH, set_title
from nucreg.typeset.symbols import latex_name

_STRONGEST = 10  # in each panel: as many as there are colours


def plot_sensitivity(result: xarray.Dataset, options: PlotOptions) -> Axes:
    """Return the first of up to two panels, for terms and for parameters: curves, or bars at a single point."""
    if options.unit is not None:
        raise NucregError("A relative sensitivity is a pure number, so its figure takes no unit. Leave it out.")
    catalogue = options.catalogue
    tables = {kind: _strongest(result, kind, options) for kind in ("term", "parameter")}
    tables = {kind: values for kind, values in tables.items() if values.size}
    if not tables:
        (axes,) = options.panels([1.5], WIDTH, 1.7)
        axes.text(0.5, 0.5, "It has no terms and no parameters.", ha="center", va="center", transform=axes.transAxes)
        axes.set(xticks=[], yticks=[])
        set_title(axes, title([model_label(result.attrs["model"], catalogue)]))
        return axes
    highlighted = options.highlighted(f"{kind}/{name}" for kind in tables for name in tables[kind][kind].values)
    x = abscissa(result, [str(dim) for dim in result["by_term"].dims if dim != "term"], options)
    y = Scale(rf"$\partial\,\ln$ {symbol(result.attrs['quantity'], catalogue)} / $\partial\,\ln x$", "", "")
    heights = [2.7 if x else height_for(values.size) - 0.3 for values in tables.values()]
    panels = options.panels(heights, WIDTH, sum(heights) + 0.2)
    for axes, (kind, values) in zip(panels, tables.items(), strict=False):
        labels = {str(name): _label(str(name), options) for name in values[kind].values}
        if x is None:
            numbers = zip(labels.items(), values.values.ravel(), strict=True)
            bars = [Bar(label, value, names=(f"{kind}/{name}",)) for (name, label), value in numbers]
            draw_bars(axes, bars, highlighted)
            axes.axvline(0, color="black", linewidth=0.6)
            y.put_on(axes.xaxis)
        else:
            handles = draw_curves(axes, curves_of(values, x, y, options, {kind: labels}), highlighted)
            x.scale.put_on(axes.xaxis)
            _both_signs_over_decades(axes.yaxis, y)
            add_legend(axes, handles, beside=True)
        subject = []
        if axes is panels[0]:
            subject = [model_label(result.attrs["model"], catalogue), *fixed_inputs(result, options)]
        set_title(axes, title([*subject, f"$x$ is a {kind}"]))
    return panels[0]


def _strongest(result: xarray.Dataset, kind: str, options: PlotOptions) -> xarray.DataArray:
    """Return the largest sensitivities of one kind, 'term' or 'parameter', largest first and without zeros."""
    values = result[f"by_{kind}"]
    values = values if kind in values.dims else values.expand_dims(kind)
    names = [str(each) for each in values[kind].values]
    # A formulation's parameters are called quantity.name. The rest are constants of nature, which nobody can tune.
    values = values.isel({kind: [at for at, name in enumerate(names) if kind == "term" or "." in name]})
    if not values.size:
        return values
    sizes = abs(values).where(np.isfinite(values), 0).max([dim for dim in values.dims if dim != kind])
    ranked = [at for at in np.argsort(-sizes.values, kind="stable") if sizes.values[at] > 0]
    return values.isel({kind: ranked[:_STRONGEST]})


def _label(name: str, options: PlotOptions) -> str:
    """Return the symbol of a term, or of a parameter and the term that it is in."""
    quantity, _, parameter = name.partition(".")
    return (f"${latex_name(parameter)}$ in " if parameter else "") + symbol(quantity, options.catalogue)


def _both_signs_over_decades(axis: Axis, scale: Scale) -> None:
    """Make the ordinate linear between −1 and 1, and logarithmic beyond."""
    axis.axes.set_yscale("symlog", linthresh=1)
    axis.axes.autoscale(axis="y")
    axis.set_major_locator(SymmetricalLogLocator(linthresh=1, base=10))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(lambda value, _: short_number(value)))
    axis.set_label_text(scale.label())
