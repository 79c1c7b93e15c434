"""Physical dimensions, as exponents of the SI base units that this field needs."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

BASE_UNITS = {"[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K", "[substance]": "mol"}
_LARGEST_DENOMINATOR = 1_000_000  # of an exponent, so that the float nearest to 1/3 is read as 1/3


@dataclass(frozen=True)
class Dimension:
    exponents: tuple[Fraction, ...] = (Fraction(0),) * len(BASE_UNITS)

    @staticmethod
    def of(**exponents: float) -> Dimension:
        return Dimension(tuple(exact_exponent(exponents.get(unit, 0)) for unit in BASE_UNITS.values()))

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(tuple(a + b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(tuple(a - b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __pow__(self, power: float | Fraction) -> Dimension:
        exponent = exact_exponent(power)
        return Dimension(tuple(a * exponent for a in self.exponents))

    @property
    def unit(self) -> str:
        """Return the coherent SI unit, in joules or pascals where that reads better. A pure number has the unit 1."""
        if self == PRESSURE:
            return "Pa"
        if self == PRESSURE * TIME:
            return "Pa*s"
        of_mass, _, of_time, *_ = self.exponents
        if of_mass == 1 and of_time in (-1, -2):
            powers, rest = [("J", Fraction(1))], self / ENERGY
        else:
            powers, rest = [], self
        powers += zip(BASE_UNITS.values(), rest.exponents, strict=True)
        above = "*".join(_power(unit, power) for unit, power in powers if power > 0)
        return "/".join([above or "1", *(_power(unit, -power) for unit, power in powers if power < 0)])

    def __str__(self) -> str:
        return "a pure number" if self == PURE else self.unit


def exact_exponent(power: float | Fraction) -> Fraction:
    """Return an exponent as the simple fraction that it stands for."""
    return Fraction(power).limit_denominator(_LARGEST_DENOMINATOR)


def _power(unit: str, power: Fraction) -> str:
    if power == 1:
        return unit
    return f"{unit}^{power}" if power.denominator == 1 else f"{unit}^({power})"


PURE = Dimension()
LENGTH = Dimension.of(m=1)
TIME = Dimension.of(s=1)
TEMPERATURE = Dimension.of(K=1)
AMOUNT = Dimension.of(mol=1)
ENERGY = Dimension.of(kg=1, m=2, s=-2)
PRESSURE = ENERGY / LENGTH**3
