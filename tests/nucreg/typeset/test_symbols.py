"""Names and units in LaTeX."""

import pytest

from nucreg.typeset.symbols import latex_name, latex_symbol, unit_with_slashes


@pytest.mark.parametrize("given", [r"x$ <script>", r"\input{x}", r"\href{javascript:x}{y}", "}{", "x % y", ""])
def test_a_definition_gives_a_symbol_and_nothing_else(given):
    assert latex_symbol("tau_0", given) == latex_name("tau_0") == r"\tau_{0}"


def test_a_symbol_that_a_definition_gives_is_kept():
    assert latex_symbol("tau_0", r"\hat{t}_\mathrm{w}") == r"\hat{t}_{\mathrm{w}}"


@pytest.mark.parametrize(
    ("unit", "latex"),
    [("1/m^3/s", "1/m$^{3}$/s"), ("Pa*s", r"Pa\,s"), ("m^2/s/K^(1/2)", "m$^{2}$/s/K$^{1/2}$"), ("1", ""), ("", "")],
)
def test_an_si_unit_keeps_its_slashes_in_running_text(unit, latex):
    assert unit_with_slashes(unit) == latex
