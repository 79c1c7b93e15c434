"""Every known formulation, indexed by id at start-up and parsed only when it is asked for."""

import os
import threading
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from nucreg import limits
from nucreg.errors import NucregError, near_names, quoted, suggest
from nucreg.registry.precedence import Index, Key, key_of, views_of
from nucreg.registry.providers import PluginFunctions, implementations, is_bundled, isolated, plugin_manager
from nucreg.registry.sources import REGISTERED, Entry, each_spec
from nucreg.spec.document import Fields, extended
from nucreg.spec.formulation import Formulation
from nucreg.spec.parser import parse_spec
from nucreg.spec.schema import Reference
from nucreg.spec.vocabulary import Vocabulary
from nucreg.typeset.markdown import SelfShowingFormulation

RATE = "J"  # the quantity that a bare name refers to


class Catalogue:
    """The specs and definitions of the installed plugins, and those that were registered since."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._plugins = plugin_manager()
        self._specs: list[Entry] = []
        self._definitions: list[tuple[Entry, Vocabulary]] = []
        self._bundled: set[Entry] = set()
        self._views = views_of([], [])
        self._last_index: Index | None = None
        self._parsed: dict[Key, tuple[Formulation, Fields]] = {}
        self.plans: dict[Any, Any] = {}  # of recent matrices; forgotten whenever the catalogue changes
        for plugin, specs in implementations(self._plugins, "nucreg_specs"):
            with isolated(plugin):
                given: Any = specs() or []
                for source in [given] if isinstance(given, str | os.PathLike | Mapping) else given:
                    self._index_all(source, plugin)
        self._last_index = self._new_index()

    def _index_all(self, source: object, plugin: str) -> None:
        for spec in each_spec(source):
            with isolated(plugin):
                entry = Entry(spec, plugin)
                if is_bundled(plugin):
                    self._bundled.add(entry)
                self.index(entry)

    @property
    def vocabulary(self) -> Vocabulary:
        return self._views.users

    def offers(self, hook: str, noun: str) -> PluginFunctions:
        """Return the functions that the plugins give through one hook. Messages call one of them `noun`."""
        return PluginFunctions(self._plugins, hook, noun)

    def register(self, source: object, verify: Callable[[Formulation], object]) -> list[Formulation]:
        """Return the formulations in `source`, after adding and checking them. After an error nothing is added."""
        entries = [Entry(spec, REGISTERED) for spec in each_spec(source)]
        if not entries:
            raise NucregError(f"{source} holds no .yaml file. Give a spec, or a folder of specs.")
        with self._lock:
            before = list(self._specs), self._definitions, self._views
            try:
                keys = [self.index(entry) for entry in sorted(entries, key=lambda entry: entry.heading is not None)]
                added = [self.get(*key) for key in dict.fromkeys(keys) if key]
                for formulation in added:
                    verify(formulation)
                return added
            except BaseException:
                self._specs, self._definitions, self._views = before
                self._last_index, self._parsed = None, {}
                raise

    def index(self, entry: Entry) -> Key | None:
        """Return the key of an entry, or None for definitions, and make it known without checking it.

        A clash of ids is kept, and reported when the id is asked for.
        """
        with self._lock:
            self.plans, self._last_index = {}, None
            if entry.heading is None:
                self._define(entry)
                return None
            key = key_of(entry, self.vocabulary)
            if self._parsed and any(key_of(known, self.vocabulary) == key for known in self._specs):
                self._parsed = {}  # its variants change with it
            self._specs.append(entry)
            return key

    def _define(self, entry: Entry) -> None:
        replaced = {known for known, _ in self._definitions if known.path and entry.path and known.gives_way_to(entry)}
        if replaced & self._bundled:
            self._bundled.add(entry)
        definitions = [(known, names) for known, names in self._definitions if known not in replaced]
        new = entry.definitions
        if entry.is_from_a_script:
            definitions = [
                (known, names.without(new) if known.is_from_a_script else names) for known, names in definitions
            ]
        definitions.append((entry, new))
        self._views = views_of(
            [names for known, names in definitions if known in self._bundled],
            [names for known, names in definitions if known not in self._bundled],
        )
        self._definitions, self._parsed = definitions, {}

    @property
    def _index(self) -> Index:
        """Made when it is first needed after a change, since a later file may take a name from an earlier one."""
        with self._lock:
            if self._last_index is None:
                self._last_index = self._new_index()
            return self._last_index

    def _new_index(self) -> Index:
        """Return a new index, and register each formulation as the pluggy plugin that its id names."""
        index = Index(self._specs, self._bundled, self._views)
        entries = {"/".join(key): entry for key, entry in index.entries.items()}
        for name, plugin in self._plugins.list_name_plugin():
            if isinstance(plugin, Entry) and entries.get(name) is not plugin:
                self._plugins.unregister(name=name)
        for name, entry in entries.items():
            if not self._plugins.has_plugin(name):
                self._plugins.register(entry, name=name)
        return index

    def keys(self, quantity: str | None = None) -> list[Key]:
        """Return (quantity, name) of every entry, with the rates first and those of unknown quantities last."""
        names, inputs = self._index.names, self.vocabulary.inputs
        known = dict.fromkeys([*(each for each in self.vocabulary.quantities if each not in inputs), *inputs, *names])
        wanted = known if quantity is None else [self.vocabulary.quantity(quantity).name]
        return [(each, name) for each in wanted for name in sorted(names.get(each, ()))]

    def current_name(self, quantity: str, name: str) -> str:
        return self._index.current(quantity, name)[1]

    def is_bundled(self, formulation: Formulation) -> bool:
        return (formulation.quantity, formulation.name) in self._index.bundled

    def bundled(self, quantity: str) -> list[Formulation]:
        index = self._index
        return [self.get(*key) for key in sorted(index.bundled - index.rivals.keys()) if key[0] == quantity]

    def has(self, quantity: str, name: str) -> bool:
        return self._index.current(quantity, name) in self._index.entries

    def formulations(self, quantity: str | None = None) -> list[Formulation]:
        """Return those of one quantity, or all. One that cannot be parsed is left out with a warning."""
        found = []
        for key in self.keys(quantity):
            with isolated(self._index.entries[key].provider):
                found.append(self.get(*key))
        return found

    def find(self, identifier: str | Formulation) -> Formulation:
        """Return the formulation with this id, the scheme with this bare name, or the default of this quantity."""
        if isinstance(identifier, Formulation):
            identifier = identifier.id
        if not isinstance(identifier, str):
            raise NucregError(f"Expected an id such as 'sigma_iw/sanz_2013', and got {quoted(identifier)}.")
        quantity, slash, name = identifier.partition("/")
        if slash:
            return self.get(self.vocabulary.quantity(quantity).name, name)
        meant = self.vocabulary.quantities.get(self.vocabulary.aliases.get(identifier, identifier))
        if meant and meant.default and not self.has(RATE, identifier):
            return self.get(meant.name, meant.default)
        return self.get(RATE, identifier)

    def get(self, quantity: str, name: str) -> Formulation:
        """Return a formulation, which is parsed when it is first asked for."""
        return (self._parsed.get((quantity, name)) or self._load(quantity, name, ()))[0]

    def _load(self, quantity: str, name: str, variants: tuple[str, ...]) -> tuple[Formulation, Fields]:
        with self._lock:
            key = self._index.current(quantity, name)
            if key not in self._parsed:
                self._parsed[key] = self._parse(*key, variants)
            return self._parsed[key]

    def _parse(self, quantity: str, name: str, variants: tuple[str, ...]) -> tuple[Formulation, Fields]:
        index = self._index
        entry = self._plugins.get_plugin(f"{quantity}/{name}")
        if not isinstance(entry, Entry):
            raise NucregError(self._unknown(quantity, name))
        if rival := index.rivals.get((quantity, name)):
            raise NucregError(
                f"{quantity}/{name} is given by both {entry.origin} and {rival.origin}. Rename the second."
            )
        vocabulary = index.views.bundled if (quantity, name) in index.bundled else index.views.users
        if (quantity, name) not in index.bundled and isinstance(entry.fields.get("source"), Fields):
            vocabulary = replace(vocabulary, references=self._references_for(entry, vocabulary))
        fields, inherited = entry.fields, {}
        if isinstance(base_name := fields.get("extends"), str):
            chain = (*variants, name)
            with fields.locate("extends").blamed():
                base_name = vocabulary.current_name(quantity, base_name)
                if base_name in chain:
                    raise NucregError(f"'extends' forms a cycle: {' → '.join((*chain, base_name))}.")
                limits.enforce("The chain of 'extends'", len(chain), limits.EXTENDS_DEPTH)
                base, base_fields = self._load(quantity, base_name, chain)
            fields, inherited = extended(base_fields, fields), base.references
        formulation = parse_spec(fields, vocabulary, inherited, entry.fields)
        return SelfShowingFormulation(**vars(formulation)), fields

    def _references_for(self, entry: Entry, vocabulary: Vocabulary) -> dict[str, Reference]:
        """Return the references that a user's spec may cite: its neighbours' first, then shared ones, then others'."""
        beside: dict[str, Reference] = {}
        elsewhere: dict[str, Reference] = {}
        for other in self._index.entries.values():
            if other not in self._bundled:
                is_beside = (other.path and other.path.parent) == (entry.path and entry.path.parent)
                (beside if is_beside else elsewhere).update(other.references)
        return elsewhere | vocabulary.references | beside

    def _unknown(self, quantity: str, name: str) -> str:
        """Return the message for a formulation that does not exist."""
        elsewhere = [f"'{other}/{name}'" for other, names in self._index.names.items() if name in names]
        known = self._index.names.get(quantity, ())
        if elsewhere:
            hint = f"There is {' and '.join(elsewhere)}."
        elif name.lower().endswith((".yaml", ".yml")):
            hint = f"Load that file with --specs {name} or nucreg.register({name!r}), and give the name in it here."
        else:
            own = "One of your own must be loaded first, with --specs FILE or nucreg.register(FILE)."
            hint = f"{suggest(name, known)} {own}" if near_names(name, known) else f"{own} {suggest(name, known)}"
        return f"{quantity} has no formulation {quoted(name)}. {hint}"
