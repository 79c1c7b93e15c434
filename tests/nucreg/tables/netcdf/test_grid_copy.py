import json

import netCDF4
import numpy as np
import pytest

from nucreg import evaluate_file

KELVIN = {"units": "K"}
T = [[230.0, 236.0], [231.0, 237.0]]


@pytest.fixture
def written(m, tmp_path):
    def written(path, **options):
        evaluate_file(m, path, output=tmp_path / "out.nc", **options)
        return netCDF4.Dataset(tmp_path / "out.nc", memory=(tmp_path / "out.nc").read_bytes())

    return written


def test_a_hybrid_grid_keeps_all_that_describes_it(field, written):
    about_T = {"cell_methods": "time: mean", "GRIB_units": "K", "valid_range": [100.0, 400.0]}
    placing = {"coordinates": "height absent", "grid_mapping": "crs", "cell_measures": "area: areacella volume: gone"}
    source = field(
        {
            "time": ("time", [0.0, 1.0], {"units": "days since 2000-01-01", "calendar": "noleap", "climatology": "c"}),
            "c": ("time ends", [[0, 1], [1, 2]], {}),
            "lev": ("lev", [250.0, 300.0], {"formula_terms": "a: hyam p0: P0 ps: PS", "bounds": "lev_bounds"}),
            "lev_bounds": ("lev ends", [[200, 275], [275, 350]], {"formula_terms": "a: hyai p0: P0 ps: PS"}),
            "hyam": ("lev", [0.1, 0.2], {}),
            "hyai": ("lev ends", [[0, 0.15], [0.15, 0.3]], {}),
            "P0": ("", 1e5, {"units": "Pa"}),
            "PS": ("time", np.int16([100, -1]), {"scale_factor": 1000.0, "_FillValue": -1}),
            "height": ("", 2.0, {"bounds": "lost"}),
            "crs": ("", 0, {"grid_mapping_name": "latitude_longitude"}),
            "a": ("time lev", T, {}),
            "T": ("time lev", T, KELVIN | about_T | placing),
        },
        unlimited=["time"],
        model="HostModel 1.0",
        title="Temperature",
        history="run 1",
        institution="A lab",
        external_variables="areacella",
    )
    out = written(source)
    kept = {"time", "c", "lev", "lev_bounds", "hyam", "hyai", "P0", "PS", "height", "crs"}
    assert out.variables.keys() == kept | {"J", "log10_J"}
    assert out.dimensions["time"].isunlimited() and not out.dimensions["lev"].isunlimited()
    assert out["PS"][:].tolist() == [1e5, None] and out["lev"].formula_terms == "a: hyam p0: P0 ps: PS"
    assert out["height"].ncattrs() == [] and "_FillValue" not in out["time"].ncattrs()
    assert set(out["J"].ncattrs()) == {"_FillValue", "long_name", "units", *placing}
    assert (out["J"].coordinates, out["J"].cell_measures) == ("height", "area: areacella")
    assert out["J"].filters()["zlib"] and out["log10_J"][:, 1].data == pytest.approx([13.747, 12.334], abs=1e-3)
    assert (out.Conventions, out.model, out.institution) == ("CF-1.8", "J/koop_murray_2016", "A lab")
    assert (out.input_model, out.input_title) == ("HostModel 1.0", "Temperature")
    assert out.history.startswith("run 1\nnucreg") and out.unread == "'a'"


def test_coordinates_are_found_through_groups_and_the_result_has_none(field, written):
    source = field(
        {
            "z": ("z", [1, 2], {}),
            "nav/lat": ("z", [50.0, 51.0], {}),
            "met/lat": ("z", [60.0, 61.0], {}),
            "lon": ("z", [7.0, 8.0], {}),
            "met/T": ("z", T[0], KELVIN | {"coordinates": "../nav/lat lat lon"}),
        }
    )
    out = written(source)
    assert not out.groups and out["J"].coordinates == "lat met_lat lon"
    assert [out[name][0] for name in ("z", "lat", "met_lat", "lon")] == [1, 50, 60, 7]


def test_stations_keep_their_names_and_their_counts(m, field, written, tmp_path):
    letters = np.array([list("ab"), ["c", ""]], "S1")
    about = KELVIN | {"coordinates": "code name"}
    source = field({"code": ("s n", letters, {}), "name": ("s", ["01001", "Ås"], {}), "T": ("s", T[0], about)})
    assert written(source)["name"][:].tolist() == ["01001", "Ås"]
    evaluate_file(m, source, output=tmp_path / "out.json")
    rows = json.loads((tmp_path / "out.json").read_text())["rows"]
    assert [(row["s"], row["code"], row["name"]) for row in rows] == [(0, "ab", "01001"), (1, "c", "Ås")]
    ragged = field({"size": ("s", [1, 1], {"sample_dimension": "obs"}), "T": ("obs", T[0], KELVIN)})
    assert written(ragged)["size"][:].tolist() == [1, 1]


def test_a_coordinate_of_a_type_unknown_to_cf_is_left_out(field, written):
    source = field({"T": ("z", T[0], KELVIN | {"coordinates": "pair"})})
    with netCDF4.Dataset(source, "a") as file:
        file.createVariable("pair", file.createCompoundType(np.dtype([("a", "f4"), ("b", "i4")]), "two"), ("z",))
    assert list(written(source).variables) == ["J", "log10_J"]


def test_a_single_value(m, field, tmp_path):
    source = field({"T": ("", 236.0, KELVIN)})
    assert evaluate_file(m, source).log10_J.item() == pytest.approx(13.747, abs=1e-3)
    evaluate_file(m, source, output=tmp_path / "out.csv")
    assert "\n236.0,5590" in (tmp_path / "out.csv").read_text()
