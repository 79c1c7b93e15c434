"""Units as journals print them."""

import pytest

from nucreg.units.notation import printed_unit


@pytest.mark.parametrize(
    ("unit", "printed"),
    [
        ("mJ/m^2/K", "mJ m^-2 K^-1"),
        ("1/cm^3/s", "cm^-3 s^-1"),
        ("cm⁻³ s⁻¹", "cm^-3 s^-1"),
        ("kg m-3", "kg m^-3"),
        ("J/(mol K)", "J mol^-1 K^-1"),
        ("(m/s)^2/kg", "m^2 s^-2 kg^-1"),
        ("cm^2/s/K^0.5", "cm^2 s^-1 K^-1/2"),
        ("um", "µm"),
        ("degree_Celsius", "°C"),
        ("K/min", "K min^-1"),
        ("1", ""),
    ],
)
def test_units_are_printed_with_powers(unit, printed):
    assert printed_unit(unit, "^%s") == printed
