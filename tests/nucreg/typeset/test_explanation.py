"""What `explain` gives."""

import pytest

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.CautionWarning")


def test_explain_is_a_str_that_ipython_shows_line_by_line():
    pretty = pytest.importorskip("IPython.lib.pretty").pretty
    text = nucreg.model("koop_murray_2016").explain()
    assert isinstance(text, str) and "\n" in text and pretty(text) == text
