"""Comments that stay comments, and lines that fit."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable

WIDTH = 120

# First before a sign or after a logical operator; then, if need be, at any space or after *, / or **.
_BREAKS = (re.compile(r"(?<= )(?=[-+] )|(?<=[|&.] )"), re.compile(r"(?<=[^*(][*/])(?![*)])|(?<= )|(?<=\*\*)"))


def one_line(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def comment(text: str, lead: str) -> list[str]:
    """Return lines that open with `lead`. Spaces that open the text indent it."""
    # Fortran often passes through the C preprocessor too, so its comment marks and trigraphs are taken apart.
    safe = re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", one_line(text))
    first = f"{lead} " + " " * (len(text) - len(text.lstrip(" ")))
    later = first + "  " if text.startswith(" ") else first
    lines = textwrap.wrap(safe, WIDTH - 2, initial_indent=first, subsequent_indent=later, break_on_hyphens=False)
    return [f"{line} ." if line.endswith("\\") else line for line in lines] or [lead]


def comments(texts: Iterable[str], lead: str) -> list[str]:
    return [line for text in texts for line in comment(text, lead)]


def wrapped(code: str, indent: str, later: str, mark: str = "", width: int = WIDTH) -> list[str]:
    """Return one statement on as many lines as it needs. All but the last end with `mark`."""
    room = width - len(mark)
    chunks = [
        chunk
        for summand in _BREAKS[0].split(code)
        for chunk in (_BREAKS[1].split(summand) if len(later + summand) > room else [summand])
    ]
    lines = [indent]
    for chunk in chunks:
        if len(lines[-1] + chunk.rstrip()) > room and lines[-1].strip():
            lines.append(later)
        lines[-1] += chunk
    return [line.rstrip() + mark for line in lines[:-1]] + lines[-1:]
