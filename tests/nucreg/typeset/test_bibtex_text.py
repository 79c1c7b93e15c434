"""Names and titles, typed as BibTeX has them or in Unicode."""

import pytest

from nucreg.typeset.bibtex_text import short_authors


@pytest.mark.parametrize(
    ("authors", "short"),
    [
        ("{World Meteorological Organization}", "World Meteorological Organization"),
        ("{Barnes and Noble} and J. D. van der Waals", "Barnes and Noble & van der Waals"),
        (r"K{\"a}rcher, B. and others", "Kärcher et al."),
        ("O, K.-T. and Wood, R. and Koop, T.", "O et al."),
    ],
)
def test_authors_are_shortened_by_the_rules_of_bibtex(authors, short):
    assert short_authors(authors) == short
