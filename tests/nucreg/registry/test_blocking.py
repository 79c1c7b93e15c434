import sys

import pytest

import nucreg
from nucreg.api import catalogue_of

SPEC = "format: 1\nquantity: a_w_ice\nname: {}\nexpression: 0.7"


def ids(registry, quantity=None):
    return {"/".join(key) for key in catalogue_of(registry).keys(quantity)}


def test_a_blocked_formulation_is_in_no_list_or_matrix(monkeypatch):
    monkeypatch.setenv("NUCREG_BLOCK", "e_sw/goff_1957")
    registry = nucreg.Registry(block=["S_i/cubic"])
    assert not ids(registry) & {"e_sw/goff_1957", "S_i/cubic"}
    names = registry.matrix("e_sw", vary={"e_sw": "all"}, T="240 K", outside="ignore")["e_sw"].values
    assert "goff_1957" not in names and "murphy_koop_2005" in names
    with pytest.raises(nucreg.NucregError, match="e_sw/goff_1957 is blocked"):
        registry.matrix("e_sw", vary={"e_sw": ["goff_1957", "murphy_koop_2005"]}, T="240 K")
    with pytest.raises(nucreg.NucregError, match="In 'use': e_sw/goff_1957 is blocked"):
        registry.model("ickes_2015")


def test_a_blocked_default_is_never_replaced_in_silence():
    registry = nucreg.Registry(block=["S_i/stacking_disordered"])
    for id in ("S_i", "dmu"):
        with pytest.raises(nucreg.NucregError, match="S_i/stacking_disordered is blocked"):
            registry.model(id)
    assert registry.model("dmu", use={"S_i": "hexagonal"}).parts["S_i"] == "hexagonal"


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("S_i/pruppacher_1995_averaged", "S_i/khvorostyanov_sassen_1998"),
        ("dG_diff/chen_2008", "dG_act/chen_2008"),
        ("ickes_2015", "J/ickes_2015"),
    ],
)
def test_any_name_of_a_formulation_blocks_it(name, id):
    registry = nucreg.Registry(block=[name])
    for asked in (name, id):
        with pytest.raises(nucreg.NucregError, match=f"{id} is blocked"):
            registry.model(asked)


def test_variants_go_with_their_base_and_the_rest_of_a_folder_stays(registry, write, tmp_path):
    write("specs/a.yaml", SPEC.format("a"))
    write("specs/b.yaml", "format: 1\nquantity: a_w_ice\nname: b\nextends: a")
    write("specs/c.yaml", "format: 1\nquantity: a_w_ice\nname: c\nextends: b")
    write("specs/d.yaml", SPEC.format("d"))
    registry.plugins.set_blocked("a_w_ice/a")
    assert [each.name for each in registry.register(tmp_path / "specs")] == ["d"]
    assert not ids(registry) & {"a_w_ice/a", "a_w_ice/b", "a_w_ice/c"}
    with pytest.raises(nucreg.NucregError, match="a_w_ice/c extends a_w_ice/b, which is blocked"):
        registry.model("a_w_ice/c")


@pytest.mark.parametrize("name", ["my_group", "Their-Package"])
def test_a_blocked_provider_is_not_even_imported(install, name):
    code = f"@nucreg.hookimpl\ndef nucreg_specs(): return {SPEC.format('theirs')!r}"
    install("their_package", code, "my_group = their_package")
    registry = nucreg.Registry(block=[name])
    assert "their_package" not in sys.modules and "a_w_ice/theirs" not in ids(registry)
    with pytest.raises(nucreg.NucregError, match="provider 'my_group', which is blocked"):
        registry.model("a_w_ice/theirs")
    registry.plugins.unblock(name)
    assert registry.model("a_w_ice/theirs")().magnitude == 0.7


def test_without_the_catalogue_ones_own_specs_still_have_their_quantities():
    registry = nucreg.Registry(block=["catalogue"])
    registry.register(SPEC.format("mine"))
    assert ids(registry) == {"a_w_ice/mine"}
    with pytest.raises(nucreg.NucregError, match="provider 'catalogue', which is blocked"):
        registry.model("koop_murray_2016")


@pytest.mark.parametrize(
    ("name", "hint"),
    [("S_i/cubbic", "'S_i/cubic'"), ("sanz_2013", "'sigma_iw/sanz_2013'"), ("exporter", "'exporters'")],
)
def test_a_name_that_blocks_nothing_is_reported(monkeypatch, name, hint):
    with pytest.raises(nucreg.NucregError, match=f"Did you mean {hint}"):
        nucreg.Registry(block=[name])
    monkeypatch.setenv("NUCREG_BLOCK", name)
    with pytest.warns(nucreg.PluginWarning, match=f"NUCREG_BLOCK names .*{hint}"):
        nucreg.Registry()
