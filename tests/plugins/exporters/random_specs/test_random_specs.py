"""Whatever a spec says, each way of computing it gives that formula's value or refuses.

It stands here because it needs the fixtures that build and run exported code. `benchmarks/random_specs.py` runs any
other seeds, and shows the specs of one.
"""

from importlib.util import find_spec

import pytest

from nucreg.numeric.folding import Folder, Value
from nucreg.spec.functions import FUNCTIONS

from .comparison import Tally, compare
from .generator import trial

EVERY_WAY, ARRAYS_ONLY = range(16), range(16, 90)  # seeds; a spec costs six times as much in the first
RESULTS = ["numpy", "numpy log10", "one number", "one log10", "function", "lambdify", "by_T", "by_parameter"]
RESULTS += [language + form for language in ("python", "c", "fortran") for form in ("", " log10", " slope")]
RESULTS += ["fused", "fused log10"] if find_spec("llvmlite") else []


def assert_sound(tally, results):
    points = 3 * tally.counts["specs"]
    assert tally.faults == []
    # It must not pass by refusing, or by having nothing to compare.
    assert tally.refusals.total() + tally.counts["points refused"] / 3 <= 0.1 * tally.counts["specs"], tally.refusals
    assert tally.counts["points with a number"] > 0.7 * points
    assert [each for each in results if tally.counts[f"compared: {each}"] < 0.5 * points] == []


def test_every_way_of_computing_agrees_with_the_reference(exported, tmp_path):
    tally = Tally()
    compare(EVERY_WAY, exported, tmp_path, tally)
    assert_sound(tally, RESULTS)


def test_more_specs_agree_in_numpy(exported, tmp_path):
    tally = Tally()
    compare(ARRAYS_ONLY, exported, tmp_path, tally, ways=["arrays"])
    assert_sound(tally, ["numpy", "numpy log10"])


def test_a_small_fault_would_be_found(exported, tmp_path, monkeypatch):
    add = Folder.add
    monkeypatch.setattr(Folder, "add", lambda self, operands: add(self, [*operands, Value(1e-6)]))
    tally = Tally()
    compare(range(5), exported, tmp_path, tally, ways=["arrays"])
    assert tally.faults


@pytest.mark.parametrize(
    "feature",
    [
        *(f"{name}(" for name in FUNCTIONS),
        "'pieces'",
        "'table'",
        "'log'",
        "'unit'",
        "'requires'",
        "'favoured'",
        "in degC",
    ],
)
def test_the_seeds_reach_the_whole_language(feature):
    assert any(feature in str(trial(seed).specs) for seed in (*EVERY_WAY, *ARRAYS_ONLY))
