"""What an export opens with."""

import pytest

import nucreg


@pytest.mark.parametrize("to", ["fortran", "c", "python", "jax", "latex"])
def test_a_caution_is_in_the_header(model_of, to):
    with pytest.warns(nucreg.CautionWarning):
        model = model_of("Z", expression="0.1", caution="It is ten times too small.")
    opening = nucreg.export(model, to).partition("Equations" if to == "latex" else "Functions:")[0]
    assert "Caution:" in opening and "Z/trial: It is ten times too small." in opening
