import pytest


@pytest.mark.parametrize("quantity", ["sigma_iw", "S_i", "J", "dG_diff"])
def test_a_starter_passes_its_check_and_is_never_overwritten(cli, quantity):
    assert [cli(line).status for line in (f"new {quantity} mine", "check mine.yaml", f"new {quantity} mine")] == [
        0,
        0,
        2,
    ]
