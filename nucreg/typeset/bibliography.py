"""The works that formulations cite: in a line of text, by authors and year, and as BibTeX."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import nucreg_specs
from nucreg.spec.formulation import Formulation
from nucreg.spec.schema import Reference
from nucreg.typeset.bibtex_text import for_bibtex, names_for_bibtex, readable, short_authors, split_outside_braces


def references(parts: Iterable[Formulation]) -> dict[str, Reference]:
    """Where two works share a key, a user's keeps it, and the bundled one becomes `nucreg_<key>`."""
    cited = [(key, each, part) for part in parts for key, each in part.references.items()]
    keepers: dict[str, Reference] = {}
    for key, reference, _ in sorted(cited, key=lambda each: _is_bundled(each[2])):
        keepers.setdefault(key, reference)
    found = {}
    for key, reference, part in cited:
        if reference != keepers[key]:
            key = f"nucreg_{key}" if _is_bundled(part) else f"{part.quantity}_{part.name}_{key}"
        found[key] = reference
    return found


def _is_bundled(part: Formulation) -> bool:
    return Path(part.location.origin).is_relative_to(Path(nucreg_specs.__file__).parent)


def authors_and_year(reference: Reference) -> str:
    """'Koop & Murray (2016)'; empty for a work without authors."""
    if not reference.author:
        return ""
    return short_authors(reference.author) + (f" ({readable(reference.year)})" if reference.year else "")


def source_in_words(part: Formulation) -> str:
    """Its `source`, with authors and years in place of keys."""
    if part.source is None:
        return ""
    named = {key: authors_and_year(each) or readable(each.title) or key for key, each in part.references.items()}
    cited = tuple(named.get(key, key) for key in part.source.cite)
    return str(part.source.model_copy(update={"cite": cited, "via": named.get(part.source.via, part.source.via)}))


def citation(reference: Reference) -> str:
    *first, last = split_outside_braces(" ".join(reference.author.split()), " and ") or [""]
    authors = f"{', '.join(first)} and {last}" if first else last
    venue = (
        reference.journal or reference.booktitle or reference.publisher or reference.school or reference.howpublished
    )
    place = ", ".join(filter(None, (f"{venue} {reference.volume}".strip(), reference.pages.replace("--", "–"))))
    pieces = (authors + (f" ({reference.year})" if reference.year else ""), reference.title, place)
    return ". ".join(filter(None, [*map(readable, pieces), reference.doi and f"doi:{reference.doi}"]))


def bibtex(parts: Iterable[Formulation]) -> str:
    parts = list(parts)
    entries = [_entry(key, reference) for key, reference in references(parts).items()]
    entries += [
        _entry(f"{part.quantity}_{part.name}", Reference(type="misc", note=part.source.text))
        for part in parts
        if part.source and part.source.text
    ]
    return "\n".join(entries)


def _entry(key: str, reference: Reference) -> str:
    fields = {name: _field(name, text) for name, text in reference.model_dump(exclude={"type"}).items() if text}
    if not reference.author:  # BibTeX sorts by it
        fields["key"] = for_bibtex(key.replace("_", " "))
    return (
        f"@{reference.type}{{{key},\n" + "".join(f"  {name} = {{{text}}},\n" for name, text in fields.items()) + "}\n"
    )


def _field(name: str, text: str) -> str:
    if name in ("author", "editor"):
        return names_for_bibtex(text)
    if name in ("doi", "url"):  # styles print these verbatim
        return "".join(text.split()).replace("\\", "%5C").replace("{", "%7B").replace("}", "%7D")
    written = for_bibtex(text)
    # Most styles put a title in lower case, 150 K included, unless it is in braces that open with no command.
    return "{" + "{}" * written.startswith("\\") + written + "}" if name == "title" else written
