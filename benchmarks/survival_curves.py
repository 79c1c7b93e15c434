"""Rates from measured survival curves, beside other laboratories' measured rates, and their straight lines.

    python benchmarks/survival_curves.py FOLDER

FOLDER holds survival/*.txt (from Molinero-Group/volume-dispersion) and rates/measured_rates.csv (the collection of
Piaggi et al. 2022). Neither is part of nucreg.
"""

import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from pint import Quantity
from scipy import optimize

import nucreg

DROPS = 300  # in each run. The files do not say; it sets the limits, and hardly moves the rates.
CURVES = {
    "Shardt2022_100_0p1": {"diameter": "100 um", "cooling_rate": "0.1 K/min"},
    "Shardt2022_100_1p0": {"diameter": "100 um", "cooling_rate": "1 K/min"},
    # Its name gives the range of sizes, taken as evenly filled. Its cooling rate is assumed.
    "Atkinson2016_8p8_11p3": {
        "sizes": nucreg.Sizes.measured(Quantity(np.linspace(8.8, 11.3, 26), "um")),
        "cooling_rate": "1 K/min",
    },
}

# The same conditions for the separate calculation: diameters in m, and the cooling rate in K/s.
IN_SI = {
    "Shardt2022_100_0p1": (np.array([100e-6]), 0.1 / 60),
    "Shardt2022_100_1p0": (np.array([100e-6]), 1 / 60),
    "Atkinson2016_8p8_11p3": (np.linspace(8.8e-6, 11.3e-6, 26), 1 / 60),
}


def read(folder: Path, name: str) -> Any:
    path = folder / "survival" / f"{name}.txt"
    return nucreg.read_data(path, columns="T [K], liquid fraction", drops=DROPS, **CURVES[name])


def separate_line(folder: Path, name: str, T_0: float) -> tuple[float, ...]:
    """Return a, b, their standard errors and their correlation, with no code of nucreg's.

    Under a line, the liquid fraction is exp(−V J(T) / (|b| × cooling rate)), averaged over V. Each run is multinomial.
    """
    diameters, cooling_rate = IN_SI[name]
    rows = np.loadtxt(folder / "survival" / f"{name}.txt")
    runs = np.split(rows, np.flatnonzero(np.diff(rows[:, 0]) > 0.5) + 1)  # a new run starts warm again

    def misfit(terms: np.ndarray) -> float:
        a, b = terms
        total = 0.0
        for run in runs:
            T, measured = run[np.argsort(-run[:, 0])].T
            measured = optimize.isotonic_regression(measured, increasing=False).x.clip(0, 1)
            exposure = np.exp(a + b * (T - T_0)) / (-b * cooling_rate)
            liquid = np.exp(-np.outer(exposure, np.pi / 6 * diameters**3)).mean(axis=1)
            counts, chances = -DROPS * np.diff([1, *measured, 0]), -np.diff([1, *liquid, 0])
            total -= counts @ np.log(np.maximum(chances, 1e-300))
        return total

    start = np.log(3 * cooling_rate / np.mean(np.pi / 6 * diameters**3)), -3.0
    best = optimize.minimize(misfit, start, method="Nelder-Mead", options={"xatol": 1e-6, "fatol": 1e-9}).x
    hessian = optimize.approx_fprime(best, lambda terms: optimize.approx_fprime(terms, misfit, 1e-4), 1e-4)
    covariance = np.linalg.inv(hessian)
    errors = np.sqrt(np.diag(covariance))
    return *best, *errors, covariance[0, 1] / errors.prod()


def compare_lines(folder: Path) -> None:
    for name in CURVES:
        (line,) = nucreg.rates_from_drops(read(folder, name)).attrs["lines"].values()
        a, b, a_stderr, b_stderr, correlation = separate_line(folder, name, line.T_0)
        print(line, *line.problems, sep="\n  ")
        print(
            f"  separately: a = {a:.3f} ± {a_stderr:.3f}, b = {b:.3f} ± {b_stderr:.3f}, correlation {correlation:.3f}"
        )


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", nucreg.ValidityWarning)
    measured = nucreg.read_data(folder / "rates" / "measured_rates.csv").query("T > 233")
    line = np.polynomial.Polynomial.fit(measured["T"], measured["log10_J"], 1)
    scatter = np.std(measured["log10_J"] - line(measured["T"]), ddof=2)
    print(f"{len(measured)} rates from {measured['T'].min():.1f} to {measured['T'].max():.1f} K, scatter {scatter:.2f}")
    for name in CURVES:
        data = read(folder, name)
        rates = nucreg.rates_from_drops(data).query("n_frozen >= 5").dropna(subset="log10_J")
        above = rates["log10_J"] - line(rates["T"])
        fit = nucreg.fit("koop_murray_2016", data, free="sigma_ref")
        print(
            f"| {name} | {rates['T'].min():.1f}–{rates['T'].max():.1f} K | {len(rates)} "
            f"| {above.mean():+.2f} "
            f"| {(rates['log10_J_high'] - rates['log10_J_low']).median() / 2:.2f} "
            f"| {fit.parameters['sigma_iw.sigma_ref'].m_as('mJ/m^2'):.2f} | {fit.goodness_of_fit:.0e} |"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
    compare_lines(Path(sys.argv[1]))
