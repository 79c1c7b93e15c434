"""Where frozen drops melt.

That is not where the rate falls to zero: a germ may be of a less stable ice, but a frozen drop turns hexagonal.
"""

from __future__ import annotations

import numpy as np

from nucreg.models.assembly import Assembly, Request, assemble_by_id
from nucreg.models.trial_rates import Inputs
from nucreg.registry.shared import shared_catalogue
from nucreg.symbolic.translation import ROUNDING
from nucreg.units.columns import Column


def ice_melts(assembly: Assembly, inputs: Inputs) -> np.ndarray:
    """Return whether ice melts at each point.

    It does above the melting point of water, and in a solution whose a_w is less than ice can coexist with.
    """
    constants = shared_catalogue().vocabulary.constants | assembly.parameters
    melting_point = inputs.get("T_melt", constants["T_m"].value)
    melts = inputs["T"] > melting_point * (1 + ROUNDING)
    a_w = _term(assembly, "a_w", inputs) if "a_w" in assembly.parts else inputs.get("a_w")
    if a_w is None:
        return melts
    is_solution = a_w < 1 - ROUNDING
    if not is_solution.any():
        return melts
    if "a_w_ice" in assembly.parts:
        a_w_ice = _term(assembly, "a_w_ice", inputs)
    else:
        usual = assemble_by_id(shared_catalogue(), "a_w_ice", None, None, "ignore")
        a_w_ice = _term(usual, "a_w_ice", {"T": inputs["T"]})
    return melts | (is_solution & (a_w < a_w_ice * (1 - ROUNDING)))


def _term(assembly: Assembly, quantity: str, inputs: Inputs) -> np.ndarray:
    kernel = assembly.kernel(Request(quantity, tuple(inputs), outside="ignore"))
    return kernel.run({name: Column(values) for name, values in inputs.items()}).results[0]
