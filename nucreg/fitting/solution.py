"""What any method of fitting hands back, before it is given units and names."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import pandas

from nucreg.experiments.measurements import Observations
from nucreg.fitting.least_squares.solvers import Estimate
from nucreg.models.trial_rates import Answer, Rate


@dataclass
class Solution:
    data: Observations
    estimate: Estimate  # of the scaled parameters, and then of the offsets whose `T_errors` are not 0
    T_errors: np.ndarray  # for each data set
    rate: Rate  # the fitted model, with the causes that it met on the way
    observed: np.ndarray
    predicted: Answer
    goodness_of_fit: float = np.nan
    log_likelihood: float = np.nan
    datasets: pandas.DataFrame | None = None
    between: dict[str, float] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def offsets_of(values: np.ndarray, T_errors: np.ndarray) -> np.ndarray:
    """Those of all data sets, from values that end in those of the uncertain ones."""
    offsets = np.zeros(len(T_errors))
    offsets[T_errors > 0] = values[len(values) - np.count_nonzero(T_errors) :]
    return offsets
