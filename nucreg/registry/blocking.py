"""Which formulations are blocked, and why."""

from __future__ import annotations

import os
from collections.abc import Iterable

from nucreg.errors import NucregError, PluginWarning, near_names, quoted, suggest, warn
from nucreg.registry.manager import CATALOGUE, Plugins
from nucreg.registry.precedence import Index, Key

RATE = "J"  # the quantity that a bare name refers to
_UNDO = "Take it out of NUCREG_BLOCK or block=, or choose another formulation."


def names_in(block: str | Iterable[str] | None) -> list[str]:
    """Return the names in a list, or in a text with commas between them."""
    if block is None:
        return []
    if isinstance(block, str):
        return [name.strip() for name in block.split(",") if name.strip()]
    names = list(block) if isinstance(block, Iterable) else [block]
    if not all(isinstance(name, str) and name for name in names):
        raise NucregError(f"'block' lists ids and providers, as in ['sigma_iw/sanz_2013']; got {quoted(block)}.")
    return names


def names_in_environment() -> list[str]:
    """Return the names in NUCREG_BLOCK."""
    return names_in(os.environ.get("NUCREG_BLOCK"))


def _key_for(name: str, index: Index) -> Key:
    """Return the formulation that an id, a former id or the bare name of a scheme stands for."""
    quantity, slash, own_name = name.partition("/")
    if not slash:
        return index.current(RATE, name)
    return index.current(index.views.users.aliases.get(quantity, quantity), own_name)


def blocked_formulations(index: Index, plugins: Plugins) -> dict[Key, str]:
    """Return a message for each formulation that is blocked: by its id, with its provider, or with its base."""
    causes: dict[Key, str] = {}
    if CATALOGUE in plugins.withheld:
        causes = dict.fromkeys(index.bundled, f"comes from the provider '{CATALOGUE}', which is blocked")
    for name in plugins.withheld - plugins.providers.keys():
        causes[_key_for(name, index)] = "is blocked"
    if not causes:
        return {}
    bases = _bases(index)
    while variants := [key for key, base in bases.items() if base in causes and key not in causes]:
        for key in variants:
            causes[key] = f"extends {'/'.join(bases[key])}, which is blocked"
    return {key: f"{'/'.join(key)} {cause}. {_UNDO}" for key, cause in causes.items()}


def _bases(index: Index) -> dict[Key, Key]:
    """Return the formulation that each variant extends."""
    bases = {}
    for (quantity, name), entry in index.entries.items():
        if entry.base:
            vocabulary = index.views.bundled if (quantity, name) in index.bundled else index.views.users
            bases[quantity, name] = index.current(quantity, vocabulary.current_name(quantity, entry.base))
    return bases


def report_unknown_names(block: list[str], index: Index, plugins: Plugins) -> None:
    """Refuse a name in `block` that blocks nothing, and warn of one in NUCREG_BLOCK.

    The variable also serves other installations, and specs that are loaded later.
    """
    for name in dict.fromkeys([*block, *names_in_environment()]):
        if plugins.providers_called(name) or _key_for(name, index) in index.entries:
            continue
        where = "'block'" if name in block else "NUCREG_BLOCK"
        ids = ["/".join(key) for key in index.entries]
        known = [id for id in ids if id.endswith(f"/{name}")]
        if not known:
            known = [*plugins.providers, *ids]
        hint = suggest(name, known) if near_names(name, known) else "See `nucreg list` and `nucreg plugins`."
        message = f"{where} names {quoted(name)}, which is no installed formulation or provider. {hint}"
        if name in block and not plugins.blocked_providers():  # or it may be an id of one that was never loaded
            raise NucregError(message)
        warn(message, PluginWarning)
