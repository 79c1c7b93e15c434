"""From equations to what a kernel or an exporter computes."""

import math

import pytest
import sympy
from sympy import Symbol

import nucreg
from nucreg.api import catalogue_of
from nucreg.symbolic.calculus import inlined
from nucreg.symbolic.equations import join
from nucreg.symbolic.functions import as_plain_sympy
from nucreg.symbolic.program import Flag, closed_form, shared_ranges, unfavoured_value, write_program
from nucreg.symbolic.resolution import resolve

T = Symbol("T")
RATE = {"expression": "exp(-10*t)", "numbers": {"t": "T in K"}, "unit": "1/m^3/s", "valid": {"T": ["230 K", "240 K"]}}


@pytest.fixture
def equations_of(registry):
    def equations_of(id):
        catalogue = catalogue_of(registry)
        return join(resolve(catalogue, catalogue.find(id), {}), {}, catalogue.vocabulary.inputs)

    return equations_of


@pytest.fixture
def program_of(registry, build, equations_of):
    def program_of(outside, slopes=(), **more):
        equations, J = equations_of(build("J", **RATE, **more).id), catalogue_of(registry).vocabulary.quantity("J")
        return write_program(equations, J, outside=outside, unfavoured=0.0, forms=("log10",), slopes=slopes)

    return program_of


def at(program, expression, kelvins):
    """In doubles, in which the rate itself is 0."""
    return sympy.lambdify(T, as_plain_sympy(inlined(expression, program.terms)), "math")(kelvins)


def test_the_logarithm_and_its_slope_do_not_underflow(program_of):
    program = program_of("warn", slopes=("T",))
    assert at(program, program.results["log10"], 235.0) == pytest.approx(-2350 / math.log(10))
    assert at(program, program.results["T"], 235.0) == pytest.approx(-10 / math.log(10))


@pytest.mark.parametrize(("outside", "count"), [("warn", 1), ("raise", 1), ("nan", 1), ("clip", 0), ("ignore", 0)])
def test_a_range_is_tested_unless_it_is_clipped_or_ignored(program_of, outside, count):
    tests = [test for test in program_of(outside).tests if test.flag == Flag.OUTSIDE]
    assert len(tests) == count
    for test in tests:
        assert 230 - 1e-9 < test.low < 230 and 240 < test.high < 240 + 1e-9


def test_clipping_holds_the_input_at_the_nearest_end(program_of):
    program = program_of("clip")
    found = [at(program, program.results["log10"], each) * math.log(10) for each in (200.0, 235.0, 260.0)]
    assert found == pytest.approx([-2300, -2350, -2400])


def test_each_kind_of_condition_has_its_flag(program_of):
    program = program_of("ignore", requires=["t > 100"], favoured=["t < 270"])
    margins = {test.flag: at(program, test.value, 235.0) for test in program.tests}
    assert margins == {Flag.UNDEFINED: 135, Flag.UNFAVOURED: 35}


def test_the_shared_range_is_the_overlap_and_there_must_be_one(build, equations_of):
    def bounds(low, high):
        return equations_of(build("Z", expression="T/T_m", valid={"T": [f"{low} K", f"{high} K"]}).id).bounds

    assert shared_ranges(bounds(200, 240) + bounds(230, 260)) == {T: (230, 240)}
    with pytest.raises(nucreg.NucregError, match="nothing to clip T to"):
        shared_ranges(bounds(200, 220) + bounds(230, 260))


def test_where_ice_is_not_favoured(registry):
    def value(id):
        catalogue = catalogue_of(registry)
        return unfavoured_value(resolve(catalogue, catalogue.find(id), {}))

    assert value("J/koop_murray_2016") == 0
    assert value("r_crit/gibbs_thomson") == math.inf
    assert value("D/koop_murray_2016") is None


def test_the_closed_form_is_in_the_inputs_alone(build, equations_of):
    model = build("Z", expression="x^2 + x", terms={"x": "t + 1"}, numbers={"t": "T in K"})
    assert closed_form(equations_of(model.id), "Z").expand() == T**2 + 3 * T + 2
