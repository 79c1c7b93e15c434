import pickle
from types import SimpleNamespace

import pytest

import nucreg
from nucreg.api import catalogue_of

BASE = {"format": 1, "quantity": "a_w_ice", "name": "base", "expression": "x", "parameters": {"x": 0.5}}
VARIANT = {"format": 1, "quantity": "a_w_ice", "name": "variant", "extends": "base"}
STYLES = pytest.mark.parametrize("style", ["wrapper", "hookwrapper"])


def wrapper(hook, change, style="wrapper"):
    def new_style():
        return change((yield))

    def old_style():
        outcome = yield
        outcome.force_result(change(outcome.get_result()))

    function = new_style if style == "wrapper" else old_style
    return SimpleNamespace(**{hook: nucreg.hookimpl(**{style: True})(function)})


def value(registry, name):
    return registry.model(f"a_w_ice/{name}")().magnitude


def with_x_changed(spec):
    if spec["name"] == "base":
        spec["parameters"]["x"] = 0.25
    return spec


@STYLES
def test_a_late_wrapper_changes_models_variants_and_matrices_until_it_is_removed(registry, write, style):
    def in_a_matrix():
        return registry.matrix("a_w_ice", vary={"a_w_ice": ["base"]}, T="240 K")["value"].item()

    path = write("base.yaml", "format: 1\nquantity: a_w_ice\nname: base\nexpression: x\nparameters: {x: 0.5}")
    registry.register(path)
    registry.register(VARIANT)
    assert (value(registry, "variant"), in_a_matrix()) == (0.5, 0.5)
    registry.plugins.register(wrapper("nucreg_formulation", with_x_changed, style), "quarter")
    assert (value(registry, "base"), value(registry, "variant"), in_a_matrix()) == (0.25, 0.25, 0.25)
    assert pickle.loads(pickle.dumps(registry.model("a_w_ice/variant")))().magnitude == 0.25
    registry.plugins.unregister(name="quarter")
    assert (value(registry, "variant"), in_a_matrix()) == (0.5, 0.5)


@STYLES
def test_a_late_wrapper_of_the_specs_adds_one_and_loses_nothing(registry, style):
    registry.register(BASE)
    registry.plugins.register(wrapper("nucreg_specs", lambda answers: [*answers, [VARIANT]], style), "adding")
    assert value(registry, "variant") == 0.5
    assert registry.plugins.get_plugin("a_w_ice/variant").entry.provider == "adding"
    assert catalogue_of(registry).is_bundled(catalogue_of(registry).find("S_i/cubic"))


@STYLES
@pytest.mark.parametrize("hook", ["nucreg_exporters", "nucreg_datasets", "nucreg_reproductions"])
def test_a_wrapper_adds_to_and_takes_from_the_functions(registry, hook, style):
    first, *others = catalogue_of(registry).offers(hook, "").names

    def change(answers):
        del answers[0][first]
        return [{"mine": lambda: 7}, *answers]

    registry.plugins.register(wrapper(hook, change, style))
    offers = catalogue_of(registry).offers(hook, "")
    assert offers.names == [*others, "mine"] and offers.call("mine") == 7


@STYLES
@pytest.mark.parametrize("hook", ["nucreg_formulation", "nucreg_specs", "nucreg_exporters"])
@pytest.mark.parametrize("fault", [lambda result: result.clear() or 1 / 0, lambda result: None])
def test_a_failing_wrapper_is_named_and_changes_nothing(registry, hook, style, fault):
    with pytest.warns(nucreg.PluginWarning, match="plugin 'faulty'"):
        registry.plugins.register(wrapper(hook, fault, style), "faulty")
        registry.register(BASE)
        assert value(registry, "base") == 0.5
        assert "c" in catalogue_of(registry).offers("nucreg_exporters", "").names


def test_a_wrapper_cannot_pass_off_another_formulation(registry):
    registry.plugins.register(wrapper("nucreg_formulation", lambda spec: BASE), "swapping")
    with pytest.raises(nucreg.NucregError, match="plugin 'swapping' has another quantity or name"):
        registry.model("a_w_ice")


def test_a_wrapper_that_changes_nothing_leaves_errors_their_lines(registry, write):
    registry.plugins.register(wrapper("nucreg_formulation", lambda spec: spec))
    with pytest.raises(nucreg.NucregError, match=r"a\.yaml:4"):
        registry.register(write("a.yaml", "format: 1\nquantity: a_w_ice\nname: a\nexpression: T"))


def test_every_bundled_spec_can_be_read_after_a_wrapper_has_changed_it(registry):
    count = len(catalogue_of(registry).keys())
    registry.plugins.register(wrapper("nucreg_formulation", lambda spec: spec | {"caution": "Mine."}))
    assert [each.caution for each in registry.formulations()] == ["Mine."] * count
