import pytest

from nucreg.data.history_files import read_history
from nucreg.errors import NucregError
from nucreg.tables.options import Options
from nucreg.units.dimension import PURE


@pytest.mark.parametrize(("header", "cell"), [("RHi [%]", "150"), ("RHi [-]", "1.5"), ("RH_i", "1.5"), ("RHi", "150%")])
def test_a_humidity_whose_scale_is_known(saved, streamed, header, cell):
    assert streamed(saved(f"T [K],{header}\n220,{cell}\n"), ["RH_i"])[2]["RH_i"][0] == 1.5


@pytest.mark.parametrize(
    ("header", "cell"), [("RHi", "1.5"), ("RHi", "150"), ("RH_i", "150"), ("RHi [1]", "150"), ("RH", "2")]
)
def test_a_humidity_is_not_guessed(saved, streamed, header, cell):
    with pytest.raises(NucregError, match=r"\[%\]"):
        streamed(saved(f"T [K],{header}\n220,{cell}\n"), ["RH_i", "RH_w"])


@pytest.mark.parametrize("form", ["table", "field"])
def test_tables_and_fields_draw_the_same_line_between_a_fraction_and_per_cent(saved, field, form):
    def read(RH):
        if form == "table":
            path = saved(f"time [s],T [K],RH_i\n0,220,1\n1,220,{RH}\n")
        else:
            time, T = ("time", [0, 1], {"units": "s"}), ("time", [220, 220], {"units": "K"})
            path = field({"time": time, "T": T, "RH_i": ("time", [1, RH], {})})
        return read_history(path, Options(), {"RH_i": PURE}).inputs["RH_i"][1]

    assert read(5.0) == 5
    with pytest.raises(NucregError, match=r"\[%\]"):
        read(5.1)
