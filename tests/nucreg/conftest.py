import importlib
import sys
from pathlib import Path

import numpy as np
import pytest

import nucreg


@pytest.fixture
def saved(tmp_path):
    """Writes text or bytes to a file, and gives its path."""

    def save(content, name="run.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save


@pytest.fixture
def workbook(tmp_path):
    """Writes sheets, given as title=rows, to a workbook, and gives its path."""

    def save(formats=None, **sheets):
        import openpyxl

        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
            for cell, number_format in (formats or {}).items():
                sheet[cell].number_format = number_format
        book.save(tmp_path / "run.xlsx")
        return tmp_path / "run.xlsx"

    return save


@pytest.fixture
def streamed():
    """Reads a table of model inputs to its end, and gives the table, its cells and its inputs."""

    def read(path, wanted=("T", "a_w"), **options):
        from nucreg.data.input_tables import open_inputs
        from nucreg.data.usual_names import ROLE_NAMED
        from nucreg.tables.options import Options

        with open_inputs(path, {name: ROLE_NAMED[name].dimension for name in wanted}, Options(**options)) as table:
            (chunk,) = table.chunks()
        return table, chunk.cells, chunk.inputs

    return read


@pytest.fixture(scope="session")
def m():
    return nucreg.model("koop_murray_2016")


@pytest.fixture
def field(tmp_path):
    """Writes a netCDF file of variables given as path=(dimensions, values as stored, attributes)."""

    def write(variables, name="in.nc", format="NETCDF4", unlimited=(), chunks=None, **attributes):
        import netCDF4

        with netCDF4.Dataset(tmp_path / name, "w", format=format) as file:
            file.setncatts(attributes)
            for path, (dimensions, values, about) in variables.items():
                values, about, dimensions = np.asarray(values), dict(about), dimensions.split()
                parent, _, own = path.rpartition("/")
                group = file.createGroup(parent) if parent else file
                for dimension, size in zip(dimensions, values.shape, strict=True):
                    if dimension not in group.dimensions and dimension not in file.dimensions:
                        group.createDimension(dimension, None if dimension in unlimited else size)
                variable = group.createVariable(
                    own,
                    str if values.dtype.kind == "U" else values.dtype,
                    dimensions,
                    fill_value=about.pop("_FillValue", None),
                    chunksizes=(chunks or {}).get(path),
                    endian="big" if values.dtype.byteorder == ">" else "native",
                )
                variable.set_auto_maskandscale(False)
                variable.setncatts(about)
                if values.size:
                    variable[...] = values
        return tmp_path / name

    return write


@pytest.fixture(scope="session")
def study():
    """The coverage study. Its module `simulate` makes experiments without nucreg."""
    folder = str(Path(__file__).parents[2] / "benchmarks")
    sys.path.insert(0, folder)
    try:
        return importlib.import_module("coverage_study")
    finally:
        sys.path.remove(folder)


@pytest.fixture(scope="session")
def simulate(study):
    return study.simulate


@pytest.fixture(scope="session")
def water(study):
    """Koop and Murray's scheme, started away from the tension of 18.505 mJ/m² that the experiments have."""
    return study.model("water")


@pytest.fixture(scope="session")
def tension():
    def tension(fit):
        """The value and its standard error, in mJ/m²."""
        return tuple(each["sigma_iw.sigma_ref"].m_as("mJ/m^2") for each in (fit.parameters, fit.stderr))

    return tension


@pytest.fixture
def drops(simulate):
    """Forty drops at the quantiles of the true distribution."""

    class Quantiles:
        def exponential(self, size):
            return -np.log1p(-(np.arange(size) + 0.5) / size)

    return simulate.one_size(Quantiles(), 40)


@pytest.fixture
def temperatures_in(m):
    """The temperatures that a file gives, as the table of results shows them."""

    def read(path, **options):
        import pandas

        nucreg.evaluate_file(m, path, output=path.with_suffix(".csv"), **options)
        return pandas.read_csv(path.with_suffix(".csv"), comment="#")["T [K]"].tolist()

    return read
