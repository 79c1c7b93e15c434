import pytest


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
