import os
import sys

import pytest

import nucreg
from nucreg.api import catalogue_of


def spec(name, value="20 mJ/m^2"):
    return f"format: 1\nquantity: sigma_iw\nname: {name}\nexpression: s\nparameters: {{s: {value}}}\n"


def names(registry):
    return {each.name for each in registry.formulations("sigma_iw")}


def test_registries_are_isolated(registry, write):
    (added,) = registry.register(write("a.yaml", spec("a")))
    assert (added.id, added.quantity, added.name) == ("sigma_iw/a", "sigma_iw", "a")
    assert "a" in names(registry)
    assert "a" not in names(nucreg.Registry()) | names(nucreg)


def test_each_formulation_is_a_named_plugin_that_is_parsed_on_demand(registry):
    catalogue = catalogue_of(registry)
    assert registry.plugins.get_plugin("sigma_iw/sanz_2013").entry.provider.startswith("catalogue")
    registry.model("sigma_iw/hardy_1977")
    assert list(catalogue._parsed) == [("sigma_iw", "hardy_1977")]


def test_a_folder_is_added_whole_or_not_at_all(registry, write, tmp_path):
    write("specs/a.yaml", spec("a"))
    write("specs/names.yaml", "format: 1\nconstants: {c_mine: 3}")
    write("specs/deeper/b.YML", spec("b", "20 K"))
    with pytest.raises(nucreg.NucregError, match=r"b\.YML:4"):
        registry.register(tmp_path / "specs")
    assert not names(registry) & {"a", "b"}
    write("specs/deeper/b.YML", spec("b"))
    assert len(registry.register(str(tmp_path / "specs"))) == 2


def test_two_formulations_with_one_id_are_an_error_that_names_both(registry, write):
    registry.register(write("one.yaml", spec("a")))
    with pytest.raises(nucreg.NucregError, match=r"one\.yaml and .*two\.yaml"):
        registry.register(write("two.yaml", spec("a", "21 mJ/m^2")))
    assert registry.model("sigma_iw/a")(T="240 K").magnitude == 0.02


def test_an_edited_file_can_be_registered_again(registry, write):
    registry.register(write("a.yaml", spec("a")))
    before = registry.model("sigma_iw/a")
    registry.register(write("a.yaml", spec("a", "21 mJ/m^2")))
    with pytest.raises(nucreg.NucregError):
        registry.register(write("a.yaml", spec("a", "21 K")))
    assert [each(T="240 K").magnitude for each in (before, registry.model("sigma_iw/a"))] == [0.02, 0.021]


def test_the_search_path_survives_its_broken_entries(write, tmp_path, monkeypatch):
    write("one/a.yaml", spec("a"))
    write("one/garbled.yaml", "[")
    write("two/wrong.yaml", spec("wrong", "1 K"))
    write("two/clash.yaml", spec("sanz_2013"))
    monkeypatch.setenv("NUCREG_PATH", os.pathsep.join(str(tmp_path / name) for name in ("one", "absent", "two")))
    with pytest.warns(nucreg.PluginWarning) as caught:
        registry = nucreg.Registry()
        found = names(registry)
    assert {"a", "hardy_1977"} <= found and not {"wrong", "sanz_2013"} & found
    assert all(any(word in str(each.message) for each in caught) for word in ("garbled", "absent", "wrong", "clash"))
    with pytest.raises(nucreg.NucregError, match=r"sanz_2013\.yaml and .*clash\.yaml"):
        registry.model("sigma_iw/sanz_2013")


def test_entry_points_give_mappings_and_fail_alone(write, tmp_path, monkeypatch):
    mapping = {"format": 1, "quantity": "a_w_ice", "name": "half", "expression": 0.5}
    write("good_plugin.py", f"import nucreg\n@nucreg.hookimpl\ndef nucreg_specs(): return [{mapping}]")
    write("bad_plugin.py", "import nucreg\n@nucreg.hookimpl\ndef nucreg_specs(): raise KeyError('oops')")
    write("trial-1.dist-info/METADATA", "Name: trial\nVersion: 1")
    write("trial-1.dist-info/entry_points.txt", "[nucreg]\nbad = bad_plugin\ncatalogue = good_plugin")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    with pytest.warns(nucreg.PluginWarning, match=r"bad_plugin.*KeyError"):
        registry = nucreg.Registry()
    assert registry.model("a_w_ice/half")().magnitude == 0.5
    assert "sanz_2013" in names(registry)


def test_a_new_input_and_quantity_need_no_change_to_the_engine(registry, build):
    quantities = {"p": {"unit": "Pa", "input": {"default": "1 bar"}}, "load": {"unit": 1, "default": "trial_0"}}
    registry.register({"format": 1, "quantities": quantities})
    build("load", expression="p/p_0", parameters={"p_0": "1 bar"})
    model = build(expression="s*load", parameters={"s": "20 mJ/m^2"})
    assert [model(T="240 K").magnitude, model(T="240 K", p="2 bar").magnitude] == pytest.approx([0.02, 0.04])
    with pytest.raises(nucreg.NucregError, match="does not depend on p"):
        registry.model("koop_murray_2016")(T="240 K", p="2 bar")
    with pytest.raises(nucreg.NucregError, match="already defined"):
        registry.register({"format": 1, "constants": {"load": 1}})


@pytest.mark.parametrize(
    ("id", "message"),
    [
        ("koop_muray_2016", "Did you mean 'koop_murray_2016'"),
        ("sanz_2013", "There is 'sigma_iw/sanz_2013'"),
        ("sigma/sanz_2013", "Did you mean 'sigma_"),
        ("sigma_iw/my_own", "must be loaded first, with --specs"),
        ("sigma_iw/mine.yaml", "Load that file with --specs mine.yaml"),
        (3, "Expected an id"),
    ],
)
def test_an_unknown_id_suggests_the_nearest(id, message):
    with pytest.raises(nucreg.NucregError, match=message):
        nucreg.model(id)
