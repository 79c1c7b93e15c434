"""Definite integrals through the terms of a model."""

from __future__ import annotations

from collections.abc import Callable, Collection

import sympy
from sympy import Add, Expr, Mul, Pow, Symbol

from nucreg import limits
from nucreg.errors import NucregError
from nucreg.symbolic.functions import exp, log


def integral(
    quantity: str,
    terms: Collection[Symbol],
    define: Callable[[Symbol, Expr], Symbol],
    integrand: Expr,
    variable: Symbol,
    low: Expr,
    high: Expr,
) -> Expr:
    """Return a new term of the quantity that holds the integral."""
    count = sum(symbol.name.startswith(f"{quantity}.integral.") for symbol in terms)
    return define(Symbol(f"{quantity}.integral.{count + 1}"), definite_integral(integrand, variable, low, high))


def definite_integral(integrand: Expr, variable: Symbol, low: Expr, high: Expr) -> Expr:
    """Return the integral in closed form.

    Only forms that sympy integrates at once are let through: on others it can search for minutes.
    """
    limits.enforce("The degree of the integrand", _degree(integrand, variable), limits.INTEGRAND_DEGREE)
    for anchor, end, sign in ((low, high, 1), (high, low, -1)):
        if anchor != 0 and not anchor.has(variable) and (found := _from_anchor(integrand, variable, anchor, end)):
            return sign * found
    coefficients = by_shape(integrand, variable)
    total = []
    for shape, coefficient in coefficients.items():
        primitive = _primitive(shape, variable)
        total.append(coefficient * (primitive.xreplace({variable: high}) - primitive.xreplace({variable: low})))
    return Add(*total)


def _from_anchor(integrand: Expr, variable: Symbol, anchor: Expr, end: Expr) -> Expr | None:
    """Return the integral of P(x) or P(x)/x in powers of x − anchor, or None for another integrand.

    Multiplied out about 0 K, a polynomial in T − T_m would cancel five digits away.
    """
    step, reach = sympy.Dummy(), (end - anchor) / anchor

    def power_over_x(n: int) -> Expr:
        ln_ratio = 2 * sympy.atanh((end - anchor) / (end + anchor))  # log(end/anchor) would round off a ratio near 1
        return (-anchor) ** n * (ln_ratio + Add(*((-reach) ** k / k for k in range(1, n + 1))))

    for factor, of_power in ((1, lambda n: (end - anchor) ** (n + 1) / (n + 1)), (variable, power_over_x)):
        shapes = by_shape((integrand * factor).xreplace({variable: anchor + step}), step)
        powers = {step**n: n for n in range(limits.INTEGRAND_DEGREE + 2)}
        if shapes.keys() <= powers.keys():
            return Add(*(coefficient * of_power(powers[shape]) for shape, coefficient in shapes.items()))
    return None


def _degree(expression: Expr, variable: Symbol) -> float:
    if not expression.has(variable):
        return 0
    if isinstance(expression, Add | Mul):
        return (max if expression.is_Add else sum)(_degree(argument, variable) for argument in expression.args)
    if isinstance(expression, Pow) and expression.exp.is_Integer:
        return abs(int(expression.exp)) * _degree(expression.base, variable)
    return 1


def by_shape(expression: Expr, variable: Symbol) -> dict[Expr, Expr]:
    """Return the coefficient of each shape in the variable, once the expression is multiplied out in that alone."""
    if not expression.has(variable):
        return {sympy.S.One: expression}
    if isinstance(expression, Add):
        pairs = [pair for term in expression.args for pair in by_shape(term, variable).items()]
    elif isinstance(expression, Mul) or (expression.is_Pow and expression.exp.is_Integer and expression.exp > 1):
        first, rest = expression.as_two_terms() if expression.is_Mul else (expression.base, None)
        rest = expression.base ** (expression.exp - 1) if rest is None else rest
        right = by_shape(rest, variable).items()
        pairs = [(s * t, c * d) for s, c in by_shape(first, variable).items() for t, d in right]
    elif expression.is_Pow and expression.base.is_Mul and expression.base.as_independent(variable)[1] == variable:
        return {variable**expression.exp: (expression.base / variable) ** expression.exp}
    else:
        return {expression: sympy.S.One}
    limits.enforce("The number of terms in the integrand", len(pairs), limits.CALCULUS_SIZE)
    shapes: dict[Expr, Expr] = {}
    for shape, coefficient in pairs:
        shapes[shape] = shapes.get(shape, 0) + coefficient
    return shapes


def _primitive(shape: Expr, variable: Symbol) -> Expr:
    factors, rest = sympy.sift(Mul.make_args(shape), lambda f: f.as_base_exp()[0] == variable, binary=True)
    power, other = Add(*(factor.as_base_exp()[1] for factor in factors)), Mul(*rest)
    if other == 1 and not power.has(variable):
        return log(variable) if (power + 1).is_zero else variable ** (power + 1) / (power + 1)
    if power.is_Integer and isinstance(other, exp | log):
        rate = other.args[0].diff(variable)
        stand_in = sympy.Dummy(positive=True)
        if isinstance(other, exp) and power >= 0 and not rate.has(variable):
            growth = sympy.exp(stand_in * variable)
            polynomial = sympy.expand(sympy.integrate(variable**power * growth, variable) / growth)
            return polynomial.xreplace({stand_in: rate}) * other
        if isinstance(other, log) and not (other.args[0] / variable).has(variable):
            plain = sympy.log(variable)
            return sympy.integrate(variable**power * plain, variable).xreplace({plain: other})
    raise NucregError(
        f"integrate() has no closed form for an integrand with {str(shape)[:80]} in it. It takes powers of "
        f"{variable}, alone or times log({variable}) or exp(a*{variable}); choose a polynomial for what it reads."
    )
