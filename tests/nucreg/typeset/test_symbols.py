"""Names and units in LaTeX."""

import pytest

from nucreg.typeset.symbols import latex_name, latex_symbol


@pytest.mark.parametrize("given", [r"x$ <script>", r"\input{x}", r"\href{javascript:x}{y}", "}{", "x % y", ""])
def test_a_definition_gives_a_symbol_and_nothing_else(given):
    assert latex_symbol("tau_0", given) == latex_name("tau_0") == r"\tau_{0}"
