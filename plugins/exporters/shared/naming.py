"""Identifiers that are legal and distinct in a language, and as near to the spec's names as that allows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from sympy import Symbol

import nucreg
from nucreg_plugins.exporters.shared.routine import ANSWER, FIRST_DERIVATIVE, LOG10, VALUE, Routine, Status, columns

LONGEST = 63  # Fortran's limit, and all that C99 promises to tell apart
SHARED_PREFIX = "NUCREG_"  # of the status codes' second names, which an export has unless its name is chosen
_LONGEST_LOCAL = 44  # two of these and an operator fit on a line of Fortran
# What exported code itself uses, or a reader would take for the language's own. The listing adds its functions.
_TAKEN_EVERYWHERE = (
    "answer wanted status evaluate interpolate lesser greater widened narrowed pi log10 abs min max gamma arctanh"
)


def identifier(name: str, longest: int) -> str:
    spelled = "".join(each if each.isascii() else unicodedata.name(each, "x").split()[-1].lower() for each in name)
    word = re.sub(r"\W+", "_", spelled).strip("_")
    return (word if word[:1].isalpha() else f"x{word}")[:longest]


class Names:
    """The public functions are `value`, `log10`, `status` and `derivatives`; index it with a symbol for other names."""

    def __init__(
        self, routine: Routine, is_reserved: Callable[[str], object], fold: Callable[[str], str] = str
    ) -> None:
        """`fold` maps the spellings that the language does not tell apart to one."""
        self._is_reserved, self._fold = is_reserved, fold
        self._taken = {*_TAKEN_EVERYWHERE.split(), *routine.listing.functions}
        self._is_chosen = routine.chosen_name is not None
        # With the stem in every public name, several models can be linked into one program.
        self._stem = routine.chosen_name or identifier(routine.listing.id, LONGEST - len("status_"))
        self.value, self.log10, self.status, self.module = (
            self._public(prefix) for prefix in ("", "log10_", "status_", "nucreg_")
        )
        self.derivatives = {by: self._public("d_", f"_d{identifier(by.name, 30)}") for by in routine.derivatives}
        self.codes = {code: self._public("", f"_{code.name}") for code in Status}
        if any(fold(each.symbol.name) == fold(self.value) for each in routine.inputs):
            raise nucreg.NucregError(f"'{self.value}' is an input of the model. Choose another name, such as hom_rate.")
        symbols = [*(each.symbol for each in (*routine.inputs, *routine.parameters)), *routine.terms]
        self._names = {symbol: self.local(symbol.name) for symbol in symbols} | {ANSWER: "answer"}
        self._names |= {alias: self._names[symbol] for alias, symbol in routine.aliases.items()}
        self.columns = {
            symbol: {
                self.local(f"{symbol.name[: _LONGEST_LOCAL - 8]}_{heading}"): numbers
                for heading, numbers in columns(table).items()
            }
            for symbol, table in routine.tables.items()
        }
        self.inputs = [self[each.symbol] for each in routine.inputs]

    @property
    def results(self) -> dict[str, int]:
        """Return each public function but the status, and what it asks `evaluate` for."""
        derivatives = {name: wanted for wanted, name in enumerate(self.derivatives.values(), FIRST_DERIVATIVE)}
        return {self.value: VALUE, self.log10: LOG10} | derivatives

    def __getitem__(self, symbol: Symbol) -> str:
        return self._names[symbol]

    def local(self, name: str) -> str:
        return self._claim(identifier(name, _LONGEST_LOCAL))

    def private(self, helper: str) -> str:
        """Return a helper's name, for a language without modules, where two exports may be included in one file."""
        return self._claim(f"{helper}_{self._stem}"[:LONGEST])

    def _public(self, prefix: str, suffix: str = "") -> str:
        """Return a public name. One that the user chose is kept as it is, or refused."""
        room = LONGEST - len(prefix + suffix)
        name = self._claim(prefix + self._stem[:room] + suffix)
        if self._is_chosen and len(self._stem) > room:
            raise nucreg.NucregError(
                f"The name is too long: {prefix}{self._stem}{suffix} has over {LONGEST} characters. Shorten it."
            )
        if self._is_chosen and name != prefix + self._stem + suffix:
            raise nucreg.NucregError(
                f"The language or the exported code has its own use for '{prefix}{self._stem}{suffix}'. "
                "Choose another name, such as hom_rate."
            )
        return name

    def _claim(self, wanted: str) -> str:
        if self._is_reserved(self._fold(wanted)):
            wanted = f"the_{wanted}"[:LONGEST]
        name, count = wanted, 1
        while self._fold(name) in self._taken:
            count += 1
            name = f"{wanted[: LONGEST - 4]}_{count}"
        self._taken.add(self._fold(name))
        return name
