"""Folded values as a short list of single operations, lambdified for arrays or for floats."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy.printing.str import StrPrinter

from nucreg.numeric.folding import Atom, Factors, Value
from nucreg.numeric.operations import on_arrays, on_floats


class Step(NamedTuple):
    target: str
    operation: str
    operands: tuple[str, ...]


class Schedule:
    """Names are `x0…` for inputs, `c0…` for constants and `v0…` for the results of steps."""

    def __init__(self, atoms: Sequence[Atom], inputs: Sequence[str]) -> None:
        self._atoms = atoms
        self.inputs = {name: f"x{index}" for index, name in enumerate(inputs)}
        self._constants: dict[Any, str] = {}
        self._steps: dict[tuple[str, tuple[str, ...]], Step] = {}
        self._emitted: dict[int, str] = {}

    @property
    def operations(self) -> list[str]:
        return [step.operation for step in self._steps.values()]

    @property
    def constants(self) -> dict[str, Any]:
        """Return the numbers and the rows of tables, by their names."""
        return {name: value for value, name in self._constants.items()}

    def compute(self, value: Value) -> str:
        if not value.factors:
            return self._constant(value.coefficient)
        above, below = (self._product(value.factors, sign) for sign in (1, -1))
        if above is None or value.coefficient != 1:
            number = self._constant(value.coefficient)
            above = number if above is None else self._step("multiply", above, number)
        return above if below is None else self._step("divide", above, below)

    def _constant(self, value: Any) -> str:
        return self._constants.setdefault(value, f"c{len(self._constants)}")

    def _step(self, operation: str, *operands: str) -> str:
        key = operation, tuple(sorted(operands)) if operation in ("add", "multiply") else operands
        return self._steps.setdefault(key, Step(f"v{len(self._steps)}", *key)).target

    def _atom(self, index: int) -> str:
        if index not in self._emitted:
            operation, operands, detail = self._atoms[index]
            if operation == "input":
                self._emitted[index] = self.inputs[detail]
            elif operation == "sum":
                self._emitted[index] = self._sum(list(operands))
            else:
                table = [] if detail is None else [self._constant(detail)]
                self._emitted[index] = self._step(operation, *map(self.compute, operands), *table)
        return self._emitted[index]

    def _product(self, factors: Factors, sign: int) -> str | None:
        """Return the name of the product of the factors whose powers have this sign, all squared together."""
        powers = [(index, int(power * sign)) for index, power in factors if power * sign > 0]
        halves = self._product(tuple((index, power // 2) for index, power in powers), 1) if powers else None
        product = None if halves is None else self._step("square", halves)
        for index, power in powers:
            if power % 2:
                product = self._atom(index) if product is None else self._step("multiply", product, self._atom(index))
        return product

    def _sum(self, terms: list[Value]) -> str:
        """Return the name of the sum, worked by Horner's rule in whichever atom the most terms share."""
        pieces: list[tuple[bool, str]] = []  # (is it subtracted, its name)
        while shared := _most_shared(terms):
            index, sign = shared
            inside = [term for term in terms if dict(term.factors).get(index, 0) * sign > 0]
            terms = [term for term in terms if term not in inside]
            power = sign * min(dict(term.factors)[index] * sign for term in inside)
            inner = self._sum([_divided(term, index, power) for term in inside])
            factor = self.compute(Value(1.0, ((index, abs(power)),)))
            pieces.append((False, self._step("multiply" if sign > 0 else "divide", inner, factor)))
        for term in terms:
            negated = term.coefficient == -1 and (len(terms) > 1 or bool(pieces))
            pieces.append((negated, self.compute(Value(1.0, term.factors) if negated else term)))
        pieces.sort(key=lambda piece: piece[0])
        total = self._step("subtract", self._constant(0.0), pieces[0][1]) if pieces[0][0] else pieces[0][1]
        for negated, name in pieces[1:]:
            total = self._step("subtract" if negated else "add", total, name)
        return total

    def steps_for(self, wanted: Sequence[str]) -> list[Step]:
        """Return the steps depth first, so that each result is used soon after it is made and few buffers live."""
        by_target = {step.target: step for step in self._steps.values()}
        done: dict[str, Step] = {}
        pending = list(reversed(wanted))
        while pending:
            step = by_target.get(pending[-1])
            missing = [name for name in step.operands if name in by_target and name not in done] if step else []
            if missing:
                pending += sorted(missing, key=lambda name: -int(name[1:]))
            elif pending.pop() in by_target and step:
                done[step.target] = step
        return list(done.values())

    def for_floats(self, wanted: Sequence[str]) -> Callable[..., Any]:
        """Return a function of the inputs that gives the wanted values."""
        constants = {name: _as_array(value).tolist() for name, value in self.constants.items()}
        return _lambdified(list(self.inputs.values()), self.steps_for(wanted), wanted, on_floats() | constants)

    def for_arrays(self, results: Sequence[str], watched: Sequence[str]) -> tuple[Callable[..., Any], int]:
        """Return a function that gives the watched values, and the number of buffers that it needs.

        It is called as f(last_exp, *inputs, *results, *buffers).
        `last_exp` stands for `np.exp` wherever that is the last step of a result.
        """
        steps = self.steps_for([*results, *watched])
        outputs = [f"y{index}" for index in range(len(results))]
        # The results are changed at the edges afterwards, so none shares its array with a watched value.
        place = {
            name: out for name, out in zip(results, outputs, strict=True) if name[0] == "v" and name not in watched
        }
        steps += [
            Step(out, "copy", (name,)) for name, out in zip(results, outputs, strict=True) if place.get(name) != out
        ]
        place |= {out: out for out in outputs}
        uses = Counter([*(name for step in steps for name in step.operands), *watched])
        buffers: list[str] = []
        free: list[str] = []
        placed = []
        for step in steps:
            uses.subtract(step.operands)
            free += [place[n] for n in dict.fromkeys(step.operands) if not uses[n] and place.get(n) in buffers]
            if step.target not in place:
                if not free:
                    buffers.append(f"b{len(buffers)}")
                    free.append(buffers[-1])
                place[step.target] = free.pop()
            operation = "last_exp" if step.operation == "exp" and step.target in results else step.operation
            placed.append(Step(step.target, operation, (*step.operands, place[step.target])))
        constants = {name: _as_array(value) for name, value in self.constants.items()}
        arguments = ["last_exp", *self.inputs.values(), *outputs, *buffers]
        return _lambdified(arguments, placed, watched, on_arrays() | constants), len(buffers)


def _as_array(constant: Any) -> np.ndarray:
    # A ufunc takes a 0-d array faster than a Python float. A table's rows become its three columns.
    return np.array(np.transpose(constant), dtype=float, order="C")


def _most_shared(terms: list[Value]) -> tuple[int, int] | None:
    counts = Counter((index, 1 if power > 0 else -1) for term in terms for index, power in term.factors)
    # Later atoms are the dearer ones, and polynomials in them keep their order.
    best = max(counts, key=lambda key: (counts[key], key), default=None)
    return best if best and counts[best] > 1 else None


def _divided(term: Value, index: int, power: float) -> Value:
    factors = ((own, kept - power if own == index else kept) for own, kept in term.factors)
    return Value(term.coefficient, tuple(factor for factor in factors if factor[1]))


def _lambdified(
    arguments: Sequence[str], steps: Sequence[Step], wanted: Sequence[str], namespace: dict[str, Any]
) -> Callable[..., Any]:
    assignments = [
        (sympy.Symbol(target), sympy.Function(operation)(*map(sympy.Symbol, operands), evaluate=False))
        for target, operation, operands in steps
    ]
    return sympy.lambdify(
        [sympy.Symbol(name) for name in arguments],
        [sympy.Symbol(name) for name in wanted],
        modules=[namespace],
        printer=StrPrinter,
        use_imps=False,
        cse=lambda outputs: (assignments, outputs),
        docstring_limit=0,
    )
