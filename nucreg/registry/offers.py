"""The functions that plugins offer by name: exporters, data sets and reproductions."""

from collections.abc import Callable
from typing import Any

from nucreg.errors import NucregError, quoted, suggest
from nucreg.registry import dispatch
from nucreg.registry.manager import Plugins
from nucreg.registry.providers import is_bundled


class PluginFunctions:
    """The exporters, data sets or papers of all plugins, by name. A user's own hides a bundled one of its name."""

    def __init__(self, plugins: Plugins, hook: str, noun: str) -> None:
        self._noun = noun
        self._note_on_blocked = plugins.note_on_blocked()
        self._functions: dict[str, dict[str, Callable[..., Any]]] = {}  # name → plugin → function
        answers, givers = dispatch.call(plugins, hook)
        for answer in reversed(answers):  # pluggy calls the latest plugin first
            for name, function in answer.items():
                self._functions.setdefault(name, {})[givers.of((name, function))] = function

    def given_by(self, plugin: str) -> list[str]:
        """Return the names that the plugin with this label gives."""
        return [name for name, functions in self._functions.items() if plugin in functions]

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
            hint = suggest(name, self._functions) + self._note_on_blocked
            raise NucregError(f"Unknown {self._noun} {quoted(name)}. {hint}")
        plugins = list(self._functions[name])
        first, *rivals = [plugin for plugin in plugins if not is_bundled(plugin)] or plugins
        if rivals:
            raise NucregError(f"Both '{first}' and '{rivals[0]}' give the {self._noun} '{name}'. Uninstall one.")
        return first
