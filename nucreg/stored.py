"""The one loader that pickles name. `nucreg.stored.restore` must never move, nor change its arguments.

Classes in early rooms need it for `__reduce__`, while the work needs those classes and is done in `pickles/`. So that
room is imported only when something is pickled or unpickled.
"""

from importlib import import_module
from typing import Any


def restore(kind: str, text: str) -> Any:
    """Return the 'model', 'function', 'assembly' or 'formulation' that the text of a pickle describes."""
    return import_module("nucreg.pickles.contents").read(kind, text)


def reduced(kind: str, value: object) -> tuple[Any, ...]:
    """Return what `__reduce__` gives for a formulation, or for the assembly behind the other kinds."""
    return restore, (kind, import_module("nucreg.pickles.contents").write(value))


def migrated(kind: str, state: dict[str, Any]) -> Any:
    """Return today's form of the state that version 0.1.0 pickled for a class which still has its name."""
    return import_module("nucreg.pickles.migration").FROM_STATE[kind](state)
