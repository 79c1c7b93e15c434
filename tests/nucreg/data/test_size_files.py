import pytest

from nucreg.data.size_files import read_sizes
from nucreg.errors import NucregError
from nucreg.tables.options import Options


@pytest.mark.parametrize(
    "header", ["Count", "counts", "N", "number of drops", "Frequency (%)", "Counts [#]", "N [cm-3]"]
)
def test_the_names_of_counts(saved, header):
    counts = read_sizes(saved(f"diameter [um],{header}\n10,1000\n40,1\n"), Options()).counts
    assert counts[0] / counts[1] == pytest.approx(1000)


@pytest.mark.parametrize("text", ["radius [um]\n5\n", "Volume (fL)\n523.5987756\n", "D_um\n10\n"])
def test_any_measure_of_size(saved, text):
    assert read_sizes(saved(text), Options()).diameters[0] == pytest.approx(10e-6, rel=1e-9, abs=0)


def test_numbers_that_may_be_counts_are_pointed_out(saved):
    for header in ("Anzahl", "fraction", "Volume %"):
        with pytest.warns(UserWarning, match=f"each row is one drop. If '{header}' counts"):
            read_sizes(saved(f"d [um],{header}\n10,0.9\n40,0.1\n"), Options())


@pytest.mark.filterwarnings("ignore:.*each row is one drop")
@pytest.mark.parametrize("header", ["No.", "Nr", "Number", "n"])
@pytest.mark.parametrize("numbers", [(1, 2), (1, 2, 3), (1, 2, 4, 7), (101, 102, 103)])
def test_serial_numbers_are_no_counts(saved, header, numbers):
    text = f"{header},d [um]\n" + "".join(f"{number},20\n" for number in numbers)
    assert read_sizes(saved(text), Options()).counts is None


def test_the_column_called_count_goes_before_others(saved):
    assert read_sizes(saved("d [um],n,count,frequency\n10,7,100,1\n20,5,3,1\n"), Options()).counts.tolist() == [100, 3]


def test_a_count_in_thousands_is_not_read_as_one(saved):
    path = saved("d [um];count\n10;1.000\n40;500\n")
    with pytest.raises(NucregError, match="--decimal"):
        read_sizes(path, Options())
    assert read_sizes(path, Options(decimal=",")).counts.tolist() == [1000, 500]
