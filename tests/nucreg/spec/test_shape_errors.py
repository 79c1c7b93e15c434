"""A field of the wrong shape is refused with an example of the right one."""

import re

import pytest

import nucreg
from nucreg.spec.shape_errors import EXAMPLES

HEAD = "format: 1\nquantity: D\nname: mine\n"
VALUES = "\nparameters: {D1: 1 m^2/s, B: 892 K, T0: 118 K, E: 45 kJ/mol, E1: 7e-20 J, V: 1 m^6/s^3}"


@pytest.fixture(scope="module")
def registry():
    """One will do for all, since a spec that is registered again replaces the earlier one."""
    return nucreg.Registry()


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


def test_too_many_terms_get_the_limit(build):
    with pytest.raises(nucreg.NucregError, match="'terms' has 201 entries, past the limit of 200"):
        build("Z", expression="x0", terms={f"x{i}": "T/T_m" for i in range(201)})
