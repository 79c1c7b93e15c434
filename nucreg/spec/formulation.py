"""A formulation: one published expression for one quantity, parsed and dimension-checked."""

from __future__ import annotations

import os
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from nucreg import files, stored
from nucreg.spec.document import Fields, Location, as_yaml
from nucreg.spec.expression import Condition, Expression
from nucreg.spec.functions import FUNCTIONS, Units
from nucreg.spec.schema import CheckEntry, Erratum, Reference, SourceEntry
from nucreg.spec.vocabulary import Parameter, Quantity, Vocabulary
from nucreg.units.dimension import Dimension
from nucreg.units.names import Unit


@dataclass(frozen=True)
class Piece:
    expression: Expression
    when: str = ""  # as written; the last piece has none
    variable: str = ""
    comparison: str = ""
    bound: float = 0.0
    bound_dimension: Dimension | None = None
    jump: str = ""
    limit: Expression | None = None  # of parameters and constants, in place of `bound`


@dataclass(frozen=True)
class Pieces:
    pieces: tuple[Piece, ...]
    location: Location


@dataclass(frozen=True)
class Table:
    """Its points are SI, in rising order."""

    variable: str
    points: tuple[tuple[float, float], ...]
    logarithmic: bool
    units: tuple[str, str]
    location: Location


@dataclass(frozen=True)
class BareNumber:
    variable: str
    unit: Unit
    text: str
    location: Location


Body = Expression | Pieces | Table | BareNumber


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    text: str


@dataclass(frozen=True, eq=False, repr=False)
class Formulation:
    """`id`, `quantity`, `name` and `to_yaml` are public; the other fields serve the engine."""

    name: str
    definition: Quantity
    location: Location
    body: Body
    unit: str | None
    terms: dict[str, Body]  # each after those that it reads
    parameters: dict[str, Parameter]
    dimensions: dict[str, Dimension]  # of every name that it reads or defines
    globals: dict[str, str]  # name as written → the input, constant or quantity that it stands for
    children: tuple[str, ...]  # the quantities that it reads; in a model, also the inputs that other parts give
    use: dict[str, str]
    overrides: dict[str, tuple[str, Location]]
    valid: dict[str, Range]
    requires: tuple[Condition, ...]
    favoured: tuple[Condition, ...]
    description: str
    phase: str | None
    fitted_with: dict[str, tuple[str, ...]]
    source: SourceEntry | None
    references: dict[str, Reference]
    attestation: str | None
    errata: tuple[Erratum, ...]
    caution: str  # what is known to be wrong with it
    notes: tuple[str, ...]
    checks: tuple[tuple[CheckEntry, Location], ...]
    written: Fields  # its own spec, before 'extends' is worked out
    whole: Fields  # and after
    vocabulary: Vocabulary  # the shared names that it was read with
    latex: dict[str, str]  # the symbols that the definitions give to its globals

    @property
    def quantity(self) -> str:
        return self.definition.name

    @property
    def id(self) -> str:
        return f"{self.definition.name}/{self.name}"

    @property
    def bodies(self) -> list[Body]:
        return [*self.terms.values(), self.body]

    @cached_property
    def _functions(self) -> set[str]:
        sides = [side for each in (*self.requires, *self.favoured) for side in (each.greater, each.lesser)]
        return {name for body in (*self.bodies, *sides) for each in expressions_in(body) for name in each.functions}

    @property
    def uses_calculus(self) -> bool:
        """Return whether it needs the formulas of what it reads, and not just their values."""
        return any(FUNCTIONS[name].units is Units.CALCULUS for name in self._functions)

    @property
    def reads_elsewhere(self) -> bool:
        return "at" in self._functions

    def to_yaml(self, path: str | os.PathLike[str] | None = None) -> str:
        """Return its spec as YAML, with any sympy expressions and quantities written out as text.

        Args:
            path: a file to save it in, too.

        >>> import nucreg, sympy
        >>> T, T_m = sympy.symbols("T T_m")
        >>> spec = {"format": 1, "quantity": "a_w_ice", "name": "mine", "expression": (T / T_m) ** 2.5}
        >>> (mine,) = nucreg.Registry().register(spec)
        >>> print(mine.to_yaml("mine.yaml"))
        format: 1
        quantity: a_w_ice
        name: mine
        expression: (T/T_m)^2.5
        """
        text = as_yaml(self.written)
        if path is not None:
            files.write_text(path, text)
        return text

    def __reduce__(self) -> tuple[Any, ...]:
        return stored.reduced("formulation", self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Only the pickles of version 0.1.0 hold a state."""
        vars(self).update(vars(stored.migrated("formulation", state)))

    def __repr__(self) -> str:
        return f"<Formulation {self.id}>"


def expressions_in(body: Body) -> list[Expression]:
    if isinstance(body, Pieces):
        return [each for piece in body.pieces for each in (piece.expression, piece.limit) if each]
    return [body] if isinstance(body, Expression) else []


def names_in(body: Body) -> list[str]:
    if isinstance(body, Table | BareNumber):
        return [body.variable]
    variables = [piece.variable for piece in body.pieces[:-1]] if isinstance(body, Pieces) else []
    return variables + [name for expression in expressions_in(body) for name in expression.names]
