"""Every way of getting a number from a model, against the reference."""

import os
import re
import warnings
from collections import Counter
from contextlib import contextmanager
from functools import cached_property
from importlib.util import find_spec
from unittest import mock

import mpmath
import numpy as np
import sympy
from pint import Quantity as Q

import nucreg
from nucreg.api import catalogue_of, register_quietly
from nucreg.checking.reference.model import Reference
from nucreg.checking.reference.nudges import Expected
from nucreg.checking.reference.quantities import NoOpinionError, decimal, like, mp
from nucreg.checking.reference.walk import Point

from .generator import trial

WAYS = ("arrays", "fused", "numbers", "sensitivity", "lambdify")
LANGUAGES = ("python", "c", "fortran")
SLOPE_FLOOR = 1e-11  # of d ln f / d ln x: the slope of what is all but constant has no digits of its own


class Tally:
    def __init__(self):
        self.counts, self.refusals, self.faults = Counter(), Counter(), []

    @contextmanager
    def guarded(self, seed, way):
        """Counts a refusal, and takes any other error for a fault."""
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                yield
        except nucreg.NucregError as error:
            self.counts[f"refused: {way}"] += 1
            self.refusals[re.sub(r"'.*'|random_\d+|^\S+: ", "", str(error))[:90]] += 1
        except Exception as error:
            self.faults.append((seed, way, f"{type(error).__name__}: {str(error)[-400:]}"))


class Subject:
    """A model, and what the reference expects of it at each point where both have something to say."""

    def __init__(self, seed, registry, tally):
        self.seed, self.tally = seed, tally
        specs, points = trial(seed)
        for spec in specs:
            (root,) = register_quietly(registry, spec)
        self.model = registry.model(root.id, outside="ignore")
        self.reference = Reference(catalogue_of(registry), root)
        self.names = ["T", *(name for name in self.model.inputs if name != "T")]
        self.points, self.values = [], []
        for point in ({name: point[name] for name in self.names} for point in points):
            try:
                expected = self.reference.expected(point)
            except NoOpinionError:
                tally.counts["points without a reference"] += 1
                continue
            if mp.isfinite(expected.value) and self.declines(point):
                tally.counts["points refused"] += 1
                continue
            self.points.append(point)
            self.values.append(expected)
            tally.counts["points with a number" if mp.isfinite(expected.value) else "points without a number"] += 1
        self.columns = [np.array([point[name] for point in self.points]) for name in self.names]
        self.logarithms = [each.log10() for each in self.values]

    def declines(self, point):
        """Whether the model says that it cannot integrate accurately here."""
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            self.model(**self.with_units([each] for each in point.values()))
        return any("integrate()" in str(each.message) for each in heard)

    def with_units(self, values):
        return {name: Q(each, "K") if name == "T" else each for name, each in zip(self.names, values, strict=True)}

    def judge(self, way, found, expected):
        found = np.broadcast_to(found, len(self.points))
        for point, number, each in zip(self.points, found, expected, strict=True):
            if each is not None:
                self.tally.counts[f"compared: {way}"] += 1
                if not each.admits(float(number)):
                    self.tally.faults.append((self.seed, way, f"at {point}: {number} for {mp.nstr(each.value, 15)}"))
                    return

    def slopes(self, value_with, size):
        """d ln f / d ln x where f is positive, over `size`. `value_with` gives f with x times a factor."""

        def at(point):
            def slope(nudges):
                return mp.diff(lambda factor: mp.log(abs(value_with(point, factor, nudges))), 1) / size(point)

            try:
                return Expected(slope, floor=SLOPE_FLOOR / size(point))
            except NoOpinionError:
                return None

        pairs = zip(self.points, self.values, strict=True)
        return [at(point) if 0 < each.value < mp.inf else None for point, each in pairs]

    def warmer(self, point, factor, nudges):
        return self.reference.value(point | {"T": decimal(point["T"]) * factor}, nudges)

    @cached_property
    def by_T(self):
        return self.slopes(self.warmer, lambda point: point["T"])

    def by_parameter(self, name):
        def changed(point, factor, nudges):
            old = self.reference.parameters[name]
            with mock.patch.dict(self.reference.parameters, {name: like(old, old.magnitude * factor)}):
                return self.reference.value(point, nudges)

        return self.slopes(changed, lambda point: 1)

    def arrays(self, back_end="numpy"):
        with mock.patch.dict(os.environ, NUCREG_BACKEND=back_end):
            self.judge(back_end, self.model(**self.with_units(self.columns)).magnitude, self.values)
            self.judge(f"{back_end} log10", self.model.log10(**self.with_units(self.columns)), self.logarithms)

    def fused(self):
        if find_spec("llvmlite"):
            self.arrays("fused")

    def numbers(self):
        model, function = self.model, self.model.function()
        single = [self.with_units(point.values()) for point in self.points]
        self.judge("one number", [model(**each).magnitude for each in single], self.values)
        self.judge("one log10", [model.log10(**each) for each in single], self.logarithms)
        self.judge("function", [function(*point.values()) for point in self.points], self.values)

    def sensitivity(self):
        found = nucreg.sensitivity(self.model, **self.points[0] | {"T": Q(self.columns[0], "K")})
        if "T" in self.model.inputs:
            self.judge("by_T", found.by_T.values, self.by_T)
        # A whole exponent cannot be varied under a negative base.
        names = [name for name, each in self.model.parameters.items() if each.magnitude % 1]
        if names:
            name = names[self.seed % len(names)]
            self.judge("by_parameter", found.by_parameter.sel(parameter=name).values, self.by_parameter(name))

    def lambdify(self):
        """The bare formula has no conditions, so it is asked only where they leave a number.

        Nor is it in log space. If a step of the spec leaves the doubles, it is given mpmath in place of numpy.
        """
        expected = [each if mp.isfinite(each.value) and each.value else None for each in self.values]
        if not any(expected):
            return
        symbols, expression = sympy.symbols(self.names), self.model.expression()
        if not self.leaves_the_doubles():
            self.judge("lambdify", sympy.lambdify(symbols, expression)(*self.columns), expected)
            return
        function = sympy.lambdify(symbols, expression, "mpmath")
        pairs = zip(self.points, expected, strict=True)
        found = [function(*map(mpmath.mpf, point.values())) if each else 0 for point, each in pairs]
        self.judge("lambdify for mpmath", found, expected)

    def leaves_the_doubles(self):
        sizes, node = [], Point.node

        def watched(*arguments):
            value = node(*arguments)
            sizes.append(abs(value.magnitude))
            return value

        with mock.patch.object(Point, "node", watched):
            for point in self.points:
                self.reference.expected(point)
        return any(0 < size < 1e-300 or size > 1e300 for size in sizes)

    def judge_export(self, language, answers):
        self.judge(language, answers.value, self.values)
        self.judge(f"{language} log10", answers.log10, self.logarithms)
        if answers.derivatives:
            # Beyond these, the value or its slope under- or overflows, and their ratio says nothing.
            is_ordinary = (abs(answers.value) > 1e-290) & (abs(answers.value) < 1e290)
            expected = [each if ordinary else None for each, ordinary in zip(self.by_T, is_ordinary, strict=True)]
            self.judge(f"{language} slope", answers.derivatives[0] / answers.value, expected)


def compare(seeds, exported, folder, tally, ways=(*WAYS, *LANGUAGES)):
    """Adds to the tally. Each language is compiled once for all the seeds."""
    registry, cases = nucreg.Registry(), {}
    for seed in seeds:
        tally.counts["specs"] += 1
        subject = None
        with tally.guarded(seed, "model"):
            subject = Subject(seed, registry, tally)
        if subject and subject.points:
            for way in filter(ways.__contains__, WAYS):
                with tally.guarded(seed, way):
                    getattr(subject, way)()
            cases[subject] = exported.Case(subject.model, subject.columns, {"derivatives": ["T"]})
    for language in filter(ways.__contains__, LANGUAGES):
        _compare_exports(cases, language, exported, folder, tally)


def _compare_exports(cases, language, exported, folder, tally):
    options = {"traps": False} if language == "fortran" else {}  # many of these formulas are not real somewhere
    (folder / "out.bin").unlink(missing_ok=True)  # Fortran would leave the end of a longer one
    if len(cases) == 1:
        ((subject, case),) = cases.items()
        with tally.guarded(subject.seed, language):
            subject.judge_export(language, *exported.run[language]([case], folder, **options))
        return
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            answers = exported.run[language](list(cases.values()), folder, **options)
    except Exception:  # each is then tried by itself, to find which it was
        for subject, case in cases.items():
            _compare_exports({subject: case}, language, exported, folder, tally)
        return
    for subject, each in zip(cases, answers, strict=True):
        with tally.guarded(subject.seed, language):
            subject.judge_export(language, each)
