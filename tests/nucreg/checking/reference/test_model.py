"""The reference against values worked out by hand."""

import math

import mpmath
import pint
import pytest

from nucreg.checking.reference.quantities import NoOpinionError, in_unit, read_value, with_unit
from nucreg.spec.functions import FUNCTIONS, Function

TABLE = {"over": "T", "units": ["degC", "%"], "rows": [[-23.15, 400], [-43.15, 100], [-33.15, 200]]}
STEP = {"pieces": [{"when": "T < -30 degC", "expression": 0}, {"expression": "T_m"}]}
TERMS = {"line": {"table": TABLE}, "curve": {"table": TABLE | {"interpolation": "log"}}, "step": STEP}


def value(reference, T=240.0, **inputs):
    return float(reference.expected({"T": T, **inputs}).value)


@pytest.mark.parametrize(
    ("expression", "T", "right"),
    [
        ("sqrt(T*T_m)/(T^3)^(1/3) + max(0, T - T_m)/T", 240, math.sqrt(273.15 / 240)),
        ("(t - 242)^(6/2) + abs(1 - t) + log10(100) + ln(exp(pi))", 240, -8 + 239 + 2 + math.pi),
        ("line + curve", 235, 1.5 + math.sqrt(2)),
        ("line + curve", 260, 6 + 8),
        ("step*T/T_m^2", 240, 0),
        ("step/T", 250, 273.15 / 250),
        ("T*diff(log(T^3), T) + T^2*diff(diff(t^3, T), T)/t^3", 240, 3 + 6),
        ("integrate(1/T, T, T, T_m)", 240, math.log(273.15 / 240)),
        ("integrate(step, T, T, T_m)/T_m^2", 243.149, 30 / 273.15),
        ("integrate(line, T, T, T*25/23)/T*t", 230, 15 + 30),
        ("integrate(sqrt(1 - T/T_m), T, 0, T_m)/T_m", 240, 2 / 3),
        ("integrate(1/(1 + (10*(t - 255))^2), T, T, T_m)/T*t", 240, (math.atan(150) + math.atan(181.5)) / 10),
        ("diff(integrate(line, T, T, T_m), T)", 235, -1.5),
    ],
)
def test_the_language(reference, expression, T, right):
    assert value(reference(expression, terms=TERMS), T) == pytest.approx(right, rel=1e-14, abs=0)


@pytest.mark.parametrize("expression", ["sqrt(200 - t)", "log(200 - t)^0", "max(1, (200 - t)^0.3)"])
def test_what_is_not_real_is_nan(reference, expression):
    assert math.isnan(value(reference(expression)))


@pytest.mark.parametrize("expression", ["1/(t - 240)", "exp(exp(t*t))", "integrate(1/(T - 0.9*T_m), T, T, T_m)"])
def test_it_says_when_it_cannot_tell(reference, expression):
    with pytest.raises(NoOpinionError):
        value(reference(expression))


@pytest.mark.parametrize(
    ("text", "unit", "right"),
    [
        ("-38 °C", "K", 235.15),
        ("1.2×10^8 cm⁻³ s⁻¹", "1/m^3/s", 1.2e14),
        ("2 g cm-3", "kg/m^3", 2000),
        ("28.0(5) erg/cm2/degC", "J/m^2/K", 0.028),
        ("1 kcal/(mol K)", "J/mol/K", 4184),
        ("3 mPa.s", "Pa*s", 0.003),
        ("4 nm^{1/2}", "m^0.5", 4 * 1e-9**0.5),
        ("2 zJ/molecule", "J", 2e-21),
        ("30 wt%", "1", 0.3),
        ("5 /min", "1/s", 5 / 60),
    ],
)
def test_pint_reads_each_way_of_writing_a_unit(text, unit, right):
    assert float(in_unit(read_value(text), unit)) == pytest.approx(right, rel=1e-15, abs=0)


def test_pint_refuses_a_wrong_dimension(reference):
    model = reference("T/T_0", parameters={"T_0": "200 K"})
    model.parameters["Ke.T_0"] = with_unit(200, "s")
    with pytest.raises(pint.DimensionalityError):
        value(model)


def test_the_shared_registry_and_precision_play_no_part(reference):
    assert read_value("1 K")._REGISTRY is not pint.get_application_registry().get()
    with mpmath.workdps(3):
        assert value(reference("t/7")) == 240 / 7


def test_conditions(reference):
    rate = reference("t", quantity="J", unit="1/cm^3/s", requires=["t < 250"], favoured=["t < 260"])
    assert [str(value(rate, T)) for T in (240, 255, 265)] == ["240000000.0", "nan", "0.0"]
    assert math.isnan(value(reference("t - 250", quantity="sigma_iw", unit="mJ/m^2")))


def test_at_tests_conditions_there_and_not_here(reference):
    cold = {"quantity": "a_w_ice", "expression": "T/T_m", "requires": ["T < 0.5*T_m"]}
    model = reference("at(a_w_ice, T, T/2)", cold, use={"a_w_ice": "other"})
    assert value(model) == pytest.approx(120 / 273.15) and math.isnan(value(model, 280))


def test_a_change_of_temperature_holds_a_worked_out_input(reference):
    water = {"quantity": "a_w", "expression": "RH_w*T/T_m"}
    model = reference("T*diff(a_w*t, T) + diff(a_w, RH_w)", water, use={"a_w": "other"})
    assert value(model, RH_w=0.5) == pytest.approx(0.5 * 240 / 273.15 * 240 + 240 / 273.15)
    assert math.isnan(value(model, RH_w=1.2))  # since a_w is at most 1


def test_the_choice_of_parts_and_overrides(reference):
    beneath = {"quantity": "a_w_ice", "expression": "k*T/T_m", "parameters": {"k": 1}}
    between = {"quantity": "Gamma_w", "expression": "a_w_ice", "use": {"a_w_ice": "koop_zobrist_2009"}}
    fields = {"use": {"Gamma_w": "other", "a_w_ice": "other"}, "overrides": {"a_w_ice.k": 2, "T_m": "480 K"}}
    assert value(reference("Gamma_w", beneath, between, **fields)) == 1
    swapped = reference("Gamma_w", beneath, between, choices={"a_w_ice": "koop_zobrist_2009"}, **fields)
    assert swapped.parts["a_w_ice"].name == "koop_zobrist_2009"


def test_a_row_of_the_table_is_all_that_a_function_needs(reference, monkeypatch):
    monkeypatch.setitem(FUNCTIONS, "sech", Function(means="x"))  # mpmath has its own, so this slip is not shared
    monkeypatch.setitem(FUNCTIONS, "logistic", Function(means="1/(1 + exp(-x))"))
    assert value(reference("sech(t/240) + logistic(t/120)")) == pytest.approx(1 / math.cosh(1) + 1 / (1 + math.exp(-2)))
