from importlib import import_module

import pytest

from nucreg.pickles.former_names import FORMER_NAMES


@pytest.mark.parametrize(
    ("module", "name"), [(module, name) for module in FORMER_NAMES for name in FORMER_NAMES[module]]
)
def test_every_former_name_leads_to_something_that_pickle_can_call(module, name):
    assert callable(getattr(import_module(module), name))


def test_other_names_stay_unknown():
    with pytest.raises(ModuleNotFoundError):
        import_module("nucreg.analysis.ranking")
    assert not hasattr(import_module("nucreg.models"), "Fit")
