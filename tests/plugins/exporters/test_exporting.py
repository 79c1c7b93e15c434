"""The options of `nucreg.export`, and how they reach an exporter."""

import functools

import pytest

import nucreg
from nucreg.registry import shared


@pytest.mark.parametrize(
    ("to", "options", "message"),
    [
        ("fortran", {"name": "hom-rate"}, "letters, digits and underscores"),
        ("fortran", {"name": "x" * 54}, "too long"),
        ("fortran", {"name": "Evaluate"}, "its own use for 'Evaluate'"),
        ("fortran", {"name": "t"}, "is an input"),
        ("c", {"name": "erf"}, "its own use for 'erf'"),
        ("jax", {"name": "lambda"}, "its own use for 'lambda'"),
        ("c", {"precision": "half"}, "double, single"),
        ("c", {"derivatives": ["a_w"]}, "no input 'a_w'"),
        ("c", {"derivatives": True}, "list of inputs"),
        ("latex", {"name": "mine", "derivatives": ["T"]}, "no option 'name' or 'derivatives'"),
    ],
)
def test_bad_options_are_refused(to, options, message):
    with pytest.raises(nucreg.NucregError, match=message):
        nucreg.export(nucreg.model("koop_murray_2016"), to, **options)


def test_a_plugin_gets_only_the_options_that_it_declares(monkeypatch):
    class Plugin:
        @nucreg.hookimpl
        def nucreg_exporters(self):
            return {
                "jax": lambda listing: " ".join(type(term.expression).__name__ for term in listing.terms),
                "swallowing": lambda listing, name="bound", **options: name,
                "bound": functools.partial(lambda listing, name: name, name="bound"),
                "knowing": lambda listing, *, name="none": name,
            }

    catalogue = nucreg.Registry()._catalogue
    catalogue._plugins.register(Plugin(), "mine")
    monkeypatch.setattr(shared, "_shared", [catalogue])
    model = nucreg.model("dG_act/pruppacher_1995")
    assert "Piecewise" in nucreg.export(model, "jax", precision="double", derivatives=[])
    assert nucreg.export(model, "knowing", name="mine") == "mine"
    for exporter in ("jax", "swallowing", "bound"):
        with pytest.raises(nucreg.NucregError, match="no option 'name'"):
            nucreg.export(model, exporter, name="mine")
    with pytest.raises(nucreg.NucregError, match="no option 'precision'"):
        nucreg.export(model, "knowing", name="mine", precision="single")


def test_the_command_takes_the_same_options(cli):
    done = cli("export koop_2000 --to fortran --name hom_rate --precision single --derivatives T,a_w")
    options = {"name": "hom_rate", "precision": "single", "derivatives": ["T", "a_w"]}
    assert done.out == nucreg.export(nucreg.model("koop_2000"), "fortran", **options)
