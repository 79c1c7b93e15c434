import warnings
from types import SimpleNamespace

import pluggy
import pytest

import nucreg
from nucreg.api import catalogue_of, register_quietly

MINE = {"format": 1, "quantity": "a_w_ice", "name": "mine", "expression": 0.5}


def answering(spec):
    @nucreg.hookimpl
    def nucreg_formulation(id):
        return spec if id == f"{spec['quantity']}/{spec['name']}" else None

    return SimpleNamespace(nucreg_formulation=nucreg_formulation)


def test_each_formulation_implements_the_hook_and_is_fetched_through_it(registry):
    plugins, asked = registry.plugins, []
    assert isinstance(plugins, pluggy.PluginManager)
    register_quietly(registry, MINE)
    implementers = {each.plugin_name for each in plugins.hook.nucreg_formulation.get_hookimpls()}
    assert implementers == set(map("/".join, catalogue_of(registry).keys())) >= {"a_w_ice/mine"}
    plugins.add_hookcall_monitoring(lambda hook, _, arguments: asked.append(arguments["id"]), lambda *_: None)
    registry.model("S_i/hexagonal")
    assert asked == ["S_i/hexagonal", "e_sw/murphy_koop_2005", "e_si/murphy_koop_2005"]


def test_a_plugin_that_is_named_by_a_new_id_is_a_formulation(registry):
    registry.plugins.register(answering(MINE), "a_w_ice/mine")
    assert "mine" in [each.name for each in registry.formulations("a_w_ice")]
    assert registry.model("a_w_ice/mine")().magnitude == 0.5


def test_another_plugin_answers_before_the_formulations_own(registry):
    registry.plugins.register(answering(MINE | {"expression": 0.6}))
    registry.register(MINE)
    assert registry.model("a_w_ice/mine")().magnitude == 0.6


@pytest.mark.parametrize("name", ["S_i/cubic", "catalogue"])
def test_pluggys_own_blocking_works_after_a_first_use(registry, name):
    registry.model("S_i/cubic")
    registry.plugins.set_blocked(name)
    assert registry.plugins.is_blocked(name) and not registry.plugins.has_plugin("S_i/cubic")
    with pytest.raises(nucreg.NucregError, match="is blocked"):
        registry.model("S_i/cubic")
    assert registry.plugins.unblock(name) and registry.plugins.has_plugin("S_i/cubic")
    assert registry.model("S_i/cubic").unit == "1"


def test_an_unregistered_formulation_stays_away(registry):
    registry.plugins.unregister(name="S_i/cubic")
    assert "cubic" not in [each.name for each in registry.formulations("S_i")]


@pytest.mark.parametrize("error", [AttributeError, KeyboardInterrupt, nucreg.DoubtWarning])
def test_after_any_error_in_register_nothing_has_been_added(registry, monkeypatch, error):
    plugins = registry.plugins
    registry.register(MINE)

    def crash(*_):
        raise error

    if error is not nucreg.DoubtWarning:
        monkeypatch.setattr("nucreg.checking.doubts.assembled", crash)
    for name in ("mine", "new"):
        with warnings.catch_warnings(action="error"), pytest.raises(error):
            registry.register(MINE | {"name": name, "expression": 0.6, "parameters": {"unread": 1}})
    assert registry.model("a_w_ice/mine")().magnitude == 0.5
    assert not plugins.has_plugin("a_w_ice/new") and not catalogue_of(registry).has("a_w_ice", "new")
