"""Whether a netCDF-3 file is as long as its header says.

The netCDF library reads past the end of such a file without complaint, and does not tell where a variable starts.
The grammar is that of "File Format Specifications" in the NetCDF User's Guide.
"""

import math
from pathlib import Path
from typing import BinaryIO

from nucreg.errors import NucregError

CLASSIC_SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05")
_TYPE_BYTES = {1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 6: 8, 7: 1, 8: 2, 9: 4, 10: 8, 11: 8}


def require_complete(path: Path) -> None:
    """Refuse a netCDF-3 file that is shorter than its header says."""
    with path.open("rb") as file:
        signature, size = file.read(4), path.stat().st_size
        if signature not in CLASSIC_SIGNATURES:
            return  # HDF5 checks its own length
        try:
            needed = _Header(file, signature[3], size).end_of_data()
        except (EOFError, LookupError):
            raise NucregError(f"{path} is cut short or damaged within its netCDF header. Copy it again.") from None
    if size < needed:
        raise NucregError(
            f"{path} is cut short: its header promises {needed:,} bytes, and it has {size:,}. Copy it again, "
            f"or wait until it has been written."
        )


def _padded(size: int) -> int:
    """Return the size rounded up to a multiple of four bytes."""
    return size + -size % 4


class _Header:
    def __init__(self, file: BinaryIO, version: int, size: int) -> None:
        """Start after the signature. The version sets the widths of counts and offsets."""
        self._file, self._size = file, size
        self._count_bytes = 8 if version == 5 else 4
        self._offset_bytes = 4 if version == 1 else 8

    def _require(self, size: int) -> int:
        """Return `size`, if that many bytes are left in the file."""
        if self._file.tell() + size > self._size:
            raise EOFError
        return size

    def _integer(self, size: int) -> int:
        return int.from_bytes(self._file.read(self._require(size)), "big")

    def _count(self) -> int:
        return self._integer(self._count_bytes)

    def _skip_values(self, size_of_each: int = 1) -> None:
        self._file.seek(self._require(_padded(self._count() * size_of_each)), 1)

    def _named_items(self) -> range:
        """Return a range over the items of the next list: dimensions, attributes or variables."""
        self._integer(4)  # the tag of the list
        return range(self._require(self._count()))

    def _skip_attributes(self) -> None:
        """Pass over a list of attributes."""
        for _ in self._named_items():
            self._skip_values()  # the name
            self._skip_values(_TYPE_BYTES[self._integer(4)])

    def end_of_data(self) -> int:
        """Return the position, in bytes, at which the last variable's values end."""
        records = self._count()
        lengths = []  # 0 for the record dimension
        for _ in self._named_items():
            self._skip_values()
            lengths.append(self._count())
        self._skip_attributes()
        ends, first_record_ends, record_parts = [0], [], []
        for _ in self._named_items():
            self._skip_values()
            shape = [lengths[self._count()] for _ in range(self._require(self._count()))]
            self._skip_attributes()
            size = _TYPE_BYTES[self._integer(4)] * math.prod(filter(None, shape))
            self._count()  # the size again, which overflows for large variables
            end = self._integer(self._offset_bytes) + size
            if 0 in shape:
                first_record_ends.append(end)
                record_parts.append(size)
            else:
                ends.append(end)
        # A lone record variable is not padded.
        record = sum(record_parts if len(record_parts) == 1 else map(_padded, record_parts))
        return max(ends + [end + (records - 1) * record for end in first_record_ends if records])
