"""The public face of an assembled model."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from nucreg import stored
from nucreg.errors import NucregError, quoted
from nucreg.models.assembly import Assembly, Request, assemble_by_id
from nucreg.models.bare_function import BareFunction, OnColumns
from nucreg.models.inputs import read_inputs
from nucreg.models.outline import outline_of
from nucreg.registry.shared import shared_catalogue
from nucreg.spec.vocabulary import Quantity
from nucreg.symbolic.functions import as_plain_sympy
from nucreg.symbolic.program import closed_form
from nucreg.typeset import explanation
from nucreg.typeset.model_markdown import model_markdown
from nucreg.units import containers
from nucreg.units.quantities import unit_text
from nucreg.units.text import parse_unit, require_dimension

if TYPE_CHECKING:
    import sympy


class Model:
    """A formulation with every quantity beneath it resolved. Immutable, picklable and safe to share between threads.

    Get one from `nucreg.model`. In a notebook it shows its equations, sources and ranges.

    >>> import nucreg
    >>> rate = nucreg.model("koop_murray_2016")
    >>> rate.id, rate.quantity, rate.unit, rate.inputs
    ('J/koop_murray_2016', 'J', '1/m^3/s', ('T',))
    >>> rate.parts["S_i"]
    'stacking_disordered'
    >>> print(f"{rate.parameters['sigma_iw.sigma_ref'].m_as('mJ/m^2'):.3f}")
    18.505
    """

    __slots__ = ("_assembly",)

    def __init__(self, assembly: Assembly) -> None:
        self._assembly = assembly

    def __reduce__(self) -> tuple[Any, ...]:
        return stored.reduced("model", self._assembly)

    def __repr__(self) -> str:
        return f"<Model {self.id}({', '.join(self.inputs)}) in {self.unit}>"

    def _repr_markdown_(self) -> str:
        return model_markdown(outline_of(self._assembly))

    @property
    def id(self) -> str:
        """'quantity/name' of its own formulation."""
        return self._assembly.root.id

    @property
    def quantity(self) -> str:
        """The name of what it gives, such as 'J'."""
        return self._assembly.root.quantity

    @property
    def unit(self) -> str:
        """The SI unit of the result."""
        return self._assembly.root.definition.unit

    @property
    def inputs(self) -> tuple[str, ...]:
        """The inputs that the model depends on."""
        return tuple(self._assembly.inputs)

    @property
    def parts(self) -> dict[str, str]:
        """Quantity → the name of the formulation that fills it, the model's own first."""
        return {quantity: part.name for quantity, part in reversed(self._assembly.parts.items())}

    @property
    def parameters(self) -> dict[str, Any]:
        """Every parameter and constant that the model reads, as SI Quantities."""
        return {name: containers.quantity(p.value, p.dimension.unit) for name, p in self._assembly.parameters.items()}

    def __call__(self, T: Any = None, **inputs: Any) -> Any:
        """The model's quantity in its SI unit, in the caller's unit registry and container.

        Args:
            T: The temperature, with its unit: '236 K', a pint Quantity, or a DataArray with `units`.
            **inputs: Any others in `inputs`, such as a_w=0.9 or RH_i='150 %'. Arrays are broadcast together.

        >>> import nucreg
        >>> J = nucreg.model("koop_murray_2016")(T="240 K")
        >>> print(f"{J.m_as('1/cm^3/s'):.2f}")
        3.85
        """
        return self._compute(self._assembly.root.definition, "value", {"T": T, **inputs})

    def evaluate(self, quantity: str, T: Any = None, **inputs: Any) -> Any:
        """Any term of the model, in its SI unit. Only the parts beneath that term are evaluated and range-checked.

        Args:
            quantity: One of `parts`, such as 'sigma_iw'.
            T: The temperature, with its unit.
            **inputs: Any others, as in a call of the model.

        >>> import nucreg
        >>> sigma = nucreg.model("koop_murray_2016").evaluate("sigma_iw", T="240 K")
        >>> print(f"{sigma.m_as('mJ/m^2'):.2f}")
        19.57
        """
        return self._compute(self._assembly.term(quantity), "value", {"T": T, **inputs})

    def log10(self, T: Any = None, *, unit: str | None = None, **inputs: Any) -> Any:
        """The decimal logarithm of the model's quantity, as plain numbers. It never underflows.

        Args:
            T: The temperature, with its unit.
            unit: Of the value whose logarithm is taken, such as '1/cm^3/s'. SI by default.
            **inputs: Any others, as in a call of the model.

        >>> import nucreg
        >>> print(f"{nucreg.model('koop_murray_2016').log10(T='250 K', unit='1/cm^3/s'):.2f}")
        -54.98
        """
        return self._compute(self._assembly.root.definition, "log10", {"T": T, **inputs}, unit)

    def _compute(self, quantity: Quantity, form: str, inputs: Mapping[str, Any], unit: str | None = None) -> Any:
        arguments = read_inputs(self._assembly.known_inputs, inputs)
        evaluation = OnColumns(
            self._assembly, Request(quantity.name, tuple(arguments), (form,)), log10_of(unit, quantity)
        )
        kernel = self._assembly.kernel(evaluation.request)  # a missing input is reported now, even for lazy arrays
        if all(type(argument.data) is float for argument in arguments.values()):
            value = kernel.scalar(*[each.data * each.scale + each.offset for each in arguments.values()])
            if value is not None and form == "value":
                return containers.quantity(np.float64(value), quantity.unit, containers.registry_of(arguments.values()))
            if value is not None:
                return np.float64(value - evaluation.subtract)
        label = containers.Label(quantity.name, quantity.description, quantity.unit)
        if form == "log10":
            label = containers.Label(
                f"log10_{quantity.name}", f"log10 of {quantity.name} in {unit or quantity.unit}", None
            )
        return containers.apply(evaluation, arguments, label)

    def expression(self, quantity: str | None = None) -> sympy.Expr:
        """A term as a sympy expression of the input symbols, in SI: the bare formula, without ranges or edge physics.

        Args:
            quantity: One of `parts`. By default the model's own.

        >>> import nucreg
        >>> sigma = nucreg.model("koop_murray_2016").expression("sigma_iw")
        >>> print(f"{sigma.subs('T', 240):.5f}")
        0.01957
        """
        name = self.quantity if quantity is None else self._assembly.term(quantity).name
        return as_plain_sympy(closed_form(self._assembly.equations(name), name))

    def function(self) -> Callable[..., Any]:
        """f(T, a_w, …) on bare SI floats or arrays, for inner loops. Ranges and edge physics still apply.

        T is in kelvin, and the result in `unit`. Give inputs other than T and a_w by name.

        >>> import nucreg
        >>> rate = nucreg.model("koop_murray_2016").function()
        >>> print(f"{rate(240.0):.2e}")
        3.85e+06
        """
        return BareFunction(self._assembly)

    def explain(self) -> str:
        """The tree of parts, with their sources, ranges, cautions and errata.

        >>> import nucreg
        >>> print(nucreg.model("sigma_iw/koop_murray_2016").explain())
        sigma_iw/koop_murray_2016  Koop & Murray (2016), Eqs. A2 and A3...
        └─ dH_m/koop_murray_2016  Koop & Murray (2016), Eq. A1...
        """
        return explanation.explain(outline_of(self._assembly))

    def cite(self) -> str:
        """BibTeX for the parts of this model, and no others.

        >>> import nucreg
        >>> print(nucreg.model("sigma_iw/koop_murray_2016").cite())
        @article{koop_murray_2016,
          author = {Koop, T. and Murray, B. J.},
        ...
        """
        return explanation.cite(outline_of(self._assembly))


def assembly_of(model: object) -> Assembly:
    """Return the assembly behind a model, or behind the id of one."""
    if isinstance(model, str):
        return assemble_by_id(shared_catalogue(), model, None, None, "warn")
    if not isinstance(model, Model):
        raise NucregError(f"Expected a model, such as nucreg.model('koop_murray_2016'), and got {quoted(model)}.")
    return model._assembly


def term_in_form(model: Model, quantity: str, form: str, inputs: Mapping[str, Any]) -> Any:
    """Return one term of a model as its 'value' or its 'log10'."""
    return model._compute(assembly_of(model).term(quantity), form, inputs)


def as_model(model: object) -> Model:
    """Return the model itself, or the model that an id names."""
    return model if isinstance(model, Model) else Model(assembly_of(model))


def log10_of(unit: Any, quantity: Quantity) -> float:
    """Return what to subtract from log10 of an SI value to have it in `unit`."""
    if unit is None:
        return 0.0
    parsed = parse_unit(unit_text(unit))
    require_dimension(f"The unit {quoted(str(unit))}, for {quantity.name},", parsed.dimension, quantity.dimension)
    return math.log10(parsed.scale)
