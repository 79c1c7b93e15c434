"""netCDF files recognised, opened and created, with the library's failures put in plain words."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Literal

from nucreg.errors import NucregError
from nucreg.tables.netcdf.classic_length import CLASSIC_SIGNATURES, require_complete

CONVENTIONS = "CF-1.8"
COMPRESSED = {"compression": "zlib", "complevel": 1, "shuffle": True}  # higher levels gain little on doubles
_ENDINGS = (".nc", ".nc3", ".nc4", ".cdf", ".netcdf")
_HDF5_SIGNATURE, _HDF5_OFFSETS = b"\x89HDF\r\n\x1a\n", (0, 512, 1024, 2048)
_BYTES_LOOKED_AT = 4096  # past the last of those offsets


def is_netcdf(path: Path) -> bool:
    """Return whether the file is netCDF, by its first bytes.

    The ending counts only where those are not text, so that the error speaks of netCDF.
    """
    start = b""
    with suppress(OSError, ValueError):
        if path.is_file():  # looking into a pipe would use it up
            with path.open("rb") as file:
                start = file.read(_BYTES_LOOKED_AT)
    if start.startswith(CLASSIC_SIGNATURES) or any(start.startswith(_HDF5_SIGNATURE, at) for at in _HDF5_OFFSETS):
        return True
    return path.suffix.lower() in _ENDINGS and (not start or b"\0" in start)


def _dataset(path: Path, mode: Literal["r", "w"], **settings: Any) -> Any:
    """Return the library's open file, whatever bytes its name has."""
    import netCDF4

    name = os.fspath(path.absolute())  # so that the library cannot take it for a web address
    if name != storable(name):  # not UTF-8: Latin-1 hands over its bytes as they are
        return netCDF4.Dataset(os.fsencode(name).decode("latin-1"), mode, encoding="latin-1", **settings)
    return netCDF4.Dataset(name, mode, **settings)


@contextmanager
def opened(path: Path) -> Iterator[Any]:
    """Yield the file's root group. Its variables give their values as they are stored."""
    try:
        require_complete(path)
    except (OSError, ValueError) as error:
        raise NucregError(f"Cannot read {path}: {getattr(error, 'strerror', error)}. Check the path.") from None
    try:
        source = _dataset(path, "r")
    except (OSError, RuntimeError) as error:
        cause = getattr(error, "strerror", error)
        raise NucregError(f"Cannot read {path} as netCDF ({cause}). It may be damaged or cut short.") from None
    except UnicodeError:
        raise NucregError(f"Cannot read {path} as netCDF: it is damaged, or has names that are not UTF-8.") from None
    with source:
        source.set_auto_maskandscale(False)
        source.set_auto_chartostring(False)
        yield source


@contextmanager
def created(path: Path, in_memory: bool = False) -> Iterator[Any]:
    """Yield a new file. A failure to write is an OSError, as for any other file."""
    try:
        target = _dataset(path, "w", diskless=in_memory)
        try:
            yield target
        except BaseException:
            with suppress(RuntimeError):
                target.close()
            raise
        target.close()
    except (RuntimeError, UnicodeDecodeError) as error:
        if isinstance(error, RuntimeError) and "NetCDF" not in str(error):
            raise
        raise OSError(f"the netCDF library failed, as it does when the disk is full ({error})") from None


def storable(text: str) -> str:
    """Return the text with escapes for the bytes of a file's name that are not UTF-8."""
    return text.encode("utf-8", "backslashreplace").decode("utf-8")


def as_attributes(record: Mapping[str, Any]) -> dict[str, Any]:
    """Return a result's record as global attributes, which hold only text and numbers."""

    def plain(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return storable("\n".join(map(str, value)))
        return storable(str(value)) if isinstance(value, str | bool | Mapping | None) else value

    return {key: plain(value) for key, value in record.items()}
