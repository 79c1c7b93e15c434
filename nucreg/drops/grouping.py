"""Rows that share their conditions. It imports no model, so that reading a file need not load sympy."""

from collections.abc import Sequence

import numpy as np


def alike(columns: Sequence[np.ndarray]) -> list[np.ndarray]:
    """Return the groups of positions that agree in every column, in order of appearance. NaN equals NaN."""
    table = np.nan_to_num(np.array(columns, dtype=float), nan=-np.inf)
    if (table == table[:, :1]).all():
        return [np.arange(table.shape[1])] if table.size else []
    order = np.lexsort(table)
    changes = (table[:, order[1:]] != table[:, order[:-1]]).any(axis=0)
    return sorted(np.split(order, 1 + np.flatnonzero(changes)), key=lambda group: group[0])
