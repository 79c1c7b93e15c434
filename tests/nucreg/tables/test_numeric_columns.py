import warnings

import pytest

from nucreg.data.history_files import read_history
from nucreg.tables.options import Options


def test_a_code_that_could_be_a_temperature_is_pointed_out_until_declared(saved):
    path = saved("time [s],T [degC]\n0,-35\n1,-99.90\n2,-36\n")
    with pytest.warns(UserWarning, match="row 3.*'-99.90'.*--missing"):
        read_history(path, Options())
    with warnings.catch_warnings(action="error"):
        assert read_history(path, Options(missing=-99.9)).time.tolist() == [0, 2]
        read_history(saved("time [s],T [K]\n998,236\n999,236\n"), Options())
