"""The conditions of pieces: accepted, or refused with the way to write them."""

import numpy as np
import pytest
import sympy
from pint import Quantity as Q

import nucreg
from nucreg.api import catalogue_of
from nucreg.checking.spec_checks import check_formulation


@pytest.fixture(scope="module")
def registry():
    """One will do for all, since a spec that is registered again replaces the earlier one."""
    return nucreg.Registry()


def two_pieces(when, **more):
    pieces = [{"when": when, "expression": "cold", "jump": "invented"}, {"expression": "warm"}]
    return {
        "pieces": pieces,
        "terms": {"x": "T - T_m"},
        "parameters": {"cold": "19 mJ/m^2", "warm": "20 mJ/m^2", "T0": "235 K", **more},
    }


@pytest.mark.parametrize(
    ("when", "more"),
    [
        ("T < T0", {}),
        ("T0 > T", {}),
        ("235 K > T", {}),
        ("T < T_m - dT", {"dT": "38.15 K"}),
        ("T < 0.5*T2", {"T2": "470 K"}),
        ("x < -dT", {"dT": "38.15 K"}),
        (sympy.Symbol("T0") > sympy.Symbol("T"), {}),
    ],
    ids=str,
)
def test_when_may_compare_with_parameters_and_constants(build, registry, when, more):
    model = build(**two_pieces(when, **more))
    # −38.15 °C is a rounding error below 235 K, and must count as 235 K.
    assert model(T=Q([-38.16, -38.15, -38.14], "degC")).magnitude.tolist() == [0.019, 0.02, 0.02]
    assert model(T="234.99 K").magnitude == 0.019
    joins = [each.text for each in check_formulation(catalogue_of(registry), *model.id.split("/"))]
    assert "0.019 and 0.02 J/m^2, a declared jump" in joins[-1]


def test_the_join_moves_with_its_parameter_and_exports_so(build, registry):
    name = build(**two_pieces("T < T0")).id
    moved = registry.model(name, parameters={"T0": "240 K"})
    T = np.array([236.0, 241.0])
    assert moved(T=Q(T, "K")).magnitude.tolist() == [0.019, 0.02]
    exported = {}
    exec(nucreg.export(moved, "python"), exported)
    assert exported[name.replace("/", "_")](T).tolist() == [0.019, 0.02]
    assert "T < T_{0}" in catalogue_of(registry).find(name)._repr_markdown_()


@pytest.mark.parametrize(
    ("when", "message"),
    [
        ("T < 235", "needs a unit, as in 'T < 235 K'"),
        ("T < cold", "must be in K"),
        ("T < T1", "'T1' is not a parameter or a constant"),
        ("a_w < a_w_ice", "name their ratio in 'terms'"),
        ("T/T0 < 1", "Give 'T/T0' a name in 'terms'"),
        ("230 K < T < 240 K", "only its upper end"),
    ],
)
def test_other_conditions_are_refused_with_the_way_to_write_them(build, when, message):
    with pytest.raises(nucreg.NucregError, match=message):
        build(**two_pieces(when))
