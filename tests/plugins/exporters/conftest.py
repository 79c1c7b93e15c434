"""Builds and runs exported code, many models to one compilation."""

import re
import shutil
import subprocess
import types
import warnings
from typing import NamedTuple

import numpy as np
import pytest

import nucreg

FORTRAN = ["gfortran", "-std=f2008", "-Wall", "-Werror"]
C = ["gcc", "-std=c99", "-Wall", "-Werror"]


class Case(NamedTuple):
    model: nucreg.Model
    inputs: list  # equally long arrays, in the order of the exported arguments
    options: dict = {}  # noqa: RUF012

    def source(self, language):
        return nucreg.export(self.model, language, **self.options)

    @property
    def is_single(self):
        return self.options.get("precision") == "single"

    def functions(self, source):
        stem = stem_of(source)
        derivatives = [f"d_{stem}_d{name}" for name in self.options.get("derivatives", [])]
        return [stem, f"log10_{stem}", f"status_{stem}", *derivatives]


class Answers(NamedTuple):
    value: np.ndarray
    log10: np.ndarray
    status: np.ndarray
    derivatives: list


def answers(rows):
    return Answers(*rows[:3], list(rows[3:]))


def stem_of(source):
    """The name of the value function, read from the header as a user would."""
    return re.search(r"Functions:\n\W+(\w+)\(", source)[1]


def loaded(source):
    module = types.ModuleType("exported")
    exec(compile(source, "exported.py", "exec"), module.__dict__)
    stem = stem_of(source)
    module.value, module.log10, module.status = (getattr(module, prefix + stem) for prefix in ("", "log10_", "status_"))
    return module


def build(command, folder):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def answers_of_program(cases, folder):
    np.concatenate([np.ravel(case.inputs) for case in cases]).astype(float).tofile(folder / "in.bin")
    build([str(folder / "main")], folder)
    shapes = [(3 + len(case.options.get("derivatives", [])), len(case.inputs[0])) for case in cases]
    pieces = np.split(np.fromfile(folder / "out.bin"), np.cumsum(np.prod(shapes, axis=1))[:-1])
    return [answers(piece.reshape(shape)) for piece, shape in zip(pieces, shapes, strict=True)]


def run_fortran(cases, folder, traps=True):
    """The functions are called on whole arrays, in a program that stops at a floating-point exception."""
    sources = [case.source("fortran") for case in cases]
    blocks = []
    for case, source in zip(cases, sources, strict=True):
        convert = "real" if case.is_single else "dble"
        arguments = ", &\n".join(f"{convert}(x(:, {i + 1}))" for i in range(len(case.inputs)))
        blocks += [
            f"block\nuse nucreg_{stem_of(source)}",
            f"double precision, save :: x{np.shape(case.inputs)[::-1]}\nread (10) x",
            *(f"write (11) dble({function}({arguments}))" for function in case.functions(source)),
            "end block",
        ]
    files = ["open (10, file='in.bin', access='stream')", "open (11, file='out.bin', access='stream')"]
    (folder / "all.f90").write_text("\n".join([*sources, "program main", *files, *blocks, "end program\n"]), "utf-8")
    build([*FORTRAN, *["-ffpe-trap=invalid,zero,overflow"] * traps, "all.f90", "-o", "main"], folder)
    return answers_of_program(cases, folder)


def run_c(cases, folder, traps=False):
    """One translation unit compiles much faster than many. Only glibc has a way to ask for `traps`."""
    sources = [case.source("c") for case in cases]
    blocks = []
    for case, source in zip(cases, sources, strict=True):
        count, width = len(case.inputs[0]), len(case.inputs)
        arguments = ", ".join(f"x[{place}][i]" for place in range(width))
        blocks.append(f"{{ double x[{width}][{count}]; if (!fread(x, sizeof x, 1, in)) return 1;")
        for function in case.functions(source):
            call = f"{function}({arguments})"
            blocks.append(f"for (int i = 0; i < {count}; i++) {{ double y = {call}; fwrite(&y, sizeof y, 1, out); }}")
        blocks.append("}")
    opening = '#include <stdio.h>\nint main(void) { FILE *in = fopen("in.bin", "rb"), *out = fopen("out.bin", "wb");'
    if traps:
        opening += "int feenableexcept(int); feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);"
    (folder / "all.c").write_text("\n".join([*sources, opening, *blocks, "return fclose(out); }\n"]), "utf-8")
    build([*C, "all.c", "-o", "main", "-lm"], folder)
    return answers_of_program(cases, folder)


def run_python(cases, folder):
    """Where Python raises, the compiled languages give NaN; such points are filled in likewise."""
    found = []
    for case in cases:
        source = case.source("python")
        module = loaded(source)
        given = np.array(case.inputs, np.float32 if case.is_single else float)
        status = module.status(*given)
        allowed = np.where(np.isin(status, [code for code, _ in module._ERRORS]), np.nan, given)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", module.ValidityWarning)
            rows = [getattr(module, function)(*allowed) for function in case.functions(source)]
        assert rows[0].dtype == given.dtype
        found.append(answers([each.astype(float) for each in rows])._replace(status=status))
    return found


def run_jax(cases, folder):
    jax = pytest.importorskip("jax")
    found = []
    for case in cases:
        source = case.source("jax")
        module = loaded(source)
        with jax.enable_x64(True):
            rows = [getattr(module, function)(*case.inputs) for function in case.functions(source)]
        assert rows[0].dtype == (np.float32 if case.is_single else float)
        found.append(answers([np.asarray(each, float) for each in rows]))
    return found


RUNNERS = {"fortran": run_fortran, "c": run_c, "python": run_python, "jax": run_jax}


@pytest.fixture(scope="session")
def exported():
    """The helpers above, which a test cannot import in importlib mode."""
    return types.SimpleNamespace(Case=Case, run=RUNNERS, loaded=loaded, build=build, FORTRAN=FORTRAN, C=C)


@pytest.fixture(params=["fortran", "c", "python"])
def language(request):
    """JAX takes long to compile and shares its formulas with Python, so it is left out of the long loops."""
    return request.param


@pytest.fixture(params=["fortran", "c", "python", pytest.param("jax", marks=pytest.mark.slow)])
def any_language(request):
    return request.param


@pytest.fixture(scope="session")
def model_of():
    """A model from the fields of one spec, in a registry of its own."""

    def build_model(quantity="J", name="trial", *, definitions=None, outside="warn", **fields):
        registry = nucreg.Registry()
        if definitions:
            registry.register({"format": 1, **definitions})
        registry.register({"format": 1, "quantity": quantity, "name": name, **fields})
        return registry.model(f"{quantity}/{name}", outside=outside)

    return build_model
