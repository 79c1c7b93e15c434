import math
import re

import pytest

import nucreg
from nucreg.api import catalogue_of, register_quietly
from nucreg.checking.defaults import notes_on_defaults

SCHEME = """format: 1
quantity: J
name: mine
expression: C * exp(-B / log(S_i)^2)
parameters: {C: 1e41 1/m^3/s, B: 8}
"""
DRIVING_FORCE = {"format": 1, "quantity": "dmu", "expression": "k_B * T * log(S_i)"}


def test_check_names_the_ice_with_its_effect_and_strict_still_passes(cli, write):
    outcome = cli("check --strict", write("mine.yaml", SCHEME.replace("B: 8", "B: 4.9") + "valid: {T: [230 K, 236 K]}"))
    pattern = r"J/mine: S_i is stacking_disordered by default\. With hexagonal, J at 236 K is (\S+) decades higher"
    # By hand: Murphy & Koop's ratio of vapour pressures at 236 K is 1.435, and this ice lies 155 J/mol higher.
    hexagonal = math.log(1.435)
    disordered = hexagonal - 155 / (8.3145 * 236)
    expected = 4.9 * (disordered**-2 - hexagonal**-2) / math.log(10)
    assert float(re.search(pattern, outcome.out).group(1)) == pytest.approx(expected, abs=0.15)
    assert outcome.status == 0


def test_a_doubt_names_the_default_that_explains_it(registry):
    with pytest.warns(nucreg.DoubtWarning, match=r"takes S_i/stacking_disordered by default.*\{S_i: hexagonal\}"):
        registry.register(SCHEME)


def notes(registry, *specs, of_all=False):
    added = [part for spec in specs for part in register_quietly(registry, spec)]
    return list(notes_on_defaults(catalogue_of(registry), added, of_all=of_all))


def test_a_default_that_is_named_or_hardly_matters_gets_no_note(registry):
    assert notes(registry, DRIVING_FORCE | {"name": "mine", "use": {"S_i": "stacking_disordered"}}) == []


def test_bundled_specs_and_their_variants_get_no_note(registry):
    catalogue = catalogue_of(registry)
    assert list(notes_on_defaults(catalogue, [catalogue.find("dmu/pure_water")], of_all=True)) == []
    assert notes(registry, {"format": 1, "quantity": "dmu", "name": "variant", "extends": "pure_water"}) == []


def test_many_specs_share_one_line_unless_all_are_asked_for(registry):
    specs = [DRIVING_FORCE | {"name": name} for name in "abcd"]
    (line,) = notes(registry, *specs)
    assert line.startswith("4 specs take parts by default")
    assert len([line for line in notes(registry, *specs, of_all=True) if "With hexagonal" in line]) == 4
