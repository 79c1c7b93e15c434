"""LLVM's intermediate code for vectors, written with Python's operators. Nothing here belongs to one processor."""

from __future__ import annotations

import struct
from collections.abc import Sequence


class Code:
    """The lines of one function, which works on `width` points at a time."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.lines: list[str] = []
        self.declarations: dict[str, None] = {}
        self._known: dict[str, str] = {}

    def vector_of(self, element: str) -> str:
        return f"<{self.width} x {element}>"

    def assign(self, instruction: str) -> str:
        """Return the name of the instruction's result, having added the instruction."""
        self.lines.append(f"%t{len(self.lines)} = {instruction}")
        return f"%t{len(self.lines) - 1}"

    def shared(self, instruction: str) -> str:
        """Return the name of a result that depends on its operands alone, and so is worked out once in a block."""
        if instruction not in self._known:
            self._known[instruction] = self.assign(instruction)
        return self._known[instruction]

    def start_block(self, label: str) -> None:
        self.lines.append(f"{label}:")
        self._known.clear()

    def call(self, returns: str, function: str, *arguments: tuple[str, str]) -> str:
        """Return the name of the result of one of LLVM's own functions. An argument is its type and its name."""
        self.declarations[f"declare {returns} @llvm.{function}({', '.join(kind for kind, _ in arguments)})"] = None
        return self.shared(f"call {returns} @llvm.{function}({', '.join(map(' '.join, arguments))})")

    def repeated(self, element: str, scalar: str) -> str:
        kind = self.vector_of(element)
        first = self.shared(f"insertelement {kind} undef, {element} {scalar}, i32 0")
        return self.shared(f"shufflevector {kind} {first}, {kind} undef, {self.vector_of('i32')} zeroinitializer")

    def floats(self, value: Floats | float) -> Floats:
        return value if isinstance(value, Floats) else Floats(self, self.repeated("double", literal(value)))

    def integers(self, value: Integers | int) -> Integers:
        return value if isinstance(value, Integers) else Integers(self, self.repeated("i64", str(value)))


class Value:
    element: str

    def __init__(self, code: Code, name: str) -> None:
        self.code, self.name = code, name

    @property
    def type(self) -> str:
        return self.code.vector_of(self.element)

    def __str__(self) -> str:
        return f"{self.type} {self.name}"

    def _with(self, instruction: str, other: Value) -> str:
        return self.code.shared(f"{instruction} {self}, {other.name}")


class Conditions(Value):
    element = "i1"

    def __and__(self, other: Conditions) -> Conditions:
        return Conditions(self.code, self._with("and", other))

    def __or__(self, other: Conditions) -> Conditions:
        return Conditions(self.code, self._with("or", other))

    def __invert__(self) -> Conditions:
        return Conditions(self.code, self.code.shared(f"xor {self}, {self.code.repeated('i1', 'true')}"))


class Integers(Value):
    """64 bits each. Sums wrap round, and >> brings in zeros."""

    element = "i64"

    def _by(self, instruction: str, other: Integers | int) -> Integers:
        return Integers(self.code, self._with(instruction, self.code.integers(other)))

    def __add__(self, other: Integers | int) -> Integers:
        return self._by("add", other)

    def __sub__(self, other: Integers | int) -> Integers:
        return self._by("sub", other)

    def __and__(self, other: Integers | int) -> Integers:
        return self._by("and", other)

    def __lshift__(self, other: int) -> Integers:
        return self._by("shl", other)

    def __rshift__(self, other: int) -> Integers:
        return self._by("lshr", other)

    def as_floats(self) -> Floats:
        """Return the same bits, read as doubles."""
        return Floats(self.code, self.code.shared(f"bitcast {self} to {self.code.vector_of('double')}"))


class Floats(Value):
    """Doubles. Each operator rounds once, exactly as numpy's does, and a comparison with NaN is false."""

    element = "double"

    def _by(self, instruction: str, other: Floats | float) -> Floats:
        return Floats(self.code, self._with(instruction, self.code.floats(other)))

    def _compared(self, relation: str, other: Floats | float) -> Conditions:
        return Conditions(self.code, self._with(f"fcmp {relation}", self.code.floats(other)))

    def __add__(self, other: Floats | float) -> Floats:
        return self._by("fadd", other)

    def __sub__(self, other: Floats | float) -> Floats:
        return self._by("fsub", other)

    def __rsub__(self, other: float) -> Floats:
        return self.code.floats(other) - self

    def __mul__(self, other: Floats | float) -> Floats:
        return self._by("fmul", other)

    def __truediv__(self, other: Floats | float) -> Floats:
        return self._by("fdiv", other)

    def __rtruediv__(self, other: float) -> Floats:
        return self.code.floats(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Floats:
        return Floats(self.code, self.code.shared(f"fneg {self}"))

    def __abs__(self) -> Floats:
        return built_in("fabs", self)

    def __lt__(self, other: Floats | float) -> Conditions:
        return self._compared("olt", other)

    def __le__(self, other: Floats | float) -> Conditions:
        return self._compared("ole", other)

    def __gt__(self, other: Floats | float) -> Conditions:
        return self._compared("ogt", other)

    def __ge__(self, other: Floats | float) -> Conditions:
        return self._compared("oge", other)

    def equals(self, other: Floats | float) -> Conditions:
        return self._compared("oeq", other)

    def is_nan(self) -> Conditions:
        return self._compared("uno", self)

    def bits(self) -> Integers:
        return Integers(self.code, self.code.shared(f"bitcast {self} to {self.code.vector_of('i64')}"))


def bits_of(number: float) -> int:
    return struct.unpack("<q", struct.pack("<d", number))[0]


def literal(number: float) -> str:
    return "0x" + struct.pack(">d", number).hex()


def built_in(function: str, first: Floats, *others: Floats | float) -> Floats:
    code = first.code
    arguments = [(first.type, code.floats(each).name) for each in (first, *others)]
    return Floats(code, code.call(first.type, f"{function}.v{code.width}f64", *arguments))


def from_c_library(function: str, x: Floats) -> Floats:
    """Return a function of C's maths library, which is called for one point after another."""
    code, results = x.code, "undef"
    code.declarations[f"declare double @{function}(double)"] = None
    for place in range(code.width):
        argument = code.shared(f"extractelement {x}, i32 {place}")
        result = code.shared(f"call double @{function}(double {argument})")
        results = code.shared(f"insertelement {x.type} {results}, double {result}, i32 {place}")
    return Floats(code, results)


def fma(a: Floats, b: Floats | float, c: Floats | float) -> Floats:
    """Return a*b + c, rounded only once."""
    return built_in("fma", a, b, c)


def where(conditions: Conditions, chosen: Floats | float, otherwise: Floats | float) -> Floats:
    code = conditions.code
    return Floats(code, code.shared(f"select {conditions}, {code.floats(chosen)}, {code.floats(otherwise)}"))


def gathered(numbers: Sequence[float], index: Integers) -> Floats:
    """Return numbers[index], from a table that goes into the code."""
    code, size = index.code, len(numbers)
    contents = f"private constant [{size} x double] [{', '.join(f'double {literal(each)}' for each in numbers)}]"
    known = (line.partition(" ")[0] for line in code.declarations if line.endswith(contents))
    table = next(known, f"@table{len(code.declarations)}")
    code.declarations[f"{table} = {contents}"] = None
    doubles = code.vector_of("double")
    arguments = (
        (code.vector_of("ptr"), code.shared(f"getelementptr double, ptr {table}, {index}")),
        ("i32", "8"),
        (code.vector_of("i1"), f"<{', '.join(['i1 true'] * code.width)}>"),
        (doubles, "undef"),
    )
    return Floats(code, code.call(doubles, f"masked.gather.v{code.width}f64.v{code.width}p0", *arguments))
