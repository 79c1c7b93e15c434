"""How a model responds to each of its terms, parameters and inputs, from symbolic derivatives."""

from __future__ import annotations

from typing import Any

import numpy as np
import xarray

from nucreg.models.assembly import Request
from nucreg.models.inputs import read_inputs
from nucreg.models.interface import Model, assembly_of
from nucreg.models.labelled_axes import as_grid, flattened, grid_attributes, grid_coordinates
from nucreg.models.provenance import model_record
from nucreg.models.trial_rates import LN10
from nucreg.symbolic.equations import scale_of
from nucreg.units.columns import Column
from nucreg.units.dimension import PURE


def sensitivity(model: Model, T: Any = None, **inputs: Any) -> xarray.Dataset:
    """Return ∂ln J/∂ln x as `by_term` and `by_parameter`, and ∂ln J/∂T as `by_T` (likewise `by_a_w`).

    Args:
        model: a model, or the name of a scheme.
        T: one temperature or an axis of them, with a unit.
        **inputs: the model's other inputs, likewise.

    A term is changed by a constant factor, and all that reads it follows. `by_T` is in 1/K.

    >>> import nucreg
    >>> found = nucreg.sensitivity(nucreg.model("koop_murray_2016"), T="236 K")
    >>> print(f"{found.by_term.sel(term='prefactor').item():.1f}")
    1.0
    """
    assembly = assembly_of(model)
    root, known = assembly.root, assembly.known_inputs
    grid = as_grid(read_inputs(known, {"T": T, **inputs}), known, reserved=("term", "parameter"))
    template, flat = flattened(grid)
    terms, parameters = list(reversed(assembly.parts))[1:], list(assembly.parameters)
    slopes = (*map(scale_of, terms), *parameters, *assembly.inputs)
    kernel = assembly.kernel(Request(root.quantity, tuple(grid), ("log10",), slopes=slopes))
    results, findings, _ = kernel.run({name: Column(values) for name, values in flat.items()})
    findings.report(root.id, assembly.outside)
    table = np.reshape(results[1:], (len(slopes), *template.shape)) * LN10
    by_term, by_parameter, by_input = np.split(table, [len(terms), len(terms) + len(parameters)])
    sizes = np.reshape([each.value for each in assembly.parameters.values()], (-1, *[1] * template.ndim))
    relative = {"long_name": f"d ln {root.quantity} / d ln x", "units": "1"}
    variables = {
        "by_term": (("term", *template.dims), by_term, relative),
        "by_parameter": (("parameter", *template.dims), by_parameter * sizes, relative),
    }
    for (name, each), values in zip(assembly.inputs.items(), by_input, strict=True):
        about = {"long_name": f"d ln {root.quantity} / d {name}", "units": (PURE / each.dimension).unit}
        variables[f"by_{name}"] = template.dims, values, about
    attributes = model_record("sensitivity", assembly) | grid_attributes(root.definition, grid)
    coordinates: dict[Any, Any] = {**template.coords, **grid_coordinates(grid), "term": terms, "parameter": parameters}
    return xarray.Dataset(variables, coordinates, attributes)
