"""The one chooser of which column or variable gives a quantity.

A table and a netCDF file have different evidence to offer, so `column_choice` and `variable_choice` each turn theirs
into claims. What follows from the claims is decided here: the strongest wins, a claim that the file itself
contradicts never does, and a tie is put to the user.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from nucreg.data.account import Account, Origin
from nucreg.data.stated_humidity import HUMIDITY_IN_WORDS, is_mixing_ratio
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


def refuse_another_humidity(name: str, origin: Origin, account: Account) -> None:
    """Refuse to read as the humidity `name` what the file says is another, even if the caller has named it."""
    if name == "RH_w" and origin.phase in ("RH_i", "RH_mixed"):
        raise NucregError(
            f"{account.file} says that {origin} is {HUMIDITY_IN_WORDS[origin.phase]}, so it cannot be RH_w. "
            f"Instead give {account.how_to_read(origin.phase, origin.name)}. "
            "If the file is wrong, describe it there as 'relative humidity over water'."
        )
    if name == "q_v" and is_mixing_ratio(f"{origin.name} {origin.long_name}", origin.unit):
        raise NucregError(
            f"{account.file}: {origin} is a mixing ratio, and q_v is per mass of moist air. Convert it first, by "
            "q_v = w / (1 + w), with w in kg per kg of dry air. A ratio by volume gives w when multiplied by 0.622."
        )
