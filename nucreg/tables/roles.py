"""What a column can stand for. The caller of a table says which roles there are."""

import re
from dataclasses import dataclass
from functools import lru_cache

from nucreg.units.dimension import LENGTH, TIME, Dimension

RATE = (LENGTH**3 * TIME) ** -1


@dataclass(frozen=True)
class Role:
    """One thing that a column can stand for, and the names by which it is known."""

    name: str
    dimension: Dimension | None  # None for text
    example: str  # a header that says it all
    # A pattern for the header in lower case, with only its letters, digits and %. Without one, just `name` matches.
    spellings: str = ""
    # Names that also mean other things, and so count only if the unit fits.
    symbols: str = ""
    difference: bool = False  # a degree Celsius is then a kelvin
    logarithmic: bool = False  # it is read as log10, and may be written as log10, ln or itself
    any_unit: bool = False  # the error of a logarithm is the same in every unit
    unit_needed: bool = False  # a pure number that is as often a percentage as a fraction
    flag: bool = False  # yes and no are 1 and 0

    @property
    def exact_name(self) -> str:
        """Return the name under which nucreg itself writes such a column."""
        return self.example.partition(" [")[0]

    def may_be_per_cent(self, name: str) -> bool:
        """Return whether numbers with no unit, under this name, may as well be percentages as fractions.

        Under the exact name they are fractions, because that is how nucreg writes them.
        """
        return self.unit_needed and name != self.exact_name

    def is_spelled(self, name: str) -> bool:
        """Return whether the name is one that says this role outright."""
        return bool(re.fullmatch(self.spellings, letters(name))) if self.spellings else name == self.name

    def has_symbol(self, name: str) -> bool:
        """Return whether the name is a symbol that may stand for this role."""
        return letters(name) in self.symbols.split()


@lru_cache(maxsize=256)  # every role asks it of every header
def letters(name: str) -> str:
    """Return the name in lower case, with only its letters, digits and %."""
    return re.sub(r"[^\w%]|_", "", name.lower().replace("σ", "sigma"))
