import pytest

from nucreg.checking.reference.model import Reference
from nucreg.registry.catalogue import Catalogue
from nucreg.registry.sources import Entry


@pytest.fixture
def reference():
    """The reference of a spec, which is never compiled. `t` is T in kelvin, and `others` are further specs."""

    def reference(expression=None, *others, quantity="Ke", choices=None, **fields):
        catalogue = Catalogue()
        for other in others:
            catalogue.index(Entry({"format": 1, "name": "other", **other}, "test"))
        spec = {"format": 1, "quantity": quantity, "name": "trial", "numbers": {"t": "T in K"}, **fields}
        key = catalogue.index(Entry(spec | ({"expression": expression} if expression else {}), "test"))
        return Reference(catalogue, catalogue.get(*key), choices)

    return reference
