"""Small changes that undo the usual slips in typing a formula. One that makes the units agree is worth suggesting."""

import ast
import copy
from collections.abc import Iterator

from nucreg.spec.expression import name_of

# The constant that goes with an energy per molecule, and the one that goes with an energy per mole.
PER_MOLECULE, PER_MOLE = "k_B", "R"


def repairs(tree: ast.expr, may_exchange_constants: bool) -> Iterator[tuple[ast.expr, str]]:
    """Yield each changed tree, with the reason for the change."""
    names = {name_of(node) for node in ast.walk(tree) if isinstance(node, ast.Name)}
    for old, new, kind in ((PER_MOLECULE, PER_MOLE, "mole"), (PER_MOLE, PER_MOLECULE, "molecule")):
        if may_exchange_constants and old in names:
            changed = copy.deepcopy(tree)
            for node in ast.walk(changed):
                if isinstance(node, ast.Name) and node.id == old:
                    node.id = new
            yield changed, f"An energy per {kind} goes with {new}, not with {old}."
    for node in ast.walk(tree):
        if isinstance(node, ast.BinOp):
            for bracketed, reason in _with_brackets(node):
                yield copy.deepcopy(tree, {id(node): bracketed}), f"Brackets may be missing: {reason}."


def _with_brackets(node: ast.BinOp) -> Iterator[tuple[ast.expr, str]]:
    left = node.left
    if not isinstance(left, ast.BinOp):
        return
    regrouped = ast.BinOp(left.left, left.op, ast.BinOp(left.right, node.op, node.right))
    match left.op, node.op:
        case ast.Div(), ast.Mult():
            yield regrouped, "a/b*c means (a/b)*c"
        case ast.Div() | ast.Mult(), ast.Add() | ast.Sub():
            yield regrouped, "products and quotients are worked out before sums"
        case ast.Pow(), ast.Div():
            yield regrouped, "a^1/3 means (a^1)/3"
    if isinstance(node.op, ast.Mult) and isinstance(left.op, ast.Mult):  # a/b*c*d
        for inner, reason in _with_brackets(left):
            if isinstance(inner, ast.BinOp) and isinstance(inner.op, ast.Div):
                yield ast.BinOp(inner.left, inner.op, ast.BinOp(inner.right, node.op, node.right)), reason
