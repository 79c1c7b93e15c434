"""Volumes and exposures, worked out without the code under test."""

import math

from scipy import integrate

SLOW = "1 K/min"


def volume(micrometres):
    return math.pi / 6 * (micrometres * 1e-6) ** 3


def exposure(model, T, *a_w, per_second=1 / 60, top=260):
    f = model.function()
    return integrate.quad(lambda t: f(t, *a_w), T, top, epsabs=0, epsrel=1e-10, limit=200)[0] / per_second
