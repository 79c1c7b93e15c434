"""The JSON schema of a spec."""

import json
from pathlib import Path

import jsonschema
import yaml

import nucreg_specs
from nucreg.spec.schema import json_schema

SPEC = "format: 1\nquantity: sigma_iw\nname: mine\nsource: {where: 3.10, text: Müller}\nexpression: a*b*s\n"
SPEC += "parameters:\n  a: 1e-3\n  b: 1.0e41\n  s: 2e-37 mJ/m²\n"


def test_the_json_schema_accepts_the_catalogue_and_no_stray_key():
    validator = jsonschema.Draft202012Validator(json.loads(json_schema()))
    for path in Path(nucreg_specs.__file__).parent.rglob("*.yaml"):
        assert validator.is_valid(yaml.safe_load(path.read_text(encoding="utf-8"))), path
    assert not validator.is_valid(yaml.safe_load(SPEC + "paramters: {}\n"))
