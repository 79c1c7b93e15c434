import pytest

import nucreg


@pytest.fixture(scope="module")
def m():
    return nucreg.model("koop_murray_2016")


@pytest.fixture(scope="module")
def germs():
    return nucreg.model("N_germ/o_wood_2016")
