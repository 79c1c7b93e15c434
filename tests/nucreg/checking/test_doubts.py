"""Slips that pass the dimension check, and what `check` and `register` make of them."""

import re
import warnings

import pytest

import nucreg
from nucreg import DoubtWarning
from nucreg.testing import spec_tests

SIGMA = "format: 1\nquantity: sigma_iw\nname: mine\n"
S = "\nparameters: {s: 22 mJ/m^2}"
D = "format: 1\nquantity: D\nname: mine\n"
VFT, VFT_VALUES = "D0*exp(-B/(T - T0))", "D0: 3.06e-7 m^2/s, B: 892 K, T0: 118 K"
# The two laws meet at 235 K. Their slopes of ln D there are E/RT² = 0.0980 and B/(T − T0)² = 0.0652 per K: 34 % apart.
KINKED = (
    D + f"parameters: {{{VFT_VALUES}, D1: 1.502701 m^2/s, E: 45 kJ/mol}}\n"
    f"pieces:\n - {{when: T < 235 K, expression: D1*exp(-E/(R*T))}}\n - {{expression: {VFT}}}"
)
RATE = "format: 1\nquantity: J\nname: mine\nnumbers: {t: T in K}\nexpression: 10^(7.7 - 1.3*(t - 236))\nunit: "


def pieces(*conditions):
    return "pieces:\n" + "".join(f" - {{when: {each}, expression: s}}\n" for each in conditions) + " - {expression: s}"


@pytest.fixture(scope="module")
def registry():
    """One will do for all, since a spec that is registered again replaces the earlier one."""
    return nucreg.Registry()


@pytest.fixture(scope="module")
def doubts(registry, tmp_path_factory):
    path = tmp_path_factory.mktemp("doubts") / "mine.yaml"

    def doubts(text):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", DoubtWarning)
            path.write_text(text)
            registry.register(path)
        return [str(each.message) for each in caught]

    return doubts


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (SIGMA + "expression: s\nparameters:\n  s: 22 mJ/m^2\n  slope: 1 K", ":7: The parameter 'slope' is never read"),
        (SIGMA + "expression: s\nnumbers: {tc: T in degC}" + S, "The number 'tc' is never read"),
        (SIGMA + "extends: koop_murray_2016\nparameters: {sigma_rf: 19 mJ/m^2}", "Did you mean 'sigma_ref'"),
        (
            SIGMA + pieces("T < 250 K", "T < 220 K") + S,
            ":6: The piece for 'T < 220 K' is never used: the pieces before",
        ),
        (SIGMA + pieces("T < 250 K", "T >= 250 K") + S, "The last piece is never used"),
        (SIGMA + pieces("T < -30 K") + S, "'T < -30 K' is never used: no possible input"),
        (SIGMA + pieces("a_w <= 90") + S, "The last piece is never used: no possible input"),
        (SIGMA + "expression: s\nvalid: {T: [-40 K, 0 K]}" + S, "below absolute zero"),
        (SIGMA + "expression: s\nuse: {D: smith_kay}" + S, "not loaded. Did you mean 'smith_kay_1999'"),
        (SIGMA + "expression: 3*s*(T/T_m)^1/3" + S, r"For a root, write \^\(1/3\)"),
        (SIGMA + "expression: -s" + S, "undefined at every T.*sigma_iw > 0"),
        (SIGMA + "expression: s\nparameters: {s: 28 J/m^2}", r"gives 28 J/m\^2, a factor of \d\d0 above the nearest"),
        (SIGMA + "expression: s + a*T\nparameters: {s: 28 mJ/m^2, a: 0.25 mJ/m^2/degC}", "in K or in degC"),
        (RATE + "1/m^3/s", "below the nearest"),
        (RATE + "1/um^3/s", "decades above the nearest"),
        ("format: 1\nquantity: dH_m\nname: mine\nexpression: -5\nunit: kJ/mol", "opposite in sign"),
        (KINKED, "slope jumps by 34 % at T = 235 K. dG_act/.* differentiates D"),
        (D + "expression: D0*exp(-B/max(T - T0, x))\nparameters: {x: 110 K, " + VFT_VALUES + "}", "100 % at T = 228 K"),
        (D + "table: {over: T, units: [K, um^2/s], rows: [[230, 100], [240, 200], [250, 400]]}", "50 % at T = 240 K"),
    ],
)
def test_each_slip_gives_one_doubt(doubts, text, doubt):
    (found,) = doubts(text)
    assert re.search(doubt, found) and "mine.yaml:" in found


@pytest.mark.parametrize(
    "text",
    [
        SIGMA + pieces("T < 220 K", "T < 250 K", "a_w < 1") + S,
        SIGMA
        + "table: {over: T, units: [K, mJ/m^2], rows: [[230, 18], [240, 19], [250, 23]]}",  # nothing takes its slope
        SIGMA + "extends: koop_murray_2016\nexpression: sigma_ref",  # the base's parameters are not its own
        RATE + "1/cm^3/s",
        D + f"parameters: {{{VFT_VALUES}}}\npieces: [{{when: T < 235 K, expression: {VFT}}}, {{expression: {VFT}}}]",
        KINKED + "\ncaution: The slope jumps at 235 K.",
    ],
)
def test_sound_specs_give_none(doubts, registry, text):
    assert doubts(text) == []
    # A spec that cannot be computed has no doubts either.
    quantity = re.search("quantity: (.*)", text)[1]
    assert registry.model(f"{quantity}/mine", outside="ignore")(T="236 K").magnitude > 0


def test_a_spec_that_differentiates_a_kink_is_told(doubts, registry):
    doubts(KINKED)
    mapping = {"format": 1, "quantity": "dG_act", "name": "b", "extends": "from_diffusivity", "use": {"D": "mine"}}
    with pytest.warns(DoubtWarning, match="It differentiates D/mine, whose slope jumps by 34 %"):
        registry.register(mapping)


def test_a_variant_does_not_vouch_for_the_slip_that_it_shares(doubts):
    doubts(SIGMA.replace("mine", "other") + "expression: s\nparameters: {s: 28 J/m^2}")
    (found,) = doubts(SIGMA + "extends: other")
    assert "gives 28 J/m^2" in found and "above the nearest" in found


def test_check_says_when_a_name_is_also_a_bundled_one(cli, write):
    write("own/a.yaml", "format: 1\nquantity: a_w\nname: sodium_chloride\nexpression: 0.9")
    write("own/b.yaml", "format: 1\nconstants: {kappa: 3}")
    status, out, _ = cli("check own")
    assert status == 0 and "the bundled one is a_w/nucreg_sodium_chloride" in out and "is nucreg_kappa" in out


def test_doubts_change_the_exit_status_only_when_asked(cli, write):
    path = write("mine.yaml", SIGMA + "expression: s\nparameters: {s: 28 J/m^2}")
    status, out, err = cli("check", path)
    assert (status, err) == (0, "") and "doubt sigma_iw/mine" in out and "0 failed; 1 doubt" in out
    assert cli("check --strict", path).status == 1
    assert cli("eval sigma_iw/mine --T 240K --specs", path).err == ""
    for strict, passed in ((False, [True, True]), (True, [True, True, False])):
        assert [each.passed for each in spec_tests(path, strict=strict).pytestmark[0].args[1]] == passed


@pytest.mark.parametrize(
    ("expect", "rtol"),
    [("20.8 mJ/m^2", "0.003"), ("2.1e-2 J/m^2", "0.03"), ("20.80 mJ/m^2", None), ("20 mJ/m^2", None)],
)
def test_a_value_that_agrees_to_the_digits_typed_names_its_rtol(cli, write, expect, rtol):
    text = SIGMA + f"expression: s\nparameters: {{s: 20.8495 mJ/m^2}}\nchecks:\n  - expect: {expect}\n"
    status, out, _ = cli("check", write("mine.yaml", text))
    assert status == 1 and re.findall("agrees to the digits typed.*'rtol: (.*)'", out) == ([rtol] if rtol else [])
    if rtol:
        assert cli("check", write("mine.yaml", f"{text}    rtol: {rtol}")).status == 0


def test_check_draws_a_spec_among_its_peers(cli, write, tmp_path):
    path = write("mine.yaml", KINKED + "\nsource: Lab book")
    assert cli("check --plot peers.svg --T-unit degC", path).status == 0
    drawn = (tmp_path / "peers.svg").read_text(encoding="utf-8")
    assert "mine" in drawn and "others" in drawn and "°C" in drawn
    other = write("other.yaml", SIGMA + "expression: s" + S)
    assert "these specs give D and sigma_iw" in cli("check --plot peers.svg", path, other).err
