"""The hooks that a plugin may implement. A plugin is a module named in the entry-point group `nucreg`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import pluggy

PROJECT = "nucreg"
hookimpl = pluggy.HookimplMarker(PROJECT)
_hookspec = pluggy.HookspecMarker(PROJECT)

SpecSource = str | os.PathLike[str] | Mapping[str, Any]


@_hookspec
def nucreg_specs() -> Iterable[SpecSource]:  # type: ignore[empty-body]
    """Return spec files, folders of them, or mappings."""


@_hookspec(firstresult=True)
def nucreg_formulation(id: str) -> Mapping[str, Any] | None:
    """Return the spec of the formulation with this id, or None for another's. Each formulation's plugin answers it."""


@_hookspec
def nucreg_exporters() -> Mapping[str, Callable[..., str]]:  # type: ignore[empty-body]
    """Return exporters by name. Each is a function from a model's listing to source text."""


@_hookspec
def nucreg_datasets() -> Mapping[str, Callable[[], Any]]:  # type: ignore[empty-body]
    """Return data sets by name. Each is a function that gives a DataFrame like those of `read_data`."""


@_hookspec
def nucreg_reproductions() -> Mapping[str, Callable[..., None]]:  # type: ignore[empty-body]
    """Return papers by name. Each is a function that adds claims and figures to the report that it is given."""
