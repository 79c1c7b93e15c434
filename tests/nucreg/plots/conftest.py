import numpy as np
import pytest
from pint import Quantity as Q

import nucreg


@pytest.fixture(scope="session")
def T():
    return Q(np.arange(230.0, 241.0), "K")


@pytest.fixture(scope="session")
def tensions(T):
    """Makes a matrix of these formulations of sigma_iw, or of all."""

    def tensions(*names, T=T):
        return nucreg.matrix("sigma_iw", vary={"sigma_iw": list(names) or "all"}, T=T)

    return tensions


@pytest.fixture(scope="session")
def all_tensions(tensions):
    return tensions()


@pytest.fixture(scope="session")
def pairs(T):
    vary = {"sigma_iw": ["ickes_2015_fit", "reinhardt_doye_2013"], "dG_act": ["ickes_2015_fit", "zobrist_2007"]}
    return nucreg.matrix("ickes_2015", vary=vary, T=T)


@pytest.fixture(scope="session")
def legend_of():
    return lambda axes: [each.get_text() for each in axes.get_legend().get_texts()]
