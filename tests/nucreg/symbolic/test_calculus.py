"""Derivatives through the terms of a model."""

import sympy

from nucreg.symbolic.calculus import Extent, extent, inlined, needed_terms

x, y, a, b, c = sympy.symbols("x y a b c")


def test_only_the_terms_that_are_read_are_needed_and_their_order_is_kept():
    terms = {a: x**2, c: 7 * y, b: a + y}
    assert list(needed_terms(terms, [2 * b])) == [a, b]
    assert inlined(2 * b, terms, {y: sympy.Integer(3)}) == 2 * x**2 + 6


def test_an_extent_counts_the_terms_beneath_and_multiplies_their_powers():
    of_a = extent(x**3, {})
    assert of_a == Extent(size=3, depth=2, power=3)
    assert extent(a**2, {a: of_a}) == Extent(size=5, depth=3, power=6)
