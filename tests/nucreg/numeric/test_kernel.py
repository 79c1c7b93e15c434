"""The tuned kernels against the specs' own syntax trees, walked at 50 digits with no sympy and no rewriting."""

import ast
import operator
import random

import mpmath
import pytest
from pint import Quantity as Q

import nucreg
from nucreg.models.interface import assembly_of
from nucreg.spec.expression import OPERATORS, Expression, name_of
from nucreg.spec.formulation import BareNumber, Pieces
from nucreg.units.text import parse_unit

FUNCTIONS = {name: getattr(mpmath, name) for name in ("exp", "log", "ln", "log10", "sqrt", "tanh", "sinh", "cosh")}
FUNCTIONS |= {"abs": abs, "min": min, "max": max}
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def exact(fraction):
    return mpmath.mpf(fraction.numerator) / fraction.denominator


class Reference:
    def __init__(self, assembly, inputs):
        self.assembly, self.inputs = assembly, inputs

    def quantity(self, name):
        part = self.assembly.parts[name]
        unit = parse_unit(part.unit or "")
        return self.body(part, part.body) * exact(unit.scale) + exact(unit.offset)

    def name(self, part, name):
        if name in part.parameters:
            return mpmath.mpf(self.assembly.parameters[f"{part.quantity}.{name}"].value)
        if name in part.terms:
            return self.body(part, part.terms[name])
        if name in self.assembly.parameters:
            return mpmath.mpf(self.assembly.parameters[name].value)
        return mpmath.pi if name == "pi" else self.inputs[name] if name in self.inputs else self.quantity(name)

    def body(self, part, body):
        if isinstance(body, Expression):
            return self.node(part, body.tree)
        if isinstance(body, BareNumber):
            return (self.name(part, body.variable) - exact(body.unit.offset)) / exact(body.unit.scale)
        if isinstance(body, Pieces):
            holds = (
                p for p in body.pieces if not p.when or COMPARISONS[p.comparison](self.name(part, p.variable), p.bound)
            )
            return self.body(part, next(holds).expression)
        x = self.name(part, body.variable)
        row = max(0, min(len(body.points) - 2, sum(start <= x for start, _ in body.points) - 1))
        (x0, y0), (x1, y1) = ((mpmath.mpf(a), mpmath.mpf(b)) for a, b in body.points[row : row + 2])
        share = (x - x0) / (x1 - x0)
        return y0 * (y1 / y0) ** share if body.logarithmic else y0 + (y1 - y0) * share

    def node(self, part, node):
        if isinstance(node, ast.Constant):
            return mpmath.mpf(repr(node.value))
        if isinstance(node, ast.Name):
            return self.name(part, name_of(node))
        if isinstance(node, ast.UnaryOp):
            return self.node(part, node.operand) * (-1 if isinstance(node.op, ast.USub) else 1)
        if isinstance(node, ast.BinOp):
            return OPERATORS[type(node.op)](self.node(part, node.left), self.node(part, node.right))
        if name_of(node) in FUNCTIONS:
            return FUNCTIONS[name_of(node)](*(self.node(part, each) for each in node.args))
        operand, variable, *bounds = node.args

        def along(x):
            return Reference(self.assembly, self.inputs | {variable.id: x}).node(part, operand)

        if name_of(node) == "at":
            return along(self.node(part, *bounds))
        if not bounds:
            return mpmath.diff(along, self.inputs[variable.id])
        return mpmath.quad(along, [self.node(part, each) for each in bounds], method="gauss-legendre")


@pytest.mark.parametrize("id", [each.id for each in nucreg.formulations()])
def test_every_back_end_agrees_with_fifty_digits(id, bundled, usual_values, each_back_end, quick_to_compile):
    model = bundled(id, "ignore")
    draw = random.Random(id)
    logarithmic = assembly_of(model).root.definition.logarithmic
    known = assembly_of(model).known_inputs
    for _ in range(4):
        point = {name: draw.uniform(*usual_values[name]) for name in model.inputs or ["T"]}
        with mpmath.workdps(50):
            reference = Reference(assembly_of(model), {name: mpmath.mpf(value) for name, value in point.items()})
            expected = reference.quantity(model.quantity)
            expected = float(mpmath.log10(expected) if logarithmic else expected)
        floats = {name: Q(value, known[name].unit) for name, value in point.items()}
        arrays = {name: Q([value], known[name].unit) for name, value in point.items()}
        for _ in each_back_end():
            for given in (floats, arrays):
                if logarithmic:
                    assert model.log10(**given) == pytest.approx(expected, abs=1e-9, rel=0)
                else:
                    assert model(**given).magnitude == pytest.approx(expected, rel=1e-10, abs=0)
