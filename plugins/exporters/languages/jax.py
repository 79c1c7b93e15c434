"""A module for JAX, whose functions work under jit, vmap and grad."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

from nucreg_plugins.exporters.shared import arrays
from nucreg_plugins.exporters.shared.header import code_header, silent_reporting
from nucreg_plugins.exporters.shared.naming import Names
from nucreg_plugins.exporters.shared.routine import Routine
from nucreg_plugins.exporters.shared.text import comments

_OWN_NAMES = "jax jnp functools ImportError enable_x64 enumerate sum list float"
_RESERVED = {*arrays.RESERVED, *_OWN_NAMES.split()}

_ABOUT_JAX = (
    " They take numbers or arrays, which broadcast, and work under jit, vmap and grad. A gradient is never NaN: it is "
    "0 where the result is NaN, infinite or held constant. The work is done in double precision whether or not "
    "jax_enable_x64 is set, because the terms leave the range of float32; the device must allow that."
)
_FOLLOWS_JAX = (
    " Without jax_enable_x64, arguments and results are float32: a result smaller than 1.2e-38 is 0, and one larger "
    "than 3.4e38 is infinite, though the logarithm still holds it."
)

_IMPORTS = """
import functools

import jax
import jax.numpy as jnp
import numpy as np

try:
    from jax import enable_x64
except ImportError:  # older versions of JAX
    from jax.experimental import enable_x64
"""

_EXTREMES = """

# At a tie jnp.minimum and jnp.maximum would halve the gradient.
def _lesser(a, b):
    return _where((a <= b) | jnp.isnan(a), a, b)


def _greater(a, b):
    return _where((a >= b) | jnp.isnan(a), a, b)"""

_INTERPOLATE = '''

def _interpolate(x, starts, values, slopes):
    """Straight lines, each running from its start to the next; the outer two go on for ever."""
    starts, values, slopes = jnp.asarray(starts), jnp.asarray(values), jnp.asarray(slopes)
    row = jnp.searchsorted(starts[1:], x, side="right")
    return values[row] + slopes[row] * (x - starts[row])'''

_SUPPORT = '''

_where = jnp.where


def _arrays(inputs):
    return jnp.broadcast_arrays(*[jnp.asarray(each, {dtype}) for each in inputs])


def _in_double(wanted, *inputs):
    dtype = inputs[0].dtype
    with enable_x64(True):
        answer, status = _evaluate(wanted, *[each.astype(jnp.float64) for each in inputs], dtype == jnp.float32)
        return jnp.broadcast_to(answer, status.shape).astype(dtype), status.astype(jnp.int32)


def _slope(function, place, *inputs):
    """By one input. In forward mode `where` drops the NaN of a formula that does not apply; in reverse it would not."""

    def of_one(x):
        return function(*inputs[:place], x, *inputs[place + 1 :])

    answer, slope = jax.jvp(of_one, (inputs[place],), (jnp.ones_like(inputs[place]),))
    return _where(jnp.isfinite(answer), jnp.nan_to_num(slope), 0)


def _differentiable(function):
    """The same function of single points, with its derivatives of any order taken by _slope."""
    wrapped = jax.custom_jvp(lambda *inputs: function(*inputs))

    @wrapped.defjvp
    def _(inputs, tangents):
        slopes = [_differentiable(functools.partial(_slope, function, place)) for place, _ in enumerate(inputs)]
        return wrapped(*inputs), sum(slopes[place](*inputs) * tangent for place, tangent in enumerate(tangents))

    return wrapped


@functools.partial(jax.jit, static_argnums=0)
def _result(wanted, inputs):
    return _differentiable(lambda *each: _in_double(wanted, *each)[0])(*inputs)


@functools.partial(jax.jit, static_argnums=0)
def _status(wanted, inputs):
    return _in_double(wanted, *inputs)[1]


def _run(function, wanted, *inputs):
    return function(wanted, _arrays(inputs))
'''


class _Printer(arrays.ArrayPrinter):
    LIBRARY, NEGATION, IS_NAN = "jnp.", "jnp.logical_not({})", "jnp.isnan({})"
    RENAMED: ClassVar[Mapping[str, str]] = {"Min": "_lesser", "Max": "_greater", "interpolate": "_interpolate"}


def source(routine: Routine) -> str:
    names = Names(routine, _RESERVED.__contains__)
    printer = _Printer(names)
    reporting = silent_reporting(routine, names) + _ABOUT_JAX + ("" if routine.is_single else _FOLLOWS_JAX)
    lines = [
        *comments(code_header(routine, names, arrays.CODES, reporting), "#"),
        _IMPORTS,
        *arrays.constants(routine, printer),
        *arrays.public_functions(routine, names, "_run(_result, {})", "_run(_status, {})"),
        *arrays.evaluate_function(routine, printer, may_be_single=True, warns=False),
    ]
    if routine.calls("Min") or routine.calls("Max"):
        lines.append(_EXTREMES)
    if routine.tables:
        lines.append(_INTERPOLATE)
    lines.append(_SUPPORT.format(dtype="jnp.float32" if routine.is_single else "float"))
    return "\n".join(lines)
