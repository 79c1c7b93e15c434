import pytest

from nucreg.errors import NucregError


@pytest.mark.parametrize(("header", "cell"), [("RHi [%]", "150"), ("RHi [-]", "1.5"), ("RH_i", "1.5"), ("RHi", "150%")])
def test_a_humidity_whose_scale_is_known(saved, streamed, header, cell):
    assert streamed(saved(f"T [K],{header}\n220,{cell}\n"), ["RH_i"])[2]["RH_i"][0] == 1.5


@pytest.mark.parametrize(
    ("header", "cell"), [("RHi", "1.5"), ("RHi", "150"), ("RH_i", "150"), ("RHi [1]", "150"), ("RH", "2")]
)
def test_a_humidity_is_not_guessed(saved, streamed, header, cell):
    with pytest.raises(NucregError, match=r"\[%\]"):
        streamed(saved(f"T [K],{header}\n220,{cell}\n"), ["RH_i", "RH_w"])
