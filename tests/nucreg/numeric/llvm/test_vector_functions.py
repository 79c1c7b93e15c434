"""The fused loop's own exp, log and the rest: against mpmath over their whole range, and against C at its ends."""

import itertools
import math
import sys

import mpmath
import numpy as np
import pytest

from nucreg.numeric.edge_tests import EdgeTests
from nucreg.numeric.folding import Atom, Folder, Value
from nucreg.numeric.llvm import vector_functions
from nucreg.numeric.llvm.loop import FusedLoop
from nucreg.numeric.operations import on_arrays
from nucreg.numeric.schedule import Schedule
from nucreg.units.columns import Column

pytest.importorskip("llvmlite")

POINTS = 1500  # in each stretch
LARGEST, SMALLEST_NORMAL = sys.float_info.max, sys.float_info.min
ENDS = [0.0, 5e-324, SMALLEST_NORMAL, 0.5, 1.0, 2.0, 2.5, 3.0, 800.0, 2.0**52 + 1, 2.0**53 + 2, LARGEST, math.inf]
ENDS = [math.nan, *ENDS, *(-end for end in ENDS)]


def fused(operation, *arrays, table=None):
    names = "abcd"[: len(arrays)]
    atoms = [Atom("input", detail=name) for name in names]
    atoms.append(Atom(operation, tuple(Value(1.0, ((index, 1.0),)) for index in range(len(names))), table))
    schedule = Schedule(atoms, names)
    result = schedule.compute(Value(1.0, ((len(names), 1.0),)))
    loop = FusedLoop(schedule, [result], [math.nan], EdgeTests((), (), Folder({}, {}), schedule, None))
    output = np.empty(len(arrays[0]))
    loop(arrays, [Column(array) for array in arrays], [output], None)
    return output


def worst_ulp(operation, *arrays):
    worst = 0.0
    with mpmath.workprec(120):
        for found, *point in zip(*(array.tolist() for array in (fused(operation, *arrays), *arrays)), strict=True):
            exact = getattr(mpmath, operation)(*map(mpmath.mpf, point))
            nearest = float(exact)
            if math.isinf(nearest) or not math.isfinite(found):
                assert found == nearest, point
            else:
                worst = max(worst, float(abs(found - exact) / math.ulp(nearest)))
    return worst


def samples(operation, count, seed=0):
    """Arguments from every binade, and from wherever a method changes or its terms cancel."""
    draw = np.random.default_rng(seed)

    def evenly(low, high):
        return draw.uniform(low, high, count)

    def binades(low, high):
        return 2 ** evenly(low, high)

    def signed(*stretches):
        return np.concatenate(stretches) * draw.choice([-1, 1], count * len(stretches))

    near_one = 1 + signed(binades(-53, -1))
    if operation == "power":
        x = np.concatenate([binades(-1074, 1024), evenly(0.5, 2), evenly(1.35, 1.48), near_one[near_one != 1]])
        y = draw.uniform(-746, 710, len(x)) / np.log(x)  # results from under the subnormals to over the largest
        whole = np.round(evenly(-200, 200))
        return np.concatenate([x, evenly(0, 300), evenly(-30, 0)]), np.concatenate([y, evenly(-4, 4), whole])
    hyperbolic = [binades(-1074, 10), evenly(0, 1), evenly(0, 4), evenly(0, 40), evenly(700, 712)]
    stretches = {
        "exp": [signed(binades(-1074, 10)), evenly(-2, 2), evenly(-750, 712), evenly(-746, -707), evenly(709, 710)],
        "log": [binades(-1074, 1024), binades(-1074, -1020), evenly(0.25, 4), evenly(1.3, 1.7), near_one],
        "atanh": [signed(binades(-1074, 0), evenly(0, 1), evenly(0.1, 0.3), 1 - binades(-53, -1))],
    }
    return (np.concatenate(stretches.get(operation) or [signed(*hyperbolic)]),)


@pytest.mark.parametrize("operation", ["exp", "log", "tanh", "sinh", "cosh", "atanh", "power"])
def test_within_two_ulp_over_the_whole_range(operation):
    assert 0.4 < worst_ulp(operation, *samples(operation, POINTS)) <= 2


@pytest.mark.parametrize("operation", sorted(vector_functions.on_vectors().keys() - {"lookup"}))
def test_zeros_subnormals_infinities_and_nan(operation):
    binary = operation in ("add", "subtract", "multiply", "divide", "power", "minimum", "maximum")
    arrays = list(np.array(list(itertools.product(ENDS, repeat=2 if binary or "where" in operation else 1))).T)
    if "where" in operation:
        arrays += [np.full_like(arrays[0], 1.0), np.full_like(arrays[0], 2.0)]
    with np.errstate(all="ignore"):
        expected = on_arrays()[operation](*arrays, np.empty(len(arrays[0])))
    found = fused(operation, *arrays)
    np.testing.assert_allclose(found, expected, rtol=1e-15, atol=0)
    signed = ~np.isnan(expected) & (operation not in ("minimum", "maximum"))  # which of 0 and −0 is less is left open
    assert (np.signbit(found) == np.signbit(expected))[signed].all()


def test_what_should_be_exact_is():
    assert fused("exp", np.zeros(1)) == fused("cosh", np.zeros(1)) == fused("tanh", np.full(1, 30.0)) == 1
    assert fused("log", np.ones(1)) == 0
    assert fused("power", np.array([2.0, 16, -3, 10]), np.array([-1074, 0.25, 5, 15])).tolist() == [
        5e-324,
        2,
        -243,
        1e15,
    ]


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5, 100])
def test_tables(count):
    table = tuple((float(row), row**2 + 0.5, 1 / (row + 1)) for row in range(count))
    x = np.concatenate([np.arange(-2, count + 2, 0.25), np.nextafter(np.arange(count), -1), ENDS])
    np.testing.assert_array_equal(fused("lookup", x, table=table), on_arrays()["lookup"](x, np.transpose(table), None))


@pytest.mark.parametrize(
    ("name", "function", "ends"),
    [
        ("EXP_SERIES", lambda r: mpmath.hyp1f1(1, 3, r) / 2, ("-0.3466", "0.3466")),
        ("ATANH_SERIES", lambda square: mpmath.hyp2f1(1, 1.5, 2.5, square) / 3, ("0", "0.02944")),
        ("ATANH_TAIL_SERIES", lambda square: mpmath.hyp2f1(1, 2.5, 3.5, square) / 5, ("0", "0.02944")),
    ],
)
def test_the_series_are_chebyshev_fits(name, function, ends):
    series = getattr(vector_functions, name)
    with mpmath.workdps(50):
        assert series == tuple(map(float, mpmath.chebyfit(function, [*map(mpmath.mpf, ends)], len(series))))
