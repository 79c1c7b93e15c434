"""The files that figures are saved as."""

import shutil
import subprocess

import matplotlib
import pytest

import nucreg

pytestmark = pytest.mark.filterwarnings("ignore::nucreg.ValidityWarning", "ignore::nucreg.CautionWarning")


@pytest.mark.skipif(not shutil.which("pdffonts"), reason="needs poppler")
def test_a_pdf_embeds_true_type_fonts_and_no_setting_changes(tensions, tmp_path):
    before = dict(matplotlib.rcParams.copy())
    nucreg.plot(tensions("sanz_2013")).savefig(tmp_path / "one.pdf")
    assert dict(matplotlib.rcParams.copy()) == before
    fonts = subprocess.check_output(["pdffonts", tmp_path / "one.pdf"], text=True).splitlines()[2:]
    assert fonts and all("TrueType" in each and each.split()[-5] == "yes" for each in fonts)
