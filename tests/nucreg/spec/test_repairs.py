"""A slip in a formula is refused with a fix that works."""

import pytest

import nucreg

HEAD = "format: 1\nquantity: D\nname: mine\n"
VALUES = "\nparameters: {D1: 1 m^2/s, B: 892 K, T0: 118 K, E: 45 kJ/mol, E1: 7e-20 J, V: 1 m^6/s^3}"


@pytest.fixture(scope="module")
def registry():
    """One will do for all, since a spec that is registered again replaces the earlier one."""
    return nucreg.Registry()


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
