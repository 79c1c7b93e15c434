"""The spec that `nucreg new` writes."""

import re
import warnings

import numpy as np
import pytest
from pint import Quantity as Q

import nucreg
from nucreg.api import catalogue_of
from nucreg.checking.spec_checks import check_formulation
from nucreg.output.starter_spec import starter_text


@pytest.fixture(scope="module")
def registry():
    """One will do for all, since a spec that is registered again replaces the earlier one."""
    return nucreg.Registry()


def test_every_starter_is_sound_and_so_are_its_commented_examples(write):
    registry, catalogue = nucreg.Registry(), catalogue_of(nucreg.Registry())
    for quantity in sorted(catalogue.vocabulary.quantities.keys() - {"T"}):
        text = starter_text(catalogue, quantity, "starter", "starter.yaml")
        in_bare_numbers = re.sub(r"(?m)^(expression:|parameters:|  \w).*\n", "", text)
        in_bare_numbers = re.sub(r"(?m)^# (?=numbers|expression|unit|valid|checks|  -)", "", in_bare_numbers)
        assert "\nnumbers:" in in_bare_numbers and "\nchecks:" in in_bare_numbers
        for each in (text, in_bare_numbers):
            with warnings.catch_warnings(action="error"):
                (part,) = registry.register(write(f"{quantity}.yaml", each))
        assert [
            verdict.text
            for verdict in check_formulation(catalogue_of(registry), quantity, part.name)
            if not verdict.passed
        ] == []


def test_a_starter_gives_rates_like_those_of_the_scheme_it_goes_into(cli, registry):
    assert cli("new sigma_iw begun").status == 0
    registry.register("begun.yaml")
    T = Q(np.array([235.0, 237.0]), "K")
    found = registry.model("koop_murray_2016", use={"sigma_iw": "begun"}).log10(T=T)
    assert found == pytest.approx([14.949, 12.334], abs=0.5)
