import warnings
from importlib.util import find_spec

import pytest

import nucreg
from nucreg.models.interface import assembly_of
from nucreg.numeric.llvm import machine_code


@pytest.fixture
def bundled():
    """A bundled model, with the example values of any parameters that the caller must choose."""

    def bundled(id, outside):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*mixes ice phases", nucreg.ValidityWarning)
            warnings.simplefilter("ignore", nucreg.CautionWarning)
            model = nucreg.model(id, outside=outside)
            chosen = {name: model.parameters[name] for name in assembly_of(model).unset}
            return nucreg.model(id, outside=outside, parameters=chosen) if chosen else model

    return bundled


@pytest.fixture
def usual_values():
    """For each bundled input, SI values at which every formulation is defined."""
    return {
        "T": (230, 250),
        "a_w": (0.97, 1),
        "p_liquid": (1e5, 5e7),
        "RH_i": (1.1, 1.2),
        "RH_w": (0.9, 0.99),
        "RH_mixed": (1.1, 1.2),
        "q_v": (1e-4, 3e-4),
        "p_air": (2e4, 4e4),
        "molality": (0.1, 3),
        "mass_fraction": (0.05, 0.3),
        "T_melt": (268, 273),
        "r_drop": (2e-7, 1e-6),
        "r_dry": (2e-8, 5e-8),
        "kappa": (0.1, 1.2),
    }


@pytest.fixture
def quick_to_compile(monkeypatch):
    """Narrow and not optimised, these compile four times as fast. The other tests run the loops that users get."""
    monkeypatch.setattr(machine_code, "OPTIMISATION", 0)
    monkeypatch.setattr(machine_code.Processor, "width", 4)


@pytest.fixture
def each_back_end(monkeypatch):
    """A loop over it runs its body once in each back end that is installed, numpy first."""

    def each_back_end():
        for name in ("numpy", "fused") if find_spec("llvmlite") else ("numpy",):
            monkeypatch.setenv("NUCREG_BACKEND", name)
            yield name

    return each_back_end
