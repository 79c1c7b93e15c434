"""How options are declared: each group of them once, as a dataclass that any command can take.

The command modules import the engine inside their functions, so that --help answers at once.
"""

import dataclasses
import functools
import inspect
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from typer import Option

from nucreg.cli.file_guard import check_files
from nucreg.errors import NucregError, quoted

COMMON_SPECS: ContextVar[tuple[Path, ...]] = ContextVar("specs", default=())  # those given before the command


def text_option(name: str, metavar: str, help: str) -> Any:
    return Option(name, metavar=metavar, help=help, show_default=False)


def _parameters(function: Callable[..., Any]) -> list[inspect.Parameter]:
    found = inspect.signature(function, eval_str=True).parameters.values()
    return [each.replace(kind=each.KEYWORD_ONLY) for each in found]


def with_groups_spelled_out(command: Callable[..., None]) -> Callable[..., None]:
    """Return the command as typer needs it: a parameter that is a dataclass becomes an option for each field.

    Every command passes through here, so this is also where its outputs are checked against its inputs.
    """
    spelled_out: list[inspect.Parameter] = []
    groups: dict[str, Any] = {}
    for parameter in _parameters(command):
        if dataclasses.is_dataclass(parameter.annotation):
            groups[parameter.name] = parameter.annotation
            fields = _parameters(groups[parameter.name])
            spelled_out += [each.replace(name=f"{parameter.name}__{each.name}") for each in fields]
        else:
            spelled_out.append(parameter)

    @functools.wraps(command)
    def run(**given: Any) -> None:
        check_files([(each.annotation, given[each.name]) for each in spelled_out], COMMON_SPECS.get())
        for name, group in groups.items():
            given[name] = group(**{each.name: given.pop(f"{name}__{each.name}") for each in dataclasses.fields(group)})
        command(**given)

    run.__signature__ = inspect.Signature(spelled_out)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in spelled_out}
    return run


def pairs(option: str, texts: Iterable[str] | None) -> dict[str, str]:
    """Return the NAME=VALUE texts of an option as a mapping."""
    found: dict[str, str] = {}
    for text in texts or ():
        name, sign, value = (piece.strip() for piece in text.partition("="))
        if not (name and sign and value):
            raise NucregError(f"{option} takes NAME=VALUE, and got {quoted(text)}.")
        if found.setdefault(name, value) != value:
            raise NucregError(f"{option} names {name} twice. Keep one.")
    return found
