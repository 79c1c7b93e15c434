"""The one chooser of which column or variable gives a quantity.

A table and a netCDF file have different evidence to offer, so `column_choice` and `variable_choice` each turn theirs
into claims. What follows from the claims is decided here: the strongest wins, a claim that the file itself
contradicts never does, and a tie is put to the user.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from nucreg.errors import NucregError

Holder = TypeVar("Holder")


@dataclass(frozen=True)
class Claim(Generic[Holder]):
    """A column or a variable that may give the quantity."""

    holder: Holder
    rank: tuple[int, ...]  # the lowest is the strongest
    is_contradicted: bool = False  # the file's own description says that it holds something else


def choose(claims: Sequence[Claim[Holder]], describe_tie: Callable[[list[Holder]], str]) -> Holder | None:
    """Return the holder of the strongest claim that is not contradicted, or None if there is no such claim.

    Several equally strong claims are an error, whose message `describe_tie` gives. The order in the file never decides.
    """
    standing = [claim for claim in claims if not claim.is_contradicted]
    if not standing:
        return None
    best_rank = min(claim.rank for claim in standing)
    strongest = [claim.holder for claim in standing if claim.rank == best_rank]
    if len(strongest) > 1:
        raise NucregError(describe_tie(strongest))
    return strongest[0]
