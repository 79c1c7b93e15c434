import pytest

import nucreg


@pytest.fixture(scope="session")
def constant():
    registry = nucreg.Registry()
    spec = {"expression": "J0", "parameters": {"J0": "1e12 1/m^3/s"}}
    registry.register({"format": 1, "quantity": "J", "name": "constant", **spec})
    return registry.model("constant")
