"""LLVM's intermediate code as a function that runs on this processor. This alone imports llvmlite."""

from __future__ import annotations

import ctypes
import os
import re
import threading
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

OPTIMISATION = 2  # as in -O2, for choosing and ordering instructions; the arithmetic stays as written
_OLDEST_LLVMLITE = (0, 45)  # earlier ones cannot read our pointers, and LLVM says so on standard error

# A child that was forked while another thread compiled would wait for llvmlite's own lock for ever.
_compiling = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_compiling.acquire, after_in_parent=_compiling.release, after_in_child=_compiling.release
    )


class Processor(NamedTuple):
    triple: str
    name: str
    features: str

    @property
    def width(self) -> int:
        """Return the number of points in a turn: several registers' worth, so that some work while others wait."""
        features = self.features.split(",")
        return 32 if "+avx512f" in features else 16 if "+avx2" in features else 8


def _llvm() -> Any:
    """Return llvmlite's binding to LLVM. The version is tested, since numba may have brought an old one."""
    import llvmlite

    if tuple(map(int, re.findall(r"\d+", llvmlite.__version__)[:2])) < _OLDEST_LLVMLITE:
        raise RuntimeError(f"llvmlite {llvmlite.__version__} is too old")
    from llvmlite import binding

    return binding


def this_processor() -> Processor:
    with _compiling:
        binding = _llvm()
        features = ""
        with suppress(RuntimeError):  # where the system does not tell, the processor's name implies them
            features = binding.get_host_cpu_features().flatten()
        return Processor(binding.get_process_triple(), binding.get_host_cpu_name(), features)


@lru_cache(maxsize=32)  # a model that is made again, or with a policy that changes nothing, has the same source
def compiled(source: str, processor: Processor, arguments: tuple[Any, ...]) -> Any:
    """Return the source's function `run`, which gives an i64. ctypes calls it without the interpreter's lock."""
    if "-fma" in processor.features.split(","):
        raise RuntimeError("this processor has no fused multiply-add")
    with _compiling:
        binding = _llvm()
        binding.check_jit_execution()  # where executable memory is forbidden, LLVM goes on and the first call crashes
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        target = binding.Target.from_triple(processor.triple)
        machine = target.create_target_machine(processor.name, processor.features, opt=OPTIMISATION, jit=True)
        # A context of its own could be collected before the engine that needs it.
        module = binding.parse_assembly(source, binding.get_global_context())
        module.triple = processor.triple
        module.verify()
        engine = binding.create_mcjit_compiler(module, machine)
        engine.finalize_object()
        function: Any = ctypes.CFUNCTYPE(ctypes.c_int64, *arguments)(engine.get_function_address("run"))
    function.engine = engine  # which owns the memory that the function runs in
    return function
