import pytest

from nucreg.cli.options.grids import parse_grid
from nucreg.units.dimension import TEMPERATURE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-37degC", [236.15]),
        ("-40:-30:5degC", [233.15, 238.15, 243.15]),
        ("230K:230.3K:0.1K", [230, 230.1, 230.2, 230.3]),
        ("250:230:10K", [250, 240, 230]),
        ("230:245:10K", [230, 240, 245]),
        ("230,240,250K", [230, 240, 250]),
        ("230K,-33.15°C", [230, 240]),
        ("240:240:1K", [240]),
    ],
)
def test_grids(text, expected):
    assert parse_grid("T", [text], TEMPERATURE).tolist() == expected
