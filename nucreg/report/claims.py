"""The report that a reproduction fills with a paper's claims and figures. It knows no paper."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from nucreg.errors import NucregError, quoted, suggest
from nucreg.progress import tracked
from nucreg.report.criteria import CRITERIA, Comparison, compare

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from pandas import DataFrame

    from nucreg.registry.offers import PluginFunctions

CAUSES = {
    "contradiction": "the paper contradicts itself",
    "unstated": "the paper leaves something unstated",
    "unexplained": "unexplained",
}
_COLUMNS = ("paper", "claim", "where", "printed", "computed", "difference", "agrees", "note", "cause")
_FIGURE_SIZE = (6.4, 3.6)  # inches


@dataclass(frozen=True)
class Claim:
    statement: str
    where: str
    values: tuple[Comparison, ...]
    criterion: str
    note: str
    cause: str  # counts only if it differs

    @property
    def agrees(self) -> bool:
        """Return whether all of its values agree."""
        return all(each.agrees for each in self.values)

    @property
    def worst(self) -> Comparison:
        """Return the value that stands for the claim: the furthest off, among those that differ if any does."""
        return max(self.values, key=lambda each: (not each.agrees, each.distance))

    @property
    def extent(self) -> str:
        """Return how many of several values agree, and which one stands for them; empty for a single value."""
        if len(self.values) == 1:
            return ""
        agreeing = sum(each.agrees for each in self.values)
        return f"{agreeing} of {len(self.values)} values agree; shown: {self.worst.label}"


@dataclass(frozen=True)
class Plate:
    name: str
    caption: str
    figure: Figure


class Report:
    """One paper's part of the page that `nucreg reproduce` writes.

    A reproduction is a function that takes a Report, sets `title`, `citation` and `verdict` (one sentence for the top
    of the page), and calls `claim`, `figure` and `plot`. `rates` holds the user's measured rates as `nucreg.read_data`
    gives them, or None.

    >>> import nucreg
    >>> report = nucreg.Report("my_paper")
    >>> report.title, report.verdict = "My paper", "Its table reproduces."
    """

    def __init__(self, paper: str, rates: DataFrame | None = None) -> None:
        self.paper, self.title, self.citation, self.rates = paper, paper, "", rates
        self.verdict = ""
        self._claims: list[Claim] = []
        self._plates: list[Plate] = []
        self._failure = ""

    def claim(
        self,
        statement: str,
        *,
        where: str,
        printed: str | Mapping[str, str],
        computed: Any,
        unit: str = "",
        criterion: str = "last digit",
        note: str = "",
        cause: str = "unexplained",
    ) -> None:
        """Add a row. Whether it agrees follows from the criterion; the caller cannot set that.

        Args:
            statement: what is claimed.
            where: the table, figure or section.
            printed: text, so that its digits count: "265.94" or "1.33e12", and for "between" also "3 to 5" or
                "18.5 ± 0.3". For several values that make one finding, a mapping from a label to each.
            computed: a plain number in `unit`, or text for "same". For several values, one for each, in their order.
            unit: as it is to be shown.
            criterion: "last digit", "about", "at most", "at least", "between" or "same". The page states each rule.
            note: how it was compared, and the evidence for `cause`.
            cause: if it differs, why: "contradiction" (the paper contradicts itself), "unstated" (it leaves
                something unstated) or "unexplained".

        >>> import nucreg
        >>> report = nucreg.Report("my_paper")
        >>> rate = nucreg.model("koop_murray_2016")(T="240 K").m_as("1/cm^3/s")
        >>> report.claim("J at 240 K", where="Table VIII", printed="3.85", computed=rate, unit="cm⁻³ s⁻¹")
        """
        for kind, given, known in (("criterion", criterion, CRITERIA), ("cause", cause, CAUSES)):
            if given not in known:
                raise NucregError(f"Unknown {kind} {quoted(given)}. {suggest(given, known)}")
        if cause != "unexplained" and not note:
            raise NucregError(f"The cause '{cause}' needs evidence. Give it in note=.")
        values = tuple(compare(*each, unit, criterion) for each in _paired(printed, computed))
        self._claims.append(Claim(statement, where, values, criterion, note, cause))

    def figure(self, name: str, caption: str) -> Figure:
        """Return an empty matplotlib Figure that is added to the report, in nucreg's style. pyplot never sees it.

        Args:
            name: such as 'Figure 1'.
            caption: the text under it in the report.

        >>> import nucreg
        >>> axes = nucreg.Report("my_paper").figure("Figure 1", "The rate against temperature.").subplots()
        """
        from nucreg.plots.parts.style import new_figure

        figure = new_figure(*_FIGURE_SIZE)
        self._plates.append(Plate(name, caption, figure))
        return figure

    def plot(
        self,
        axes: Axes,
        *,
        x: tuple[str, str],
        y: tuple[str, str],
        curves: Iterable[Sequence[Any]] = (),
        points: Iterable[Sequence[Any]] = (),
        title: str = "",
        legend: bool = True,
    ) -> dict[str, Any]:
        """Return the colour of each curve's label, after filling one panel as nucreg's plots are drawn.

        Args:
            axes: of a figure from `figure`. Set any limits or logarithmic scale first.
            x, y: a name and the unit that the values are in, as ("T", "K") or ("log10_J", "1/cm^3/s").
            curves: each (label, x, y), or (label, x, y, in_range) to dot it where `in_range` is false. Curves with
                one label look alike, and those with none are grey. An id, `quantity/name`, is shown as its authors.
            points: each (label, x, y), drawn as symbols.
            title: above the panel.
            legend: beside the panel. Panels with the same ten curves or fewer can share the last one's.

        >>> import nucreg
        >>> report = nucreg.Report("my_paper")
        >>> axes = report.figure("Figure 1", "A tension.").subplots()
        >>> report.plot(axes, x=("T", "K"), y=("sigma_iw", "mJ/m^2"), curves=[("mine", [230, 240], [17, 19])])
        {'mine': '#...'}
        """
        from nucreg.report.panels import draw_panel

        return draw_panel(axes, x, y, curves, points, title, legend)


def _paired(printed: object, computed: Any) -> list[tuple[str, object, Any]]:
    """Return the label, the printed value and the computed one, for each value of a claim."""
    if not isinstance(printed, Mapping):
        return [("", printed, computed)]
    values = list(computed) if isinstance(computed, Iterable) and not isinstance(computed, str | Mapping) else []
    if not printed or len(values) != len(printed):
        raise NucregError(f"Give computed= a list with one value for each of the {len(printed)} printed ones.")
    return list(zip(map(str, printed), printed.values(), values, strict=True))


def run_reproductions(offers: PluginFunctions, papers: Sequence[str], rates: DataFrame | None) -> list[Report]:
    """Return a filled report for each paper. Among several, one that fails says so there and stops no other."""
    reports = []
    # An unknown name is bad input rather than a failure, so it goes first and raises before any work is done.
    ordered = sorted(dict.fromkeys(papers), key=lambda paper: paper in offers.names)
    for paper in tracked(ordered, len(ordered), "Reproducing"):
        report = Report(paper, None if rates is None else rates.copy())
        try:
            offers.call(paper, report)
        except NucregError as error:
            if len(ordered) == 1 or paper not in offers.names:
                raise
            report._failure = str(error) or "It gave no reason."
        reports.append(report)
    return reports


def failures(reports: Sequence[Report]) -> dict[str, str]:
    """Return why each unfinished reproduction stopped, by paper."""
    return {report.paper: report._failure for report in reports if report._failure}


def causes(reports: Sequence[Report]) -> Counter[str]:
    """Return how many claims differ for each cause."""
    return Counter(claim.cause for report in reports for claim in report._claims if not claim.agrees)


def tally(reports: Sequence[Report]) -> str:
    """Return how many claims agree, and why the others differ, in a sentence or two."""
    total, differing = sum(len(report._claims) for report in reports), causes(reports)
    counts = [f"{words}: {differing[cause]}" for cause, words in CAUSES.items() if differing[cause]]
    text = f"{total - differing.total()} of {total} claims agree."
    if counts:
        text += f" {'; '.join(counts).capitalize()}."
    return text


def verdict_of(report: Report) -> str:
    """Return the report's own verdict, else its tally, or that it did not finish."""
    if report._failure:
        return f"The reproduction of {report.paper} did not finish."
    return report.verdict or tally([report])


def claims_table(reports: Sequence[Report]) -> DataFrame:
    """Return a row of text for each claim. `agrees` is "yes" or "no", or "failed" for an unfinished paper."""
    import pandas as pd

    rows: list[tuple[str, ...]] = []
    for report in reports:
        for claim in report._claims:
            statement = f"{claim.statement} ({claim.extent})" if claim.extent else claim.statement
            values = (claim.worst.printed, claim.worst.computed, claim.worst.difference)
            agrees, cause = ("yes", "") if claim.agrees else ("no", claim.cause)
            rows.append((report.paper, statement, claim.where, *values, agrees, claim.note, cause))
        if report._failure:
            rows.append(
                (report.paper, "The reproduction did not finish", "", "", "", "", "failed", report._failure, "")
            )
    return pd.DataFrame(rows, columns=list(_COLUMNS))
