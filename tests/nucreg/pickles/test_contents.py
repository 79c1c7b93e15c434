import json
import pickle
import pickletools
import warnings
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import nucreg
from nucreg import stored
from nucreg.api import register_quietly
from nucreg.models.interface import assembly_of

OWN_SPECS = Path(__file__).parents[2] / "released" / "format_1" / "specs"
# All that it takes to call one function with two texts. Any other class would need more, or a second STACK_GLOBAL.
PLAIN_OPCODES = {"PROTO", "FRAME", "SHORT_BINUNICODE", "BINUNICODE", "MEMOIZE", "TUPLE2", "STOP"}


def again(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("kind", ["model", "function", "formulation"])
def test_a_pickle_names_one_loader_and_holds_only_text(kind):
    model = nucreg.model("koop_2000", use={"a_w": "from_RH_i"})
    value = {"model": model, "function": model.function(), "formulation": nucreg.formulations("D")[0]}[kind]
    steps = list(pickletools.genops(pickle.dumps(value, protocol=4)))
    assert [opcode.name for opcode, _, _ in steps if opcode.name not in PLAIN_OPCODES] == ["STACK_GLOBAL", "REDUCE"]
    *names, text = [argument for _, argument, _ in steps if isinstance(argument, str)]
    assert names == ["nucreg.stored", "restore", kind]
    assert json.loads(text)["nucreg_version"] == nucreg.__version__


def test_every_bundled_formulation_comes_back_with_its_spec_and_sources():
    for formulation in nucreg.formulations():
        restored = again(formulation)
        assert restored is not formulation
        assert restored.to_yaml() == formulation.to_yaml()
        assert (restored.id, restored.use, restored.references) == (
            formulation.id,
            formulation.use,
            formulation.references,
        )
        assert restored.parameters == formulation.parameters


def test_a_model_keeps_its_choices():
    changes = {"sigma_ref": "19.000000000000004 mJ/m^2", "M_w": "18 g/mol"}
    model = nucreg.model("koop_murray_2016", use={"D": "smith_kay_1999"}, parameters=changes, outside="nan")
    restored = again(model)
    assert (restored.explain(), restored.cite()) == (model.explain(), model.cite())
    assert restored.parameters == model.parameters
    T = np.array([100.0, 240.0])
    assert np.isnan(restored.function()(T)).tolist() == [True, False]
    assert restored.function()(T)[1] == model.function()(T)[1]


def test_a_parameter_that_has_to_be_given_still_has_to(build):
    model = build(expression="s", parameters={"s": {"value": "20 mJ/m^2", "required": True}})
    with pytest.raises(nucreg.NucregError, match="has no default for s"):
        again(model)(T="240 K")


def test_a_users_specs_go_with_it_to_a_process_that_has_not_registered_them(registry, python, write):
    register_quietly(registry, OWN_SPECS)
    write("m.pickle", pickle.dumps(registry.model("sigma_iw/stored")))
    printed = python("import pickle; print(pickle.load(open('m.pickle', 'rb'))(T='-30 degC', p='2 bar').magnitude)")
    assert float(printed) == pytest.approx(0.052)  # the check value of that spec


def test_a_bundled_input_whose_name_a_user_has_taken_keeps_its_meaning(registry):
    with warnings.catch_warnings(action="ignore"):
        registry.register({"format": 1, "constants": {"RH_i": "3 m"}})
        model = registry.model("a_w/from_RH_i")
    assert again(model).inputs == ("T", "RH_i")
    assert again(model)(T="220 K", RH_i=1.5) == nucreg.model("a_w/from_RH_i")(T="220 K", RH_i=1.5)


def test_a_worker_parses_and_compiles_a_model_once_for_all_its_chunks():
    model = nucreg.model("koop_2000")
    assert assembly_of(again(model)) is assembly_of(again(model))


def test_a_lazy_matrix_goes_to_a_worker():
    T = xr.DataArray([239.0, 240.0], dims="x", attrs={"units": "K"})
    vary = {"D": ["koop_murray_2016", "smith_kay_1999"]}
    sent = again(nucreg.matrix("koop_murray_2016", vary=vary, T=T.chunk(1)))
    assert sent["log10_J"].values == pytest.approx(nucreg.matrix("koop_murray_2016", vary=vary, T=T)["log10_J"].values)


def test_a_pickle_from_a_later_version_asks_for_an_upgrade():
    with pytest.raises(nucreg.NucregError, match=r"written by nucreg 9\.0\.0.*Upgrade"):
        stored.restore("model", json.dumps({"format": 2, "nucreg_version": "9.0.0"}))
