"""The property test of the spec language over a range of seeds, which may be far longer than CI has time for.

    python benchmarks/random_specs.py 0 3000
    python benchmarks/random_specs.py 0 3000 --ways arrays lambdify
    python benchmarks/random_specs.py 17 --show

It prints each fault as it is found, and the counts at the end. `--show` prints the specs of each seed, too.
"""

import argparse
import gc
import importlib
import math
import sys
import tempfile
import time
import types
from pathlib import Path

import yaml

BATCH = 20  # specs to one compilation


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("first", type=int)
    parser.add_argument("end", type=int, nargs="?", help="the seed after the last")
    parser.add_argument("--show", action="store_true")
    parser.add_argument("--ways", nargs="+", help="some of: arrays fused numbers sensitivity lambdify python c fortran")
    parser.add_argument("--seconds", type=float, default=math.inf, help="after which no batch begins")
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.end or arguments.first + 1)

    sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "plugins"))
    runners = importlib.import_module("exporters.conftest")
    comparison = importlib.import_module("exporters.random_specs.comparison")
    exported = types.SimpleNamespace(Case=runners.Case, run=runners.RUNNERS)
    tally, ways = comparison.Tally(), arguments.ways or (*comparison.WAYS, *comparison.LANGUAGES)
    deadline = time.monotonic() + arguments.seconds
    gc.freeze()  # or the garbage collector keeps going through sympy
    for start in range(0, len(seeds), BATCH):
        batch, known = seeds[start : start + BATCH], len(tally.faults)
        for seed in batch if arguments.show else ():
            print(yaml.safe_dump_all(comparison.trial(seed).specs, sort_keys=False, default_flow_style=None, width=200))
        with tempfile.TemporaryDirectory() as folder:
            comparison.compare(batch, exported, Path(folder), tally, ways)
        for fault in sorted(tally.faults[known:]):
            print("FAULT", *fault)
        print(f"done up to seed {batch[-1]}", flush=True)
        if time.monotonic() > deadline:
            break
    for what, count in [*sorted(tally.counts.items()), *tally.refusals.most_common()]:
        print(f"{count:7} {what}")
    print(f"{len({seed for seed, *_ in tally.faults}):7} specs with a fault")
    return 1 if tally.faults else 0


if __name__ == "__main__":
    sys.exit(main())
