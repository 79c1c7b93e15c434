"""Expressions as a scientist first types them are refused for the real cause."""

import pytest

import nucreg

HEAD = "format: 1\nquantity: D\nname: mine\n"
VALUES = "\nparameters: {D1: 1 m^2/s, B: 892 K, T0: 118 K, E: 45 kJ/mol, E1: 7e-20 J, V: 1 m^6/s^3}"


@pytest.fixture(scope="module")
def registry():
    """One will do for all, since a spec that is registered again replaces the earlier one."""
    return nucreg.Registry()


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
