"""What an exporter is given: one model as named equations, with its tests and its sources. Public, and read-only."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr, Symbol, default_sort_key

from nucreg.models.assembly import Assembly, Request
from nucreg.models.outline import outline_of
from nucreg.spec.functions import library_functions
from nucreg.spec.vocabulary import Quantity
from nucreg.symbolic.calculus import needed_terms
from nucreg.symbolic.functions import Lookup, exp, with_pieces
from nucreg.symbolic.program import Flag, Program, Test
from nucreg.symbolic.resolution import cautions
from nucreg.symbolic.slopes import Slopes
from nucreg.typeset import equations as typesetting
from nucreg.typeset.bibliography import citation, references
from nucreg.typeset.latex_text import for_pdflatex, variable_in_words
from nucreg.typeset.plain_text import ranges, written_uncertainty, written_value
from nucreg.typeset.symbols import latex_symbol
from nucreg.version import VERSION

_FEWEST_LINES_SEARCHED = 3  # of a table; for fewer, a test of each is as quick as a search


class Variable(NamedTuple):
    """An input, a parameter or constant, or a term. Its symbol's name may hold dots, as in `sigma_iw.sigma_ref`."""

    symbol: Symbol
    unit: str  # SI; empty for the logarithms and clipped copies that the engine adds
    description: str
    latex: str  # may be empty for what is neither an input nor a quantity
    value: float | None = None  # a parameter's value in SI, or an input's default
    written: str = ""  # a parameter's value in the unit of its spec, with any uncertainty
    expression: Expr | None = None  # a term's


class Condition(NamedTuple):
    """Holds where low <= value <= high; with `strict`, where low < value. An end may be infinite."""

    value: Expr
    low: float
    high: float
    strict: bool
    text: str


class Part(NamedTuple):
    id: str
    source: str
    valid: str


class Table(NamedTuple):
    """Straight lines, each running from its start to the next; the outer two go on for ever."""

    pieces: Expr  # the Piecewise that stands for it in the listing's expressions
    over: Expr
    starts: tuple[float, ...]
    values: tuple[float, ...]
    slopes: tuple[float, ...]


class Derivative(NamedTuple):
    """Of a listing's value by one input. It is 0 where ice is not favoured, and NaN where the value is."""

    by: Symbol
    terms: tuple[Variable, ...]  # to evaluate after those of the listing
    value: Expr
    relative: Expr | None  # where the listing's value is an exponential, such as a rate: the derivative divided by it
    tables: tuple[Table, ...]


@dataclass(frozen=True)
class Listing:
    """Evaluate `terms` in order. The result is then the first of these that applies:

    1. an error, where one of `possible` fails;
    2. NaN, where an input is NaN;
    3. where one of `ranges` fails: NaN if `outside` is 'nan', an error if 'raise'; for 'warn', say so and go on;
    4. `unfavoured`, where one of `favoured` fails;
    5. NaN, where one of `requires` does not hold, a NaN included;
    6. `value`, whose logarithm is `log10`.

    nucreg makes the listing, in SI units, and passes it to the function that a plugin's `nucreg_exporters` names.
    """

    version: str
    id: str
    result: Variable
    inputs: tuple[Variable, ...]  # T comes first, even where the model is a constant
    parameters: tuple[Variable, ...]
    terms: tuple[Variable, ...]  # in log space, and clipped if `outside` is 'clip'
    value: Expr
    log10: Expr
    outside: str
    possible: tuple[Condition, ...]
    ranges: tuple[Condition, ...]  # empty if `outside` is 'clip' or 'ignore'
    favoured: tuple[Condition, ...]
    unfavoured: float
    requires: tuple[Condition, ...]
    equations: tuple[Variable, ...]  # the terms as the papers write them, for people to read
    parts: tuple[Part, ...]
    citations: tuple[str, ...]
    changes: tuple[str, ...]  # parameters that differ from their specs
    tables: tuple[Table, ...] = ()  # for an exporter that would rather search a table than test each of its pieces
    cautions: tuple[str, ...] = ()  # what is known to be wrong or doubtful in its parts
    # In LaTeX, as the specs write them: each part, its terms and its parameters; then the constants.
    formulas: tuple[typesetting.Formula, ...] = ()
    functions: tuple[str, ...] = ()  # what expressions may call besides Min and Max, by the names that C gives them

    def in_latex(self, item: str | Variable) -> str:
        r"""Return LaTeX that pdflatex prints as the text stands, or as a variable's symbol, description and unit.

        Args:
            item: Any text, such as one of `citations`; or a variable, such as `result`.

        >>> def as_latex(listing):
        ...     return rf"\section*{{{listing.in_latex(listing.id)}}} It gives {listing.in_latex(listing.result)}."
        """
        if isinstance(item, str):
            return for_pdflatex(item)
        return variable_in_words(item.latex, item.description, item.unit)


def listing_of(assembly: Assembly) -> Listing:
    """Return what an exporter is given for this model."""
    root, outline = assembly.root, outline_of(assembly)
    inputs, program = _inputs(assembly), _program(assembly)
    tests = [*(assembly.guards(name)[0] for name in inputs), *program.tests]

    equations = assembly.equations(root.quantity).terms

    def conditions(flag: Flag) -> tuple[Condition, ...]:
        return tuple(_condition(test) for test in tests if test.flag == flag)

    return Listing(
        version=VERSION,
        id=root.id,
        result=_variable(root.definition),
        inputs=tuple(map(_variable, inputs.values())),
        parameters=tuple(_parameter(assembly, name) for name in assembly.parameters),
        terms=tuple(_term(assembly, *term) for term in program.terms.items()),
        value=with_pieces(program.results["value"]),
        log10=with_pieces(program.results["log10"]),
        outside=assembly.outside,
        possible=conditions(Flag.IMPOSSIBLE),
        ranges=conditions(Flag.OUTSIDE),
        favoured=conditions(Flag.UNFAVOURED),
        unfavoured=program.unfavoured,
        requires=conditions(Flag.UNDEFINED),
        equations=tuple(_term(assembly, *term) for term in equations.items()),
        parts=tuple(Part(p.id, str(p.source or ""), ranges(p)) for p in outline.parts.values()),
        citations=tuple(map(citation, references(outline.parts.values()).values())),
        changes=tuple(outline.changes),
        tables=_tables([*program.terms.values(), *(test.value for test in tests), *equations.values()]),
        cautions=tuple(cautions(assembly.parts)),
        formulas=_formulas(assembly),
        functions=library_functions(),
    )


def derivative_of(assembly: Assembly, input_name: str) -> Derivative:
    """Return the derivative of the listing's value by one input, with the terms that it needs."""
    program, by = _program(assembly), Symbol(input_name)
    value = program.results["value"]
    is_exponential = isinstance(value, exp)
    differentiated = value.args[0] if is_exponential else value
    slopes = Slopes(needed_terms(program.terms, [differentiated]), by)
    slope = slopes.of(differentiated)
    terms = needed_terms(slopes.terms, [slope])
    return Derivative(
        by=by,
        terms=tuple(Variable(symbol, "", "", "", expression=with_pieces(each)) for symbol, each in terms.items()),
        value=with_pieces(value * slope if is_exponential else slope),
        relative=with_pieces(slope) if is_exponential else None,
        tables=_tables([*terms.values(), slope]),
    )


def _inputs(assembly: Assembly) -> dict[str, Quantity]:
    return {"T": assembly.known_inputs["T"]} | assembly.inputs


def _program(assembly: Assembly) -> Program:
    return assembly.program(Request(assembly.root.quantity, tuple(_inputs(assembly)), ("value", "log10")))


def _formulas(assembly: Assembly) -> tuple[typesetting.Formula, ...]:
    found = []
    for part in reversed(assembly.parts.values()):
        found += typesetting.formulas(part) + typesetting.values(part, assembly.parameters)
    return (*found, *typesetting.constants(assembly.parameters))


def _tables(expressions: Iterable[Expr]) -> tuple[Table, ...]:
    """Return the tables in these expressions that are long enough to be worth a search."""
    lookups = dict.fromkeys(x for each in expressions for x in sorted(each.atoms(Lookup), key=default_sort_key))
    tables = []
    for lookup in lookups:
        over, segments = lookup.args
        if len(segments.rows) >= _FEWEST_LINES_SEARCHED:
            starts, values, slopes = zip(*segments.rows, strict=True)
            tables.append(Table(with_pieces(lookup), with_pieces(over), starts, values, slopes))
    return tuple(tables)


def _variable(quantity: Quantity) -> Variable:
    default = quantity.input.default if quantity.input else None
    return Variable(
        Symbol(quantity.name), quantity.unit, quantity.description, latex_symbol(quantity.name, quantity.latex), default
    )


def _parameter(assembly: Assembly, name: str) -> Variable:
    each = assembly.parameters[name]
    written = " ± ".join(filter(None, (written_value(each), written_uncertainty(each))))
    return Variable(Symbol(name), each.dimension.unit, each.description, each.latex, each.value, written)


def _term(assembly: Assembly, symbol: Symbol, expression: Expr) -> Variable:
    expression = with_pieces(expression)
    if part := assembly.parts.get(symbol.name):
        return _variable(part.definition)._replace(expression=expression)
    quantity, _, own = symbol.name.partition(".")
    part = assembly.parts.get(quantity)
    unit = part.dimensions[own].unit if part and own in part.terms else ""
    return Variable(symbol, unit, "", "", expression=expression)


def _condition(test: Test) -> Condition:
    text = (
        re.sub(r" = \{\}.*? is impossible: it", "", test.text, count=1) if test.flag == Flag.IMPOSSIBLE else test.text
    )
    return Condition(with_pieces(test.value), test.low, test.high, test.strict, text)
