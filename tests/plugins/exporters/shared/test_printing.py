"""Names, numbers, labels and shapes of expression that a naive printer gets wrong."""

import os
import re
import subprocess
import sys
import warnings

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg

LABELS = ["=1+1", "[K]", "$x$", "50%", "*/ /*", '"""', "a\nline\r\u2028break", "σ_iw & Δµ^2 #1 {雪} ??/", "ends in \\"]
NAMES = (
    "t gamma Gamma lambda exp_ y0 E I real double answer status dp np NAN M_PI evaluate ieee_value OK warnings "
    f"if_ pow shape wanted {'long' * 19}a {'long' * 19}b"
).split()
T = np.array([200.0, 229.9, 230.0, 236.15, 240.0, 260.0, 280.0, np.nan])
NUMBER = {"quantity": "Z", "numbers": {"x": "T in K"}}
ROWS = [[200 + row * 0.0731, float(np.exp(np.sin(row) * 40))] for row in range(1000)]
PRESSURE = {
    "quantities": {
        "lambda": {"unit": "Pa", "description": LABELS[4], "input": {"above": "0 Pa", "slip": " ".join(LABELS)}},
        "exp_wait": {"unit": "s", "description": " ".join(LABELS), "unfavoured": "infinite"},
    },
    "references": {"odd_2026": {"author": LABELS[3], "title": " ".join(LABELS), "journal": LABELS[2], "year": 2026}},
}
SPECS = {
    "names": {
        "quantity": "sigma_iw",
        "name": "n" * 79,
        "parameters": {name: 1 + place / 7 for place, name in enumerate(NAMES)} | {"unit": "1 J/m^2/K"},
        "expression": f"unit * T * ({' + '.join(NAMES)}) * {NAMES[-1]}**{NAMES[-2]}",
    },
    "numbers": NUMBER | {"expression": "3000000000*x + 1/3*x^(1/3) + max(0, x - 230)*1e9 + 2^(x/9) + 0.1 + 1/sqrt(x)"},
    "functions": NUMBER
    | {"expression": "abs(x - 235) + min(x, 238)^-2 + tanh(x/300)*sinh(1)/cosh(x/99) + log10(pi*x)"},
    "negative_base": NUMBER | {"parameters": {"n": 3}, "expression": "-(x - 300)^n - (x - 300)^3 + (-x)^2/(2*x)"},
    "constant": {"parameters": {"rate": "1e10 1/m^3/s"}, "expression": "rate"},
    "zero": {"parameters": {"rate": "0 1/m^3/s"}, "expression": "rate"},
    "negative": {"parameters": {"rate": "-1 1/m^3/s"}, "numbers": {"x": "T in K"}, "expression": "rate*exp(x)"},
    "nan_under_max": NUMBER | {"expression": "max(1, sqrt(x - 235)) + min(log(x - 230), 9)"},
    "pieces": NUMBER
    | {
        "terms": {
            "root": "sqrt(x - 235)",
            "inner": {"pieces": [{"when": "T <= 230 K", "expression": "log(231 - x)"}, {"expression": "2"}]},
        },
        "pieces": [
            {"when": "T < 210 K", "expression": "7"},
            {"when": "T < 220 K", "expression": "7"},
            {"when": "T > 235 K", "expression": "root + diff(x^2, T)*T"},
            {"expression": "1 + inner"},
        ],
    },
    "nested_pieces": {
        "quantity": "dG_act",
        "expression": "k_B*T^2*diff(log(sigma_iw), T)*(1 + diff(max(T, T_m/1.15), T))",
        "use": {"sigma_iw": "pruppacher_klett_1997"},
    },
    "table": {"table": {"over": "T", "units": ["K", "1/m^3/s"], "interpolation": "log", "rows": ROWS}},
    "labels": {
        "quantity": "exp_wait",
        "definitions": PRESSURE,
        "source": {"cite": "odd_2026", "where": " ".join(LABELS)},
        "parameters": {f"p{i}": {"value": "1 s/Pa", "description": label} for i, label in enumerate(LABELS)},
        "expression": f"({' + '.join(f'p{i}' for i in range(len(LABELS)))}) * lambda * a_w",
        "favoured": ["T < T_m"],
    },
    "germ": {"quantity": "r_crit", "extends": "gibbs_thomson"},
}
# These take the logarithm or the root of zero or less with no `requires` to forewarn of it.
UNGUARDED = ["zero", "negative", "nan_under_max"]


@pytest.fixture(scope="module")
def models(model_of):
    return {name: model_of(**{"name": name, **fields}) for name, fields in SPECS.items()}


def assert_agrees(exported, language, models, names, folder, **options):
    pressure, a_w = np.full_like(T, 3.0), np.full_like(T, 0.9)
    cases = [exported.Case(models[name], [T, pressure, a_w] if name == "labels" else [T]) for name in names]
    for name, found in zip(names, exported.run[language](cases, folder, **options), strict=True):
        inputs = {"T": Q(T, "K")} | ({"lambda": Q(pressure, "Pa"), "a_w": a_w} if name == "labels" else {})
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", nucreg.ValidityWarning)
            value, log10 = models[name](**inputs).magnitude, models[name].log10(**inputs)
        np.testing.assert_allclose(found.value, value, rtol=1e-10, err_msg=name)
        np.testing.assert_allclose(found.log10, log10, rtol=0, atol=1e-10, err_msg=name)


def test_awkward_models_compile_and_agree(exported, language, models, tmp_path):
    assert_agrees(exported, language, models, [name for name in SPECS if name not in UNGUARDED], tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["functions", "pieces", "table", "constant", "germ"])
def test_jax_agrees_on_the_shapes_that_it_prints_in_its_own_way(exported, models, name, tmp_path):
    assert_agrees(exported, "jax", models, [name], tmp_path)


def test_derivatives_of_awkward_models_match_differences(exported, language, models, tmp_path):
    names = [name for name in SPECS if name not in (*UNGUARDED, "labels", "names")]
    at, step = np.array([205.01, 225.0, 229.9, 233.0, 236.5, 240.0, 260.0]), 1e-5
    cases = [exported.Case(models[name], [at], {"derivatives": ["T"]}) for name in names]
    for name, found in zip(names, exported.run[language](cases, tmp_path), strict=True):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", nucreg.ValidityWarning)
            above, below = (models[name](T=Q(at + shift, "K")).magnitude for shift in (step, -step))
        np.testing.assert_allclose(found.derivatives[0], (above - below) / (2 * step), rtol=1e-4, err_msg=name)


def test_what_has_no_real_value_is_nan(exported, language, models, tmp_path):
    assert_agrees(exported, language, models, UNGUARDED, tmp_path, **{"traps": False} if language == "fortran" else {})


def test_fortran_keeps_its_limits_and_has_no_single_precision(models):
    for model in [*models.values(), nucreg.model("barahona_2015")]:
        lines = [line for line in nucreg.export(model, "fortran").split("\n") if not line.lstrip().startswith("!")]
        code = "\n".join(lines)
        assert max(map(len, lines)) <= 132
        assert max(map(len, re.findall(r"\w+", code))) <= 63
        assert all(
            number.endswith("_dp") for number in re.findall(r"(?<![\w.])\d+(?:\.\d*)?(?:e[-+]?\d+|\.\d+)\w*", code)
        )
    assert "3000000000.0_dp" in nucreg.export(models["numbers"], "fortran")


def test_fortran_passes_the_preprocessor_and_fills_in_a_default(exported, models, tmp_path):
    program = "use nucreg_exp_wait_labels\nprint *, exp_wait_labels(240d0, 2d0)\nend\n"
    (tmp_path / "main.F90").write_text(nucreg.export(models["labels"], "fortran") + program, "utf-8")
    exported.build([*exported.FORTRAN, "main.F90", "-o", "main"], tmp_path)
    assert float(exported.build([str(tmp_path / "main")], tmp_path)) == 2 * len(LABELS)


def test_labels_stay_in_comments(language, models):
    lead = {"fortran": "!", "c": "//", "python": "#"}[language]
    header = nucreg.export(models["labels"], language).partition("\n\n")[0]
    assert all(line.startswith(lead) for line in header.splitlines())
    assert all(label in header for label in ["=1+1", "[K]", "$x$", "50%", '"""', "a line break"])


@pytest.mark.slow
@pytest.mark.parametrize("name", ["labels", "names", "nested_pieces", "table"])
def test_latex_compiles(exported, models, name, tmp_path):
    (tmp_path / "model.tex").write_text(nucreg.export(models[name], "latex"), "utf-8")
    log = exported.build(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "model.tex"], tmp_path)
    assert "Output written" in log
    if name == "labels":
        text = " ".join(exported.build(["pdftotext", "model.pdf", "-"], tmp_path).split())
        assert all(label in text for label in ["=1+1", "[K]", "$x$", "50%", "*/ /*", "a line break", "ends in \\"])


def test_exports_do_not_depend_on_the_hash_seed():
    script = (
        "import nucreg\n"
        "for scheme in ('barahona_2015', 'pruppacher_1995_cnt'):\n"
        "    for language in ('fortran', 'c', 'python', 'latex'):\n"
        "        print(ascii(nucreg.export(nucreg.model(scheme, outside='clip'), language)))\n"
    )
    outputs = [
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in ("1", "2")
    ]
    assert outputs[0] == outputs[1]
    assert outputs[0].count(b"exported by nucreg") >= 8
