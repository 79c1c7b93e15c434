"""Reproductions as a plugin offers them: one that works, and one that fails."""

import pytest

import nucreg
from nucreg.registry.manager import Plugins
from nucreg.registry.offers import PluginFunctions


@pytest.fixture
def offers():
    def offers(**reproductions):
        class Plugin:
            @nucreg.hookimpl
            def nucreg_reproductions(self):
                return reproductions

        manager = Plugins(block=["reproductions"])
        manager.register(Plugin(), name="test")
        return PluginFunctions(manager, "nucreg_reproductions", "paper")

    return offers


@pytest.fixture
def sound():
    def sound(report):
        report.claim("holds", where="Eq. 1", printed="1.5", computed=1.5)
        report.claim("does not hold", where="Eq. 2", printed="1.5", computed=2.5)
        report.figure("Figure 1", "a line").subplots().plot([1, 2])

    return sound


@pytest.fixture
def broken():
    def broken(report):
        raise ZeroDivisionError("<i>no luck</i>")

    return broken
