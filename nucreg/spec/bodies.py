"""The forms that a value takes in a spec (expression, pieces, table, bare number) and the dimension of each."""

import itertools
import re
from collections.abc import Collection, Mapping

from nucreg.errors import NucregError, listed, quoted
from nucreg.spec.dimensions import DimensionChecker
from nucreg.spec.document import BODIES, Fields, Location
from nucreg.spec.expression import Expression, split_comparison
from nucreg.spec.formulation import BareNumber, Body, Piece, Pieces, Table
from nucreg.spec.functions import FUNCTIONS
from nucreg.spec.schema import BodyEntry, PieceEntry, TableEntry
from nucreg.units.dimension import PURE, Dimension
from nucreg.units.text import parse_unit, parse_value, require_dimension, split_number

_MIRRORED = str.maketrans("<>", "><")


def parse_body(entry: BodyEntry, fields: Fields, fixed: Collection[str], *path: str) -> Body:
    """Return the expression, pieces or table of an entry. `fixed` are the names of the parameters and constants."""
    given = [f"'{key}'" for key in BODIES if getattr(entry, key) is not None]
    if len(given) != 1:
        problem = f"It has {listed(given)}" if given else "The formula is missing"
        raise fields.locate(*path).error(f"{problem}. Give exactly one of 'expression', 'pieces' and 'table'.")
    if entry.table is not None:
        return _parse_table(entry.table, fields.locate(*path, "table"))
    if entry.pieces is not None:
        pieces = tuple(
            _parse_piece(piece, fields.locate(*path, "pieces", index), fixed, is_last=index == len(entry.pieces) - 1)
            for index, piece in enumerate(entry.pieces)
        )
        return Pieces(pieces, fields.locate(*path, "pieces"))
    return Expression(str(entry.expression), fields.locate(*path, "expression"))


def _parse_piece(entry: PieceEntry, location: Location, fixed: Collection[str], is_last: bool) -> Piece:
    expression = Expression(entry.expression, location)
    if is_last and entry.when is not None:
        raise location.error(
            "The last piece applies wherever the others do not, so delete its 'when'. "
            "To say where the formula ends, use 'valid'."
        )
    if not is_last and entry.when is None:
        raise location.error("This piece needs a 'when', such as 'T < 235 K'. Only the last piece goes without one.")
    if entry.when is None:
        return Piece(expression)
    jump = "" if entry.jump.lower() in ("false", "no") else entry.jump
    with location.blamed():
        when, variable, comparison, bound = _parse_when(entry.when, fixed)
        if not _is_formula(bound, fixed):
            return Piece(expression, when, variable, comparison, *parse_value(bound), jump)
    limit = Expression(bound, location)
    if varying := [name for name in limit.names if name not in fixed and name != "pi"]:
        name = varying[0]
        raise location.error(
            f"In {quoted(when)}, '{name}' is not a parameter or a constant. A 'when' compares an input or a term "
            "with something fixed. If both vary, name their ratio in 'terms', and compare that with 1."
        )
    return Piece(expression, when, variable, comparison, jump=jump, limit=limit)


def _parse_when(when: str, fixed: Collection[str]) -> tuple[str, str, str, str]:
    """Return the condition with its variable first, and then its variable, comparison and bound."""
    if len(re.findall("[<>≤≥]", when)) == 2:
        raise NucregError(
            f"{quoted(when)} has two comparisons. The first piece that holds is taken, so give each only its upper "
            "end, as in 'T < 240 K', and order them from low to high."
        )
    left, comparison, right = split_comparison(when, "T <= -30 degC")
    if right.isidentifier() and right not in fixed and (left in fixed or not left.isidentifier()):
        left, comparison, right = right, comparison.translate(_MIRRORED), left
        when = f"{left} {comparison} {right}"
    if not left.isidentifier():
        raise NucregError(
            f"A 'when' compares one input or term with a value. Give {quoted(left)} a name in 'terms', and use that."
        )
    return when, left, comparison, right


def _is_formula(bound: str, fixed: Collection[str]) -> bool:
    """Return whether a bound is a formula, as 'T_0' and '0.9*T_m' are. '235 K' and '5/s' are values with units."""
    try:
        rest = split_number(bound)[1]
    except NucregError:
        return not re.match(r"[-+−]?\s*[\d.]", bound)
    names = re.findall(r"(?<![\w.])[A-Za-z]\w*", rest)
    return rest[:1] in tuple("+-*/^") and all(name in fixed or name in FUNCTIONS or name == "pi" for name in names)


def _parse_table(entry: TableEntry, location: Location) -> Table:
    with location.blamed():
        across, up = (parse_unit(unit) for unit in entry.units)
        points = sorted((across.to_si(x), up.to_si(y)) for x, y in entry.rows)
        for (x, _), (next_x, _) in itertools.pairwise(points):
            if x == next_x:
                raise NucregError(f"The table has two rows at {across.from_si(x):g}. Keep one.")
        if entry.interpolation == "log" and min(y for _, y in points) <= 0:
            raise NucregError("Logarithmic interpolation needs values above 0. Use 'interpolation: linear'.")
    return Table(entry.over, tuple(points), entry.interpolation == "log", entry.units, location)


def parse_bare_number(text: str, location: Location) -> BareNumber:
    variable, word, unit = text.partition(" in ")
    with location.blamed():
        if not word:
            raise NucregError(
                f"Expected a name and a unit, such as 'T in K' or 'T in degC', and found {quoted(text)}. "
                "Arithmetic belongs in 'terms'."
            )
        return BareNumber(variable.strip(), parse_unit(unit), text, location)


def dimension_of(
    body: Body, known: Mapping[str, Dimension], checker: DimensionChecker, wanted: Dimension | None = None
) -> Dimension | None:
    """Return the dimension, or None for a bare zero, which fits any. `wanted` only serves to suggest a repair."""
    if isinstance(body, Expression):
        return checker.of(body, wanted)
    with body.location.blamed():
        if isinstance(body, BareNumber):
            require_dimension(f"The unit of {quoted(body.text)}", body.unit.dimension, known[body.variable])
            return PURE
        if isinstance(body, Table):
            across, up = (parse_unit(unit).dimension for unit in body.units)
            require_dimension(f"The table's first column, for {body.variable},", across, known[body.variable])
            return up
    shared = None
    for piece in body.pieces:
        found = checker.of(piece.expression, wanted)
        with piece.expression.location.blamed():
            if piece.when:
                _check_bound(piece, known[piece.variable], checker)
            if found is not None and shared is not None:
                require_dimension(f"The piece {quoted(piece.expression.text)}", found, shared)
        shared = shared or found
    return shared


def _check_bound(piece: Piece, wanted: Dimension, checker: DimensionChecker) -> None:
    found = checker.of(piece.limit) if piece.limit else piece.bound_dimension
    if found == PURE != wanted and not piece.limit:
        raise NucregError(
            f"The value in {quoted(piece.when)} needs a unit, as in '{piece.when} {wanted.unit}'. "
            "A parameter can stand in its place."
        )
    require_dimension(f"The value in {quoted(piece.when)}", found or wanted, wanted)
