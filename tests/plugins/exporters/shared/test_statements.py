"""Fortran and C in a program that stops at floating-point exceptions."""

import itertools
import platform
import signal
import subprocess

import numpy as np
import pytest

import nucreg

OUTSIDE, UNDEFINED = 1, 2
# 1e20 and 9.97e36 are the fill values of climate models and of netCDF.
T = [5.0, 1e20, 9.97e36, 1e-30, 236.0, np.inf, np.nan]
A_W = [1.0, 1e-30, 1e20]
needs_glibc = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs feenableexcept")


@pytest.mark.parametrize("language", ["fortran", pytest.param("c", marks=needs_glibc)])
def test_traps_change_no_answer(language, exported, model_of, tmp_path):
    points = list(np.transpose(list(itertools.product(T, A_W))))
    cases = [
        exported.Case(nucreg.model("spichtinger_2023"), points, {"derivatives": ["T"]}),
        exported.Case(nucreg.model("clima_linear", outside="ignore"), points, {"precision": "single"}),
        exported.Case(model_of("Z", expression="sqrt(t - 10)", numbers={"t": "T in K"}), [[5.0, 14.0]]),
    ]
    trapped, free = (exported.run[language](cases, tmp_path, traps=traps) for traps in (True, False))
    np.testing.assert_equal(trapped, free)
    # At 5 K both vapour pressures are 0 in a double. Above the melting point nothing freezes.
    assert trapped[0].status[[0, 3, 6]].tolist() == [UNDEFINED, OUTSIDE, OUTSIDE]
    assert trapped[0].value[[3, 6]].tolist() == [0, 0]
    assert (trapped[2].status[0], trapped[2].value[1]) == (UNDEFINED, 2)


# Each prints the status at 5 K, and then divides by zero itself.
PROGRAMS = {
    "fortran": """program main
  use nucreg_rate
  double precision, volatile :: zero = 0
  print *, status_rate(5 + zero)
  flush (6)
  print *, 1/zero
end program
""",
    "c": """#include <stdio.h>
int feenableexcept(int);
int main(void) {
    volatile double zero = 0;
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    printf("%d", status_rate(5 + zero, 1));
    fflush(stdout);
    printf("%g", 1/zero);
}
""",
}


@needs_glibc
@pytest.mark.skipif(platform.machine() != "x86_64", reason="many other processors cannot trap")
@pytest.mark.parametrize("language", PROGRAMS)
def test_the_callers_traps_are_back_afterwards(language, exported, tmp_path):
    source = tmp_path / ("main.c" if language == "c" else "main.f90")
    source.write_text(nucreg.export(nucreg.model("clima_linear"), language, name="rate") + PROGRAMS[language], "utf-8")
    compiler = (
        exported.C if language == "c" else [*exported.FORTRAN, "-ffpe-trap=invalid,zero,overflow", "-fno-backtrace"]
    )
    exported.build([*compiler, "-O3", source.name, "-o", "main", "-lm"], tmp_path)
    done = subprocess.run([tmp_path / "main"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout.split(), done.returncode) == ([str(UNDEFINED)], -signal.SIGFPE)
