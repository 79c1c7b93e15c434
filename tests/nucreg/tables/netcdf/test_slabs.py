import itertools
import json
import math

import numpy as np
import pytest

from nucreg import evaluate_file
from nucreg.tables.netcdf import slabs as netcdf_slabs

KELVIN = {"units": "K"}


@pytest.mark.parametrize("chunks", [None, (5, 1, 2), (1, 4, 3), (5, 4, 3), (2, 3, 2)])
def test_slabs_give_what_the_whole_gives(m, field, tmp_path, monkeypatch, chunks):
    monkeypatch.setattr(netcdf_slabs, "SLAB_POINTS", 25)
    temperature = np.linspace(230, 240, 60).reshape(5, 4, 3)
    source = field({"T": ("t y x", temperature, KELVIN)}, chunks={"T": chunks}, unlimited=["t"] if chunks else [])
    assert evaluate_file(m, source).J.values == pytest.approx(m.function()(temperature), rel=1e-12)
    evaluate_file(m, source, output=tmp_path / "out.json")
    rows = json.loads((tmp_path / "out.json").read_text())["rows"]
    assert [(row["t"], row["y"], row["x"], row["T [K]"]) for row in rows] == [
        (*place, value) for place, value in np.ndenumerate(temperature)
    ]


@pytest.mark.parametrize("chunks", [(3650, 10, 10), (1, 180, 360), (100, 7, 33), (1, 1, 2)])
def test_no_stored_chunk_is_split_between_slabs(chunks):
    sizes = {"time": 3650, "lat": 180, "lon": 360}
    slabs = list(itertools.islice(netcdf_slabs.Slabs(sizes, dict(zip(sizes, chunks, strict=True))), 500))
    assert len(slabs) > 1
    for slab in slabs:
        assert all(part.start % chunk == 0 for part, chunk in zip(slab.values(), chunks, strict=True))
        points = math.prod(netcdf_slabs.shape_of(slab).values())
        assert points <= min(netcdf_slabs.SLAB_POINTS, 4096 * math.prod(chunks))
