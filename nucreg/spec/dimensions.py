"""The dimension of an expression, worked out on its syntax tree."""

import ast
import itertools
from collections.abc import Collection, Mapping
from contextlib import suppress

from nucreg.errors import NucregError, quoted
from nucreg.spec.expression import Condition, Expression, literal, name_of, text_of, written
from nucreg.spec.functions import FUNCTIONS, Units
from nucreg.spec.repairs import PER_MOLE, PER_MOLECULE, repairs
from nucreg.units.dimension import AMOUNT, ENERGY, PURE, TEMPERATURE, Dimension
from nucreg.units.text import mismatch_hint, mismatch_text

_MOST_REPAIRS = 40  # to try; each costs a pass over the expression


class _Mismatch(NucregError):
    def __init__(self, problem: str, fix: str) -> None:
        super().__init__(f"{problem} {fix.strip()}")
        self.problem = problem


class DimensionChecker:
    def __init__(
        self,
        known: Mapping[str, Dimension],
        inputs: Collection[str],
        quantities: Collection[str],
        own_names: Collection[str] = (),
    ) -> None:
        self._known, self._inputs, self._quantities = known, inputs, quantities
        self._may_exchange_constants = PER_MOLE not in own_names and PER_MOLECULE not in own_names

    def of(self, expression: Expression, wanted: Dimension | None = None) -> Dimension | None:
        """Return the expression's dimension, or None for a bare zero, which fits any.

        Another dimension than `wanted` is for the caller to refuse, unless a repair can be suggested.
        """
        with expression.location.blamed():
            try:
                found = None if literal(expression.tree) == 0 else self._of(expression.tree)
            except _Mismatch as mismatch:
                if repair := self._repair(expression.tree, wanted):
                    raise NucregError(f"{mismatch.problem} {repair}") from None
                raise
            if found and wanted and found != wanted and (repair := self._repair(expression.tree, wanted)):
                raise NucregError(f"{mismatch_text(quoted(expression.text), found, wanted)} {repair}")
            return found

    def _repair(self, tree: ast.expr, wanted: Dimension | None) -> str:
        known = dict(self._known)
        if self._may_exchange_constants:
            known |= {PER_MOLECULE: ENERGY / TEMPERATURE, PER_MOLE: ENERGY / TEMPERATURE / AMOUNT}
        checker = DimensionChecker(known, self._inputs, self._quantities)
        for repaired, reason in itertools.islice(repairs(tree, self._may_exchange_constants), _MOST_REPAIRS):
            with suppress(NucregError):
                found = checker._of(repaired)
                if wanted in (None, found):
                    return f"{reason} The units agree in '{text_of(repaired)}'."
        return ""

    def check(self, condition: Condition) -> None:
        with condition.greater.location.blamed():
            self._alike(condition.greater.tree, condition.lesser.tree, "compare")

    def _of(self, node: ast.expr) -> Dimension:
        if isinstance(node, ast.Name):
            return self._known[name_of(node)]
        if isinstance(node, ast.UnaryOp):
            return self._of(node.operand)
        if isinstance(node, ast.Call):
            return self._of_call(node)
        if not isinstance(node, ast.BinOp):
            return PURE
        if isinstance(node.op, ast.Mult):
            return self._of(node.left) * self._of(node.right)
        if isinstance(node.op, ast.Div):
            return self._of(node.left) / self._of(node.right)
        if isinstance(node.op, ast.Pow):
            return self._of_power(node)
        return self._alike(node.left, node.right, "add or subtract")

    def _of_power(self, node: ast.BinOp) -> Dimension:
        self._pure(node.right, node)
        exponent = literal(node.right)
        if exponent is not None:
            return self._of(node.left) ** exponent
        return self._pure(node.left, node, "Divide it by a reference value, as in (T/T_0)^n.")

    def _of_call(self, node: ast.Call) -> Dimension:
        first, *others = node.args
        match FUNCTIONS[name_of(node)].units:
            case Units.PURE:
                return self._pure(first, node)
            case Units.KEPT:
                return self._alike(first, others[0], "compare") if others else self._of(first)
            case Units.ROOT:
                return self._of(first) ** 0.5
            case Units.CALCULUS:
                return self._of_calculus(node)

    def _of_calculus(self, node: ast.Call) -> Dimension:
        function = name_of(node)
        first, variable, *bounds = node.args
        if not isinstance(variable, ast.Name) or name_of(variable) not in self._inputs:
            raise NucregError(f"In {written(node)}, the second argument must be an input, such as T.")
        if function == "at":
            if name_of(first) not in self._quantities or not isinstance(first, ast.Name):
                raise NucregError(f"In {written(node)}, the first argument must be a quantity, as in at(e_si, T, T_0).")
            self._alike(variable, bounds[0], "exchange")
            return self._of(first)
        if function == "integrate":
            for bound in bounds:
                self._alike(variable, bound, "integrate with")
            return self._of(first) * self._of(variable)
        if isinstance(first, ast.Call) and FUNCTIONS[name_of(first)].is_logarithm:
            self._of(first.args[0])  # any dimension will do: its unit drops out of the derivative
            return PURE / self._of(variable)
        return self._of(first) / self._of(variable)

    def _alike(self, left: ast.expr, right: ast.expr, action: str) -> Dimension:
        first, second = self._of(left), self._of(right)
        if first == second or literal(right) == 0:
            return first
        if literal(left) == 0:
            return second
        hint = mismatch_hint(second, first) if PURE not in (first, second) else ""
        raise _Mismatch(
            f"Cannot {action} {written(left)} ({first}) and {written(right)} ({second}).",
            f"{hint} Give each value its unit in 'parameters'. "
            "For a fit in bare numbers, declare 'numbers: {t: T in K}' and use t.",
        )

    def _pure(self, node: ast.expr, within: ast.expr, fix: str = "Give the parameters their units.") -> Dimension:
        found = self._of(node)
        if found != PURE:
            raise _Mismatch(
                f"In {written(within)}, {written(node)} is in {found} and must be a pure number.",
                mismatch_hint(found, PURE) or f"{fix} For a fit in bare numbers, declare 'numbers: {{t: T in K}}'.",
            )
        return PURE
