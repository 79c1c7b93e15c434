"""Simulated freezing experiments. They share no code with nucreg: the rates are the transcriptions, and each drop
freezes when V ∫J dt, summed by the trapezoid rule on a fine grid, passes an exponential random number.

Each function takes a random generator and a number of drops, and gives a table in SI units.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import pandas
from transcriptions import barahona_2015, koop_murray_2016, vapour_pressures

Generator = np.random.Generator
COOLING = 1 / 60  # K/s
DIAMETER = 75e-6
HOLD_T, HOLD_DIAMETER = 236.8, 20e-6
A_W = 0.9
THERMOMETER = 0.3  # K
# A fast ramp, a hold, a short warming and a slow ramp: seconds and kelvin.
HISTORY = np.array([0, 60, 100, 130, 160, 400.0]), np.array([250, 238.2, 238.0, 238.0, 238.5, 236.0])


def straight_line(T: Any) -> Any:
    return 10 ** (12.3 - 1.5 * (T - 237))


def in_solution(T: Any) -> Any:
    return barahona_2015(T, A_W)


def volume(diameter: Any) -> Any:
    return np.pi / 6 * diameter**3


def _integral(values: np.ndarray, steps: Any) -> np.ndarray:
    return np.append(0, np.cumsum((values[1:] + values[:-1]) / 2 * steps))


@cache
def _cooling_curve(rate: Callable[[Any], Any]) -> tuple[np.ndarray, np.ndarray]:
    T = np.arange(240, 212, -0.001) if rate is in_solution else np.arange(246, 230, -0.001)
    return _integral(rate(T), 0.001 / COOLING), T


def freezing_temperatures(random: Generator, diameters: np.ndarray, rate: Any = koop_murray_2016) -> np.ndarray:
    return np.interp(random.exponential(size=len(diameters)) / volume(diameters), *_cooling_curve(rate))


def _cooled(kind: str, **columns: Any) -> pandas.DataFrame:
    return pandas.DataFrame({"kind": kind, "diameter": DIAMETER, "cooling_rate": COOLING} | columns)


def one_size(random: Generator, drops: int, rate: Any = koop_murray_2016) -> pandas.DataFrame:
    return _cooled("freezing_temperature", T=freezing_temperatures(random, np.full(drops, DIAMETER), rate))


def own_sizes(random: Generator, drops: int) -> pandas.DataFrame:
    diameters = 30e-6 * 1.5 ** random.normal(size=drops)
    return _cooled("freezing_temperature", T=freezing_temperatures(random, diameters), diameter=diameters)


def distribution(random: Generator, drops: int) -> pandas.DataFrame:
    return own_sizes(random, drops).assign(diameter=30e-6, geometric_sd=1.5)


def stopped_early(random: Generator, drops: int) -> pandas.DataFrame:
    """About four drops in ten never freeze."""
    table = one_size(random, drops)
    return table.assign(frozen=1.0 * (table["T"] > 237.57), T=np.maximum(table["T"], 237.57))


def rounded(random: Generator, drops: int) -> pandas.DataFrame:
    table = one_size(random, drops)
    return table.assign(T=table["T"].round(1))


def solution(random: Generator, drops: int) -> pandas.DataFrame:
    T = freezing_temperatures(random, np.full(drops, HOLD_DIAMETER), in_solution)
    return _cooled("freezing_temperature", T=T, diameter=HOLD_DIAMETER, a_w=A_W)


def _counted(froze_at: np.ndarray, T: np.ndarray) -> np.ndarray:
    return (froze_at >= T[:, None]).sum(axis=1)


def counts(random: Generator, drops: int) -> pandas.DataFrame:
    T = np.arange(239.5, 236.4, -0.5)
    return _cooled("frozen_fraction", T=T, n_frozen=_counted(one_size(random, drops)["T"].to_numpy(), T), n_total=drops)


def curve(random: Generator, drops: int) -> pandas.DataFrame:
    T = np.arange(240, 236, -0.1)
    fraction = _counted(one_size(random, drops)["T"].to_numpy(), T) / drops
    return _cooled("frozen_fraction", T=T, frozen_fraction=fraction, n_total=drops)


def curve_of_a_distribution(random: Generator, drops: int) -> pandas.DataFrame:
    T, diameters = np.arange(239, 234, -0.1), random.normal(25e-6, 5e-6, drops).clip(5e-6)
    fraction = _counted(freezing_temperatures(random, diameters), T) / drops
    return _cooled("frozen_fraction", T=T, frozen_fraction=fraction, n_total=drops, diameter=25e-6, diameter_sd=5e-6)


def curve_by_drop(random: Generator, drops: int) -> pandas.DataFrame:
    T = np.sort(one_size(random, drops)["T"])[::-1]
    return _cooled("frozen_fraction", T=T, frozen_fraction=np.arange(1, drops + 1) / drops, n_total=drops)


def lifetimes(random: Generator, drops: int) -> np.ndarray:
    return random.exponential(size=drops) / (volume(HOLD_DIAMETER) * koop_murray_2016(HOLD_T))


def hold_times(random: Generator, drops: int) -> pandas.DataFrame:
    """The hold ends after 100 s, with about one drop in six still liquid."""
    times = lifetimes(random, drops)
    columns = {"freezing_time": np.minimum(times, 100), "frozen": 1.0 * (times < 100)}
    return pandas.DataFrame({"kind": "freezing_time", "T": HOLD_T, "diameter": HOLD_DIAMETER} | columns)


def hold_counts(random: Generator, drops: int) -> pandas.DataFrame:
    time = np.arange(0, 201, 20.0)
    columns = {"time": time, "frozen_fraction": _counted(-lifetimes(random, drops), -time) / drops, "n_total": drops}
    return pandas.DataFrame({"kind": "frozen_fraction", "T": HOLD_T, "diameter": HOLD_DIAMETER} | columns)


def haze_temperature_and_activity(RH_i: Any, T: float = 220.0) -> tuple[float, Any]:
    liquid, ice = vapour_pressures(T)
    return T, RH_i * ice / liquid


def haze(random: Generator, drops: int) -> pandas.DataFrame:
    """Each drop is held at its own humidity."""
    RH_i = random.uniform(1.50, 1.52, drops)
    T, a_w = haze_temperature_and_activity(RH_i)
    times = random.exponential(size=drops) / (volume(1e-6) * barahona_2015(T, a_w))
    return pandas.DataFrame({"kind": "freezing_time", "T": T, "diameter": 1e-6, "RH_i": RH_i, "freezing_time": times})


@cache
def _history_curve() -> tuple[np.ndarray, np.ndarray]:
    time = np.linspace(0, HISTORY[0][-1], 40_001)
    return _integral(koop_murray_2016(np.interp(time, *HISTORY)), np.diff(time)), time


def along_a_history(random: Generator, drops: int) -> pandas.DataFrame:
    times = np.interp(random.exponential(size=drops) / volume(DIAMETER), *_history_curve())
    return pandas.DataFrame(
        {"kind": "freezing_time", "T": np.interp(times, *HISTORY), "diameter": DIAMETER, "freezing_time": times}
    )


def one_thermometer(random: Generator, drops: int) -> pandas.DataFrame:
    table = one_size(random, drops)
    return table.assign(T=table["T"] + random.normal(0, THERMOMETER))


def three_thermometers(random: Generator, drops: int) -> pandas.DataFrame:
    """Three laboratories with this many drops each, of different sizes."""
    tables = []
    for name, diameter in {"small": 10e-6, "middle": 30e-6, "large": 100e-6}.items():
        T = freezing_temperatures(random, np.full(drops, diameter)) + random.normal(0, THERMOMETER)
        tables.append(_cooled("freezing_temperature", dataset=name, T=T, diameter=diameter))
    return pandas.concat(tables)


def six_laboratories(random: Generator, rows: int) -> pandas.DataFrame:
    """Measured rates with a scatter of 0.2 decades. Each laboratory has its own kelvin and its own thermometer."""
    laboratory = np.arange(rows) % 6
    T = 234.5 + 0.5 * laboratory + random.uniform(0, 1, rows)
    log10_J = np.log10(koop_murray_2016(T)) + random.normal(0, 0.2, rows)
    read = T + random.normal(0, THERMOMETER, 6)[laboratory]
    return pandas.DataFrame({"dataset": laboratory.astype(str), "T": read, "log10_J": log10_J})


def stated_uncertainties(random: Generator, rows: int) -> pandas.DataFrame:
    T, of_T, of_J = random.uniform(235, 238, rows), *random.uniform(0.02, 0.2, (2, rows))
    log10_J = np.log10(koop_murray_2016(T)) + random.normal(0, of_J)
    columns = {"T_uncertainty": of_T, "log10_J_uncertainty": of_J}
    return pandas.DataFrame({"T": T + random.normal(0, of_T), "log10_J": log10_J} | columns)
