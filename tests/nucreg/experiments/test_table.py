import pandas as pd
import pytest

from nucreg.experiments.counted_drops import CountedDrops
from nucreg.experiments.kinds import CountedRates, FrozenFractions, Medians, Rates, Tensions
from nucreg.experiments.table import as_table

RAMP = {"T": [238.0, 237.5, 237.2], "diameter": 75e-6, "cooling_rate": 1 / 60}


@pytest.mark.parametrize(
    ("columns", "kind"),
    [
        ({}, CountedDrops),
        ({"T": [237.6, 237.5, 237.55]}, Medians),
        ({"T": [237.6, 237.5, 237.55], "n_total": 100}, Medians),
        ({"n_total": 3}, CountedDrops),
        ({"frozen": 1.0}, CountedDrops),
        ({"frozen_fraction": [0.1, 0.5, 0.9]}, FrozenFractions),
        ({"frozen_fraction": [0.1, 0.5, 0.9], "kind": "freezing_temperature"}, Medians),
        ({"n_frozen": [1, 5, 9], "n_total": 10}, CountedDrops),
        ({"log10_J": 11.0}, Rates),
        ({"log10_J": 11.0, "n_frozen": 4, "exposure": 4e-11}, CountedRates),
        ({"sigma_iw": 0.02}, Tensions),
    ],
)
def test_what_a_users_own_frame_is_taken_for(columns, kind):
    frame = pd.DataFrame(RAMP | columns)
    table = as_table(frame)
    data = table.counted([]) if table.counts_drops else table.values([], needs_time=True)
    assert (type(data), len(data)) == (kind, 3)
    assert list(frame) == list(RAMP | columns)


def test_bare_temperatures_are_medians_only_by_assumption():
    frame = pd.DataFrame(RAMP)
    bare = as_table(frame).values([], needs_time=True)
    stated = as_table(frame.assign(frozen_fraction=0.5, kind="freezing_temperature")).values([], needs_time=True)
    assert bare.fraction.tolist() == [0.5] * 3
    assert (bare.fraction_is_assumed, stated.fraction_is_assumed) == (True, False)
