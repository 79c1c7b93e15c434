"""What any method of fitting hands back, before it is given units and names."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import pandas

from nucreg.experiments.measurements import Measurements
from nucreg.fitting.least_squares.solvers import Estimate
from nucreg.fitting.likelihood.nuisance import NO_NUISANCE, Nuisance
from nucreg.fitting.profiles import Profile
from nucreg.fitting.thermometers import Thermometers
from nucreg.models.trial_rates import Answer, Rate


@dataclass
class Solution:
    data: Measurements
    estimate: Estimate  # of the scaled parameters, then any nuisance parameters, and then the uncertain offsets
    thermometers: Thermometers
    rate: Rate  # the fitted model, with the causes that it met on the way
    observed: np.ndarray
    predicted: Answer
    goodness_of_fit: float = np.nan
    log_likelihood: float = np.nan
    nuisance: Nuisance = NO_NUISANCE
    profile: Profile | None = None
    datasets: pandas.DataFrame | None = None
    between: dict[str, float] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
