"""A whole kernel as one vector loop in LLVM's intermediate code, with its tests as masks.

    i64 run(i64 points, ptr counts, ptr flags, (ptr input, double scale, double offset)…, ptr output…)

`flags` may be null. It is written, and `counts` added to, only where some point is not ordinary.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any

from nucreg.numeric.edge_tests import EdgeTests, Mask, either
from nucreg.numeric.llvm.vector_code import Code, Conditions, Floats, Value, where
from nucreg.numeric.llvm.vector_functions import on_vectors
from nucreg.numeric.schedule import Schedule

ALL_ORDINARY, SOME_AT_EDGES, SOME_IMPOSSIBLE = 0, 1, 3  # what `run` returns; a bitwise or of two is the worse


def fused_source(
    schedule: Schedule, results: Sequence[str], edge_values: Sequence[float], tests: EdgeTests, width: int
) -> str:
    code = Code(width)
    inputs, outputs = list(schedule.inputs.values()), [f"y{index}" for index in range(len(results))]
    code.start_block("turn")
    code.lines += [
        "%at = phi i64 [0, %entry], [%next, %end_of_turn]",
        f"%status = phi i64 [{ALL_ORDINARY}, %entry], [%new_status, %end_of_turn]",
    ]
    values = _computed(code, schedule, [*results, *tests.ordinary])
    for output, result in zip(outputs, results, strict=True):
        _store(values[result], output)
    ordinary = ~values[results[0]].is_nan()
    for name, (low, high) in tests.ordinary.items():
        ordinary &= _within(values[name], low, high)
    code.lines.append(f"br i1 {_PointSet.of(~ordinary).is_empty()}, label %end_of_turn, label %edges")

    code.start_block("edges")
    verdict = tests.judge(_Turn(values), results[0])
    for output, result, edge_value in zip(outputs, results, edge_values, strict=True):
        value = values[result]
        for mask, replacement in ((verdict.to_edge_value, edge_value), (verdict.to_nan, math.nan)):
            value = value if mask is None else where(mask.conditions(), replacement, value)
        _store(value, output)
    _add_counts(code, verdict.counted)
    all_possible = "true" if verdict.impossible is None else verdict.impossible.is_empty()
    found = code.assign(f"select i1 {all_possible}, i64 {SOME_AT_EDGES}, i64 {SOME_IMPOSSIBLE}")
    code.lines.append("br i1 %wants_flags, label %write_flags, label %end_of_turn")

    code.start_block("write_flags")
    _store(_flags(code, verdict.flags), "flags")
    code.lines.append("br label %end_of_turn")

    body = "\n".join(code.lines)
    loop = f"""
define internal i64 @turns({_arguments("%points", inputs, outputs)}, i{width} %real) noinline nounwind {{
entry:
%wants_flags = icmp ne ptr %flags, null
%is_empty = icmp eq i64 %points, 0
br i1 %is_empty, label %end, label %turn
{body}
end_of_turn:
%found = phi i64 [{ALL_ORDINARY}, %turn], [{found}, %edges], [{found}, %write_flags]
%new_status = or i64 %status, %found
%next = add i64 %at, {width}
%goes_on = icmp ult i64 %next, %points
br i1 %goes_on, label %turn, label %end
end:
%last_status = phi i64 [{ALL_ORDINARY}, %entry], [%new_status, %end_of_turn]
ret i64 %last_status
}}"""
    return "\n".join([*code.declarations, loop, _run(inputs, outputs, width)])


def _computed(code: Code, schedule: Schedule, wanted: Sequence[str]) -> dict[str, Any]:
    steps = schedule.steps_for(wanted)
    read = {*wanted, *(name for step in steps for name in step.operands)}
    values: dict[str, Any] = {
        name: constant if isinstance(constant, tuple) else code.floats(constant)
        for name, constant in schedule.constants.items()
        if name in read
    }
    for name in schedule.inputs.values():
        place = code.assign(f"getelementptr double, ptr %{name}, i64 %at")
        raw = Floats(code, code.assign(f"load {code.vector_of('double')}, ptr {place}, align 1"))
        scale, offset = (Floats(code, code.repeated("double", f"%{name}.{part}")) for part in ("scale", "offset"))
        values[name] = raw * scale + offset
    operations = on_vectors()
    for target, operation, operands in steps:
        values[target] = operations[operation](*(values[name] for name in operands))
    return values


def _within(values: Floats, low: float, high: float) -> Conditions:
    return values >= low if high == math.inf else (values >= low) & (values <= high)


def _store(value: Value, array: str) -> None:
    place = value.code.assign(f"getelementptr {value.element}, ptr %{array}, i64 %at")
    value.code.lines.append(f"store {value}, ptr {place}, align 1")


class _PointSet:
    """A `Mask` as one integer with a bit for each point, so that the rules cost one instruction for a whole turn."""

    def __init__(self, code: Code, instruction: str) -> None:
        self.code, self.type, self.name = code, f"i{code.width}", code.shared(instruction)

    @staticmethod
    def of(conditions: Conditions) -> _PointSet:
        return _PointSet(conditions.code, f"bitcast {conditions} to i{conditions.code.width}")

    def __and__(self, other: _PointSet) -> _PointSet:
        return _PointSet(self.code, f"and {self.type} {self.name}, {other.name}")

    def __or__(self, other: _PointSet) -> _PointSet:
        return _PointSet(self.code, f"or {self.type} {self.name}, {other.name}")

    def __invert__(self) -> _PointSet:
        return _PointSet(self.code, f"xor {self.type} {self.name}, -1")

    def is_empty(self) -> str:
        return self.code.shared(f"icmp eq {self.type} {self.name}, 0")

    def conditions(self) -> Conditions:
        code = self.code
        return Conditions(code, code.shared(f"bitcast {self.type} {self.name} to {code.vector_of('i1')}"))


class _Turn:
    """The `Points` of one turn of the loop."""

    def __init__(self, values: Mapping[str, Floats]) -> None:
        self._values = values

    def beyond(self, name: str, low: float, high: float, or_nan: bool) -> Mask:
        values = self._values[name]
        if or_nan:
            return _PointSet.of(~_within(values, low, high))
        below = None if low == -math.inf else values < low
        above = None if high == math.inf else values > high
        return _PointSet.of(found) if (found := either(below, above)) else None

    def is_nan(self, name: str) -> Mask:
        return _PointSet.of(self._values[name].is_nan())


def _add_counts(code: Code, masks: Sequence[Mask]) -> None:
    for index, mask in enumerate(masks):
        if mask is not None:
            real = code.shared(f"and {mask.type} {mask.name}, %real")
            count = code.call("i64", "ctpop.i64", ("i64", code.shared(f"zext {mask.type} {real} to i64")))
            place = code.assign(f"getelementptr i64, ptr %counts, i64 {index}")
            total = code.assign(f"add i64 {code.assign(f'load i64, ptr {place}')}, {count}")
            code.lines.append(f"store i64 {total}, ptr {place}")


class _Bytes(Value):
    element = "i8"

    def __or__(self, other: _Bytes) -> _Bytes:
        return _Bytes(self.code, self._with("or", other))


def _flags(code: Code, masks: Mapping[int, Mask]) -> _Bytes:
    none = _Bytes(code, "zeroinitializer")
    bits = [
        _Bytes(code, code.shared(f"select {mask.conditions()}, {none.type} {code.repeated('i8', f'{bit:d}')}, {none}"))
        for bit, mask in masks.items()
        if mask is not None
    ]
    return reduce(operator.or_, bits, none)


def _arguments(points: str, inputs: Sequence[str], outputs: Sequence[str], suffix: str = "") -> str:
    """Return the list of arguments of the loop. `suffix` goes on the names of the arrays."""
    listed = [f"i64 {points}, ptr %counts, ptr %flags{suffix}"]
    listed += [f"ptr %{name}{suffix}, double %{name}.scale, double %{name}.offset" for name in inputs]
    return ", ".join([*listed, *(f"ptr %{name}{suffix}" for name in outputs)])


def _run(inputs: Sequence[str], outputs: Sequence[str], width: int) -> str:
    """Return the source of `run`.

    Whole turns are made in place. The points left over take one more, in copies padded with the last of them.
    """

    def copy(element: str, source: str, source_index: str, target: str, target_index: str) -> str:
        return f"""
%{source}.from = getelementptr {element}, ptr %{source}, i64 {source_index}
%{source}.value = load {element}, ptr %{source}.from, align 1
%{source}.to = getelementptr {element}, ptr %{target}, i64 {target_index}
store {element} %{source}.value, ptr %{source}.to, align 1"""

    copies = "\n".join(f"%{name}.copy = alloca [{width} x double]" for name in (*inputs, *outputs))
    return f"""
define i64 @run({_arguments("%points", inputs, outputs)}) nounwind {{
entry:
{copies}
%flags.copy = alloca [{width} x i8]
%left = urem i64 %points, {width}
%whole = sub i64 %points, %left
%status = call i64 @turns({_arguments("%whole", inputs, outputs)}, i{width} -1)
%is_done = icmp eq i64 %left, 0
br i1 %is_done, label %done, label %copy_in
done:
ret i64 %status

copy_in:
%slot = phi i64 [0, %entry], [%next_slot, %copy_in]
%is_real = icmp ult i64 %slot, %left
%last = sub i64 %points, 1
%own = add i64 %whole, %slot
%source = select i1 %is_real, i64 %own, i64 %last
{"".join(copy("double", name, "%source", f"{name}.copy", "%slot") for name in inputs)}
%next_slot = add i64 %slot, 1
%is_full = icmp eq i64 %next_slot, {width}
br i1 %is_full, label %last_turn, label %copy_in

last_turn:
store <{width} x i8> zeroinitializer, ptr %flags.copy, align 1
%shift = trunc i64 %left to i{width}
%padding = shl i{width} -1, %shift
%real = xor i{width} %padding, -1
%status_of_left = call i64 @turns({_arguments("%left", inputs, outputs, ".copy")}, i{width} %real)
%wants_flags = icmp ne ptr %flags, null
br label %copy_out

copy_out:
%index = phi i64 [0, %last_turn], [%next_index, %copied]
%target = add i64 %whole, %index
{"".join(copy("double", f"{name}.copy", "%index", name, "%target") for name in outputs)}
br i1 %wants_flags, label %copy_flag, label %copied
copy_flag:
{copy("i8", "flags.copy", "%index", "flags", "%target")}
br label %copied
copied:
%next_index = add i64 %index, 1
%is_copied = icmp eq i64 %next_index, %left
br i1 %is_copied, label %end, label %copy_out
end:
%worse = or i64 %status, %status_of_left
ret i64 %worse
}}"""
