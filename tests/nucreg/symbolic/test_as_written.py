"""Terms written out, without sympy's rewrites."""

import numpy as np
import pytest
import sympy
from sympy import Piecewise

from nucreg.symbolic.calculus import inlined
from nucreg.symbolic.functions import Max, Min

x, a, b = sympy.symbols("x a b")


def test_pieces_within_a_condition_do_not_become_logic():
    terms = {a: Piecewise((x, x < 1), (3 - x, True)), b: Piecewise((5, a > 0), (7, True))}
    written = sympy.exp(-inlined(b, terms))
    assert not written.has(sympy.ITE)
    expected = np.exp([-7, -5, -5, -7])
    assert sympy.lambdify(x, written)(np.array([-1, 0.5, 2, 4])) == pytest.approx(expected)
    assert written.subs(x, 2) == sympy.exp(-5)


def test_a_high_power_is_not_spread_over_its_factors():
    written = 2 * inlined(a**200, {a: x / 300.0})
    assert sympy.lambdify(x, written)(np.array([270.0])) == pytest.approx([2 * 0.9**200])


@pytest.mark.parametrize("extreme", [Min, Max])
def test_an_extreme_has_no_value_once_a_term_in_it_divides_by_zero(extreme):
    assert inlined(extreme(1 / a, 2), {a: sympy.S.Zero}) is sympy.nan
