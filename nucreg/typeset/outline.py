"""What there is to say of an assembled model. It is plain data, so that typesetting needs nothing that computes."""

from __future__ import annotations

from dataclasses import dataclass

from nucreg.spec.formulation import Formulation
from nucreg.spec.vocabulary import Parameter, Quantity
from nucreg.typeset.plain_text import written_value


@dataclass(frozen=True)
class Outline:
    """A model's parts, parameters and inputs, with what its reader should be warned of."""

    parts: dict[str, Formulation]  # by quantity, the model's own first
    parameters: dict[str, Parameter]  # by full name, with any changes made
    changed: tuple[str, ...]
    inputs: dict[str, Quantity]
    cautions: list[str]  # those of its parts, and the ways in which they do not belong together

    @property
    def root(self) -> Formulation:
        """Return the model's own formulation."""
        return next(iter(self.parts.values()))

    @property
    def changes(self) -> list[str]:
        """Return 'name = value' for each parameter that differs from its spec."""
        return [f"{name} = {written_value(self.parameters[name])}" for name in self.changed]
