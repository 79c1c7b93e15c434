"""Random specs from the whole language. A seed always gives the same ones."""

import random
from typing import NamedTuple

from nucreg.spec.functions import FUNCTIONS, Units

LOW, HIGH = 225.0, 270.0  # K
# Two ways of writing about the same amount, most of them far from 1 in SI.
AMOUNTS = [
    ("0.032 nm^3", "3e-23 cm^3"),
    ("4.1e-20 J", "4e-13 erg"),
    ("1e41 m-3 s-1", "1.1e35 1/cm^3/s"),
    ("22 mJ/m^2", "0.02 N/m"),
    ("1.2 kcal/mol", "5 kJ/mol"),
    ("2.5 ps", "4e-14 min"),
    ("917 kg/m^3", "1 g cm⁻³"),
    ("80 MPa", "750 bar"),
]
# Quantity → a value of it, and a unit for a fit in bare numbers.
PARTS = {
    "a_w_ice": ("0.7", "%"),
    "S_i": ("1.6", "1"),  # favoured only above 1
    "e_si": ("0.27 hPa", "hPa"),  # logarithmic
    "D": ("2e-6 cm^2/s", "um^2/s"),  # logarithmic, and must be positive
    "dH_m": ("1.1 kcal/mol", "kJ/mol"),
}
ROOTS = {
    "Ke": ("1.5", "%"),
    "sigma_iw": ("21 mJ/m^2", "erg/cm^2"),  # must be positive
    "dG_crit": ("2e-19 J", "eV"),  # infinite where ice is not favoured
    "prefactor": ("1e35 1/cm^3/s", "1/cm^3/s"),  # logarithmic
    "J": ("1e8 1/cm^3/s", "1/l/min"),  # logarithmic, and 0 where ice is not favoured
}
RATES = ("J", "prefactor")


class Trial(NamedTuple):
    specs: list  # the model's own is last
    points: list


def trial(seed):
    draw, name = random.Random(seed), f"random_{seed}"
    parts = {}
    for quantity in draw.sample(sorted(PARTS), draw.choice([0, 0, 1, 1, 2])):
        parts[quantity] = _Writer(draw, list(parts)).spec(quantity, name, depth=2)
    root = _Writer(draw, list(parts)).spec(draw.choice(["Ke", "J", *ROOTS]), name, depth=3)
    if draw.random() < 0.1:
        parts["a_w"] = {"format": 1, "quantity": "a_w", "name": name, "expression": "(T/T_m)^0.3"}
    root["use"] = dict.fromkeys(parts, name)
    third = (HIGH - LOW) / 3
    temperatures = [round(draw.uniform(LOW + each * third, LOW + (each + 1) * third), 2) for each in range(3)]
    a_w = round(draw.uniform(0.8, 1), 3)
    return Trial([*parts.values(), root], [{"T": T, "a_w": a_w} for T in temperatures])


class _Writer:
    """Writes one spec. Its methods return the text of a pure number, which is mostly of the order of 1."""

    def __init__(self, draw, readable):
        self.draw, self.readable = draw, readable
        self.parameters, self.terms, self.numbers = {}, {}, {}
        self.is_smooth = False  # while it writes an integrand

    def spec(self, quantity, name, depth):
        draw, (size, unit) = self.draw, (PARTS | ROOTS)[quantity]
        spec = {"format": 1, "quantity": quantity, "name": name}
        if quantity in RATES:
            formula = self.rate
        else:
            formula = self.any if quantity in ("Ke", "dH_m") or draw.random() < 0.2 else self.positive
        factor = ""
        if draw.random() < 0.3:
            spec["unit"] = unit
        else:
            factor = f"{self.parameter(size)}*"
        if draw.random() < 0.15:
            spec["pieces"] = self.pieces(lambda: f"{factor}{formula(depth - 1)}")
        else:
            spec["expression"] = f"{factor}{formula(depth)}"
        for key in ("requires", "favoured"):
            if draw.random() < 0.12:
                spec[key] = [self.condition()]
        return spec | {"parameters": self.parameters, "terms": self.terms, "numbers": self.numbers}

    def one_of(self, *ways):
        return self.draw.choice(ways)()

    def decimal(self, low, high):
        return f"{self.draw.uniform(low, high):.3g}"

    def parameter(self, value):
        name = f"p{len(self.parameters)}"
        self.parameters[name] = str(value)
        return name

    def term(self, body):
        name = f"u{len(self.terms)}"
        self.terms[name] = body
        return name

    def number(self, text):
        name = "n_" + text.replace(" in ", "_")
        self.numbers[name] = text
        return name

    def temperature(self):
        kelvin = self.draw.uniform(LOW, HIGH)
        return self.draw.choice([f"{kelvin:.1f} K", f"{kelvin - 273.15:.1f} degC"])

    def condition(self):
        sign = self.draw.choice(["<", "<=", ">", ">="])
        return self.one_of(
            lambda: f"T {sign} {self.parameter(self.temperature())}",
            lambda: f"{self.positive(1)} {sign} {self.positive(1)}",
            lambda: f"{self.term(self.any(2))} > 0",
        )

    def pieces(self, formula):
        def when():
            sign = self.draw.choice(["<", "<=", ">", ">="])
            return self.one_of(
                lambda: f"T {sign} {self.temperature()}",
                lambda: f"T {sign} T_m - {self.parameter(self.decimal(5, 45) + ' K')}",
                lambda: f"a_w {sign} 0.9",
                lambda: f"{self.term(self.any(1))} {sign} {self.decimal(0, 1.2)}",
            )

        first = [{"when": when(), "expression": formula(), "jump": "at random"} for _ in range(self.draw.randint(1, 2))]
        return [*first, {"expression": formula()}]

    def table(self):
        draw = self.draw
        over, unit, places = draw.choice(
            [("T", "K", range(220, 280, 7)), ("T", "degC", range(-50, 0, 6)), ("a_w", "%", range(70, 101, 5))]
        )
        rows = [[x, self.decimal(80, 120)] for x in draw.sample(places, draw.randint(2, 5))]
        table = {"over": over, "units": [unit, "%"], "rows": rows, "interpolation": draw.choice(["linear", "log"])}
        return self.term({"table": table})

    def exponent(self, *values):
        """As a literal, a parameter or a term."""
        value = self.draw.choice(values)
        return self.one_of(
            lambda: f"({value})",
            lambda: f"({value})",
            lambda: self.parameter(value),
            lambda: self.term(f"{self.parameter(value + 1)} - 1"),
        )

    def part(self, wrapped="{}"):
        if not self.readable:
            return "(T/T_m)"
        quantity = self.draw.choice(self.readable)
        return f"({wrapped.format(quantity)}/{self.parameter(PARTS[quantity][0])})"

    def positive(self, depth):
        if depth <= 0:
            return self.one_of(
                lambda: "(T/T_m)",
                lambda: f"({self.parameter(self.temperature())}/T)",
                lambda: f"({self.number('T in K')}/250)",
                lambda: f"({self.parameter(self.decimal(2, 5) + 'e-21 J')}/(k_B*T))",
                lambda: "a_w",
                lambda: self.decimal(0.2, 3),
                lambda: self.draw.choice(["1", "2", "pi", "(1/3)"]),
                lambda: self.parameter(self.decimal(0.2, 3)),
                self.part,
                self.part,
            )
        positive, any = (lambda: self.positive(depth - self.draw.randint(1, 2))), (lambda: self.any(depth - 1))
        smooth = [
            lambda: f"({positive()} + {positive()})",
            lambda: f"({positive()}*{positive()})",
            lambda: f"({positive()}/{positive()})",
            lambda: f"({positive()}^{self.exponent(-3, -1, -0.5, 0, 0.3, 1.5, 2, 7)})",
            lambda: f"({positive()}^{any()})",
            lambda: f"({any()}^{self.exponent(2, 4, -2)})",
            lambda: f"exp({any()})",
            lambda: f"sqrt({positive()})",
            lambda: self.term(positive()),
            lambda: self.scaled_power(positive()),
            lambda: self.part(f"at({{}}, T, {self.limit()})"),
            lambda: self.part(f"at({{}}, a_w, {self.draw.choice(['1', 'a_w^2'])})"),
        ]
        kinked = [
            lambda: f"abs({any()})",
            lambda: f"max({any()}, {positive()})",
            lambda: f"min({positive()}, {positive()})",
            lambda: self.term({"pieces": self.pieces(positive)}),
            self.table,
        ]
        return self.one_of(*smooth, *([] if self.is_smooth else kinked))

    def scaled_power(self, factor):
        """Powers of amounts that are tiny or huge in SI, whose units cancel."""
        a, b = map(self.parameter, self.draw.choice(AMOUNTS))
        n, m = self.draw.choice([2, 3, 4, 6, -2, "(1/3)", 1.5]), self.draw.choice([2, 3, 4, 0.5])
        return self.one_of(
            lambda: f"(({a}*{factor})^{n}/{b}^{n})",
            lambda: f"((({a}*{factor}/{b})^{n})^{m})",
            lambda: f"({self.term(f'({a}*{factor}/{b})^{n}')}^{m})",
            lambda: f"(sqrt({a}*{b}*{factor})/{a})",
            lambda: f"(({a} + {b}*{factor})^{n}*{a}^(-{n}))",
        )

    def any(self, depth):
        if depth <= 0:
            return self.one_of(
                lambda: self.positive(0),
                lambda: f"({self.number('T in degC')}/30)",
                lambda: f"((T - {self.parameter(self.temperature())})/{self.parameter('20 K')})",
                lambda: self.parameter(self.draw.choice([0, -1, -0.37, 1e-4])),
            )
        positive, any = (lambda: self.positive(depth - 1)), (lambda: self.any(depth - self.draw.randint(1, 2)))
        functions = [name for name, row in FUNCTIONS.items() if row.units is not Units.CALCULUS]
        smooth = [
            lambda: self.positive(depth),
            lambda: f"({any()} {self.draw.choice('+-')} {any()})",
            lambda: f"({any()}*{any()})",
            lambda: f"(-{any()}/{positive()})",
            lambda: f"({any()}^{self.exponent(1, 3, -1, 5)})",
            lambda: self.term(any()),
            lambda: self.call(self.draw.choice(functions), depth),
            lambda: self.call(self.draw.choice(functions), depth),
            lambda: f"(T*diff({any()}, T))",
            lambda: f"diff({any()}, a_w)",
            lambda: f"(T*diff(log({self.draw.choice([*self.readable, 'T'])}*{positive()}), T))",
        ]
        others = [
            lambda: self.integral(depth - 1),
            lambda: self.integral(depth - 1),
            lambda: self.term({"pieces": self.pieces(any)}),
            lambda: self.guarded(any()),
        ]
        return self.one_of(*smooth, *([] if self.is_smooth else others))

    def call(self, name, depth):
        row = FUNCTIONS[name]
        if row.has_kink and self.is_smooth:
            return self.any(depth - 1)
        needs_positive = (row.is_logarithm or row.units is Units.ROOT) and self.draw.random() < 0.9
        argument = self.positive if needs_positive else self.any
        return f"{name}({', '.join(argument(depth - 1) for _ in range(row.arguments))})"

    def guarded(self, inner):
        """A root or a logarithm that is taken only where it is real."""
        x = self.term(inner)
        formula = self.draw.choice([f"sqrt({x})", f"log({x})", f"{x}^1.5", f"T*diff(log({x}), T)"])
        pieces = [{"when": f"{x} > 0", "expression": formula, "jump": "at random"}, {"expression": 0}]
        return self.one_of(lambda: self.term({"pieces": pieces}), lambda: f"sqrt(max({x}, 0))")

    def limit(self):
        return self.one_of(lambda: "T_m", lambda: self.parameter(self.temperature()), lambda: "(T + T_m)/2")

    def integral(self, depth):
        self.is_smooth = self.draw.random() < 0.95
        integrand = self.one_of(
            lambda: self.any(depth),
            lambda: self.positive(depth),
            lambda: f"exp({self.parameter(self.draw.choice(['0', '1e-4', '-0.03', '0.2']) + ' 1/K')}*(T - T_m))",
        )
        self.is_smooth = False
        ends = ", ".join(self.draw.sample(["T", self.limit()], 2))
        return self.one_of(
            lambda: f"(integrate({integrand}, T, {ends})/{self.parameter('30 K')})",
            lambda: f"integrate({integrand}/T, T, {ends})",
            lambda: f"integrate({integrand}, a_w, a_w, 1)",
        )

    def rate(self, depth):
        """A positive number that may lie far beyond the range of a double."""
        if depth <= 1:
            return self.one_of(
                lambda: f"exp(-{self.draw.choice([3, 40, 900])}*{self.positive(2)})",
                lambda: f"10^({self.draw.choice([2, 30])}*{self.any(1)})",
                lambda: self.positive(2),
            )

        def rate():
            return self.rate(depth - self.draw.randint(1, 2))

        return self.one_of(
            lambda: f"({self.positive(2)}*{rate()})",
            lambda: f"({rate()}*{rate()})",
            lambda: f"({rate()}/{rate()})",
            lambda: f"({rate()} + {rate()})",
            lambda: f"(1/(1 + {rate()}))",
            lambda: f"(({rate()})^{self.exponent(2, 0.5, -1)})",
            lambda: f"{self.draw.choice(['min', 'max'])}({rate()}, {rate()})",
            lambda: self.term(rate()),
            lambda: self.term({"pieces": self.pieces(rate)}),
        )
