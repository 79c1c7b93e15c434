"""Pickle what a user could, with whichever nucreg is installed, and note the values that this nucreg gives.

    python tests/released/pickles/write.py NAME

It writes NAME.zip beside itself. Run it once for each release, and never again for one that has its file.
"""

import json
import os
import pickle
import shutil
import sys
import tempfile
import warnings
import zipfile
from pathlib import Path

import pandas
import pint

import nucreg
import nucreg_specs

COLD = {"T": ["226 K", "232 K", "236 K", "240 K", "250 K"]}
RATES = {"T": [235, 236, 237, 238], "log10_J": [15.0, 13.7, 12.3, 10.8]}


def models(registry, rate_fit):
    """Return name → a model and the inputs to call it with."""
    changes = {"sigma_ref": "19 mJ/m^2", "M_w": "18 g/mol"}
    found = {
        "scheme": (nucreg.model("koop_murray_2016"), COLD),
        "chosen": (nucreg.model("koop_murray_2016", use={"D": "smith_kay_1999"}, parameters=changes), COLD),
        "clipped": (nucreg.model("J/pruppacher_1995", outside="clip"), COLD),
        "nan_outside": (nucreg.model("J/pruppacher_1995", outside="nan"), COLD),
        "solution": (nucreg.model("koop_2000"), {"T": ["215 K", "220 K"], "a_w": 0.9}),
        "corrected_since": (nucreg.model("sigma_iw/eadie_1971"), COLD),
        "own_definitions": (registry.model("sigma_iw/stored"), {"T": ["228 K", "236 K", "240 K"], "p": "2 bar"}),
        "own_table": (registry.model("wait/stored"), {"T": ["234 K", "240 K"]}),
        "own_variant": (registry.model("koop_murray_2016", use={"sigma_iw": "stored_variant"}), {"T": ["226 K"]}),
        "fitted": (rate_fit.model, COLD),
    }
    if hasattr(nucreg, "rates_from_drops"):  # the first release worked out no input
        found["worked_out"] = nucreg.model("koop_2000", use={"a_w": "from_RH_i"}), {"T": ["220 K"], "RH_i": 1.5}
    return found


def others(registry, rate_fit):
    """Return name → anything else that could be pickled."""
    vary = {"sigma_iw": ["sanz_2013", "reinhardt_doye_2013"]}
    found = {
        "function": nucreg.model("koop_murray_2016").function(),
        "formulations": [each for each in registry.formulations() if each.name.startswith("stored")],
        "fit": rate_fit,
        "normal_sizes": nucreg.Sizes.normal("96 um", "11 um"),
        "measured_sizes": nucreg.Sizes.measured(["10 um", "20 um"], counts=[30, 5]),
        "matrix": nucreg.matrix("ickes_2015", vary=vary, T=pint.Quantity([238.0, 240.0], "K")),
        "rates": nucreg.read_data("rates.csv"),
    }
    if hasattr(nucreg, "rates_from_drops"):
        given = {"history": "../second_release/history.csv", "sizes": "../second_release/sizes.csv"}
        found["explanation"] = nucreg.model("koop_2000").explain()
        found["drops"] = nucreg.read_data("../second_release/drops.csv", **given)
        found["drops_fit"] = nucreg.fit("koop_murray_2016", found["drops"], free="sigma_ref", method="likelihood")
    return found


def work_among_copies(released):
    """Make every path relative, since a pickle holds the paths of its specs."""
    os.chdir(tempfile.mkdtemp())
    shutil.copytree(released, ".", dirs_exist_ok=True)
    os.chdir("format_1")
    bundled = Path(nucreg_specs.__file__).resolve().parent
    for spec in [*bundled.glob("*.yaml"), *bundled.glob("*/*.yaml")]:
        copy = "nucreg_specs" / spec.relative_to(bundled)
        if not spec.parent.is_symlink():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(spec, copy)
    nucreg_specs.__file__ = "nucreg_specs/__init__.py"


def main(name):
    warnings.simplefilter("ignore")
    folder = Path(__file__).resolve().parent
    work_among_copies(folder.parent)
    registry = nucreg.Registry()
    registry.register("specs")
    rate_fit = nucreg.fit(nucreg.model("koop_murray_2016"), pandas.DataFrame(RATES), free=["sigma_ref"])
    noted = {}
    with zipfile.ZipFile(folder / f"{name}.zip", "x", zipfile.ZIP_DEFLATED) as archive:
        for key, (model, inputs) in models(registry, rate_fit).items():
            archive.writestr(f"{key}.pickle", pickle.dumps(model))
            noted[key] = {"inputs": inputs, "values": model(**inputs).magnitude.tolist(), "parts": model.parts}
        for key, value in others(registry, rate_fit).items():
            archive.writestr(f"{key}.pickle", pickle.dumps(value))
            if isinstance(value, nucreg.Fit):
                noted[key] = {"sigma_ref": value.parameters["sigma_iw.sigma_ref"].magnitude}
            if isinstance(value, nucreg.Sizes):
                median = nucreg.freezing_temperature(rate_fit.model, diameter=value, cooling_rate="1 K/min")
                noted[key] = {"median": median.magnitude}
        archive.writestr("noted.json", json.dumps(noted, indent=1))


if __name__ == "__main__":
    main(sys.argv[1])
