import math

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg

SCHEMES = [each.name for each in nucreg.formulations("J")]
T = Q([233.3, 241.7], "K")


@pytest.mark.parametrize("name", SCHEMES)
def test_sensitivities_agree_with_finite_differences(registry, name):
    model = registry.model(name, outside="ignore")
    inputs = {"a_w": 0.99} if "a_w" in model.inputs else {}
    found = nucreg.sensitivity(model, T=T, **inputs)

    def slope(at, step=4e-6):
        return (at(step) - at(-step)) * math.log(10) / (2 * step)

    close = {"rtol": 1e-5, "atol": 2e-5, "equal_nan": False}  # where the rate is 0, both sides would be NaN
    np.testing.assert_allclose(found.by_T, slope(lambda h: model.log10(T=T + Q(h, "K"), **inputs), 1e-4), **close)
    if inputs:
        np.testing.assert_allclose(found.by_a_w, slope(lambda h: model.log10(T=T, a_w=0.99 + h)), **close)
    for key, value in model.parameters.items():

        def changed(h, key=key, value=value):
            return registry.model(name, parameters={key: value * (1 + h)}, outside="ignore").log10(T=T, **inputs)

        np.testing.assert_allclose(found.by_parameter.sel(parameter=key), slope(changed), err_msg=key, **close)


def test_sensitivity_to_terms_follows_the_classical_formula():
    model = nucreg.model("koop_murray_2016")
    found = nucreg.sensitivity(model, T=T).by_term
    barrier, activation = (
        model.evaluate(term, T=T).magnitude / (1.380649e-23 * T.magnitude) for term in ("dG_crit", "dG_act")
    )
    ln_S = np.log(model.evaluate("S_i", T=T).magnitude)
    expected = {
        "sigma_iw": -3 * barrier,
        "rho_i": 2 * barrier,
        "S_i": 2 * barrier / ln_S,
        "dG_act": -activation,
        "N_l": 1,
        "D": 0,
    }
    for term, values in expected.items():
        np.testing.assert_allclose(found.sel(term=term), values, rtol=1e-9, err_msg=term)
