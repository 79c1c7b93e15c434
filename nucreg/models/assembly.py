"""A model from the inside: its parts and parameter values, and the kernels compiled from them on demand."""

from __future__ import annotations

import pickle
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from typing import Any

from sympy import Symbol

from nucreg import stored
from nucreg.errors import CautionWarning, NucregError, quoted, suggest, warn
from nucreg.models.inputs import (
    default_of,
    facts_of,
    inputs_of_model,
    inputs_read,
    physical_bounds,
    slip_guards,
    unread_guards,
)
from nucreg.numeric.kernel import Kernel
from nucreg.registry.catalogue import Catalogue
from nucreg.spec.formulation import Formulation
from nucreg.spec.vocabulary import Parameter, Quantity, Vocabulary
from nucreg.symbolic.equations import Equations, join, scale_of
from nucreg.symbolic.program import POLICIES, Program, Test, unfavoured_value, write_program
from nucreg.symbolic.resolution import Parts, beneath, canonical_use, cautions, mixed_phases, resolve
from nucreg.units.arguments import si_scalar
from nucreg.units.text import parse_unit, si_value


@dataclass(frozen=True)
class Request:
    """What a kernel is to compute."""

    quantity: str
    inputs: tuple[str, ...]  # those that the caller supplies; the others take their defaults
    forms: tuple[str, ...] = ("value",)
    varied: tuple[str, ...] = ()  # parameters, or whole terms, that are passed like inputs
    slopes: tuple[str, ...] = ()
    outside: str | None = None  # in place of the model's policy


class CompiledOnce:
    """A dataclass with kernels, on its way to a dask worker, which gets it with every chunk and compiles it once.

    These pickles name private classes, so they are for other processes and not for storage.
    """

    def __reduce__(self) -> tuple[Any, ...]:
        return _received, (type(self), self._pickled)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps([getattr(self, each.name) for each in fields(self) if each.init])  # type: ignore[arg-type]


@lru_cache(maxsize=64)
def _received(kind: type, pickled: bytes) -> Any:
    return kind(*pickle.loads(pickled))


@dataclass(frozen=True, eq=False)
class Assembly:
    """The parts of a model, the values of its parameters, and its policy for points outside their ranges."""

    parts: Parts
    parameters: dict[str, Parameter]  # 'sigma_iw.sigma_ref' and 'k_B' alike, with any changes made
    changed: tuple[str, ...]
    known_inputs: dict[str, Quantity]
    outside: str
    unset: tuple[str, ...] = ()  # parameters that the caller has to give before anything is computed
    _kernels: dict[Request, Kernel] = field(default_factory=dict, init=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return stored.reduced("assembly", self)

    @cached_property
    def root(self) -> Formulation:
        return list(self.parts.values())[-1]

    @cached_property
    def inputs(self) -> dict[str, Quantity]:
        """The inputs that the model reads."""
        return inputs_read(self.parts, self.known_inputs)

    @cached_property
    def positional_inputs(self) -> tuple[str, ...]:
        """What `Model.function` takes, in order."""
        return tuple(
            name for name, each in self.known_inputs.items() if facts_of(each).always_read or name in self.inputs
        )

    def term(self, name: str) -> Quantity:
        for part in self.parts.values():
            if name == part.quantity or name in part.definition.aliases:
                return part.definition
        raise NucregError(f"{self.root.id} has no term {quoted(name)}. {suggest(name, self.parts)}")

    def parameter_name(self, name: str) -> str:
        """'sigma_iw.sigma_ref', or just 'sigma_ref' where only one part has it."""
        if isinstance(name, str) and "." in name:
            quantity, _, own = name.partition(".")
            name = next((f"{q}.{own}" for q, part in self.parts.items() if quantity in part.definition.aliases), name)
        if name in self.parameters:
            return name
        matches = [known for known in self.parameters if known.partition(".")[2] == name]
        if len(matches) > 1:
            raise NucregError(f"Several parts have a parameter '{name}'. Write one of: {', '.join(matches)}.")
        if owned := [known for known in self.parameters if not matches and known.startswith(f"{name}.")]:
            raise NucregError(f"{name} is a whole term, not a parameter. Its parameters are: {', '.join(owned)}.")
        if not matches:
            raise NucregError(
                f"{self.root.id} never reads a parameter {quoted(name)}. {suggest(name, self.parameters)}"
            )
        return matches[0]

    def with_values(self, values: Mapping[str, float]) -> Assembly:
        changes = {name: replace(self.parameters[name], value=float(value)) for name, value in values.items()}
        return replace(
            self, parameters=self.parameters | changes, changed=tuple(dict.fromkeys([*self.changed, *values]))
        )

    def equations(self, quantity: str, varied: tuple[str, ...] = (), slopes: tuple[str, ...] = ()) -> Equations:
        values = {name: parameter.value for name, parameter in self.parameters.items()}
        values |= {scale_of(name): 1.0 for name in self.parts if scale_of(name) in (*varied, *slopes)}
        return join(beneath(self.parts, quantity, varied), values, self.known_inputs)

    def program(self, request: Request) -> Program:
        self.require_chosen(request.varied)
        return write_program(
            self.equations(request.quantity, request.varied, request.slopes),
            self.parts[request.quantity].definition,
            outside=request.outside or self.outside,
            unfavoured=unfavoured_value(beneath(self.parts, request.quantity)),
            forms=request.forms,
            slopes=request.slopes,
        )

    def kernel(self, request: Request) -> Kernel:
        # Two threads may both compile it; that wastes a little time and needs no lock.
        return self._kernels.get(request) or self._kernels.setdefault(request, self._compile(request))

    def defaults(self, request: Request, program: Program) -> dict[Symbol, float]:
        """For the inputs that a request's program needs, and that the request does not supply."""
        needed = program.reads() - {*request.inputs, *request.varied}
        return {Symbol(name): default_of(each, self.root.id) for name, each in self.inputs.items() if name in needed}

    def _compile(self, request: Request) -> Kernel:
        program = self.program(request)
        return Kernel(
            replace(program, values=program.values | self.defaults(request, program)),
            (*request.inputs, *request.varied),
            [guard for name in request.inputs for guard in (*slip_guards(self.known_inputs[name]), *self.guards(name))],
            request.outside or self.outside,
        )

    def guards(self, name: str) -> list[Test]:
        """The tests on an input that the caller supplies."""
        quantity = self.known_inputs[name]
        unread = [] if name in self.inputs else unread_guards(self.root.id, quantity, {*self.inputs, *self.parts})
        return [physical_bounds(quantity), *unread]

    def requiring_choices(self) -> Assembly:
        """From now on, parameters that are `required` do not fall back on their example values."""
        unset = tuple(name for name, each in self.parameters.items() if each.required and name not in self.changed)
        return replace(self, unset=unset) if unset else self

    def require_chosen(self, varied: Collection[str] = ()) -> None:
        for name in self.unset:
            if name not in self.changed and name not in varied:
                each, short = self.parameters[name], name.rpartition(".")[2]
                example = f"{parse_unit(each.unit).from_si(each.value):g} {each.unit}".strip()
                raise NucregError(
                    f"{self.root.id} has no default for {short} ({each.description}). Give it, as in "
                    f"parameters={{'{short}': '{example}'}} (--set {short}={example.replace(' ', '')})."
                )


def assemble(parts: Parts, vocabulary: Vocabulary, parameters: Mapping[str, Any] | None, outside: str) -> Assembly:
    """Each part was checked against the unit of every slot that it reads, so what remains to check are the changes."""
    require_policy(outside)
    if not isinstance(parameters, Mapping | None):
        raise NucregError(f"'parameters' maps names to values, as in {{'T_m': '273.16 K'}}; got {quoted(parameters)}.")
    parts, known_inputs = inputs_of_model(parts, vocabulary)
    # A bundled input may have taken its name back from a user's constant that this model does not read.
    constants = {name: each for name, each in vocabulary.constants.items() if name not in known_inputs}
    own = parameters_of(parts, constants)
    assembly = Assembly(parts, own, (), known_inputs, outside)
    values = {}
    for part in parts.values():  # the root comes last, and so has the last word
        for name, (text, location) in part.overrides.items():
            quantity, dot, _ = name.partition(".")
            if (quantity in parts and parts[quantity].name == part.use[quantity]) if dot else name in own:
                with location.blamed():
                    values[name] = si_value(text, own[assembly.parameter_name(name)].dimension, f"{name} =")
    for name, value in (parameters or {}).items():
        name = assembly.parameter_name(name)
        values[name] = si_scalar(name, value, own[name].dimension)
    return assembly.with_values(values) if values else assembly


def parameters_of(parts: Parts, constants: Mapping[str, Parameter]) -> dict[str, Parameter]:
    """Return the constants that the parts read, and their own parameters under names such as 'D.gamma'."""
    found: dict[str, Parameter] = {}
    for part in parts.values():
        found |= {name: constants[name] for name in part.globals.values() if name in constants}
        found |= {f"{part.quantity}.{name}": parameter for name, parameter in part.parameters.items()}
    return found


def require_policy(outside: str) -> None:
    if not isinstance(outside, str) or outside not in POLICIES:
        raise NucregError(f"Unknown policy outside={quoted(outside)}. Choose from: {', '.join(POLICIES)}.")


def assemble_by_id(
    catalogue: Catalogue, id: str, use: Mapping[str, str] | None, parameters: Mapping[str, Any] | None, outside: str
) -> Assembly:
    parts = resolve(catalogue, catalogue.find(id), canonical_use(catalogue, use))
    assembly = assemble(parts, catalogue.vocabulary, parameters, outside)
    assembly.equations(assembly.root.quantity)  # what cannot be differentiated or integrated is refused here
    if mixture := mixed_phases(parts):
        warn(f"{assembly.root.id} {mixture}.")
    for caution in cautions(parts):
        warn(caution, CautionWarning)
    return assembly.requiring_choices()
