"""Specs as a scientist first types them: accepted, or refused for the real cause with a fix that works."""

import re

import numpy as np
import pytest
import sympy
from pint import Quantity as Q

import nucreg
from nucreg.api import catalogue_of
from nucreg.checking.spec_checks import check_formulation
from nucreg.spec.shape_errors import EXAMPLES

HEAD = "format: 1\nquantity: D\nname: mine\n"
VALUES = "\nparameters: {D1: 1 m^2/s, B: 892 K, T0: 118 K, E: 45 kJ/mol, E1: 7e-20 J, V: 1 m^6/s^3}"


@pytest.fixture(scope="module")
def registry():
    """One will do for all, since a spec that is registered again replaces the earlier one."""
    return nucreg.Registry()


@pytest.mark.parametrize(
    ("text", "value", "uncertainty"),
    [
        ("28 ± 0.5 mJ/m^2", 0.028, 0.0005),
        ("28+/-0.5 mJ/m^2", 0.028, 0.0005),
        ("28 +- 0.5 mJ m⁻²", 0.028, 0.0005),
        ("28 mJ/m^2 ± 0.5", 0.028, 0.0005),
        ("0.028 N/m ± 0.5 mN/m", 0.028, 0.0005),
        ("28 mJ/m^2 ± 2 %", 0.028, 0.00056),
        ("(28 ± 0.5) mJ/m^2", 0.028, 0.0005),
        ("(2.8 ± 0.05)e-2 N/m", 0.028, 0.0005),
        ("(2.8 ± 0.05) × 10⁻² N/m", 0.028, 0.0005),
        ("2.8e-2 ± 5e-4 N/m", 0.028, 0.0005),
        ("28.05(12) mJ/m^2", 0.02805, 0.00012),
        ("−38 ± 0.5 °C", 235.15, 0.5),
        ("(50 ± 2) %", 0.5, 0.02),
        ("0.3 ± 0.1", 0.3, 0.1),
    ],
)
def test_a_parameter_may_be_written_with_its_uncertainty(registry, text, value, uncertainty):
    spec = {"format": 1, "quantity": "a_w_ice", "name": "mine", "expression": "x/x", "parameters": {"x": text}}
    found = registry.register(spec)[0].parameters["x"]
    assert (found.value, found.uncertainty) == pytest.approx((value, uncertainty))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"parameters": {"s": "2.8 ± 0.05e-2 N/m"}}, "whether the power of ten is for both"),
        ({"parameters": {"s": "0.3 ± 2 %"}}, r"Write \(0.3 ± 2\) % if both .* or 0.3 ± 0.006 if"),
        ({"parameters": {"s": {"value": "28 ± 1 N/m", "uncertainty": "1 N/m"}}}, "given twice"),
        ({"parameters": {"s": "28 N/m ± 1 K"}}, "The uncertainty .* must be in J/m"),
        ({"parameters": {"s": "1 N/m"}, "valid": {"T": ["230 ± 1 K", None]}}, "Leave out the ± part"),
    ],
)
def test_an_unclear_uncertainty_is_refused(build, fields, message):
    with pytest.raises(nucreg.NucregError, match=message):
        build(expression="s", **fields)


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
    assert "0.019 and 0.02 J/m^2, a declared jump" in joins[1]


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


@pytest.mark.parametrize(
    ("typed", "cause", "meant"),
    [
        ("D1*exp(-E/(k_B*T))", "An energy per mole goes with R", "D1*exp(-E/(R*T))"),
        ("D1*exp(-E1/(R*T))", "An energy per molecule goes with k_B", "D1*exp(-E1/(k_B*T))"),
        ("D1*exp(-E/R*T)", r"a/b\*c means", "D1*exp(-E/(R*T))"),
        ("D1*exp(-E/N_A*k_B*T)", r"a/b\*c means", "D1*exp(-E/(N_A*k_B*T))"),
        ("D1*exp(-B/T - T0)", "before sums", "D1*exp(-B/(T - T0))"),
        ("V^1/3", r"a\^1/3 means", "V^(1/3)"),
        ("D1*np.exp(-B/T)", "leave out 'np.'", "D1*exp(-B/T)"),
        ("D1*math.pi*math.sqrt(T/T0)", "leave out 'math.'", "D1*pi*sqrt(T/T0)"),
    ],
)
def test_the_suggested_expression_is_the_one_meant_and_it_loads(registry, typed, cause, meant):
    with pytest.raises(nucreg.NucregError, match=cause) as refusal:
        registry.register(f"{HEAD}expression: {typed}{VALUES}")
    assert str(refusal.value).endswith(f"'{meant}'.")
    registry.register(f"{HEAD}expression: {meant}{VALUES}")


def test_a_radius_called_R_is_not_taken_for_the_gas_constant(build):
    with pytest.raises(nucreg.NucregError, match=r"divide by N_A\.$"):
        build("r_crit", expression="R*exp(E/(k_B*T))", parameters={"R": "1 nm", "E": "1 kJ/mol"})


@pytest.mark.parametrize(
    ("typed", "hint"),
    [
        ("D1*e^(-B/T)", r"For e\^x, write exp\(x\)"),
        ("D1*exp[-B/T]", "round brackets"),
        ("D1*exp(-B/(T - T0)", "2 brackets open and 1 close"),
        ("D1*exp(-E/(RT))", r"If it is a product, write R\*T"),
        ("D = D1", "only the right-hand side"),
        ("D1*τ", "Spell Greek letters out"),
        (r"D1*\exp(-B/T)", "not LaTeX"),
        ("D1(T/T0)", r"For a product, write D1\*"),
        ("D1*S_i(T)", "write just S_i"),
        ("D1*(T/T0)(T/B)", r"as in T/T0\*"),
        ("D1*pow(T/T0, 2)", r"a\^b"),
        ("D1*Exp(-B/T)", "Did you mean 'exp'"),
        ("D1*log(T/T0, 10)", r"log10\(x\)"),
        ("D1*exp(-0,5)", "decimals with a point"),
    ],
)
def test_other_slips_in_an_expression_are_named(registry, typed, hint):
    with pytest.raises(nucreg.NucregError, match=hint):
        registry.register(f"{HEAD}expression: {typed}{VALUES}")


@pytest.mark.parametrize(
    ("line", "unquoted"),
    [
        ("expression: D1\nsource: {cite: koop_2000, %s}", "where: Eq. 3, Table 2, p. 4"),
        ("expression: D1*x\nterms: {%s}", "x: max(T/T0, 1)"),
    ],
)
def test_a_comma_between_braces_is_named_and_the_quoted_form_loads(registry, line, unquoted):
    with pytest.raises(nucreg.NucregError, match="a comma ends a value") as refusal:
        registry.register(HEAD + line % unquoted + VALUES)
    fixed = re.search("in quotes: (.*)", str(refusal.value))[1]
    assert fixed.replace('"', "") == unquoted
    registry.register(HEAD + line % fixed + VALUES)


@pytest.mark.parametrize(
    ("line", "hint"),
    [("parameters: {D1: 1,5 m^2/s}", "decimal point"), ("source: {where: Eq. 3, appendix}", "put that text in quotes")],
)
def test_other_commas_between_braces(registry, line, hint):
    with pytest.raises(nucreg.NucregError, match=hint):
        registry.register(f"{HEAD}expression: D1\n{line}")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("valid: {T: 230 K to 250 K}", r"'T' of 'valid' is .*, and should be a list. For example, valid: {T: \[230 K"),
        ("valid: {T: [230 K]}", "Entry 2 of 'T' of 'valid' is missing"),
        ("checks: [{expect: 1, rtol: 1%}]", "'rtol' of entry 1 of 'checks' is '1%', and should be a plain number"),
        ("pieces: [{expression: 0}]", "'pieces' needs at least 2 entries"),
        ("parameters:\n  s:22 K", "a space after each colon"),
        ("parameters: {n: 1/3}", "'/3' cannot follow the number"),
        ("unit: %", "starts with % in quotes"),
    ],
)
def test_a_wrong_shape_is_told_with_the_right_one(registry, line, message):
    with pytest.raises(nucreg.NucregError, match=message):
        registry.register(f"{HEAD}expression: 0\n{line}")


@pytest.mark.parametrize("other_body", ["pieces", "table"])
def test_the_examples_in_those_messages_load(registry, other_body):
    lines = [f"{key}: {example}" for key, example in EXAMPLES.items() if key != other_body]
    assert registry.register("\n".join(["quantity: sigma_iw", "name: mine", *lines]))[0].id == "sigma_iw/mine"
