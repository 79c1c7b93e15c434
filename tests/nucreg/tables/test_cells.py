import numpy as np
import pytest

from nucreg.errors import NucregError
from nucreg.experiments.reading.read_data import read_data


def test_a_mark_before_three_digits_is_settled_by_the_file_or_the_option(saved):
    assert read_data(saved("T_f [K];d [um]\n236,125;1,250\n"))["diameter"][0] == 1.25e-6
    assert read_data(saved("T_f [K]\td [um]\n236,5\t1,250\n"))["diameter"][0] == 1.25e-6
    path = saved("T_f [K]\td [um]\n236\t1,250\n")
    with pytest.raises(NucregError, match=r"row 2.*may be 1250 or 1\.250.*--decimal"):
        read_data(path)
    assert read_data(path, decimal=",")["diameter"][0] == 1.25e-6
    assert read_data(path, decimal=".")["diameter"][0] == 1250e-6
    with pytest.raises(NucregError, match="--decimal"):
        read_data(saved("T_f [K];d [um]\n236,5;1.250\n"))


def test_a_hash_starts_a_comment_but_not_a_missing_value_or_a_numbered_label(saved):
    assert list(read_data(saved("T_f [K],d [um]\n#N/A,10\n#236,10\n237,10\n"))["row"]) == [2, 4]
    with pytest.warns(UserWarning, match="1 row.*row 4"):
        data = read_data(saved("dataset,T_f [K]\n#1,236\nB,237\n#C,238\n"))
    assert list(data["dataset"]) == ["#1", "B"]


def test_a_label_in_quotes_is_no_comment_but_a_comment_in_quotes_is(saved):
    data = read_data(saved('study,T_f [K]\n"# one, two",\n"# A",236\n# 2,237\n# a note,238\nRun #3,235\n'))
    assert list(data["dataset"]) == ["# A", "# 2", "Run #3"]


def test_skipped_lines_and_missing_codes(saved, workbook):
    rows = [[1, 2], [], ["T_f [K]", "d [um]"], [236, "-9999.0"], ["M", 10]]
    for path in (saved("\n".join(",".join(map(str, row)) for row in rows)), workbook(A=rows)):
        data = read_data(path, skip=2, missing=[-9999, "M"])
        np.testing.assert_array_equal(data[["row", "T", "diameter"]], [[4, 236, np.nan], [5, np.nan, 10e-6]])
