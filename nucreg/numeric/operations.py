"""The operations that a kernel is made of, for blocks of an array and for single floats."""

import bisect
import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from nucreg.spec.functions import library_functions

EXP_UNDERFLOW = -745.14  # e^x is 0 below this


def _where(compare: np.ufunc) -> Callable[..., np.ndarray]:
    def where(left: Any, right: Any, chosen: Any, otherwise: Any, out: np.ndarray) -> np.ndarray:
        out[...] = np.where(compare(left, right), chosen, otherwise)
        return out

    return where


def _lookup(x: np.ndarray, table: np.ndarray, out: np.ndarray) -> np.ndarray:
    starts, values, slopes = table
    row = np.searchsorted(starts[1:], x, side="right")
    return np.add(values[row], slopes[row] * (x - starts[row]), out)


def _lookup_float(x: float, table: list[list[float]]) -> float:
    starts, values, slopes = table
    row = bisect.bisect_right(starts, x, 1) - 1
    return values[row] + slopes[row] * (x - starts[row])


def _copy(value: Any, out: np.ndarray) -> np.ndarray:
    out[...] = value
    return out


_ON_ARRAYS: dict[str, Callable[..., np.ndarray]] = {
    "add": np.add,
    "subtract": np.subtract,
    "multiply": np.multiply,
    "divide": np.divide,
    "power": np.power,
    "square": np.square,
    "minimum": lambda a, b, out: np.minimum(a, b, out=out),
    "maximum": lambda a, b, out: np.maximum(a, b, out=out),
    "where_less": _where(np.less),
    "where_less_equal": _where(np.less_equal),
    "lookup": _lookup,
    "copy": _copy,
}

_ON_FLOATS: dict[str, Callable[..., float]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "power": math.pow,
    "square": lambda a: a * a,
    "minimum": lambda a, b: a if a <= b else b if b < a else math.nan,
    "maximum": lambda a, b: a if a >= b else b if b > a else math.nan,
    "where_less": lambda left, right, chosen, otherwise: chosen if left < right else otherwise,
    "where_less_equal": lambda left, right, chosen, otherwise: chosen if left <= right else otherwise,
    "lookup": _lookup_float,
    "copy": float,
}


def on_arrays() -> dict[str, Callable[..., np.ndarray]]:
    """Return each operation by its name. It takes its operands, and then the array to write to."""
    return _ON_ARRAYS | {name: getattr(np, name) for name in library_functions()}


def on_floats() -> dict[str, Callable[..., float]]:
    """Return each operation by its name. It raises where numpy gives NaN or infinity; the caller then uses arrays."""
    return _ON_FLOATS | {name: getattr(math, name) for name in library_functions()}
