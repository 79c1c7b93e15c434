"""The names that specs share: quantities, inputs, constants and references."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

from nucreg.errors import NucregError, quoted, suggest
from nucreg.spec.document import Fields, Location
from nucreg.spec.expression import Condition, parse_condition
from nucreg.spec.schema import (
    ConstantEntry,
    DefinitionsFile,
    Erratum,
    InputEntry,
    ParameterEntry,
    QuantityEntry,
    Reference,
    validated,
)
from nucreg.units.dimension import Dimension
from nucreg.units.text import parse_unit, si_value, split_number
from nucreg.units.uncertainties import split_uncertainty


@dataclass(frozen=True)
class Input:
    default: float | None = None
    above: float = -math.inf
    at_least: float = -math.inf
    at_most: float = math.inf
    slip: str = ""
    slip_above: float | None = None  # the slip is suggested only for values beyond this
    span: tuple[float, float] | None = None
    negligible: tuple[float, float] | None = None  # a model that does not read it stands for all of these values
    read_by: tuple[str, ...] = ()  # ids of the formulations that work another input out from it
    implies: str = ""  # the one of those that the command line chooses by itself
    thresholds: str | None = None  # the quantity whose formulations are published thresholds of it
    ceiling: str = ""  # the id of a model of the highest value that it reaches
    # Whether a column of this name is given to a model that does not read it, which may then refuse it. Inputs that the
    # catalogue gained later are not, since files that had such a column must go on working.
    always_read: bool = True


@dataclass(frozen=True)
class Quantity:
    name: str
    unit: str
    dimension: Dimension
    description: str = ""
    latex: str = ""
    aliases: tuple[str, ...] = ()
    default: str | None = None
    input: Input | None = None
    requires: tuple[Condition, ...] = ()
    favoured: tuple[Condition, ...] = ()
    unfavoured: float | None = None
    logarithmic: bool = False
    written: Fields | None = field(default=None, compare=False, repr=False)  # its entry in a file of definitions

    @property
    def named(self) -> str:
        """Return the words with which a message introduces it."""
        return f"{self.name} ({self.description})" if self.description else self.name

    @property
    def form(self) -> str:
        """Return the form in which labelled results hold it."""
        return "log10" if self.logarithmic else "value"


@dataclass(frozen=True)
class Parameter:
    """A parameter of a formulation, or a constant. Its numbers are SI; `unit` is how it was written."""

    value: float
    dimension: Dimension
    unit: str
    uncertainty: float | None = None
    description: str = ""
    latex: str = ""
    errata: tuple[Erratum, ...] = ()
    required: bool = False  # its value is then only an example, and the caller must give one
    written: Fields | str | None = field(default=None, compare=False, repr=False)  # a constant's entry in its file


def parse_parameter(entry: ParameterEntry, location: Location) -> Parameter:
    with location.blamed():
        value_text, uncertainty_text = split_uncertainty(entry.value)
        if uncertainty_text is not None and entry.uncertainty is not None:
            raise NucregError("The uncertainty is given twice, in the value and in 'uncertainty'. Keep one.")
        unit = split_number(value_text)[1]
        dimension = parse_unit(unit).dimension
        value = si_value(value_text, dimension, "The value")
        uncertainty = None
        if (width := uncertainty_text or entry.uncertainty) is not None:
            uncertainty = abs(si_value(width, dimension, "The uncertainty", difference=True))
    latex, errata = (entry.latex, tuple(entry.errata)) if isinstance(entry, ConstantEntry) else ("", ())
    return Parameter(value, dimension, unit, uncertainty, entry.description, latex, errata, entry.required)


@dataclass(frozen=True)
class Vocabulary:
    quantities: dict[str, Quantity] = field(default_factory=dict)
    constants: dict[str, Parameter] = field(default_factory=dict)
    references: dict[str, Reference] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    defined_at: dict[str, Location] = field(default_factory=dict)
    renamed: dict[str, str] = field(default_factory=dict)  # an id → the name that its formulation now goes by
    reserved: frozenset[str] = frozenset()  # bundled names and ids that no user's file may take over

    @cached_property
    def inputs(self) -> dict[str, Quantity]:
        return {name: quantity for name, quantity in self.quantities.items() if quantity.input}

    def quantity(self, name: str) -> Quantity:
        found = self.quantities.get(self.aliases.get(name, name)) if isinstance(name, str) else None
        if found is None:
            raise NucregError(f"Unknown quantity {quoted(name)}. {suggest(name, [*self.quantities, *self.aliases])}")
        return found

    def current_name(self, quantity: str, name: str) -> str:
        """Return the present name of a formulation, which may be given by its id or by a former name."""
        name = name.removeprefix(f"{quantity}/")
        return self.renamed.get(f"{quantity}/{name}", name)

    def joined(self, other: Vocabulary) -> Vocabulary:
        if defined_twice := self.defined_at.keys() & other.defined_at.keys():
            name = min(defined_twice)
            raise other.defined_at[name].error(f"'{name}' is already defined at {self.defined_at[name]}. Rename one.")
        return Vocabulary(
            self.quantities | other.quantities,
            self.constants | other.constants,
            other.references | self.references,  # two plugins may well cite the same paper
            self.aliases | other.aliases,
            self.defined_at | other.defined_at,
            self.renamed | other.renamed,
            self.reserved | other.reserved,
        )

    def without(self, later: Vocabulary) -> Vocabulary:
        """Return this vocabulary less the quantities, constants and references that `later` defines anew."""
        quantities = {name: each for name, each in self.quantities.items() if name not in later.quantities}
        constants = {name: each for name, each in self.constants.items() if name not in later.constants}
        aliases = {alias: name for alias, name in self.aliases.items() if name in quantities}
        return replace(
            self,
            quantities=quantities,
            constants=constants,
            references={key: each for key, each in self.references.items() if key not in later.references},
            aliases=aliases,
            defined_at={name: self.defined_at[name] for name in (*quantities, *constants, *aliases)},
        )


def parse_definitions(fields: Fields) -> Vocabulary:
    file = validated(DefinitionsFile, fields)
    vocabulary = Vocabulary(
        references=dict(file.references), renamed=dict(file.renamed), reserved=frozenset(file.reserved.split())
    )
    for name, entry in file.quantities.items():
        location = fields.locate("quantities", name)
        with location.blamed():
            quantity = replace(_parse_quantity(name, entry, location), written=fields["quantities"][name])
        aliases = dict.fromkeys(entry.aliases, name)
        places = dict.fromkeys([name, *aliases], location)
        vocabulary = vocabulary.joined(Vocabulary({name: quantity}, aliases=aliases, defined_at=places))
    for name, constant in file.constants.items():
        location = fields.locate("constants", name)
        parsed = replace(parse_parameter(constant, location), written=fields["constants"][name])
        vocabulary = vocabulary.joined(Vocabulary(constants={name: parsed}, defined_at={name: location}))
    return vocabulary


def _parse_quantity(name: str, entry: QuantityEntry, location: Location) -> Quantity:
    unit = parse_unit(entry.unit)
    if unit.scale != 1 or unit.offset:
        raise NucregError(f"The unit of '{name}' must be SI: write '{unit.dimension.unit}', not '{entry.unit}'.")
    return Quantity(
        name,
        unit.dimension.unit,
        unit.dimension,
        entry.description,
        entry.latex,
        entry.aliases,
        entry.default,
        None if entry.input is None else _parse_input(entry.input, unit.dimension),
        tuple(parse_condition(text, location) for text in entry.requires),
        tuple(parse_condition(text, location) for text in entry.favoured),
        {"zero": 0.0, "infinite": math.inf, None: None}[entry.unfavoured],
        entry.logarithmic,
    )


def _parse_input(entry: InputEntry, dimension: Dimension) -> Input:
    def value(text: str) -> float:
        return si_value(text, dimension, "A value of the input")

    def between(ends: tuple[str, str] | None) -> tuple[float, float] | None:
        return None if ends is None else (value(ends[0]), value(ends[1]))

    return Input(
        default=None if entry.default is None else value(entry.default),
        above=-math.inf if entry.above is None else value(entry.above),
        at_least=-math.inf if entry.at_least is None else value(entry.at_least),
        at_most=math.inf if entry.at_most is None else value(entry.at_most),
        slip=entry.slip,
        slip_above=None if entry.slip_above is None else value(entry.slip_above),
        span=between(entry.span),
        negligible=between(entry.negligible),
        read_by=entry.read_by,
        implies=entry.implies,
        thresholds=entry.thresholds,
        ceiling=entry.ceiling,
    )
