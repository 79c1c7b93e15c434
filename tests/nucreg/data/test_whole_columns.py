import pytest

from nucreg import limits
from nucreg.errors import NucregError
from nucreg.experiments.reading.read_data import read_data


def test_too_many_cells_are_refused_before_they_are_read(saved, monkeypatch):
    monkeypatch.setattr(limits, "DATA_CELLS", 5000)
    with pytest.raises(NucregError, match=r"number of cells.*found 20,004"):
        read_data(saved("T_f [K],a\nwarm,1\n" + "236,1\n" * 10_000))
