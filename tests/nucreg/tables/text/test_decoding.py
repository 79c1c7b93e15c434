import pytest

from nucreg.data.input_tables import open_inputs
from nucreg.errors import NucregError
from nucreg.experiments.reading.read_data import read_data
from nucreg.tables.options import Options
from nucreg.tables.text import decoding as text_lines
from nucreg.units.dimension import PURE, TEMPERATURE


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_semicolons_with_decimal_commas_in_any_encoding(saved, encoding):
    data = read_data(saved("T (°C);d (µm)\n-36,5;10,0\n", encoding=encoding))
    assert data.iloc[0].tolist() == ["run", "freezing_temperature", 2, 236.65, 10e-6]


def test_a_named_encoding(saved):
    path = saved("dataset,T_f [K]\nОпыт,236\n", encoding="cp1251")
    with pytest.raises(NucregError, match=r"row 2.*--encoding"):
        read_data(path)
    assert read_data(path, encoding="cp1251")["dataset"][0] == "Опыт"


WANTED = {"T": TEMPERATURE, "a_w": PURE}


def stream_inputs(path, wanted, rows_per_chunk=50_000, **options):
    with open_inputs(path, wanted, Options(**options)) as table:
        yield from table.chunks(rows_per_chunk)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_a_large_file_is_decoded_by_all_of_its_bytes(saved, monkeypatch, encoding):
    monkeypatch.setattr(text_lines, "BLOCK_BYTES", 1000)
    path = saved("T [K],note\r\n" + "236,a\r\n" * 2000 + "237,5 µm\r\n", encoding=encoding)
    (chunk,) = stream_inputs(path, WANTED)
    assert chunk.cells.loc[2002].tolist() == ["237", "5 µm"]
