"""A model as Fortran, C, Python, JAX or LaTeX. Every start-up imports this file, so it imports no printer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from typing import Any

import nucreg


@nucreg.hookimpl
def nucreg_exporters() -> dict[str, Callable[..., str]]:
    return {language: partial(_code, language) for language in ("fortran", "c", "python", "jax")} | {"latex": _latex}


def _code(
    language: str,
    listing: nucreg.Listing,
    *,
    name: str | None = None,
    precision: str = "double",
    derivatives: Sequence[Any] = (),
) -> str:
    from nucreg_plugins.exporters.shared.routine import Routine

    routine = Routine(listing, name, precision == "single", derivatives)
    return import_module(f"{__name__}.languages.{language}").source(routine)


def _latex(listing: nucreg.Listing) -> str:
    from nucreg_plugins.exporters.languages import latex

    return latex.source(listing)
