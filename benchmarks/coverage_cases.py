"""The rows of the coverage study: an experiment, the truth behind it, and how nucreg is asked to fit it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import coverage_experiments as simulate
import coverage_flaws as flaws
import numpy as np
import pandas
from pint import Quantity
from transcriptions import koop_murray_2016

import nucreg

SIGMA, GAMMA = {"sigma_iw.sigma_ref": 18.505e-3}, {"D.gamma": 1.9188}
SOLUTION = {"s_lattice.s_0": 1.105}
LIKELIHOOD = {"method": "likelihood"}
WITH_THERMOMETERS = {"T_error": f"{simulate.THERMOMETER} K"}
RAMP = {"diameter": f"{simulate.DIAMETER} m", "cooling_rate": f"{simulate.COOLING} K/s"}
HOLD = {"diameter": f"{simulate.HOLD_DIAMETER} m"}
HISTOGRAM, BELOW = {"rows": "histogram"}, {"below": f"{flaws.RECORD_BEGINS} K"}
SPREAD, BACKGROUND = {"T_spread": f"{flaws.SPREAD} K"}, {"background": True}
PREFACTOR = {"J.J0": 10**12.3, "J.b": 1.5 * np.log(10)}


@cache
def model(name: str) -> nucreg.Model:
    """Each starts away from the truth."""
    if name == "line":
        registry = nucreg.Registry()
        spec = {"expression": "10^(a + b*(t - 237))", "numbers": {"t": "T in K"}, "parameters": {"a": 11, "b": -1}}
        registry.register({"format": 1, "quantity": "J", "name": "line", "unit": "1/m^3/s", **spec})
        return registry.model("line")
    if name == "prefactor":
        registry = nucreg.Registry()
        parameters = {"J0": "3e13 1/m^3/s", "b": "3 1/K", "T0": "237 K"}
        spec = {"expression": "J0*exp(-b*(T - T0))", "parameters": parameters}
        registry.register({"format": 1, "quantity": "J", "name": "prefactor", **spec})
        return registry.model("prefactor")
    if name == "water":
        return nucreg.model("koop_murray_2016", parameters={"sigma_ref": "19 mJ/m^2"})
    use = {"a_w": "from_RH_i"} if name == "haze" else {}
    return nucreg.model("barahona_2015", use=use, parameters=dict.fromkeys(SOLUTION, 1.12))


@cache
def _history() -> Any:
    times = pandas.DataFrame({"freezing time [s]": [1.0]})
    log = Quantity(simulate.HISTORY[0], "s"), Quantity(simulate.HISTORY[1], "K")
    return nucreg.read_data(times, diameter="1 um", history=log)["history"].iloc[0]


def along_a_history(random: np.random.Generator, drops: int) -> pandas.DataFrame:
    return simulate.along_a_history(random, drops).assign(history=_history())


@dataclass(frozen=True)
class Case:
    name: str
    experiment: Callable[[np.random.Generator, int], pandas.DataFrame]
    truth: dict[str, float] = field(default_factory=lambda: SIGMA)
    model: str = "water"
    options: dict[str, Any] = field(default_factory=lambda: LIKELIHOOD)
    rate: Callable[[Any], Any] | None = koop_murray_2016  # the truth for rates_from_drops, where that is tried
    band: bool = False
    reading: dict[str, Any] | None = None  # for a table as an experimenter writes it, the options of read_data
    binned: bool = False  # the fit is to the rates that rates_from_drops makes of the drops
    line: bool = False  # the line of rates_from_drops is tried, in place of a fit


CASES = [
    Case("a temperature for each drop", simulate.one_size),
    Case("each with its own size", simulate.own_sizes),
    Case("a lognormal distribution of sizes", simulate.distribution),
    Case("40 % never froze", simulate.stopped_early),
    Case("rounded to 0.1 K", simulate.rounded),
    Case("counts every 0.5 K", simulate.counts),
    Case("a curve in steps of 0.1 K", simulate.curve),
    Case("a curve, with normal sizes", simulate.curve_of_a_distribution),
    Case("a curve with a row for each drop", simulate.curve_by_drop),
    Case("a hold: freezing times, some never", simulate.hold_times),
    Case("a hold: a curve against time", simulate.hold_counts),
    Case("a measured history", along_a_history),
    Case("a solution", simulate.solution, SOLUTION, "solution", rate=simulate.in_solution),
    Case("haze, each drop at its own RH_i", simulate.haze, SOLUTION, "haze", rate=None),
    Case("rates from `rates_from_drops`", simulate.one_size, rate=None, binned=True),
    Case("two parameters", simulate.own_sizes, SIGMA | GAMMA, rate=None, band=True),
    Case(
        "two parameters of a straight line",
        partial(simulate.one_size, rate=simulate.straight_line),
        {"J.a": 12.3, "J.b": -1.5},
        "line",
        rate=None,
    ),
    Case("one uncertain thermometer", simulate.one_thermometer, options=LIKELIHOOD | WITH_THERMOMETERS, rate=None),
    Case(
        "three uncertain thermometers", simulate.three_thermometers, options=LIKELIHOOD | WITH_THERMOMETERS, rate=None
    ),
    Case("rates of six laboratories, `mixed`", simulate.six_laboratories, options={"method": "mixed"}, rate=None),
    Case("the same, `pooled` with `T_error`", simulate.six_laboratories, options=WITH_THERMOMETERS, rate=None),
    Case("rates with stated uncertainties", simulate.stated_uncertainties, options={}, rate=None),
]


def flawed(name: str, experiment: Any, reading: dict[str, Any], rate: Any = None, **options: Any) -> Case:
    return Case(name, experiment, options=LIKELIHOOD | options, rate=rate, reading=reading)


FLAWED = [
    flawed("a histogram in bins of 0.25 K", flaws.histogram, RAMP | HISTOGRAM, koop_murray_2016),
    flawed("a histogram of a hold", flaws.hold_histogram, HOLD | HISTOGRAM, koop_murray_2016),
    flawed("a quarter froze before the record began", flaws.late_record, RAMP, koop_murray_2016),
    flawed("`below`, without the warmest quarter", flaws.clean, RAMP | BELOW, koop_murray_2016),
    flawed("`above`, without the coldest third", flaws.clean, RAMP | {"above": "237.5 K"}, koop_murray_2016),
    flawed("`T_spread` given", flaws.spread, RAMP, **SPREAD),
    flawed("`T_spread` fitted", flaws.spread, RAMP, T_spread="fit"),
    flawed("`background`", flaws.background, RAMP, **BACKGROUND),
    flawed("`background`, with 3 % impure drops", flaws.a_few_impure, RAMP, **BACKGROUND),
    flawed("`background`, with no impurities", flaws.clean, RAMP, **BACKGROUND),
    flawed(
        "3 % impure, `background`, `T_spread` and `T_error`",
        flaws.real_chip,
        RAMP,
        **BACKGROUND,
        **SPREAD,
        T_error=f"{flaws.THERMOMETER} K",
    ),
    flawed(
        "a histogram, `below` and `T_spread`", flaws.spread_histogram, RAMP | HISTOGRAM | {"below": "238 K"}, **SPREAD
    ),
    Case("a prefactor and a slope, from drops", flaws.line, PREFACTOR, "prefactor", rate=None, reading=RAMP),
    Case("the same, from 5 and 50 rates", flaws.few_rates, PREFACTOR, "prefactor", options={}, rate=None),
    Case("the line of `rates`", flaws.line, options={}, rate=None, reading=RAMP, line=True),
    Case("the same, with `T_spread`", flaws.line_with_spread, options=SPREAD, rate=None, reading=RAMP, line=True),
]
