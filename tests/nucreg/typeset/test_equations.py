"""Equations as notebooks and the LaTeX export get them."""

import re

import pytest

from nucreg.models.interface import assembly_of
from nucreg.typeset.equations import formulas


def typeset(model):
    """Without thin spaces and the sizing of brackets."""
    found = formulas(assembly_of(model).root)
    return [re.sub(r"\\left|\\right| \\,", "", f"{each.left} = {each.right}") for each in found]


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        ("c - (a - b)", "c - (a - b)"),
        ("c + -a*b", "c + (-a b)"),
        ("-(a + b) * c", "-(a + b) c"),
        ("a * -b", "a (-b)"),
        ("a / b / c", r"\frac{a}{b c}"),
        ("a / (b / c)", r"\frac{a}{\frac{b}{c}}"),
        ("a / b * c", r"\frac{a}{b} c"),
        ("(-a + b) / c", r"\frac{-a + b}{c}"),
        ("-a / b", r"-\frac{a}{b}"),
        ("2 * (1/3) * a", r"2 \times \frac{1}{3} a"),
        ("-a^2 + (-a)^2", "-a^{2} + (-a)^{2}"),
        ("(a^b)^c + a^b^c", "(a^{b})^{c} + a^{b^{c}}"),
        ("(a*b)^(2/3)", "(a b)^{2/3}"),
        ("a * 1.5e-7^b", r"a ({1.5 \times 10^{-7}})^{b}"),
        ("log(a)^2 + log10(b)", r"(\ln(a))^{2} + \log_{10}(b)"),
    ],
)
def test_brackets_keep_the_meaning(build, expression, latex):
    names = {name: 2 for name in "abc" if re.search(rf"\b{name}\b", expression)}
    assert typeset(build("Z", expression=expression, parameters=names)) == [f"Z = {latex}"]


def test_pieces_and_bare_numbers_keep_their_units(build):
    pieces = [{"when": "T <= -36 degC", "expression": "19 + 0*t"}, {"expression": "28 + 0.25*t"}]
    assert typeset(build(pieces=pieces, unit="erg/cm^2", numbers={"t": "T in degC"})) == [
        r"\sigma_{\mathrm{iw}} / (\mathrm{erg\,cm^{-2}}) = \begin{cases} 19 + 0 t & T \le -36\;\mathrm{{}^{\circ}C} \\ "
        r"28 + 0.25 t & \text{otherwise} \end{cases}",
        r"t = T / \mathrm{{}^{\circ}C}",
    ]


def test_calculus_is_left_as_written(build):
    model = build("Z", expression="at(S_i, T, 2*T) * integrate(1/T + 1/T_m, T, T, T_m) * T * diff(log(D), T)")
    assert typeset(model) == [
        r"Z = S_{\mathrm{i}}(2 T) (\int_{T}^{T_{\mathrm{m}}} (\frac{1}{T} + \frac{1}{T_{\mathrm{m}}}) \mathrm{d}T) "
        r"T \frac{\partial \ln(D)}{\partial T}"
    ]


def test_names_that_would_look_alike_are_spelled_out(build):
    assert typeset(build("Z", expression="c0 + c_0", parameters={"c0": 1, "c_0": 2})) == [
        r"Z = \mathtt{c0} + \mathtt{c\_0}"
    ]
