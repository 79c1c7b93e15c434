import numpy as np
import pytest
from scipy import stats

from nucreg.fitting.thermometers import Thermometers


def test_only_uncertain_thermometers_have_offsets_and_priors():
    thermometers, values = Thermometers(np.array([0.5, 0.0, 0.1])), np.array([7.0, 1.0, -0.1])
    assert thermometers.offsets(values).tolist() == [1.0, 0.0, -0.1]
    assert thermometers.chi_square(values) == pytest.approx(2**2 + 1**2)
    assert thermometers.prior_jacobian(values).tolist() == [[0, 2, 0], [0, 0, 10]]
    assert Thermometers(np.zeros(2)).chi_square(values) == 0


def test_the_marginal_likelihood_of_a_normal_reading_is_normal_with_both_variances():
    reading, noise, error = 0.7, 0.2, 0.3
    thermometer, precision = Thermometers(np.array([error])), noise**-2 + error**-2
    best = reading / noise**2 / precision
    log_posterior = stats.norm.logpdf(reading, best, noise) - thermometer.chi_square(np.array([best])) / 2
    expected = stats.norm.logpdf(reading, 0, np.hypot(noise, error))
    assert thermometer.marginal(log_posterior, np.array([precision])) == pytest.approx(expected)
