import pytest

from nucreg.experiments.reading.read_data import read_data

RATE_HEADER = ["T [K]", "J [1/cm^3/s]"]


@pytest.mark.parametrize("columns", [RATE_HEADER, "X=T [K], Y=J [1/cm^3/s]"])
def test_the_data_sets_of_webplotdigitizer(saved, columns):
    data = read_data(saved("Lab A,,Lab B,\nX,Y,X,Y\n235,1e9,236,1e7\n,,237,1e6\n"), columns=columns)
    expected = [["Lab A", 235, 15], ["Lab B", 236, 13], ["Lab B", 237, 12]]
    assert data[["dataset", "T", "log10_J"]].to_numpy().tolist() == expected
