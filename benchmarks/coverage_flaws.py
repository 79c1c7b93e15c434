"""Simulated experiments with the flaws of real ones. Like `coverage_experiments`, they share no code with nucreg.

Each function takes a random generator and a number of drops, and gives a table as an experimenter would write it.
"""

from typing import Any

import numpy as np
import pandas
from coverage_experiments import DIAMETER, HOLD_T, Generator, freezing_temperatures, lifetimes, straight_line
from transcriptions import koop_murray_2016

SPREAD = 0.2  # K, of the drops' true temperatures about the thermometer's
THERMOMETER = 0.2  # K
IMPURE = 0.03  # the share of the drops that freeze on impurities
RECORD_BEGINS = 237.9  # K, by which about a quarter of the drops have frozen
_MEDIAN = 237.65  # K, of clean drops
_IMPURE_SLOPE = 0.5  # per K, of ln of the hazard of impurities


def _readings(
    random: Generator, drops: int, spread: float = 0.0, impurities: Any = None, rate: Any = koop_murray_2016
) -> np.ndarray:
    """Return what the thermometer read as each drop froze, in whichever way came first."""
    true = freezing_temperatures(random, np.full(drops, DIAMETER), rate)
    if impurities:
        true = np.maximum(true, impurities(random, drops))
    return true - spread * random.normal(size=drops)


def _in_every_drop(random: Generator, drops: int) -> np.ndarray:
    """Return freezing temperatures under a hazard whose logarithm is linear in T, as `background` assumes."""
    return _MEDIAN - np.log(random.exponential(size=drops) / IMPURE) / _IMPURE_SLOPE


def _in_a_few_drops(random: Generator, drops: int) -> np.ndarray:
    """Return freezing temperatures that are not as `background` assumes: a few anywhere from 238 to 245 K."""
    return np.where(random.uniform(size=drops) < IMPURE, random.uniform(238, 245, drops), 0.0)


def _listed(T: Any) -> pandas.DataFrame:
    return pandas.DataFrame({"T_f [K]": T})


def _binned(T: np.ndarray, width: float = 0.25) -> pandas.DataFrame:
    numbers = np.floor(T / width).astype(int)
    counts = np.bincount(numbers - numbers.min())
    return pandas.DataFrame({"T_f [K]": (numbers.min() + np.arange(len(counts)) + 0.5) * width, "count": counts})


def clean(random: Generator, drops: int) -> pandas.DataFrame:
    return _listed(_readings(random, drops))


def histogram(random: Generator, drops: int) -> pandas.DataFrame:
    return _binned(_readings(random, drops))


def hold_histogram(random: Generator, drops: int) -> pandas.DataFrame:
    """Each row counts the drops that froze in the 20 s up to its time."""
    counts = np.bincount((lifetimes(random, drops) // 20).astype(int))
    return pandas.DataFrame({"T [K]": HOLD_T, "freezing time [s]": 20 * np.arange(1, len(counts) + 1), "count": counts})


def late_record(random: Generator, drops: int) -> pandas.DataFrame:
    return _listed([f">{RECORD_BEGINS}" if T > RECORD_BEGINS else f"{T:.6f}" for T in _readings(random, drops)])


def spread(random: Generator, drops: int) -> pandas.DataFrame:
    return _listed(_readings(random, drops, SPREAD))


def spread_histogram(random: Generator, drops: int) -> pandas.DataFrame:
    return _binned(_readings(random, drops, SPREAD))


def background(random: Generator, drops: int) -> pandas.DataFrame:
    return _listed(_readings(random, drops, impurities=_in_every_drop))


def a_few_impure(random: Generator, drops: int) -> pandas.DataFrame:
    return _listed(_readings(random, drops, impurities=_in_a_few_drops))


def real_chip(random: Generator, drops: int) -> pandas.DataFrame:
    """A few drops are impure, the temperature differs across the chip, and the thermometer is off."""
    return _listed(_readings(random, drops, SPREAD, _in_a_few_drops) + random.normal(0, THERMOMETER))


def line(random: Generator, drops: int) -> pandas.DataFrame:
    return _listed(_readings(random, drops, rate=straight_line))


def line_with_spread(random: Generator, drops: int) -> pandas.DataFrame:
    return _listed(_readings(random, drops, SPREAD, rate=straight_line))


def few_rates(random: Generator, drops: int) -> pandas.DataFrame:
    """A tenth as many rates as drops, on the straight line, with a scatter of half a decade."""
    T = np.linspace(235, 238, drops // 10)
    return pandas.DataFrame({"T": T, "log10_J": np.log10(straight_line(T)) + random.normal(0, 0.5, len(T))})
