"""A spec as it is saved, and variants that extend another."""

import pytest
from pint import Quantity as Q

TENSION = {"s": "20 mJ/m^2"}


def value(model, T=240.0, **inputs):
    return model(T=Q(T, "K"), **inputs).magnitude


def test_a_variant_repeats_nothing(registry, build):
    model = build(extends="koop_murray_2016", parameters={"sigma_ref": "37.01 mJ/m^2"})
    assert value(model) == pytest.approx(2 * 19.5748e-3, rel=1e-5)
    (variant,) = [each for each in registry.formulations("sigma_iw") if each.id == model.id]
    assert (variant.phase, variant.checks, variant.attestation) == ("stacking_disordered", (), None)
    assert "koop_murray_2016" in model.cite()


def test_a_variant_drops_what_it_removes_or_no_longer_reads(build):
    model = build(extends="chukin_2010", expression="s", parameters=TENSION, valid={"T": None}, unit=None)
    assert value(model, 200.0) == 0.02
    assert list(model.parameters) == ["sigma_iw.s"]


def test_overrides_follow_the_part_that_they_name(registry, build):
    overrides = {"sigma_iw.sigma_ref": "37.01 mJ/m^2"}
    model = build("J", extends="koop_murray_2016", overrides=overrides)
    assert model.evaluate("sigma_iw", T="240 K").magnitude == pytest.approx(2 * 19.5748e-3, rel=1e-5)
    swapped = registry.model(model.id, use={"sigma_iw": "koop_murray_2016_upper"})
    assert swapped.parameters["sigma_iw.sigma_ref"].magnitude == pytest.approx(18.513e-3)


SPEC = "format: 1\nquantity: sigma_iw\nname: mine\nsource: {where: 3.10, text: Müller}\nexpression: a*b*s\n"
SPEC += "parameters:\n  a: 1e-3\n  b: 1.0e41\n  s: 2e-37 mJ/m²\n"


@pytest.mark.parametrize(
    "saved",
    [
        SPEC.encode(),
        SPEC.encode("utf-8-sig"),
        SPEC.encode("utf-16"),
        SPEC.encode("utf-16-be"),
        SPEC.encode("cp1252"),
        SPEC.replace("\n", "\r\n").encode(),
        SPEC.replace("\n", "\r").encode(),
        SPEC.replace(" ", "\u00a0").encode(),
        f"---\n{SPEC}---\n".encode(),
        SPEC.replace("name: mine", '"name":   "mine"').encode(),
    ],
)
def test_a_spec_reads_the_same_however_it_was_saved(registry, write, saved):
    (formulation,) = registry.register(write("mine.yaml", saved))
    assert (formulation.source.where, formulation.source.text) == ("3.10", "Müller")
    assert value(registry.model("sigma_iw/mine")) == pytest.approx(0.02, rel=1e-14)
