"""How often the 95 % intervals of fits, and the limits of derived rates, hold the truth in simulated experiments.

    python benchmarks/coverage_study.py RESULTS.jsonl [--repeats 400] [--only WORDS]

The rows take turns, a batch of experiments at a time. Each finished batch is added to RESULTS.jsonl, and is not run
again, so the study can be stopped and taken up. The tables are printed at the end; `--repeats 0` only prints them.
"""

import argparse
import json
import warnings
import zlib
from collections.abc import Iterator
from itertools import islice, product
from pathlib import Path
from typing import Any

import coverage_experiments as simulate
import numpy as np
import pandas
from coverage_cases import CASES, FLAWED, Case, model
from scipy.special import ndtri
from transcriptions import koop_murray_2016

import nucreg

SIZES = (50, 500)
BATCH = 50  # experiments
FITS_FOR_EACH_RATES = 4  # an experiment has many bins, so fewer experiments try the limits as well
Trial = dict[str, Any]


def experiments(case: Case, drops: int, numbers: range) -> Iterator[pandas.DataFrame]:
    """The seed follows from the name, and was not chosen."""
    random = np.random.default_rng([zlib.crc32(case.name.encode()), drops])
    tables = (case.experiment(random, drops) for _ in range(numbers.stop))
    for table in islice(tables, numbers.start, None, numbers.step):
        yield nucreg.read_data(table, **case.reading) if case.reading else table


def try_a_fit(case: Case, data: pandas.DataFrame) -> Trial:
    """Each list has an entry for each parameter."""
    truth = np.array([*case.truth.values()])
    if case.binned:
        data = nucreg.rates_from_drops(data)
    fit = nucreg.fit(model(case.model), data, free=list(case.truth), **case.options)
    intervals = fit.interval()
    low, high = np.array([[end.magnitude for end in intervals[name]] for name in case.truth]).T
    trial = {
        "held": ((low <= truth) & (truth <= high)).tolist(),
        "miss": ([fit.parameters[name].magnitude for name in case.truth] - truth).tolist(),
        "error": [fit.stderr[name].magnitude for name in case.truth],
        "flagged": bool(fit.problems),
    }
    if case.band and np.isfinite(fit.covariance.to_numpy()).all():
        band = nucreg.uncertainty(fit, T="236.5 K")
        trial["band"] = bool(band.low.item() <= np.log10(koop_murray_2016(236.5)) <= band.high.item())
    return trial


def try_the_line(case: Case, data: pandas.DataFrame) -> Trial:
    """The interval is ±1.96 standard errors, and the true `a` is that at the line's own T_0."""
    (line,) = nucreg.rates_from_drops(data, **case.options).attrs["lines"].values()
    a, a_kelvin_warmer = np.log(simulate.straight_line(line.T_0 + np.array([0, 1])))
    misses, errors = np.array([line.a - a, line.b - (a_kelvin_warmer - a)]), [line.a_stderr, line.b_stderr]
    held = np.abs(misses) <= ndtri(0.975) * np.array(errors)
    return {"held": held.tolist(), "miss": misses.tolist(), "error": errors, "flagged": bool(line.problems)}


def try_fits(case: Case, drops: int, numbers: range) -> list[Trial]:
    """Every fit counts: those that state a problem, and as a miss any that is refused."""
    trials = []
    with warnings.catch_warnings(action="ignore", category=nucreg.ValidityWarning):
        for data in experiments(case, drops, numbers):
            try:
                trials.append(try_the_line(case, data) if case.line else try_a_fit(case, data))
            except nucreg.NucregError as error:
                count = 2 if case.line else len(case.truth)
                unknown = dict.fromkeys(("miss", "error"), [np.nan] * count)
                trials.append({"held": [False] * count, "flagged": True, "refused": str(error)} | unknown)
    return trials


def try_rates(case: Case, drops: int, numbers: range) -> list[Trial]:
    """Empty bins nearly always hold the true rate, and are not counted."""
    assert case.rate
    trials = []
    for data in experiments(case, drops, numbers):
        with warnings.catch_warnings(record=True, action="always") as caught:
            rates = nucreg.rates_from_drops(data).query("n_frozen > 0")
        truth = np.log10(case.rate(rates["T"].to_numpy()))
        held = (rates["log10_J_low"] <= truth) & (truth <= rates["log10_J_high"])
        trials.append({"limits": held.tolist(), "impure": any("impurities" in str(each.message) for each in caught)})
    return trials


def summary(trials: list[Trial]) -> dict[str, Any]:
    def gathered(key: str) -> list[Any]:
        return [trial[key] for trial in trials if key in trial]

    found: dict[str, Any] = {"repeats": len(gathered("held")), "refused": len(gathered("refused"))}
    if found["repeats"]:
        found["held"] = np.mean(gathered("held"), axis=0).tolist()
        found["bias"] = (np.nanmean(gathered("miss"), axis=0) / np.nanmedian(gathered("error"), axis=0)).tolist()
        found["flagged"] = np.mean(gathered("flagged"))
    if gathered("band"):
        found["band"] = np.mean(gathered("band"))
    if gathered("limits"):
        found["limits"] = float(np.concatenate(gathered("limits")).mean())
    return found | {"impure": gathered("impure")}


def study_fits(case: Case, drops: int, repeats: int) -> dict[str, Any]:
    return summary(try_fits(case, drops, range(repeats)))


def study_rates(case: Case, drops: int, repeats: int) -> dict[str, Any]:
    return summary(try_rates(case, drops, range(repeats)))


def table(results: dict[tuple[str, int], dict[str, Any]]) -> str:
    def cells(found: dict[str, Any]) -> list[str]:
        return [
            ", ".join(f"{100 * each:.1f}" for each in found["held"]),
            ", ".join(f"{each:+z.2f}".replace("-", "−") for each in found["bias"]),
            f"{100 * found['flagged']:.1f}",
            f"{100 * found['limits']:.1f}" if "limits" in found else "",
        ]

    columns = (f"{word}, {drops}" for word in ("held", "bias", "problems", "limits") for drops in SIZES)
    headings = ["data", "experiments", *columns]
    lines = [headings, ["---"] * len(headings)]
    for case in CASES + FLAWED:
        if all((case.name, drops) in results for drops in SIZES):
            own = [results[case.name, drops] for drops in SIZES]
            repeats = ", ".join(dict.fromkeys(str(each["repeats"]) for each in own))
            pairs = zip(*map(cells, own), strict=True)
            lines.append([case.name, repeats, *(cell for pair in pairs for cell in pair)])
    remarks = []
    for (name, drops), each in results.items():
        if "band" in each:
            remarks.append(f"{name}, {drops}: the band held {100 * each['band']:.1f} %")
        if each["refused"]:
            remarks.append(f"{name}, {drops}: {each['refused']} fits were refused")
    impure = [warned for each in results.values() for warned in each["impure"]]
    remarks.append(f"rates warned of impurities in {sum(impure)} of {len(impure)} clean experiments")
    return "\n".join([*("| " + " | ".join(line) + " |" for line in lines), "", *remarks])


def finished_batches(path: Path) -> dict[tuple[str, int, int], list[Trial]]:
    batches = map(json.loads, path.read_text().splitlines())
    return {(each["name"], each["drops"], each["first"]): each["trials"] for each in batches}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("--repeats", type=int, default=400)
    parser.add_argument("--only", action="append", help="Words in the name of a row. It may be repeated.")
    arguments = parser.parse_args()
    arguments.results.touch()
    done = finished_batches(arguments.results)
    cases = [case for case in FLAWED + CASES if any(words in case.name for words in arguments.only or [""])]
    for first, case, drops in product(range(0, arguments.repeats, BATCH), cases, SIZES):
        if (case.name, drops, first) in done:
            continue
        numbers = range(first, first + BATCH)
        trials = try_fits(case, drops, numbers)
        if case.rate:
            trials += try_rates(case, drops, numbers[::FITS_FOR_EACH_RATES])
        with arguments.results.open("a") as stream:
            print(json.dumps({"name": case.name, "drops": drops, "first": first, "trials": trials}), file=stream)

    by_row: dict[tuple[str, int], list[Trial]] = {}
    for (name, drops, _), trials in finished_batches(arguments.results).items():
        by_row.setdefault((name, drops), []).extend(trials)
    print(table({row: summary(trials) for row, trials in by_row.items()}))


if __name__ == "__main__":
    main()
