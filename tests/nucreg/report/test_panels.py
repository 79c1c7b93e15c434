"""One panel of a report's figure."""

import nucreg
from nucreg.plots.parts.style import COLOURS


def test_a_panel_has_the_shared_style_and_keeps_its_limits():
    report = nucreg.Report("paper")
    axes = report.figure("Figure 1", "").subplots()
    axes.set_ylim(0, 3)
    curves = [("J/koop_2000", [1, 2, 3, 4], [1, 2, 2, 9], [True, True, False, False]), ("TIP4P/2005", [1, 4], [-9, 9])]
    colours = report.plot(axes, x=("T", "K"), y=("log10_J", "1/cm^3/s"), curves=curves, points=[("_$x$", [1], [1])])
    assert colours == {"J/koop_2000": COLOURS[0], "TIP4P/2005": COLOURS[1]}
    legend = {text.get_text() for text in axes.get_legend().get_texts()}
    assert legend == {"Koop et al. (2000)", "TIP4P/2005", r"\$x\$", "outside a stated range"}
    assert axes.get_ylim() == (0, 3) and "log" in axes.get_ylabel() and "cm" in axes.get_ylabel()
    assert [-9, 9] in [list(line.get_ydata()) for line in axes.lines]
