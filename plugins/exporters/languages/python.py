"""A module that needs only numpy, and whose functions numba can compile."""

from __future__ import annotations

from typing import Any

from nucreg_plugins.exporters.shared import arrays
from nucreg_plugins.exporters.shared.header import code_header, texts
from nucreg_plugins.exporters.shared.naming import Names
from nucreg_plugins.exporters.shared.routine import Routine, Status
from nucreg_plugins.exporters.shared.text import comments, one_line

_OWN_NAMES = (
    "numba warnings ValidityWarning ValueError ImportError UserWarning all float isinstance "
    "missing inputs shape index on_numbers on_arrays"
)
_RESERVED = {*arrays.RESERVED, *_OWN_NAMES.split()}

_REPORTING = (
    "The functions take numbers or arrays, which broadcast; a masked point counts as NaN. Like nucreg, they raise an "
    "error (ValueError) for an impossible input{raises}, and give a ValidityWarning {warns}where the status is "
    "UNDEFINED. Only numpy is needed. With numba, apply numba.njit to any of them; compiled code raises alike "
    "but cannot warn, so ask {status} there."
)

_WARNING_CLASS = '''

class ValidityWarning(UserWarning):
    """A point lies outside a stated range, or has no defined result."""'''

_INTERPOLATE = '''

def _interpolate(x, starts, values, slopes):
    """Straight lines, each running from its start to the next; the outer two go on for ever."""
    row = np.searchsorted(starts[1:], x, side="right")
    return values[row] + slopes[row] * (x - starts[row])'''

_SUPPORT = """

def _where(condition, chosen, otherwise):
    return np.where(condition, chosen, otherwise)


def _run(wanted, {inputs}):
    inputs = [np.ma.filled(np.ma.asarray(each, dtype=float), np.nan) for each in [{inputs}]]
    # Every formula is evaluated at every point, also where a test then rules it out.
    with np.errstate(all="ignore"):
        answer, status = _evaluate(wanted, *inputs)
    return answer{narrow}[()], status[()]


def _checked(wanted, {inputs}):
    answer, status = _run(wanted, {inputs})
    for code, message in _ERRORS:
        if np.any(status == code):
            raise ValueError(message)
    found = [message for code, message in _WARNINGS if np.any(status == code)]
    if found:
        warnings.warn(" ".join(found), ValidityWarning, stacklevel=3)
    return answer


# The rest serves numba alone. It compiles _evaluate for single points, and loops over arrays.
try:
    import numba.extending
except ImportError:
    pass
else:
{jitable}    _point = numba.njit(_evaluate, error_model="numpy")

    @numba.extending.overload(_where)
    def _compiled_where(condition, chosen, otherwise):
        return lambda condition, chosen, otherwise: chosen if condition else otherwise

    @numba.extending.overload(_run)
    def _compiled_run(wanted, {inputs}):
        def on_numbers(wanted, {inputs}):
            answer, status = _point(wanted, {floats})
            return {narrow_number}, status

        def on_arrays(wanted, {inputs}):
            inputs = np.broadcast_arrays({arrays})
            shape = inputs[0].shape
            answer, status = np.empty(shape), np.empty(shape, np.int64)
            for index in np.ndindex(shape):
                answer[index], status[index] = _point(wanted, {elements})
            return answer{narrow}, status

        return on_numbers if all(isinstance(each, numba.types.Number) for each in [{inputs}]) else on_arrays

    @numba.extending.overload(_checked)
    def _compiled_checked(wanted, {inputs}):
        def _compiled(wanted, {inputs}):
            answer, status = _run(wanted, {inputs})
{raises}
            return answer

        return _compiled
"""


def source(routine: Routine) -> str:
    names = Names(routine, _RESERVED.__contains__)
    printer = arrays.ArrayPrinter(names)
    errors, warnings = _messages(routine)
    reporting = _REPORTING.format(
        raises=" and outside a stated range" if Status.OUTSIDE in errors else "",
        warns="outside a stated range and " if Status.OUTSIDE in warnings else "",
        status=names.status,
    )
    support = _SUPPORT.format(
        inputs=", ".join(names.inputs),
        narrow=".astype(np.float32)" if routine.is_single else "",
        narrow_number="np.float32(answer)" if routine.is_single else "answer",
        jitable="    numba.extending.register_jitable(_interpolate)\n" if routine.tables else "",
        floats=", ".join(f"np.float64({name})" for name in names.inputs),
        arrays=", ".join(f"np.asarray({name}, np.float64)" for name in names.inputs),
        elements=", ".join(f"np.float64(inputs[{place}][index])" for place in range(len(names.inputs))),
        raises="\n".join(
            f"            if np.any(status == {code.name}):\n                raise ValueError(_{code.name})"
            for code in errors
        ),
    )
    lines = [
        *comments(code_header(routine, names, arrays.CODES, reporting), "#"),
        "",
        "import warnings",
        "",
        "import numpy as np",
        "",
        *arrays.constants(routine, printer),
        "",
        *(line for code, text in (errors | warnings).items() for line in _text(f"_{code.name}", text)),
        f"_ERRORS = [{', '.join(f'({code.name}, _{code.name})' for code in errors)}]",
        f"_WARNINGS = [{', '.join(f'({code.name}, _{code.name})' for code in warnings)}]",
        _WARNING_CLASS,
        *arrays.public_functions(routine, names, "_checked({})", "np.abs(_run({})[1])"),
        *arrays.evaluate_function(routine, printer, may_be_single=routine.is_single, warns=True),
    ]
    if routine.tables:
        lines.append(_INTERPOLATE)
    return "\n".join([*lines, support])


def _messages(routine: Routine) -> tuple[dict[Status, list[str]], dict[Status, list[str]]]:
    """Return the messages of the errors and those of the warnings, each in pieces."""
    listing = routine.listing
    errors = {Status.IMPOSSIBLE: [f"{listing.id}: an input is impossible.", *texts(listing.possible)]}
    warnings = {Status.UNDEFINED: [f"{listing.id}: some results are NaN.", *_sentences(listing.requires)]}
    if listing.ranges and listing.outside != "nan":
        outside = [f"{listing.id}: some points lie outside a stated range.", *_sentences(listing.ranges)]
        if listing.outside == "raise":
            errors[Status.OUTSIDE] = outside
        else:
            warnings[Status.OUTSIDE] = outside
    return errors, warnings


def _sentences(conditions: tuple[Any, ...]) -> list[str]:
    return [f"{text}." for text in texts(conditions)]


def _text(name: str, pieces: list[str]) -> list[str]:
    first, *others = map(one_line, pieces)
    spaced = [first, *(f" {piece}" for piece in others)]
    return [f"{name} = (", *(f"    {piece!r}" for piece in spaced), ")"]
