"""Who keeps a name that both the catalogue and a user define.

The catalogue gains names with every release, and a user's files may have had them first. So the user's keeps the name,
and the bundled one is set aside as `nucreg_<name>`, where bundled specs still find it. Only the names of the first
release are reserved: no older file can hold them, so there a clash is a slip, and is refused.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

from nucreg.errors import near_names, quoted, suggest
from nucreg.registry.sources import Entry
from nucreg.spec.schema import Reference
from nucreg.spec.vocabulary import Quantity, Vocabulary

SET_ASIDE = "nucreg_"
Key = tuple[str, str]  # a formulation's quantity and name


class Views(NamedTuple):
    """The shared names, as users' specs and callers see them and as bundled specs do."""

    users: Vocabulary
    bundled: Vocabulary


def views_of(bundled_files: Iterable[Vocabulary], users_files: Iterable[Vocabulary]) -> Views:
    """Return the shared names as each side sees them, with the bundled ones that a user took set aside."""
    bundled = reduce(Vocabulary.joined, bundled_files, Vocabulary())
    own = reduce(Vocabulary.joined, users_files, Vocabulary())
    taken = (own.defined_at.keys() & bundled.defined_at.keys()) - bundled.reserved
    moved = {name: SET_ASIDE + name for name in taken}
    aside = _with_names_moved(bundled, moved)
    # To a bundled spec, each name that was taken is an alias of what it used to mean.
    former_meanings = {name: bundled.aliases.get(name, name) for name in taken}
    aliases = {name: moved.get(meant, meant) for name, meant in former_meanings.items()}
    return Views(
        users=replace(aside.joined(own), references=bundled.references | own.references),
        bundled=replace(aside, aliases=aside.aliases | aliases),
    )


def _with_names_moved(bundled: Vocabulary, moved: dict[str, str]) -> Vocabulary:
    quantities = [_as_bundled(each, moved, bundled.reserved) for each in bundled.quantities.values()]
    return replace(
        bundled,
        quantities={each.name: each for each in quantities},
        constants={moved.get(name, name): each for name, each in bundled.constants.items()},
        aliases={alias: moved.get(name, name) for alias, name in bundled.aliases.items() if alias not in moved},
        defined_at={moved.get(name, name): place for name, place in bundled.defined_at.items()},
    )


def _as_bundled(quantity: Quantity, moved: dict[str, str], reserved: Collection[str]) -> Quantity:
    return replace(
        quantity,
        name=moved.get(quantity.name, quantity.name),
        aliases=tuple(alias for alias in quantity.aliases if alias not in moved),
        input=quantity.input and replace(quantity.input, always_read=quantity.name in reserved),
    )


def offered_inputs(vocabulary: Vocabulary) -> dict[str, Quantity]:
    """Return the inputs under every name that a caller may use before a model is chosen."""
    inputs = vocabulary.inputs
    return inputs | {
        plain: each for name, each in inputs.items() if (plain := name.removeprefix(SET_ASIDE)) not in inputs
    }


class Index:
    """The entry behind each id."""

    def __init__(self, entries: Iterable[Entry], bundled: Collection[Entry], views: Views) -> None:
        self.entries: dict[Key, Entry] = {}
        self.rivals: dict[Key, Entry] = {}  # a second entry for an id; it is reported when the id is asked for
        self.bundled: set[Key] = set()
        self.blocked: dict[Key, str] = {}  # with the message for whoever asks for it
        self._set_aside: dict[str, str] = {}
        self._reserved, self._renamed = views.bundled.reserved, views.bundled.renamed
        for entry in sorted(entries, key=lambda entry: entry not in bundled):  # the bundled ones first
            is_bundled = entry in bundled
            self._add(entry, key_of(entry, views.bundled if is_bundled else views.users), is_bundled)
        self.views = self._with_other_names(views)
        self.names: dict[str, set[str]] = {}
        for quantity, name in self.entries:
            self.names.setdefault(quantity, set()).add(name)

    def _add(self, entry: Entry, key: Key, is_bundled: bool) -> None:
        quantity, name = key
        if new_name := self._renamed.get(f"{quantity}/{name}"):
            self.rivals[quantity, new_name] = entry
            return
        known = self.entries.get(key)
        if known is not None and not known.gives_way_to(entry):
            may_take_over = not is_bundled and key in self.bundled and f"{quantity}/{name}" not in self._reserved
            if not may_take_over:
                self.rivals[key] = entry
                return
            self._move_aside(quantity, name)
        self.entries[key] = entry
        if is_bundled:
            self.bundled.add(key)

    def _move_aside(self, quantity: str, name: str) -> None:
        new_name = SET_ASIDE + name
        self._set_aside[f"{quantity}/{name}"] = new_name
        self.entries[quantity, new_name] = self.entries[quantity, name]
        self.bundled.remove((quantity, name))
        self.bundled.add((quantity, new_name))

    def _with_other_names(self, views: Views) -> Views:
        """Return the views, each with the ids that stand for an entry of another name."""
        former = dict(views.users.renamed)
        for old_id in former.keys() & self._reserved:  # a released id goes on meaning the bundled formulation
            quantity, name = old_id.partition("/")[0], former[old_id]
            former[old_id] = self._set_aside.get(f"{quantity}/{name}", name)
        # `nucreg_<name>` answers whether or not a user has taken the name, so that a stored choice keeps its meaning.
        prefixed = {
            f"{quantity}/{SET_ASIDE}{name}": name
            for quantity, name in self.bundled
            if (quantity, SET_ASIDE + name) not in self.entries
        }
        return Views(
            users=replace(views.users, renamed=former | prefixed),
            bundled=replace(views.bundled, renamed=former | self._set_aside),
        )

    def current(self, quantity: str, name: str) -> Key:
        return quantity, self.views.users.current_name(quantity, name)

    def references_for(self, entry: Entry, vocabulary: Vocabulary) -> dict[str, Reference]:
        """Return the references that a user's spec may cite: its neighbours' first, then shared ones, then others'."""
        beside: dict[str, Reference] = {}
        elsewhere: dict[str, Reference] = {}
        for key, other in self.entries.items():
            if key not in self.bundled:
                is_beside = (other.path and other.path.parent) == (entry.path and entry.path.parent)
                (beside if is_beside else elsewhere).update(other.references)
        return elsewhere | vocabulary.references | beside

    def not_found(self, quantity: str, name: str, note: str) -> str:
        """Return the message for a formulation that does not exist, with a note before the hint."""
        elsewhere = [f"'{other}/{name}'" for other, names in self.names.items() if name in names]
        known = self.names.get(quantity, ())
        if elsewhere:
            hint = f"There is {' and '.join(elsewhere)}."
        elif name.lower().endswith((".yaml", ".yml")):
            hint = f"Load that file with --specs {name} or nucreg.register({name!r}), and give the name in it here."
        else:
            own = "One of your own must be loaded first, with --specs FILE or nucreg.register(FILE)."
            hint = f"{suggest(name, known)} {own}" if near_names(name, known) else f"{own} {suggest(name, known)}"
        return f"{quantity} has no formulation {quoted(name)}.{note} {hint}"


def key_of(entry: Entry, vocabulary: Vocabulary) -> Key:
    """Return the quantity and the name of an entry's formulation, with any alias resolved."""
    assert entry.heading is not None
    quantity, name = entry.heading
    return vocabulary.aliases.get(quantity, quantity), name
