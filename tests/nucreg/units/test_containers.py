import pickle

import dask
import dask.array
import numpy as np
import pint
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from pint import Quantity as Q

import nucreg

J_240 = 3.85e6  # Koop & Murray's Table VIII, per m³


@pytest.fixture(scope="module")
def m():
    return nucreg.model("koop_murray_2016")


def refuse_to_compute(*_, **__):
    raise AssertionError("a lazy array was computed")


def test_the_answer_comes_in_the_callers_registry(m):
    own = pint.UnitRegistry(system="cgs")
    own.define("warmth = 2 * kelvin")
    result = m(T=own.Quantity(120, "warmth"))
    assert (result / own.Quantity(J_240, "1/m^3/s")).to("").magnitude == pytest.approx(1, rel=2e-3)


@pytest.mark.parametrize("dtype", [np.float32, np.int16, np.uint8, ">f8", np.longdouble])
def test_other_number_types_are_computed_in_float64(dtype):
    polynomial = nucreg.model("koop_murray_2016_polynomial")
    result = polynomial(T=Q(np.array([230, 240], dtype), "K")).magnitude
    assert result.dtype == np.float64
    assert (result == polynomial(T=Q([230.0, 240.0], "K")).magnitude).all()


@pytest.mark.parametrize("shape", [(3,), (0,), (2, 0, 2), (2, 3), ()])
def test_a_constant_takes_the_shape_of_its_input(shape):
    result = nucreg.model("dG_act/chen_2008")(T=Q(np.full(shape, 240.0), "K"))
    assert np.shape(result.magnitude) == shape
    assert np.all(result.magnitude == 14.5e-20)


@pytest.mark.parametrize("id", ["koop_murray_2016", "dG_act/chen_2008", "cotton_field_2002", "pruppacher_1995"])
def test_nan_and_masked_points_stay_so_without_a_warning(id):
    model = nucreg.model(id)
    assert np.isnan(model(T=Q([240, np.nan], "K")).magnitude).tolist() == [False, True]
    assert np.isnan(model(T=Q(np.nan, "K")).magnitude)
    masked = model(T=Q(np.ma.masked_equal([240, -999], -999), "K")).magnitude
    assert masked.mask.tolist() == [False, True]


def test_strided_and_broadcast_inputs():
    model, T = nucreg.model("barahona_2015"), np.linspace(200, 240, 600).reshape(20, 30).T[::-1, ::2]
    a_w = np.linspace(0.9, 1, 10)
    one_by_one = [[model.log10(T=Q(t, "K"), a_w=a) for t, a in zip(row, a_w, strict=True)] for row in T]
    np.testing.assert_allclose(model.log10(T=Q(T, "K"), a_w=a_w), one_by_one, rtol=1e-11)


def test_data_arrays_keep_their_labels_and_broadcast_by_name():
    attributes = {"units": "degC", "source": "run 4", "standard_name": "air_temperature"}
    T = xr.DataArray([-37.15, -53.15], {"z": [1, 2], "p": ("z", [300, 200])}, ["z"], attrs=attributes)
    result = nucreg.model("barahona_2015").log10(T=T, a_w=xr.DataArray([1, 0.9], dims="salt"), unit="1/cm^3/s")
    assert result.dims == ("z", "salt")
    assert result.p.values.tolist() == [300, 200]
    assert result.attrs["source"] == "run 4" and "standard_name" not in result.attrs
    assert np.diag(result) == pytest.approx([8.41, 5.28], abs=0.005)


def test_data_arrays_on_different_coordinates_are_refused():
    T = xr.DataArray([220.0, 230], {"z": [1, 2]}, attrs={"units": "K"})
    with pytest.raises(nucreg.NucregError, match="Align"):
        nucreg.model("barahona_2015")(T=T, a_w=xr.DataArray([1, 1], {"z": [2, 3]}))


def test_a_chunked_field_stays_lazy_with_its_range_checks(m):
    T = xr.DataArray([-33.15, -53.15, np.nan], dims="x", attrs={"units": "degC"}).chunk(1)
    with dask.config.set(scheduler=refuse_to_compute):
        lazy = m(T=T)
        assert isinstance(m(T=Q(dask.array.full(4, 240.0, chunks=2), "K")).magnitude, dask.array.Array)
    assert lazy.chunks == T.chunks and lazy.attrs["units"] == "1/m^3/s"
    with pytest.warns(nucreg.ValidityWarning, match="outside"):
        assert lazy.compute(scheduler="sync")[0] == pytest.approx(J_240, rel=2e-3)


def test_lazy_inputs_broadcast_against_eager_ones():
    model = nucreg.model("barahona_2015")
    T = xr.DataArray(np.linspace(200, 240, 6), dims="x", attrs={"units": "K"})
    a_w = xr.DataArray([0.9, 0.95, 1], dims="y")
    xr.testing.assert_identical(model(T=T.chunk(4), a_w=a_w).compute(), model(T=T, a_w=a_w))
    xr.testing.assert_identical(model(T=T.chunk(4), a_w=a_w.chunk(2)).compute(), model(T=T, a_w=a_w))


@pytest.mark.slow
def test_a_field_on_workers_that_never_saw_the_spec(registry, write):
    from distributed import Client, LocalCluster

    spec = "format: 1\nquantity: D\nname: mine\nexpression: D_0*exp(-B/T)\nparameters: {D_0: 1 cm^2/s, B: 4000 K}"
    path = write("mine.yaml", spec)
    registry.register(path)
    path.unlink()
    model = registry.model("koop_murray_2016", use={"D": "mine"})
    T = xr.DataArray(np.linspace(230, 250, 40).reshape(4, 10), dims=("y", "x"), attrs={"units": "K"})
    size = xr.DataArray([10.0, 20, 30, 40], dims="y", attrs={"units": "um"})

    def results(T, size):
        freezing = nucreg.freezing_temperature(model, diameter=size, cooling_rate="1 K/min")
        grid = registry.matrix("koop_murray_2016", vary={"D": ["mine", "smith_kay_1999"]}, T=T)
        return model(T=T), freezing, grid["log10_J"]

    with dask.config.set(scheduler=refuse_to_compute):
        lazy = results(T.chunk(y=2, x=5), size.chunk(2))
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, processes=True, **options) as cluster, Client(cluster):
        computed = dask.compute(*lazy)
    for there, here in zip(computed, results(T, size), strict=True):
        xr.testing.assert_allclose(there, here, rtol=1e-13, atol=0)


def test_a_model_and_its_function_pickle(m, python, tmp_path):
    (tmp_path / "m.pickle").write_bytes(pickle.dumps((m, m.function())))
    printed = python(
        "import pickle; m, f = pickle.load(open('m.pickle', 'rb')); print(m(T='240 K').magnitude, f(240.))"
    )
    assert [float(word) for word in printed.split()] == [m(T="240 K").magnitude] * 2


@pytest.mark.slow
@pytest.mark.parametrize("order", ["nucreg, metpy.units, pint_xarray", "pint_xarray, metpy.units, nucreg"])
def test_metpy_and_pint_xarray_in_either_order(python, order):
    first, rest = order.split(", ", 1)
    python(f"""
import {first}
{"nucreg.model('koop_murray_2016')(T='240 K')" if first == "nucreg" else ""}
import {rest}
import numpy as np, xarray as xr
from metpy.units import units
m = nucreg.model("koop_murray_2016")
for T in (np.array([-33.15]) * units.degC, units.Quantity(-33.15, "degC")):
    assert abs((m(T=T) / units("cm^-3 s^-1")).to("").m - 3.85) < 0.005
field = xr.DataArray([-33.15], dims="x", attrs=dict(units="degC"))
assert abs(m(T=field.pint.quantify()).pint.to("1/cm^3/s").pint.magnitude - 3.85) < 0.005
assert abs(m(T=field.metpy.quantify()).metpy.convert_units("1/cm^3/s").data.m - 3.85) < 0.005
assert m(T=field.chunk(1).pint.quantify()).data.magnitude.chunks
assert abs(m(T=field).pint.quantify().pint.to("1/cm^3/s").pint.magnitude - 3.85) < 0.005
for rate in ("1 degC/min", units("delta_degC/min"), units.Quantity(1, "degC/min")):
    assert abs(nucreg.freezing_temperature(m, diameter=20 * units.um, cooling_rate=rate).m - 236.565) < 0.005
slope = nucreg.model("sigma_iw/sanz_2013", parameters=dict(slope="0.25 mJ/m^2/degC"))
assert abs(slope(T="263.15 K").m - 0.0262) < 1e-12
""")


@pytest.mark.slow
def test_no_global_state_changes(python):
    python("""
import warnings, numpy, pint, sympy, pandas, xarray, scipy.special, scipy.optimize, pydantic
def state():
    registry = pint.get_application_registry().get()
    of_pint = registry, registry.autoconvert_offset_to_baseunit, list(registry.preprocessors)
    return of_pint, numpy.geterr(), list(warnings.filters)
pint.Quantity(1, "K")
before = state()
import nucreg
m = nucreg.model("koop_murray_2016", outside="ignore")
m(T=pint.Quantity([240, 280], "K"))
nucreg.freezing_temperature(m, diameter="20 um", cooling_rate="1 K/min")
assert state() == before
""")


def test_start_up_imports_nothing_that_a_rate_does_not_need(python):
    script = "import sys, nucreg; nucreg.model('koop_murray_2016')(T='240 K'); print(*sys.modules)"
    assert not {"pandas", "xarray", "matplotlib", "typer", "openpyxl", "netCDF4"} & set(python(script).split())


@settings(max_examples=30)
@given(
    st.floats(226, 270),
    st.sampled_from(["degC", "degF", "mK", "degR"]),
    st.sampled_from(["erg/cm^2", "N/m", "kcal/ft^2", "eV/nm^2"]),
    st.booleans(),
)
def test_the_answer_does_not_depend_on_units(T, scale, tension, as_text):
    def written(quantity):
        return f"{quantity.magnitude!r} {quantity.units:~C}" if as_text else quantity

    plain = nucreg.model("koop_murray_2016", parameters={"sigma_ref": Q(0.0182, "J/m^2")})
    other = nucreg.model("koop_murray_2016", parameters={"sigma_ref": written(Q(0.0182, "J/m^2").to(tension))})
    T_other = Q(T, "K").to(scale)
    found = other.log10(T=f"{T_other.magnitude!r} {scale}" if as_text else T_other)
    assert found == pytest.approx(plain.log10(T=Q(T, "K")), rel=1e-9, abs=1e-9)


def test_dask_chunks_of_unknown_size():
    model = nucreg.model("barahona_2015")
    T, a_w = dask.array.from_array([236.0, 300, 220], chunks=2), dask.array.from_array([1, 1, 0.9], chunks=2)
    cold = T < 273
    lazy = model.log10(T=Q(T[cold], "K"), a_w=a_w[cold], unit="1/cm^3/s")
    assert lazy.compute() == pytest.approx([8.41, 5.28], abs=0.005)
    assert model.log10(T=Q(T[cold], "K"), a_w=1, unit="1/cm^3/s").compute()[0] == pytest.approx(8.41, abs=0.005)
    with pytest.raises(nucreg.NucregError, match=r"compute_chunk_sizes\(\)"):
        model(T=Q(T[cold], "K"), a_w=[1, 0.9])
    fixed = model.log10(T=Q(T[cold].compute_chunk_sizes(), "K"), a_w=[1, 0.9], unit="1/cm^3/s")
    assert fixed.compute() == pytest.approx([8.41, 5.28], abs=0.005)


def test_a_result_keeps_no_attribute_that_describes_its_input(m):
    about_T = ["GRIB_units", "GRIB_shortName", "cell_methods", "ancillary_variables", "description", "valid_delta"]
    about_T += ["original_name", "short_name", "var_desc", "_ChunkSizes", "comment", "FieldType"]
    kept = {"grid_mapping": "crs", "cell_measures": "area: a", "source": "a model", "run_name": "4"}
    T = xr.DataArray([240.0], attrs={"units": "K", **dict.fromkeys(about_T, "of T"), **kept})
    attributes = m(T=T).attrs
    assert attributes.keys() == {"units", "long_name", *kept}
