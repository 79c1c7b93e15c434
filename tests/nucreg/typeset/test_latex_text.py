"""One table of characters serves a document and BibTeX."""

import pytest

from nucreg.typeset.latex_text import character_in_ascii, for_pdflatex


@pytest.mark.parametrize(
    ("character", "in_a_document", "in_ascii"),
    [
        ("a", "a", "a"),
        ("%", r"\%", r"\%"),
        ("\\", r"\textbackslash{}", r"{\textbackslash}"),
        ("ä", "ä", r"{\"{a}}"),
        ("í", "í", r"{\'{\i}}"),
        ("ø", "ø", r"{\o}"),
        ("–", "–", "--"),
        ("σ", r"$\sigma$", r"{$\sigma$}"),
        ("→", r"$\to$", r"{$\to$}"),
        ("⁻", "$^{-}$", "{$^{-}$}"),
        ("₂", "$_{2}$", "{$_{2}$}"),
        ("氷", "{[}U+6C37{]}", "氷"),
    ],
)
def test_a_character_is_written_for_its_reader(character, in_a_document, in_ascii):
    assert (for_pdflatex(character), character_in_ascii(character)) == (in_a_document, in_ascii)


def test_a_document_gets_one_line_without_ligatures():
    assert for_pdflatex("a\n\nb -- c\x1b") == "a b -{}- c"
