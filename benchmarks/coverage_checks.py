"""The likelihood against the survival library lifelines, and its time for 1,000 and 10,000 drops."""

from functools import partial

import coverage_experiments as simulate
import lifelines
import numpy as np
from coverage_cases import model
from measuring import race

import nucreg


def against_lifelines() -> None:
    """With ln J linear in T, exp(237 − T_f/K) has a Weibull distribution."""
    data = simulate.one_size(np.random.default_rng(0), 200, simulate.straight_line)
    data = data.assign(frozen=1.0 * (data["T"] > 237.3), T=np.maximum(data["T"], 237.3))
    theirs = lifelines.WeibullFitter().fit(np.exp(237 - data["T"]), data["frozen"])
    ours = nucreg.fit(model("line"), data, free=["a", "b"])
    level = theirs.rho_ * theirs.lambda_**-theirs.rho_ * simulate.COOLING / simulate.volume(simulate.DIAMETER)
    (a, b), error = (each.magnitude for each in ours.parameters.values()), ours.stderr["J.b"].magnitude
    print(f"nucreg:    log10 J(237 K) {a:.5f}, slope {b:.5f} ± {error:.5f}")
    slope, error = -theirs.rho_ / np.log(10), theirs.summary.loc["rho_", "se(coef)"] / np.log(10)
    print(f"lifelines: log10 J(237 K) {np.log10(level):.5f}, slope {slope:.5f} ± {error:.5f}")


def time_for_many_drops() -> None:
    tables = (simulate.own_sizes(np.random.default_rng(0), drops) for drops in (10_000, 1_000))
    many, few = race(
        *(partial(nucreg.fit, model("water"), each, free="sigma_ref", method="likelihood") for each in tables)
    )
    print(f"10,000 drops of different sizes: {many:.2f} s, {many / few:.1f} times as long as 1,000")


if __name__ == "__main__":
    against_lifelines()
    time_for_many_drops()
