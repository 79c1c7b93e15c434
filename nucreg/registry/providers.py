"""Finds plugins and calls their hooks one at a time, so that a broken plugin harms no other."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from importlib.metadata import EntryPoint, distributions, entry_points
from typing import Any

import pluggy

from nucreg.errors import NucregError, PluginWarning, quoted, suggest, warn
from nucreg.registry import hooks

_HOOKS = [name for name in vars(hooks) if name.startswith(f"{hooks.PROJECT}_")]


@contextmanager
def isolated(plugin: str) -> Iterator[None]:
    """Turn any failure in the block into a warning that names the plugin."""
    try:
        yield
    except (Exception, SystemExit) as error:
        cause = error if isinstance(error, NucregError) else f"{type(error).__name__}: {error}"
        warn(f"Left out from the plugin '{plugin}': {cause}", PluginWarning)


class _SearchPath:
    def __init__(self, folder: str) -> None:
        self._folder = folder

    @hooks.hookimpl
    def nucreg_specs(self) -> list[str]:
        return [self._folder]


def plugin_manager() -> pluggy.PluginManager:
    """Return a manager with the installed plugins and the folders of NUCREG_PATH."""
    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.add_hookspecs(hooks)
    # pluggy's own loader stops at the first failure, and skips a second plugin of the same name in silence.
    named = {f"{point.name} ({point.value})": point for point in _entry_points()}
    for name in sorted(named, key=lambda name: (not is_bundled(name), name)):
        with isolated(name):
            if not EntryPoint.pattern.match(named[name].value):
                raise NucregError("Its entry point must name a module, as in 'mine = my_package.plugin'.")
            plugin = named[name].load()
            manager.register(plugin, name=name)
            _warn_of_idle_hooks(manager, plugin, name)
    for folder in dict.fromkeys(filter(None, os.environ.get("NUCREG_PATH", "").split(os.pathsep))):
        manager.register(_SearchPath(folder), name=f"NUCREG_PATH={folder}")
    return manager


def is_bundled(plugin: str) -> bool:
    """Return whether the plugin of this name comes with nucreg."""
    return plugin.partition(" (")[2].startswith("nucreg_plugins.")


def _entry_points() -> list[EntryPoint]:
    with suppress(TypeError, ValueError):
        return list(entry_points(group=hooks.PROJECT))
    # One garbled line, in any installed package, stops that search. So ask each package in turn.
    found: list[EntryPoint] = []
    for package in distributions():
        try:
            found += package.entry_points.select(group=hooks.PROJECT)
        except (TypeError, ValueError):
            message = (
                f"The entry points of the package '{package.name}' cannot be read, so any plugin in it is left out."
            )
            warn(f"{message} Each must be a line such as 'mine = my_package.plugin'.", PluginWarning)
    return found


def _warn_of_idle_hooks(manager: pluggy.PluginManager, plugin: object, name: str) -> None:
    """Warn of a hook that is misspelt or not marked, since pluggy would just never call it."""
    marked = {
        caller.name: each
        for caller in manager.get_hookcallers(plugin) or ()
        for each in caller.get_hookimpls()
        if each.plugin is plugin
    }
    for hook, implementation in marked.items():
        if hook not in _HOOKS and not implementation.optionalhook:
            warn(f"The plugin '{name}' has '{hook}', which is not a hook. {suggest(hook, _HOOKS)}", PluginWarning)
    for hook in _HOOKS:
        if hook not in marked and callable(getattr(plugin, hook, None)):
            warn(f"The plugin '{name}' has '{hook}' unmarked. Put @nucreg.hookimpl above it.", PluginWarning)


def implementations(manager: pluggy.PluginManager, hook: str) -> list[tuple[str, Callable[[], Any]]]:
    """Return the name of each plugin that implements the hook, with its function."""
    return [(each.plugin_name, each.function) for each in getattr(manager.hook, hook).get_hookimpls()]


class PluginFunctions:
    """The exporters, data sets or papers of all plugins, by name. A user's own hides a bundled one of its name."""

    def __init__(self, manager: pluggy.PluginManager, hook: str, noun: str) -> None:
        self._noun = noun
        self._functions: dict[str, dict[str, Callable[..., Any]]] = {}  # name → plugin → function
        for plugin, implementation in implementations(manager, hook):
            with isolated(plugin):
                given = implementation() or {}
                if not isinstance(given, Mapping):
                    raise NucregError(f"{hook}() must return a mapping from names to functions.")
                for name, function in given.items():
                    self._functions.setdefault(name, {})[plugin] = function

    @property
    def names(self) -> list[str]:
        return list(self._functions)

    def function(self, name: str) -> Callable[..., Any]:
        plugin = self._plugin_for(name)
        return self._functions[name][plugin]

    def call(self, name: str, /, *arguments: Any, **options: Any) -> Any:
        function = self.function(name)
        try:
            return function(*arguments, **options)
        except NucregError:
            raise
        except Exception as error:
            what = f"The {self._noun} '{name}' of the plugin '{self._plugin_for(name)}'"
            raise NucregError(f"{what} failed: {type(error).__name__}: {error}") from error

    def _plugin_for(self, name: str) -> str:
        if not isinstance(name, str) or name not in self._functions:
            raise NucregError(f"Unknown {self._noun} {quoted(name)}. {suggest(name, self._functions)}")
        plugins = list(self._functions[name])
        first, *rivals = [plugin for plugin in plugins if not is_bundled(plugin)] or plugins
        if rivals:
            raise NucregError(f"Both '{first}' and '{rivals[0]}' give the {self._noun} '{name}'. Uninstall one.")
        return first
