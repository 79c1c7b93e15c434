"""The tables that `nucreg list` and `nucreg plugins` print."""

from __future__ import annotations

from collections.abc import Iterable

import pandas

from nucreg.errors import counted
from nucreg.registry.catalogue import Catalogue
from nucreg.registry.dispatch import FORMULATION
from nucreg.registry.manager import HOOKS
from nucreg.registry.sources import REGISTERED
from nucreg.spec.formulation import Formulation
from nucreg.spec.vocabulary import Quantity
from nucreg.typeset.plain_text import ranges

_OFFERS = {"nucreg_exporters": "exporter", "nucreg_datasets": "data set", "nucreg_reproductions": "reproduction"}
_MOST_NAMED = 6  # more than this are only counted, which keeps a row to about one line


def quantities_table(quantities: Iterable[Quantity]) -> pandas.DataFrame:
    """Return a row for each quantity, with its unit and its default formulation."""
    rows = [(q.name, q.unit, "(input)" if q.input else q.default or "", q.description) for q in quantities]
    return pandas.DataFrame(rows, columns=["quantity", "unit", "default", "description"])


def formulations_table(formulations: Iterable[Formulation], for_a_screen: bool) -> pandas.DataFrame:
    """Return a row for each formulation, with its attestation, its range and any caution."""
    rows = [(f.id, f.attestation or "", ranges(f), f.description, f.caution) for f in formulations]
    table = pandas.DataFrame(rows, columns=["id", "attestation", "valid", "description", "caution"])
    if for_a_screen:  # where a column beyond the descriptions would be out of sight
        cautioned = table.pop("caution") != ""
        table.loc[cautioned, "description"] = "CAUTION (see `nucreg show`): " + table["description"]
    return table


def providers_table(catalogue: Catalogue) -> pandas.DataFrame:
    """Return a row for each provider, with its package, its version, its state and what it gives."""
    plugins = catalogue.plugins
    gifts = _gifts(catalogue)
    rows = []
    for name, provider in plugins.providers.items():
        state = "loaded" if plugins.has_plugin(name) else "failed"
        if plugins.is_blocked(name):
            state = "blocked"
        rows.append((name, *provider.package, state, gifts[provider.label]))
    if gifts[REGISTERED]:
        rows.append(("--specs", "", "", "loaded", gifts[REGISTERED]))
    return pandas.DataFrame(rows, columns=["provider", "package", "version", "state", "gives"])


def _gifts(catalogue: Catalogue) -> dict[str, str]:
    """Return in words what each provider gives, by its label."""
    plugins = catalogue.plugins
    formulations, definitions = catalogue.provided()
    offers = {noun: catalogue.offers(hook, noun) for hook, noun in _OFFERS.items()}
    gifts = {}
    for label in [*(provider.label for provider in plugins.providers.values()), REGISTERED]:
        keys = [key for key, giver in formulations.items() if giver == label]
        vocabularies = [names for giver, names in definitions if giver == label]
        names_by_noun = {
            "formulation": ["/".join(key) for key in keys if not catalogue.is_blocked(*key)],
            "blocked formulation": ["/".join(key) for key in keys if catalogue.is_blocked(*key)],
            "definition": [name for each in vocabularies for name in (*each.quantities, *each.constants)],
            **{noun: functions.given_by(label) for noun, functions in offers.items()},
        }
        phrases = [_counted_and_named(names, noun) for noun, names in names_by_noun.items() if names]
        for hook in HOOKS:
            for each in plugins.implementations(hook):
                if plugins.label(each.plugin_name) != label:
                    continue
                if each.wrapper or each.hookwrapper:
                    phrases.append(f"a wrapper of {hook}")
                elif hook == FORMULATION:
                    phrases.append(f"answers to {hook}")
        gifts[label] = "; ".join(phrases)
    return gifts


def _counted_and_named(names: list[str], noun: str) -> str:
    count = counted(len(names), noun)
    return count if len(names) > _MOST_NAMED else f"{count} ({', '.join(names)})"
