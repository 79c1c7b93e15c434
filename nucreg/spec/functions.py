"""The functions of the spec language, one row each.

The parser, the dimension check, the typesetter, the derivatives and both back ends read this table, and the exporters
get it through `Listing.functions`. It holds only text, so that reading a spec needs neither sympy nor numpy.

A new function is one row, of either of two kinds:

- `means` writes it in the other functions, and nothing after the translation into sympy ever sees it.
- `slope` gives its derivative, and each library is asked for it by its name. It takes one argument, and math, numpy,
  sympy, mpmath, C99, Fortran 2008 and JAX must all have it under that name, as they have sin and asinh.

The rest are more than arithmetic, and have code of their own in `symbolic/`: min and max choose between two formulas,
and diff, at and integrate act on the formulas beneath their first argument.
"""

from __future__ import annotations

import enum
from typing import NamedTuple


class Units(enum.Enum):
    """How the dimension of a result follows from those of the arguments."""

    PURE = "a pure number gives a pure number"
    KEPT = "the arguments and the result are all alike"
    ROOT = "the result has the square root of the argument's dimension"
    CALCULUS = "the second argument is an input, and the function has a rule of its own"


class Function(NamedTuple):
    latex: str = ""  # an operator, which brackets will follow; or the whole call, with #1 for the argument
    means: str = ""  # in the spec language, of x
    slope: str = ""  # likewise
    arguments: int = 1
    units: Units = Units.PURE
    is_positive: bool = False  # everywhere, so that its logarithm can be taken apart from other factors
    is_logarithm: bool = False  # so that diff() may take it of a value with a unit, which drops out
    has_kink: bool = False
    usage: str = "A comma separates arguments, so write decimals with a point."  # for the wrong number of arguments


_NATURAL = "It is the natural logarithm; for base 10, write log10(x)."
_NEST = "For three values, nest it: max(a, max(b, c))."

FUNCTIONS = {
    "exp": Function(r"\exp", slope="exp(x)", is_positive=True),
    "log": Function(r"\ln", slope="1/x", is_logarithm=True, usage=_NATURAL),
    "ln": Function(r"\ln", means="log(x)", is_logarithm=True, usage=_NATURAL),
    "log10": Function(r"\log_{10}", means="log(x)/log(10)", is_logarithm=True),
    "sqrt": Function(r"\sqrt{#1}", means="x^(1/2)", units=Units.ROOT),
    "tanh": Function(r"\tanh", slope="1 - tanh(x)^2"),
    "sinh": Function(r"\sinh", slope="cosh(x)"),
    "cosh": Function(r"\cosh", slope="sinh(x)", is_positive=True),
    "abs": Function(r"\left\vert #1\right\vert ", means="max(x, -x)", units=Units.KEPT, has_kink=True),
    "min": Function(r"\min", arguments=2, units=Units.KEPT, has_kink=True, usage=_NEST),
    "max": Function(r"\max", arguments=2, units=Units.KEPT, has_kink=True, usage=_NEST),
    "diff": Function(arguments=2, units=Units.CALCULUS, usage="Write diff(f, T)."),
    "at": Function(arguments=3, units=Units.CALCULUS, usage="Write at(e_si, T, T_0)."),
    "integrate": Function(arguments=4, units=Units.CALCULUS, usage="Write integrate(f, T, low, high)."),
}

# Whatever a spec writes, a power of ½ is worked out by sqrt, and the integral of 1/T by atanh.
_CALLED_BY_THE_ENGINE = ("sqrt", "atanh")


def library_functions() -> tuple[str, ...]:
    """Return the names of the functions that a back end, or exported code, takes from its library."""
    return (*(name for name, function in FUNCTIONS.items() if function.slope), *_CALLED_BY_THE_ENGINE)
