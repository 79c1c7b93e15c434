"""Marks for the arguments that name files, and the check that no command writes to a file that it reads.

A mark goes last in the annotation: `Annotated[Path, Option(...), WRITTEN]`.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nucreg import files


@dataclass(frozen=True)
class FileUse:
    written: bool = False
    specs: bool = False  # a folder stands for the specs in it
    inside: str = ""  # the argument is a folder, and this is the file in it
    endings: tuple[str, ...] = ("",)  # with any other, the argument is a name and no path


READ, SPECS, WRITTEN = FileUse(), FileUse(specs=True), FileUse(written=True)
ID_OR_SPEC = FileUse(specs=True, endings=(".yaml", ".yml"))


def written_inside(name: str) -> FileUse:
    return FileUse(written=True, inside=name)


def use_of(annotation: Any) -> FileUse | None:
    """Return the mark in a parameter's annotation, or None if it names no file."""
    return next((each for each in getattr(annotation, "__metadata__", ()) if isinstance(each, FileUse)), None)


def check_files(arguments: Iterable[tuple[Any, Any]], common_specs: Iterable[Path]) -> None:
    """Refuse a command that would write to a file that it reads, or to a place where it cannot write.

    `arguments` are the annotation and the value of each of the command's parameters.
    """
    read: list[Path] = []
    specs = list(common_specs)
    written: list[Path] = []
    for annotation, value in arguments:
        use = use_of(annotation)
        if use is None or value is None:
            continue
        names = value if isinstance(value, list | tuple) else [value]
        paths = [Path(name, use.inside) for name in names if str(name).lower().endswith(use.endings)]
        if use.written:
            written += paths
        elif use.specs:
            specs += paths
        else:
            read += paths
        if use == WRITTEN:
            for path in paths:
                files.require_writable(path)
    files.refuse_overwriting(_inputs(read, specs), written)
    if _prints_to_a_file():  # as in `--input x.csv >> x.csv`, which might never end
        files.refuse_overwriting(_inputs(read, specs), ["/dev/stdout"])


def _prints_to_a_file() -> bool:
    with suppress(OSError, ValueError, AttributeError):
        return sys.stdout.fileno() == 1 and Path("/dev/stdout").is_file()
    return False


def _inputs(read: list[Path], specs: list[Path]) -> Iterator[Path]:
    from nucreg.registry.sources import each_spec

    yield from read
    search_path = filter(None, os.environ.get("NUCREG_PATH", "").split(os.pathsep))
    for source in (*specs, *search_path):
        yield from (each for each in each_spec(source) if isinstance(each, Path))
