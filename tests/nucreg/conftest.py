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
