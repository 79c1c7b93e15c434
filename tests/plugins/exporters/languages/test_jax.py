"""The exported JAX module under JAX's transformations, in its default of float32 and in float64."""

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg

pytestmark = pytest.mark.slow

# Warm, at the melting point, too small for any float, at and under the singular temperature, and no temperature.
EDGES = [280, 273.16, 265, 215.45, 200, 0, -37, np.inf, np.nan]
INSIDE = [230.0, 236.0, 240.0]


@pytest.fixture
def jax():
    """Imported here, so that a run without the slow tests never loads it."""
    return pytest.importorskip("jax")


def summed(function):
    return lambda *inputs: function(*inputs).sum()


@pytest.mark.parametrize(("x64", "tolerance"), [(False, 2e-7), (True, 1e-9)])
def test_it_agrees_under_jit_vmap_and_grad_with_no_nan_gradient(jax, exported, x64, tolerance):
    model = nucreg.model("koop_murray_2016")
    module = exported.loaded(nucreg.export(model, "jax", name="rate", derivatives=["T"]))
    with jax.enable_x64(x64):
        T = jax.numpy.array([*INSIDE, *EDGES])
        value, slope = jax.jit(jax.vmap(jax.value_and_grad(module.rate)))(T)
        log10_slope = jax.grad(summed(jax.jit(module.log10_rate)))(T)
        value, slope, log10_slope, symbolic = map(np.array, (value, slope, log10_slope, module.d_rate_dT(T)))
        assert jax.config.jax_enable_x64 == x64
    assert value.dtype == slope.dtype == (np.float64 if x64 else np.float32)
    expected = model(T=Q(INSIDE, "K")).magnitude
    np.testing.assert_allclose(value[:3], expected, rtol=tolerance)
    np.testing.assert_allclose(slope[:3], symbolic[:3], rtol=tolerance)
    np.testing.assert_allclose(log10_slope[:3], symbolic[:3] / expected / np.log(10), rtol=2 * tolerance)
    np.testing.assert_array_equal(value[3:], [0, 0, 0, *[np.nan] * 6])
    np.testing.assert_array_equal(slope[3:], 0)
    assert np.isfinite(log10_slope).all() and log10_slope[5] < 0


def test_a_piece_that_does_not_apply_spoils_no_gradient_of_any_order(jax, exported, model_of):
    pieces = [{"when": "T > 235 K", "expression": "root"}, {"expression": "x^2"}]
    model = model_of("Z", numbers={"x": "T in K"}, terms={"root": "sqrt(x - 235)"}, pieces=pieces)
    value = exported.loaded(nucreg.export(model, "jax")).value
    T = np.array([230.0, 235.0, 239.0])
    np.testing.assert_allclose(jax.vmap(jax.grad(value))(T), [460, 470, 1 / 4], rtol=1e-6)
    np.testing.assert_allclose(jax.vmap(jax.grad(jax.grad(value)))(T), [2, 2, -1 / 32], rtol=1e-6)


def test_a_shared_input_gets_the_gradient_of_the_points_that_have_one(jax, exported, model_of):
    fields = {"numbers": {"x": "T in K"}, "expression": "a_w^2*sqrt(x - 235)", "requires": ["x > 235"]}
    model = model_of("Z", valid={"a_w": [0.8, 1]}, outside="clip", **fields)
    value = exported.loaded(nucreg.export(model, "jax")).value
    by_a_w = jax.grad(lambda a_w: jax.numpy.nansum(value(np.array([230, 236, 239]), a_w)))
    assert by_a_w(1.0) == pytest.approx(6)  # at the end of a range, the slope inside it
    assert by_a_w(0.5) == 0
