"""A notebook's cells are run again and again, and specs lean on their neighbours."""

import pytest
import sympy
from pint import Quantity as Q

import nucreg
from nucreg.spec.document import parse_yaml


def sigma(value, name="mine", **more):
    return {"format": 1, "quantity": "sigma_iw", "name": name, "expression": "s", "parameters": {"s": value}, **more}


def value_of(registry, name="mine"):
    return registry.model(f"sigma_iw/{name}")(T="240 K").m_as("mJ/m^2")


def test_the_later_mapping_stands_and_its_variants_follow(registry):
    registry.register(sigma("20 mJ/m^2"))
    registry.register(sigma("20 mJ/m^2"))
    registry.register({"format": 1, "quantity": "sigma_iw", "name": "variant", "extends": "mine"})
    earlier = registry.model("sigma_iw/mine")
    registry.register(sigma("21 mJ/m^2"))
    with pytest.raises(nucreg.NucregError, match="must be in J/m"):
        registry.register(sigma("22 K"))
    assert [value_of(registry), value_of(registry, "variant")] == pytest.approx([21, 21])
    assert earlier(T="240 K").magnitude == 0.02


def test_a_mapping_does_not_replace_a_bundled_formulation(registry):
    with pytest.raises(nucreg.NucregError, match="given by both"):
        registry.register(sigma("20 mJ/m^2", "sanz_2013"))


def test_later_definitions_stand_and_the_others_stay(registry):
    def definitions(value, year):
        references = {"own": {"author": "Author, A.", "year": year}}
        quantities = {"load": {"unit": 1, "aliases": "burden", "input": {"default": year}}}
        return {"format": 1, "constants": {"s_0": value}, "quantities": quantities, "references": references}

    registry.register(definitions("20 mJ/m^2", 2001) | {"constants": {"s_0": "20 mJ/m^2", "kept": 1}})
    registry.register(sigma(None, expression="s_0*kept*load/2002", source={"cite": "own"}))
    registry.register(definitions("21 mJ/m^2", 2002))
    assert value_of(registry) == pytest.approx(21) and "2002" in registry.model("sigma_iw/mine").cite()
    with pytest.raises(nucreg.NucregError, match="already defined"):
        registry.register({"format": 1, "constants": {"k_B": "1 J/K"}})


def test_a_saved_spec_reads_back_the_same_here_and_elsewhere(registry, tmp_path):
    s, T, T0 = sympy.symbols("s T T0", positive=True)
    expression = sympy.Piecewise((s * (T / T0) ** (0.1 + 0.2), T < T0), (s, True))
    parameters = {s: Q(0.1 + 22, "mJ/m^2"), T0: Q(-23.15, "degC")}
    (mine,) = registry.register(sigma(None, expression=expression, parameters=parameters, notes="null: no\n# more"))
    text = mine.to_yaml(tmp_path / "mine.yaml")
    assert "s: 22.1 mJ/m^2" in text and "when: T < T0" in text
    first = value_of(registry)
    assert first == pytest.approx(22.1 * 0.96**0.3, rel=1e-14)
    for other, source in ((registry, tmp_path / "mine.yaml"), (nucreg.Registry(), text)):
        assert other.register(source)[0].to_yaml() == text and value_of(other) == first
    registry.register(sigma("21 mJ/m^2"))
    assert value_of(registry) == pytest.approx(21)


def test_every_bundled_spec_is_saved_as_it_was_read(registry):
    assert [each.id for each in registry.formulations() if parse_yaml(each.to_yaml(), "") != each.written] == []


def test_a_spec_cites_what_its_neighbour_defines(registry, write, tmp_path, cli):
    head = "format: 1\nquantity: a_w_ice\nexpression: 0.7\nsource: {cite: own}\nname: "
    for folder in ("one", "two"):
        write(f"{folder}/a.yaml", f"{head}a_{folder}")
        write(f"{folder}/b.yaml", f"{head}b_{folder}\nreferences: {{own: {{title: From {folder}}}}}")
    assert cli("check one").status == 0
    with pytest.raises(nucreg.NucregError, match="load the spec that defines it"):
        registry.register(tmp_path / "one/a.yaml")
    registry.register(tmp_path)
    assert all(f"From {folder}" in registry.model(f"a_w_ice/a_{folder}").cite() for folder in ("one", "two"))
    registry.register(sigma("20 mJ/m^2", "b", references={"other": {"title": "From a cell"}}))
    (cites,) = registry.register(sigma("20 mJ/m^2", source={"cite": "other"}))
    assert "From a cell" in registry.model(cites).cite()
