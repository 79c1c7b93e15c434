"""The fused loop against numpy's: the same values, flags, warnings and errors."""

import random
import warnings

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg
from nucreg.models.assembly import Request
from nucreg.models.interface import assembly_of
from nucreg.symbolic.program import POLICIES
from nucreg.units.columns import Column

pytest.importorskip("llvmlite")


def observed(model, request, arrays):
    """All that a caller could see of one call."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        results, flags, error = [], [], None
        try:
            kernel = assembly_of(model).kernel(request)
            results, findings, flags = kernel.run_in_order([Column(each) for each in arrays], with_flags=True)
            findings.report(model.id, assembly_of(model).outside)
        except nucreg.NucregError as raised:
            error = str(raised)
    assert "NUCREG_BACKEND" not in (error or "")
    return results, (list(flags), [str(each.message) for each in caught], error)


def assert_same(each_back_end, model, request, arrays, is_refused=False):
    """Two equal errors are not agreement, unless the call `is_refused`."""
    (expected, expected_account), (found, account) = (observed(model, request, arrays) for _ in each_back_end())
    assert account == expected_account
    if is_refused:
        assert not found and not expected
        return account
    for form, ours, theirs in zip((*request.forms, *request.slopes), found, expected, strict=True):
        # 1e-9 in log10. Near a singular point log10 J itself runs to −1e20, which a double holds to 16 digits only.
        rtol, atol = (1e-9, 1e-9) if form == "log10" else (2.3e-9, 1e-320)
        np.testing.assert_allclose(ours, theirs, rtol=rtol, atol=atol)
        if form == "log10":
            moderate = np.abs(theirs) < 1000
            np.testing.assert_allclose(ours[moderate], theirs[moderate], rtol=0, atol=1e-9)
    return account


def awkward_values(name, usual, assembly, draw, count):
    """Usual values, values far outside, NaN, and the very ends of each stated range."""
    far = (100, 340) if name == "T" else (usual[0] / 2, usual[1])
    ends = [end for part in assembly.parts.values() if (r := part.valid.get(name)) for end in (r.low, r.high)]
    special = [np.nan, *([273.15, 273.16] if name == "T" else []), *(end for end in ends if 0 < end < np.inf)]
    values = np.concatenate([special, draw.uniform(*usual, 30), draw.uniform(*far, count)])[:count]
    return draw.permutation(values)


@pytest.mark.parametrize("id", [each.id for each in nucreg.formulations()])
def test_every_formulation_under_every_policy(id, bundled, usual_values, each_back_end, quick_to_compile):
    draw = np.random.default_rng(list(id.encode()))
    has_ranges = any(part.valid for part in assembly_of(bundled(id, "warn")).parts.values())
    for policy in POLICIES if has_ranges else ["warn"]:  # with no range, the policies compile to one kernel
        model = bundled(id, policy)
        assembly, inputs = assembly_of(model), model.inputs or ("T",)
        forms = ("log10", "value") if assembly.root.definition.logarithmic else ("value",)
        request = Request(model.quantity, inputs, forms)
        arrays = [awkward_values(name, usual_values[name], assembly, draw, 203) for name in inputs]
        assert_same(each_back_end, model, request, arrays)
    arrays[-1][[50, 170]] = np.inf, -np.inf
    *_, error = assert_same(each_back_end, model, request, arrays, is_refused=True)
    assert "impossible" in error


def random_expression(draw, depth):
    if not depth:
        return draw.choice(["t", "t", "a_w", f"{draw.uniform(0.1, 3):.3f}"])
    a, b = random_expression(draw, depth - 1), random_expression(draw, draw.randrange(depth))
    shapes = [
        *(f"({a} {operator} {b})" for operator in "+-*/+-*"),
        *(f"{name}({a})" for name in ("exp", "log", "log10", "sqrt", "tanh", "sinh", "cosh", "abs")),
        *(f"({a})^{power}" for power in ("2", "-3", "0.3", "1.5", f"({b})")),
        *(f"{name}({a}, {b})" for name in ("min", "max")),
    ]
    return draw.choice(shapes)


@pytest.mark.parametrize("seed", range(6))
def test_random_expressions(seed, build, each_back_end, request):
    if seed:
        request.getfixturevalue("quick_to_compile")
    draw, numbers, compared = random.Random(seed), np.random.default_rng(seed), 0
    for _ in range(10):
        pieces = [
            {"when": f"T < {draw.randrange(200, 260)} K", "expression": random_expression(draw, 3)},
            {"expression": random_expression(draw, 3)},
        ]
        try:
            model = build(
                "Z",
                draw.choice(POLICIES),
                pieces=pieces,
                numbers={"kelvins": "T in K"},
                terms={"t": "(kelvins - 230)/20"},
                valid={"T": ["200 K", "270 K"], "t": [-1, None]},
                favoured=[f"t < {random_expression(draw, 1)} + 1"],
            )
        except nucreg.NucregError:  # such as the logarithm of a negative constant
            continue
        arrays = [np.append(numbers.uniform(180, 290, 200), np.nan), numbers.uniform(0.1, 1, 201)]
        arrays = arrays[: 1 + ("a_w" in model.inputs)]
        both_forms = Request("Z", ("T", "a_w")[: len(arrays)], ("value", "log10"))
        assert_same(each_back_end, model, both_forms, arrays)
        compared += 1
    assert compared >= 6


def test_slopes_and_varied_parameters(each_back_end):
    model, varied = nucreg.model("koop_murray_2016"), ("T_m", "M_w")
    request = Request("J", ("T",), ("log10",), varied, slopes=("T", *varied))
    assert_same(each_back_end, model, request, [np.linspace(200, 300, 77), 273.15, np.linspace(0.017, 0.019, 77)])


def test_the_raw_kernels_of_a_matrix(each_back_end, quick_to_compile):
    T, vary = Q([150, 200, 222, 240, 268, 280, np.nan], "K"), {"sigma_iw": ["sanz_2013", "antonoff"]}
    grids, messages = [], []
    for _ in each_back_end():
        with pytest.warns(nucreg.ValidityWarning) as caught:
            grids.append(nucreg.matrix("ickes_2015", vary=vary, T=T))
        messages.append([str(each.message) for each in caught])
    np.testing.assert_allclose(grids[1].log10_J, grids[0].log10_J, rtol=1e-9, atol=1e-9)
    assert grids[1].in_range.equals(grids[0].in_range)
    assert messages[1] == messages[0]


LAYOUTS = {
    "float32": lambda T, a_w: (T.astype(np.float32), a_w),
    "whole numbers": lambda T, a_w: (T.astype(int), 1),
    "other byte order": lambda T, a_w: (T.astype(T.dtype.newbyteorder()), a_w),
    "reversed and strided": lambda T, a_w: (T[::-2], a_w[::2]),
    "unaligned and read-only": lambda T, a_w: (np.frombuffer(b"x" + T.tobytes(), offset=1), 0.95),
    "broadcast": lambda T, a_w: (T[: len(T) // 3 + 1, None], a_w[:3]),
    "Fortran order": lambda T, a_w: (np.asfortranarray([T, T + 1]), a_w),
}


@pytest.mark.parametrize("size", [1, 31, 32, 33, 40_001])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_and_length(layout, size, each_back_end):
    draw, model = np.random.default_rng(size), nucreg.model("barahona_2015", outside="nan")
    celsius, a_w = LAYOUTS[layout](draw.uniform(-80, 20, size), draw.uniform(0.8, 1, size))
    expected, found = (model.log10(T=Q(celsius, "degC"), a_w=a_w) for _ in each_back_end())
    np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize("threads", ["1", "3"])
def test_the_first_impossible_point_is_named_however_the_work_is_cut(threads, monkeypatch, each_back_end):
    monkeypatch.setenv("NUCREG_THREADS", threads)
    T, a_w = np.full(800_000, 230.0), np.ones(800_000)
    T[[420_000, 700_000]], a_w[400_000] = -3, 90
    for _ in each_back_end():
        with pytest.raises(nucreg.NucregError, match="a_w = 90 is impossible"):
            nucreg.model("barahona_2015").function()(T, a_w)


def test_arithmetic_is_the_same_to_the_last_bit(build, each_back_end):
    """So a root at the very end of its domain is 0 in both, and not NaN in one."""
    model = build("Z", "ignore", expression="sqrt(abs(1 - 0.004*t + 0.3*a_w*t/7))", numbers={"t": "T in K"})
    T, a_w = Q(np.linspace(-80, 20, 999), "degF"), np.linspace(0.1, 1, 999)
    expected, found = (model(T=T, a_w=a_w).magnitude for _ in each_back_end())
    assert (found == expected).all()
