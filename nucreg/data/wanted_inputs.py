"""The inputs that a file is searched for."""

from collections.abc import Collection, Mapping

from nucreg.data.usual_names import INPUT_ROLES, ROLE_NAMED
from nucreg.units.dimension import Dimension


class WantedInputs(dict[str, Dimension]):
    """Input → its dimension. Those that are a user's `own` go by their exact names, and get no rules of nucreg's."""

    def __init__(self, dimensions: Mapping[str, Dimension], own: Collection[str], is_curved: bool = False) -> None:
        super().__init__(dimensions)
        self.own = own
        self.is_curved = is_curved  # the model's a_w heeds the drop's curvature, and advice must keep that


def own_inputs(wanted: Mapping[str, Dimension]) -> Collection[str]:
    """Return those of the wanted inputs that a user's spec defines."""
    return wanted.own if isinstance(wanted, WantedInputs) else ()


def heeds_curvature(wanted: Mapping[str, Dimension]) -> bool:
    """Return whether the inputs are for a model that works a_w out over a curved surface."""
    return isinstance(wanted, WantedInputs) and wanted.is_curved


def has_usual_names(name: str, wanted: Mapping[str, Dimension]) -> bool:
    """Return whether an input is looked for under the usual names, and not only under its exact one.

    A user's own input may share its name with a bundled one, and mean something else.
    """
    if name in INPUT_ROLES:
        return name not in own_inputs(wanted)
    return name in ("diameter", "time") and ROLE_NAMED[name].dimension == wanted[name]
