"""The tuned kernels against the reference, which walks the specs as written, with no sympy and no rewriting."""

import random

import pytest
from pint import Quantity as Q

import nucreg
from nucreg.checking.reference.model import Reference
from nucreg.models.interface import assembly_of
from nucreg.registry.shared import shared_catalogue


@pytest.mark.parametrize("id", [each.id for each in nucreg.formulations()])
def test_every_back_end_agrees_with_the_reference(id, bundled, usual_values, each_back_end, quick_to_compile):
    model = bundled(id, "ignore")
    draw = random.Random(id)
    reference = Reference(shared_catalogue(), shared_catalogue().find(id))
    logarithmic = reference.root.definition.logarithmic
    known = assembly_of(model).known_inputs
    for _ in range(4):
        point = {name: draw.uniform(*usual_values[name]) for name in model.inputs or ["T"]}
        expected = reference.expected(point)
        floats = {name: Q(value, known[name].unit) for name, value in point.items()}
        arrays = {name: Q([value], known[name].unit) for name, value in point.items()}
        for _ in each_back_end():
            for given in (floats, arrays):
                if logarithmic:
                    assert model.log10(**given) == pytest.approx(float(expected.log10().value), abs=1e-9, rel=0)
                else:
                    assert model(**given).magnitude == pytest.approx(float(expected.value), rel=1e-10, abs=0)
