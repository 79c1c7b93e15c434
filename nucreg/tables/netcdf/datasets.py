"""netCDF files recognised, opened and created, with the library's failures put in plain words."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, Literal

from nucreg.errors import NucregError
from nucreg.tables.netcdf.classic_length import CLASSIC_SIGNATURES, require_complete

CONVENTIONS = "CF-1.8"
COMPRESSED = {"compression": "zlib", "complevel": 1, "shuffle": True}  # higher levels gain little on doubles
_ENDINGS = (".nc", ".nc3", ".nc4", ".cdf", ".netcdf")
_HDF5_SIGNATURE, _HDF5_OFFSETS = b"\x89HDF\r\n\x1a\n", (0, 512, 1024, 2048)
_BYTES_LOOKED_AT = 4096  # past the last of those offsets

# The netCDF library crashes if two threads are in it at once, even for different files.
_turn = threading.RLock()
_open_files = 0  # of the thread whose turn it is
if hasattr(os, "register_at_fork"):  # a child would wait for ever for a thread that it does not have
    os.register_at_fork(before=_turn.acquire, after_in_parent=_turn.release, after_in_child=_turn.release)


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


@contextmanager
def _library_to_ourselves() -> Iterator[None]:
    """Keep other threads out of the netCDF library: nucreg's, and those that read or write through xarray.

    xarray's lock cannot be taken twice, so only a thread's first open file takes it.
    """
    global _open_files
    import xarray

    with _turn, nullcontext() if _open_files else xarray.backends.netCDF4_.NETCDF4_PYTHON_LOCK:
        _open_files += 1
        try:
            yield
        finally:
            _open_files -= 1


def as_store(file: Any) -> Any:
    """Return an open file as xarray reads and writes it, without the lock that this thread holds already."""
    import xarray

    return xarray.backends.NetCDF4DataStore(file, lock=False)


def _dataset(path: Path, mode: Literal["r", "w"], **settings: Any) -> Any:
    """Return the library's open file, whatever bytes its name has."""
    import netCDF4

    # With ./ before it, the library cannot take a relative path for a web address. It is not made absolute, because
    # on Windows the library opens a file under a folder with a non-ASCII name only from within that folder.
    name = os.path.join(os.curdir, path)  # noqa: PTH118 - pathlib drops the dot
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
    with _library_to_ourselves(), _for_reading(path) as source:
        source.set_auto_maskandscale(False)
        source.set_auto_chartostring(False)
        yield source


def _for_reading(path: Path) -> Any:
    """Return the library's open file, or say why it cannot be read."""
    try:
        return _dataset(path, "r")
    except (OSError, RuntimeError) as error:
        cause = getattr(error, "strerror", error)
        raise NucregError(f"Cannot read {path} as netCDF ({cause}). It may be damaged or cut short.") from None
    except UnicodeError:
        raise NucregError(f"Cannot read {path} as netCDF: it is damaged, or has names that are not UTF-8.") from None


@contextmanager
def created(path: Path, in_memory: bool = False) -> Iterator[Any]:
    """Yield a new file. A failure to write is an OSError, as for any other file."""
    try:
        with _library_to_ourselves():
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
