"""When the fused loop is used, and that nothing depends on its being there."""

import multiprocessing
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec

import numpy as np
import pytest

import nucreg
from nucreg.numeric import back_ends
from nucreg.numeric.llvm import loop as fused_loop
from nucreg.numeric.llvm import machine_code

needs_llvmlite = pytest.mark.skipif(not find_spec("llvmlite"), reason="the extra nucreg[fast] is not installed")
T = np.linspace(230, 250, 100)


@pytest.fixture(autouse=True)
def no_setting(monkeypatch):
    monkeypatch.delenv("NUCREG_BACKEND", raising=False)


@pytest.fixture
def rate(registry):
    """One that has compiled nothing yet."""
    return registry.model("koop_murray_2016").function()


@pytest.fixture
def compilations(monkeypatch):
    tried, original = [], fused_loop.FusedLoop.__init__
    monkeypatch.setattr(fused_loop.FusedLoop, "__init__", lambda *given: tried.append(1) or original(*given))
    return tried


@pytest.fixture
def soon_repaid(monkeypatch):
    """After ten short calls."""
    monkeypatch.setattr(back_ends, "_COST_OF_COMPILING", 10 * (len(T) + back_ends._COST_OF_A_CALL))
    monkeypatch.setattr(back_ends, "_COST_OF_STARTING_LLVM", 0)


def test_a_first_rate_loads_no_compiler_and_builds_no_second_registry_of_all_units(python):
    script = """
import os, sys, numpy, nucreg
os.environ.pop("NUCREG_BACKEND", None)
nucreg.model("koop_murray_2016").function()(numpy.linspace(230, 250, 100_000))
print("llvmlite" in sys.modules, nucreg.units.names._registry.cache_info().currsize)"""
    assert python(script) == "False 1\n"


def test_one_large_call_repays_compiling(rate, compilations):
    assert rate(np.broadcast_to(240.0, 10**7))[-1] == pytest.approx(rate(240.0), rel=1e-9)
    assert len(compilations) == 1


def test_many_short_calls_repay_it_too(soon_repaid, rate, compilations):
    before = [rate(T) for _ in range(9)]
    assert not compilations
    after = [rate(T) for _ in range(9)]
    assert len(compilations) == 1
    np.testing.assert_allclose(after, before, rtol=1e-9)


def test_a_very_long_formula_stays_with_numpy(soon_repaid, build, compilations):
    model = build("Z", expression="+".join(f"(t + {n})^0.3" for n in range(30)), numbers={"t": "T in K"})
    model.function()(np.tile(T, 1000))
    assert not compilations


def test_a_setting_turns_it_off(soon_repaid, rate, compilations, monkeypatch):
    monkeypatch.setenv("NUCREG_BACKEND", "numpy")
    rate(np.tile(T, 1000))
    assert not compilations
    monkeypatch.setenv("NUCREG_BACKEND", "fast")
    with pytest.raises(nucreg.NucregError, match=r"NUCREG_BACKEND is 'fast'\. Set it to auto, numpy or fused"):
        rate(T)


FAULTS = {
    "not installed": lambda patch: patch.setitem(sys.modules, "llvmlite", None),
    "too old": lambda patch: patch.setattr(pytest.importorskip("llvmlite"), "__version__", "0.44.0"),
    "refused by LLVM": lambda patch: patch.setattr(fused_loop, "fused_source", lambda *_: "nonsense"),
    "unknown processor": lambda patch: patch.setattr(
        machine_code, "this_processor", lambda: machine_code.Processor("abacus", "", "")
    ),
    "no fused multiply-add": lambda patch: patch.setattr(
        machine_code, "this_processor", lambda: machine_code.Processor("x86_64-unknown-linux-gnu", "", "+sse2,-fma")
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_failure_to_compile_falls_back_once_and_for_all(fault, soon_repaid, rate, compilations, monkeypatch):
    FAULTS[fault](monkeypatch)
    first, *later = (rate(T) for _ in range(30))
    assert (later == first).all()
    assert len(compilations) == 1
    monkeypatch.setenv("NUCREG_BACKEND", "fused")
    with pytest.raises(nucreg.NucregError, match=r"(?s)cannot be compiled.*nucreg\[fast\]"):
        rate(T)


def test_threads_may_cross_the_switch_together(soon_repaid, rate):
    grids = [np.linspace(230, 250, 100 + index) for index in range(200)]
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(rate, grids))
    for grid, result in zip(grids, results, strict=True):
        assert result[[0, 50, -1]] == pytest.approx([rate(each) for each in grid[[0, 50, -1]]], rel=1e-9)


@needs_llvmlite
def test_a_compiled_model_pickles_and_runs_under_dask(rate, monkeypatch):
    dask_array = pytest.importorskip("dask.array")
    monkeypatch.setenv("NUCREG_BACKEND", "fused")
    expected = rate(T)
    assert (pickle.loads(pickle.dumps(rate))(T) == expected).all()
    assert (rate(dask_array.from_array(T, chunks=7)).compute() == expected).all()


@needs_llvmlite
@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="this system does not fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_that_is_forked_during_a_compilation_can_run_and_compile(rate, registry, monkeypatch):
    monkeypatch.setenv("NUCREG_BACKEND", "fused")
    expected, other = rate(T), registry.model("koop_murray_2016", parameters={"M_w": "19 g/mol"}).function()
    is_compiling = threading.Event()

    def compile_slowly():
        with machine_code._compiling:
            is_compiling.set()
            threading.Event().wait(0.2)

    def in_child():
        sys.exit(not ((rate(T) == expected).all() and other(T)[0] == pytest.approx(other(230.0))))

    threading.Thread(target=compile_slowly).start()
    is_compiling.wait()
    child = multiprocessing.get_context("fork").Process(target=in_child, daemon=True)
    child.start()
    child.join(100)
    assert child.exitcode == 0


@needs_llvmlite
def test_the_loop_compiles_for_arm_and_calls_no_library(build, monkeypatch):
    from llvmlite import binding

    arm, sources = machine_code.Processor("aarch64-unknown-linux-gnu", "generic", "+neon"), []
    monkeypatch.setenv("NUCREG_BACKEND", "fused")
    monkeypatch.setattr(machine_code, "this_processor", lambda: arm)
    monkeypatch.setattr(machine_code, "compiled", lambda source, *_: sources.append(source) or (lambda *_: 0))
    model = build(
        "Z",
        expression="max(exp(t), tanh(t)^0.3) + sqrt(log(t)) + sinh(t)/cosh(tabled)",
        numbers={"t": "T in K"},
        terms={"tabled": {"table": {"over": "T", "units": ["K", "1"], "rows": [[200, 1], [230, 2], [260, 4]]}}},
    )
    model.function()(T)
    binding.initialize_all_targets()
    binding.initialize_all_asmprinters()
    machine = binding.Target.from_triple(arm.triple).create_target_machine(arm.name, arm.features)
    lines = [line.split() for line in machine.emit_assembly(binding.parse_assembly(*sources)).splitlines()]
    assert any(line[:1] == ["fmla"] and line[1].endswith(".2d,") for line in lines)
    assert {line[1] for line in lines if line[:1] == ["bl"]} == {"turns"}


# 65 is PR_SET_MDWE, and 1 refuses to make memory executable.
WITHOUT_EXECUTABLE_MEMORY = """
import ctypes, numpy, nucreg
if ctypes.CDLL(None).prctl(65, *map(ctypes.c_ulong, (1, 0, 0, 0))) == 0:
    print(nucreg.model("koop_murray_2016").function()(numpy.full(7_000_000, 236.0))[-1])"""


@needs_llvmlite
@pytest.mark.skipif(sys.platform != "linux", reason="needs prctl")
def test_numpy_takes_over_where_executable_memory_is_forbidden(python):
    if not (printed := python(WITHOUT_EXECUTABLE_MEMORY)):
        pytest.skip("this kernel cannot forbid executable memory")
    assert np.log10(float(printed)) == pytest.approx(13.747, abs=1e-3)  # of Koop and Murray (2016)


def test_a_constant_result_is_never_compiled(build, compilations, monkeypatch):
    monkeypatch.setenv("NUCREG_BACKEND", "fused")
    assert (build("Ke", expression="0.013 + 0*T/T_m").function()(T) == 0.013).all()
    assert not compilations
