"""Each bundled number is changed in turn, by 1 to 10 %, and `nucreg check` has to notice.

The numbers are those that a value depends on: in expressions, pieces and their bounds, terms, tables, parameters,
overrides and constants. Ranges and uncertainties change no value, so no check can see them.
"""

import contextlib
import copy
import itertools
import random
import re
from typing import NamedTuple

import pytest

from nucreg import Model, NucregError
from nucreg.checking.spec_checks import assembled, check_formulation
from nucreg.registry.catalogue import Catalogue
from nucreg.registry.sources import Entry

from .bundled import CONSTANTS, SPECS, in_si

# A change that no check notices, as "id: field: number", and why none can.
UNNOTICED = {
    "RH_i/from_RH_mixed: terms.alpha: 1": "This cap acts only above the triple point, where the range of e_si ends.",
    "J/pruppacher_1995: table.rows.2.0: 42": "The row is in line with its neighbours, and moves off the table.",
    "dG_act/pruppacher_1995: terms.molar.table.rows.13.0: 30": "The row moves along a level stretch, at 10 kcal/mol.",
    "dG_act/pruppacher_1995: terms.molar.table.rows.14.0: 29": "The row moves along the same level stretch.",
}

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning")  # a change may give NaN, and fails by that

NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*(?:e[-+]?\d+)?", re.IGNORECASE)
FIELDS_WITH_NUMBERS = ("expression", "pieces", "table", "terms", "parameters", "overrides")
FIELDS_WITHOUT = ("description", "uncertainty", "jump", "units", "over", "interpolation")


class Place(NamedTuple):
    path: tuple  # the keys and indices that lead to a text in the spec
    number: re.Match

    def __str__(self):
        return f"{'.'.join(map(str, self.path))}: {self.number.group()}"


def places_in(value, path):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if key not in FIELDS_WITHOUT:
                yield from places_in(item, (*path, key))
    elif value is not None:
        has_unit = path[0] in ("parameters", "overrides") or path[-1] == "when"  # whose exponents are no numbers
        for number in itertools.islice(NUMBER.finditer(value), 1 if has_unit else None):
            yield Place(path, number)


def places_of(spec):
    return [place for field in FIELDS_WITH_NUMBERS for place in places_in(spec.get(field), (field,))]


def changed_text(number, seed):
    text, value = number.string, float(number.group())
    before = text[: number.start()]
    draw = random.Random(seed)
    # A power such as 2.1 would be caught too easily, since a negative base has none.
    if value == 0 or (value.is_integer() and before.endswith(("^", "**"))):
        value += 1
    else:
        value *= 1 + draw.choice((-1, 1)) * draw.uniform(0.01, 0.1)
    return f"{before}{value!r}{text[number.end() :]}"


def changed_spec(spec, place):
    changed = holder = copy.deepcopy(spec)
    for key in place.path[:-1]:
        holder = holder[key]
    holder[place.path[-1]] = changed_text(place.number, seed=f"{spec['quantity']}/{spec['name']}: {place}")
    return changed


@pytest.fixture
def passes():
    """Whether `nucreg check` passes a spec, which goes into the catalogue under a new name.

    Each test has its own catalogue, since adding a spec costs more with every spec that is there already.
    """
    catalogue, count = Catalogue(), itertools.count()

    def misses_a_value(part):
        model = Model(assembled(catalogue, part))
        return any(
            model(**check.at).to_base_units().magnitude != pytest.approx(in_si(check.expect), rel=check.rtol, abs=0)
            for check, _ in part.checks
            if not check.use and not check.of
        )

    def passes(spec):
        key = catalogue.index(Entry(spec | {"name": f"trial_{next(count)}"}, "test"))
        # Most changes end here, with one model compiled for all the values. The whole check compiles one for each.
        with contextlib.suppress(NucregError):
            if misses_a_value(catalogue.get(*key)):
                return False
        return all(verdict.passed for verdict in check_formulation(catalogue, *key))

    return passes


@pytest.mark.slow
def test_every_spec_meets_its_checks_unchanged(passes):
    assert [identifier for identifier, spec in SPECS.items() if not passes(spec)] == []


@pytest.mark.slow
@pytest.mark.parametrize("quantity", sorted({spec["quantity"] for spec in SPECS.values() if places_of(spec)}))
def test_every_change_fails_a_check_or_is_explained(passes, quantity):
    changes = [
        (f"{identifier}: {place}", changed_spec(spec, place))
        for identifier, spec in SPECS.items()
        if spec["quantity"] == quantity
        for place in places_of(spec)
    ]
    unnoticed = [name for name, spec in changes if passes(spec)]
    print(f"{len(changes) - len(unnoticed)} of {len(changes)} changes fail a check")
    assert set(unnoticed) == {name for name in UNNOTICED if name.startswith(f"{quantity}/")}


@pytest.mark.parametrize("name", CONSTANTS)
def test_a_changed_constant_fails_a_check(passes, name):
    value = CONSTANTS[name]["value"]
    changed = changed_text(NUMBER.search(value), seed=name)
    readers = (
        spec for spec in SPECS.values() if re.search(rf"\b{name}\b", f"{spec.get('expression')} {spec.get('terms')}")
    )
    assert any(
        passes(spec | {"overrides": {name: value}}) and not passes(spec | {"overrides": {name: changed}})
        for spec in readers
    )


def test_a_check_of_the_constant_term_alone_lets_the_other_numbers_through(passes):
    spec = SPECS["rho_i/pruppacher_klett_1997"] | {"checks": [{"at": {"T": "0 degC"}, "expect": "916.7 kg/m^3"}]}
    unnoticed = [place.number.group() for place in places_of(spec) if passes(changed_spec(spec, place))]
    assert unnoticed == ["0.175", "5e-4", "2"]
