"""Several exports in one host program."""

import warnings

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg


def rate(model, T, **others):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", nucreg.ValidityWarning)
        return model(T=Q(np.asarray(T, float), "K"), **others).magnitude


@pytest.fixture(scope="module")
def variants():
    """Two with default names, and two of one scheme with chosen names."""
    changed = nucreg.model("koop_murray_2016", parameters={"sigma_ref": "19 mJ/m^2"})
    models = [nucreg.model("koop_murray_2016"), nucreg.model("pruppacher_1995"), nucreg.model("koop_murray_2016")]
    return list(zip([*models, changed], [None, None, "hom_rate", "stiffer"], strict=True))


def written(variants, language, suffix, folder):
    for index, (model, name) in enumerate(variants):
        (folder / f"m{index}.{suffix}").write_text(nucreg.export(model, language, name=name), "utf-8")
    return [f"m{index}.{suffix}" for index in range(len(variants))]


def test_variants_and_schemes_link_into_one_fortran_program(exported, variants, tmp_path):
    (tmp_path / "main.f90").write_text(
        """
        use nucreg_J_koop_murray_2016
        use nucreg_J_pruppacher_1995
        use nucreg_hom_rate
        use nucreg_stiffer
        print *, J_koop_murray_2016(236d0), J_pruppacher_1995(236d0), hom_rate(236d0), stiffer(236d0)
        if (status_J_pruppacher_1995(200d0) /= J_pruppacher_1995_OUTSIDE) error stop
        if (status_stiffer(-1d0) /= stiffer_IMPOSSIBLE .or. status_hom_rate(236d0) /= hom_rate_OK) error stop
        end
        """
    )
    exported.build([*exported.FORTRAN, *written(variants, "fortran", "f90", tmp_path), "main.f90"], tmp_path)
    printed = exported.build([str(tmp_path / "a.out")], tmp_path).split()
    np.testing.assert_allclose(np.array(printed, float), [rate(model, 236) for model, _ in variants], rtol=1e-9)


def test_a_host_of_released_names_compiles_beside_a_new_variant(exported, variants, tmp_path):
    (tmp_path / "main.f90").write_text(
        """
        use nucreg_J_koop_murray_2016
        use nucreg_J_pruppacher_1995, only: J_pruppacher_1995
        use nucreg_hom_rate
        print *, NUCREG_OK, NUCREG_OUTSIDE, NUCREG_UNDEFINED, NUCREG_MISSING, NUCREG_IMPOSSIBLE
        if (status_J_koop_murray_2016(T=220d0) /= NUCREG_OUTSIDE) error stop
        end
        """
    )
    exported.build([*exported.FORTRAN, *written(variants, "fortran", "f90", tmp_path), "main.f90"], tmp_path)
    assert exported.build([str(tmp_path / "a.out")], tmp_path).split() == list("01234")


@pytest.mark.parametrize("included", [True, False])
def test_variants_and_schemes_make_one_c_program(exported, variants, included, tmp_path):
    files = written(variants, "c", "c", tmp_path)
    functions = ["J_koop_murray_2016", "J_pruppacher_1995", "hom_rate", "stiffer"]
    lines = [f'#include "{file}"' for file in files] if included else [f"double {f}(double);" for f in functions]
    lines += ["#include <stdio.h>", "int main(void) {", *(f'printf("%.17g ", {f}(236));' for f in functions)]
    lines += ["return status_stiffer(220) != NUCREG_OUTSIDE || stiffer_OUTSIDE != 1;"] * included + ["}\n"]
    (tmp_path / "main.c").write_text("\n".join(lines))
    exported.build([*exported.C, "main.c", *([] if included else files), "-lm"], tmp_path)
    printed = exported.build([str(tmp_path / "a.out")], tmp_path).split()
    np.testing.assert_allclose(np.array(printed, float), [rate(model, 236) for model, _ in variants], rtol=1e-9)
