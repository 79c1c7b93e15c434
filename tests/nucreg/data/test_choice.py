import itertools

import pytest

from nucreg.data.choice import Claim, choose
from nucreg.errors import NucregError


def test_the_strongest_claim_wins_in_any_order():
    claims = [Claim("weak", (1, 0)), Claim("as weak", (1, 0)), Claim("strong", (0, 2)), Claim("next", (0, 3))]
    assert {choose(order, str) for order in itertools.permutations(claims)} == {"strong"}


def test_a_contradicted_claim_neither_wins_nor_ties():
    false = Claim("theta", (0,), is_contradicted=True)
    assert choose([false], str) is None
    assert choose([false, Claim("T", (0,))], str) == "T"
    assert choose([false, Claim("ta", (2,))], str) == "ta"


def test_a_tie_is_refused_with_those_that_tie():
    with pytest.raises(NucregError, match=r"^a or c$"):
        choose([Claim("a", (0,)), Claim("b", (1,)), Claim("c", (0,))], " or ".join)
