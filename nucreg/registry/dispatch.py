"""Keeps a failing plugin from stopping a hook call, and notes which plugin gave what.

pluggy ends a call at the first exception, and its results do not say where they came from. So each implementation
is put inside a guard, which pluggy then calls in its own order, wrappers included.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from pathlib import Path
from typing import Any

import pluggy

from nucreg.errors import NucregError, PluginWarning, quoted, warn

SPECS = "nucreg_specs"
FORMULATION = "nucreg_formulation"


@contextmanager
def isolated(plugin: str) -> Iterator[None]:
    """Turn any failure in the block into a warning that names the plugin."""
    try:
        yield
    except (Exception, SystemExit) as error:
        cause = error if isinstance(error, NucregError) else f"{type(error).__name__}: {error}"
        warn(f"Left out from the plugin '{plugin}': {cause}", PluginWarning)


class Givers:
    """The plugin behind each thing that one hook call gave. What a wrapper passes on stays its first giver's."""

    def __init__(self) -> None:
        self.of_spec = ""  # the last plugin that gave or changed the spec of a formulation
        self._known: dict[Hashable, tuple[str, object]] = {}  # the thing is kept, so that its id() stays its own

    def of(self, thing: object) -> str:
        """Return the giver of a source of specs, or of a pair of a name and a function. It is empty if unknown."""
        key = _identity(thing)
        folders = key.parents if isinstance(key, Path) else ()  # a wrapper may pick some files from a folder
        return next((self._known[each][0] for each in (key, *folders) if each in self._known), "")

    def note(self, answer: list[Any] | dict[str, Any], plugin: str, *, only_new: bool) -> None:
        for thing in answer.items() if isinstance(answer, dict) else answer:
            if not (only_new and self.of(thing)):
                self._known[_identity(thing)] = plugin, thing


def _identity(thing: object) -> Hashable:
    if isinstance(thing, str | os.PathLike):
        return Path(thing)
    if isinstance(thing, tuple):
        return tuple(id(each) if callable(each) else repr(each) for each in thing)
    return id(thing)


_GIVERS: ContextVar[Givers | None] = ContextVar("givers", default=None)


def call(manager: pluggy.PluginManager, hook: str, **arguments: Any) -> tuple[Any, Givers]:
    """Return the result of a hook call, and who gave each part of it."""
    givers = Givers()
    token = _GIVERS.set(givers)
    try:
        return getattr(manager.hook, hook)(**arguments), givers
    finally:
        _GIVERS.reset(token)


def plain_copy(value: Any) -> Any:
    """Return nested mappings and lists as new dicts and lists, which a plugin may change without harm."""
    if isinstance(value, Mapping):
        return {key: plain_copy(each) for key, each in value.items()}
    if isinstance(value, list):
        return [plain_copy(each) for each in value]
    return value


def guarded(implementation: pluggy.HookImpl, hook: str, plugin: str) -> Callable[..., Any]:
    """Return the implementation's function, changed so that a failure is a warning and leaves the result as it was."""
    function: Callable[..., Any] = implementation.function

    @wraps(function)
    def answering(*arguments: Any, **options: Any) -> Any:
        with isolated(plugin):
            given = function(*arguments, **options)
            return None if given is None else _accepted(given, hook, plugin, from_wrapper=False)
        return None

    @wraps(function)
    def wrapping(*arguments: Any, **options: Any) -> Generator[None, Any, Any]:
        paused = _started(function, arguments, options, plugin)
        result = yield
        if paused:
            with isolated(plugin):
                return _after_wrapper(result, _finished(paused, _copy_for_wrapper(result, hook)), hook, plugin)
        return result

    @wraps(function)
    def wrapping_in_the_old_style(*arguments: Any, **options: Any) -> Generator[None, Any, None]:
        paused = _started(function, arguments, options, plugin)
        outcome = yield
        if paused and outcome.exception is None:
            result = outcome.get_result()
            outcome.force_result(_copy_for_wrapper(result, hook))
            with isolated(plugin):
                _finished(paused, outcome)
                result = _after_wrapper(result, outcome.get_result(), hook, plugin)
            outcome.force_result(result)

    if implementation.hookwrapper:
        return wrapping_in_the_old_style
    return wrapping if implementation.wrapper else answering


def _started(
    wrapper: Callable[..., Any], arguments: tuple[Any, ...], options: dict[str, Any], plugin: str
) -> Generator[None, Any, Any] | None:
    """Return the wrapper, paused at its `yield`, or None if it failed before."""
    with isolated(plugin):
        paused = wrapper(*arguments, **options)
        for _ in paused:
            return paused
        raise NucregError("A wrapper must yield once, and this one did not.")
    return None


def _finished(paused: Generator[None, Any, Any], sent: object) -> Any:
    """Return what a paused wrapper returns."""
    try:
        paused.send(sent)
    except StopIteration as stop:
        return stop.value
    raise NucregError("A wrapper must yield once, and this one yielded twice.")


def _copy_for_wrapper(result: Any, hook: str) -> Any:
    """Return a copy, so that a wrapper that fails halfway leaves no half of a change."""
    return plain_copy(result) if hook == FORMULATION else [answer.copy() for answer in result]


def _after_wrapper(before: Any, after: Any, hook: str, plugin: str) -> Any:
    """Return a wrapper's result, once it is known to have the shape of the hook's."""
    if hook == FORMULATION:
        return before if is_same_spec(before, after) else _accepted(after, hook, plugin, from_wrapper=True)
    if not isinstance(after, list | tuple):
        raise NucregError(f"A wrapper of {hook} must return a list of the plugins' answers, and gave {quoted(after)}.")
    return [_accepted(answer, hook, plugin, from_wrapper=True) for answer in after]


def is_same_spec(one: object, other: object) -> bool:
    """Return whether two specs are written alike. Their text is compared, since `==` on an array is no answer."""
    return repr(one) == repr(other)


def _accepted(given: Any, hook: str, plugin: str, *, from_wrapper: bool) -> list[Any] | dict[str, Any]:
    """Return one plugin's answer as a list of sources or as a dict, and note its giver."""
    givers = _GIVERS.get() or Givers()  # there is none when a user calls the hook
    if hook == FORMULATION:
        if not isinstance(given, Mapping):
            raise NucregError(f"{hook}() must return a spec as a mapping, and gave {quoted(given)}.")
        givers.of_spec = plugin
        return dict(given)
    answer: list[Any] | dict[str, Any]
    if hook == SPECS:
        answer = []
        with isolated(plugin):  # what a generator gave before it failed is kept
            answer.extend([given] if isinstance(given, str | os.PathLike | Mapping) else given)
    elif isinstance(given, Mapping) or not given:
        answer = dict(given or {})
    else:
        raise NucregError(f"{hook}() must return a mapping from names to functions.")
    givers.note(answer, plugin, only_new=from_wrapper)
    return answer
