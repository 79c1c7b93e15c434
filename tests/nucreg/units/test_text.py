import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nucreg
from nucreg.units.names import COMMON_UNITS, unit_named
from nucreg.units.text import parse_value


@pytest.mark.parametrize("text", ["-38 degC", "-38 °C", "−38°C", "-38C", "-38 deg C", "-38 ℃", "235.15K", "235150 mK"])
def test_temperatures_as_people_type_them(text):
    value, dimension = parse_value(text)
    assert (value, dimension.unit) == (235.15, "K")


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("1 degC/min", 1 / 60, "K/s"),
        ("0.25 mJ/m^2/degC", 2.5e-4, "J/m^2/K"),
        ("1e41 m-3 s-1", 1e41, "1/m^3/s"),
        ("2 cm⁻³ s⁻¹", 2e6, "1/m^3/s"),
        ("1.2×10^8 1/cm^3/s", 1.2e14, "1/m^3/s"),
        ("5/s", 5, "1/s"),
        ("20 µm", 2e-5, "m"),
        ("20 μm", 2e-5, "m"),
        ("1 erg", 1e-7, "J"),
        ("10 kcal/mol", 41840, "J/mol"),
        ("1 dyn/cm", 1e-3, "J/m^2"),
        ("8 J/(mol K)", 8, "J/K/mol"),
        ("3 mPa.s", 3e-3, "Pa*s"),
        ("1 cm^2 s^-1 K^-0.5", 1e-4, "m^2/s/K^(1/2)"),
        ("5 %", 0.05, "1"),
    ],
)
def test_units_are_read_as_meant(text, value, unit):
    found, dimension = parse_value(text)
    assert found == pytest.approx(value, rel=1e-15, abs=0)
    assert dimension.unit == unit


def test_a_difference_has_no_offset():
    assert parse_value("0.3 degC", difference=True)[0] == 0.3


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("1,5 K", "decimal point"),
        ("236 k", "capital K"),
        ("8 J/mol K", r"J/\(mol K\)"),
        ("1 m**9**9**9", "limit"),
        ("1 m^999", "limit"),
        ("1 ((((km^12)^12)^12)^12)^12", "limit"),
        ("1e999 K", "limit"),
        ("1 " + "m*" * 500 + "m", "limit"),
        ("1 (m", "unit"),
        ("3 furlongz", "not a unit"),
        ("K", "number"),
    ],
)
def test_slips_are_refused_with_the_fix(text, fix):
    with pytest.raises(nucreg.NucregError, match=fix):
        parse_value(text)


def test_the_quick_registry_agrees_with_pints_own():
    full = pint.UnitRegistry()
    lines = [line.split(" = ")[0] for line in COMMON_UNITS.strip().splitlines()]
    for name in (line + "meter" if line.endswith("-") else line for line in lines):
        name = name.replace("-", "")
        assert unit_named(name).to_si(7) == pytest.approx(
            full.Quantity(7, name).to_base_units().magnitude, rel=1e-14, abs=0
        )


PIECES = [
    "m",
    "K",
    "°C",
    "k",
    "J",
    "mol",
    "s",
    "/",
    "*",
    "^",
    "(",
    ")",
    "-",
    "1",
    "9",
    ".",
    "e",
    " ",
    "%",
    "⁻³",
    "_",
    ",",
]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=12))
def test_any_text_gives_a_value_or_a_nucreg_error(pieces):
    try:
        value, _ = parse_value("2 " + "".join(pieces))
    except nucreg.NucregError as error:
        assert str(error)
    else:
        assert abs(value) < float("inf")
