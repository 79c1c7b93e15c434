"""Parameters, as they are written with their uncertainties."""

import pytest

import nucreg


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
