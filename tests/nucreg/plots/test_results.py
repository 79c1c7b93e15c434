"""What a referee sees in each figure."""

import shutil
import subprocess

import matplotlib
import numpy as np
import pytest
import xarray
from matplotlib.figure import Figure
from pint import Quantity as Q

import nucreg
from nucreg.plots.parts.style import GREY

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")
T = Q(np.arange(230.0, 241.0), "K")


def tensions(*names, T=T):
    return nucreg.matrix("sigma_iw", vary={"sigma_iw": list(names) or "all"}, T=T)


def legend_of(axes):
    return [each.get_text() for each in axes.get_legend().get_texts()]


@pytest.fixture(scope="module")
def all_tensions():
    return tensions()


@pytest.fixture(scope="module")
def pairs():
    vary = {"sigma_iw": ["ickes_2015_fit", "reinhardt_doye_2013"], "dG_act": ["ickes_2015_fit", "zobrist_2007"]}
    return nucreg.matrix("ickes_2015", vary=vary, T=T)


def test_a_curve_is_solid_only_inside_its_range():
    dotted, solid = nucreg.plot(tensions("zobrist_2007", T=Q(np.arange(225, 245), "K"))).axes[0].lines
    x, y = solid.get_data()
    assert x[np.isfinite(y)].tolist() == list(range(229, 239))
    assert x[np.isfinite(dotted.get_ydata())].tolist() == [*range(225, 230), *range(238, 245)]


def test_units_are_converted_and_typeset():
    axes = nucreg.plot(tensions("koop_murray_2016"), unit="mJ/m^2", T_unit="degC").axes[0]
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("$T$ / °C", r"$\sigma_\mathrm{iw}$ / mJ m$^{-2}$")
    # Koop and Murray's Table VIII, at 230 K.
    assert axes.lines[0].get_xydata()[0] == pytest.approx([-43.15, 16.5407], abs=1e-4)


def test_a_rate_in_another_unit_moves_by_decades():
    grid = nucreg.matrix("J", vary={"J": ["koop_murray_2016"]}, T=T)
    axes = nucreg.plot(grid, unit="cm-3 s-1").axes[0]
    assert axes.get_ylabel() == r"$\log_{10}$($J$ / cm$^{-3}$ s$^{-1}$)"
    assert axes.lines[0].get_ydata()[0] == pytest.approx(np.log10(1.33e12), abs=0.002)  # the same table


def test_a_power_of_ten_goes_into_the_label_and_the_ticks_agree_with_it():
    figure = nucreg.plot(nucreg.matrix("dG_act", vary={"dG_act": ["from_diffusivity"]}, T=T))
    figure.draw_without_rendering()
    axes = figure.axes[0]
    assert axes.get_ylabel().endswith("/ $10^{-20}$ J")
    assert [float(each.get_text()) for each in axes.get_yticklabels()] == pytest.approx(axes.get_yticks() * 1e20)


def test_forty_curves_differ_in_label_and_number_and_none_has_markers(all_tensions):
    axes = nucreg.plot(all_tensions).axes[0]
    count = all_tensions.sizes["sigma_iw"]
    assert len(set(legend_of(axes)[:count])) == len({each.get_text() for each in axes.texts}) == count > 35
    assert {"Koop & Murray (2016), upper", "Gránásy et al. (2002)", "Volmer (1939)†"} <= set(legend_of(axes))
    assert "† carries a caution" in legend_of(axes)
    assert {line.get_marker() for line in axes.lines} == {"None"}


def test_all_but_the_highlighted_are_grey(all_tensions):
    axes = nucreg.plot(all_tensions, highlight=["sanz_2013", "sigma_iw/jacobi_1955"]).axes[0]
    assert legend_of(axes)[:2] == ["Sanz et al. (2013)", "Jacobi (1955)"]
    assert legend_of(axes)[2].startswith(f"{all_tensions.sizes['sigma_iw'] - 2} others")
    assert len({line.get_color() for line in axes.lines} - {GREY}) == 2


def test_a_long_series_is_graded_and_a_curve_without_values_is_counted():
    grid = nucreg.matrix("J", vary={"J": ["barahona_2015"]}, T=T, a_w=np.linspace(0.9, 1, 21)).squeeze("J")
    grid["log10_J"].loc[{"a_w": 1.0}] = np.nan
    axes = nucreg.plot(grid).axes[0]
    assert len({line.get_color() for line in axes.lines}) == 20 and not axes.texts
    assert legend_of(axes)[::6] == [r"$a_\mathrm{w}$ = 0.9", r"no values: $a_\mathrm{w}$ = 1"]


def test_inconsistent_pairs_are_marked(pairs):
    labels = legend_of(nucreg.plot(pairs).axes[0])
    assert "Ickes et al. (2015), fit; Ickes et al. (2015), fit" in labels
    assert "Ickes et al. (2015), fit; Zobrist et al. (2007)*" in labels
    assert labels[-1] == "* inconsistent parts"


def test_a_heat_map_starts_with_the_best(pairs):
    axes = nucreg.plot(pairs, against=nucreg.model("ickes_2015")).axes[0]
    corner = axes.get_yticklabels()[0], axes.get_xticklabels()[0], axes.texts[0]
    assert [each.get_text() for each in corner] == ["Reinhardt & Doye (2013)", "Zobrist et al. (2007)", "0"]
    assert [each.get_text().endswith("*") for each in axes.texts].count(True) == 2


def test_a_single_column_gets_bars(pairs):
    (axes,) = nucreg.plot(pairs.sel(dG_act=["zobrist_2007"]), against=nucreg.model("ickes_2015")).axes
    assert len(axes.patches) == 2 and not axes.collections


def test_a_matrix_at_one_point_has_a_row_for_each_formulation():
    axes = nucreg.plot(tensions("jacobi_1955", "hardy_1977", T="236 K")).axes[0]
    assert [each.get_text() for each in axes.get_yticklabels()] == ["Hardy (1977)", "Jacobi (1955)"]


def test_constants_of_nature_are_not_drawn_as_parameters():
    result = nucreg.sensitivity(nucreg.model("koop_murray_2016"), "236 K")
    assert abs(result["by_parameter"].sel(parameter="k_B")) > 10
    labels = [each.get_text() for each in nucreg.plot(result).axes[1].get_yticklabels()]
    assert r"$\sigma_{\mathrm{ref}}$ in $\sigma_\mathrm{iw}$" in labels
    assert all(" in " in each for each in labels)


def test_a_band_is_drawn_in_the_unit_of_its_curve():
    band = nucreg.uncertainty(nucreg.model("sigma_iw/koop_murray_2016"), T, samples=20)
    (shade,) = nucreg.plot(band, unit="mJ/m^2").axes[0].collections
    assert shade.get_paths()[0].vertices[:, 1].max() == pytest.approx(1000 * band["high"].max().item())


def test_thresholds_lie_beside_the_published_lines_and_water_saturation():
    haze = nucreg.matrix("J", vary={"J": ["koop_2000"]}, use={"a_w": "from_RH_i"}, T=Q([200, 220], "K"), RH_i=1.5)
    axes = nucreg.plot(nucreg.invert(haze, "RH_i", J="1e10 1/cm^3/s"), unit="%").axes[0]
    lines = {line.get_label(): line.get_ydata() for line in axes.lines}
    published = 100 * (2.349 - np.array([200, 220]) / 259)
    assert lines[r"$S_\mathrm{crit}$: Ren & MacKenzie (2005)"] == pytest.approx(published)
    assert axes.lines[0].get_ydata() == pytest.approx(published, abs=0.5)
    assert {"Koop et al. (2000)", "above water saturation"} <= set(legend_of(axes))


def test_two_results_share_the_callers_axes_and_legend():
    axes = Figure(figsize=(5, 4)).subplots()
    axes.plot([235], [0.02], "o", label="measured")
    assert nucreg.plot(tensions("hardy_1977"), ax=axes) is axes
    nucreg.plot(tensions("sanz_2013"), ax=axes)
    assert {"measured", "Hardy (1977)", "Sanz et al. (2013)"} <= set(legend_of(axes))
    assert len({line.get_color() for line in axes.lines[1:]}) == 2
    assert axes.figure.get_size_inches().tolist() == [5, 4]


def test_users_text_is_never_mathematics(registry, tmp_path):
    definitions = {"format": 1, "quantities": {"q_own": {"unit": "K", "latex": r"\nonsense{"}}}
    reference = {"author": r"$\frac$ $x^$, A.", "year": "$^$"}
    registry.register(definitions)
    spec = {"format": 1, "quantity": "q_own", "name": "r_1", "expression": "T", "references": {"r": reference}}
    registry.register(spec | {"source": {"cite": "r"}})
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        nucreg.plot(registry.matrix("q_own/r_1", vary={"q_own": "all"}, T=T), path=tmp_path / "own.svg")
    assert r"$\frac$" in (tmp_path / "own.svg").read_text(encoding="utf-8")


def test_a_saved_matrix_plots_without_the_spec_that_made_it(registry, tmp_path):
    registry.register({"format": 1, "quantity": "sigma_iw", "name": "gone", "extends": "sanz_2013"})
    registry.matrix("sigma_iw", vary={"sigma_iw": ["gone", "sanz_2013"]}, T=T).to_netcdf(tmp_path / "saved.nc")
    figure = nucreg.plot(xarray.load_dataset(tmp_path / "saved.nc"))
    assert {"gone", "Sanz et al. (2013)"} <= set(legend_of(figure.axes[0]))


@pytest.mark.skipif(not shutil.which("pdffonts"), reason="needs poppler")
def test_a_pdf_embeds_true_type_fonts_and_no_setting_changes(tmp_path):
    before = dict(matplotlib.rcParams.copy())
    nucreg.plot(tensions("sanz_2013")).savefig(tmp_path / "one.pdf")
    assert dict(matplotlib.rcParams.copy()) == before
    fonts = subprocess.check_output(["pdffonts", tmp_path / "one.pdf"], text=True).splitlines()[2:]
    assert fonts and all("TrueType" in each and each.split()[-5] == "yes" for each in fonts)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"unit": "K"}, "must be in J/m"),
        ({"T_unit": "m"}, "must be in K"),
        ({"highlight": "sanz"}, "sanz_2013"),
        ({"ax": "left"}, "ax must be matplotlib Axes"),
        ({"path": "figure.docx"}, "End it in"),
    ],
)
def test_a_wrong_option_names_its_fix(options, message):
    with pytest.raises(nucreg.NucregError, match=message):
        nucreg.plot(tensions("sanz_2013"), **options)


def test_what_cannot_be_plotted_says_what_can():
    with pytest.raises(nucreg.NucregError, match="a result of matrix"):
        nucreg.plot("sigma_iw")


def test_the_command_line_takes_the_same_options(cli, tmp_path):
    line = "matrix D --T 240:260:10K --unit cm^2/s --T-unit degC --highlight smith_kay_1999,dehaoui_2015"
    assert "Add --plot" in cli(line).err
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        assert cli(line + " --plot D.svg").status == 0
    drawn = (tmp_path / "D.svg").read_text(encoding="utf-8")
    assert all(text in drawn for text in ("Smith &amp; Kay (1999)", "others", "°", "−20"))
