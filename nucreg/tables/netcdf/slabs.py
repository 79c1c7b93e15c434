"""How a field is cut into slabs, so that memory stays bounded and each stored chunk is unpacked once."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

SLAB_POINTS = 1_000_000  # 8 MB for each array of doubles
_CHUNKS_IN_A_SLAB = 4096  # HDF5 spends some kilobytes on each chunk of a request
_CACHE_BYTES = 128_000_000  # for each variable, unless one chunk is larger
_CACHE_SLOTS = 100_003  # a prime, as HDF5 advises for its hash table

Slab = dict[str, slice]  # by dimension


def index_of(slab: Slab, dimensions: tuple[str, ...]) -> Any:
    """Return the index that takes the slab from an array with these dimensions."""
    return tuple(slab[dimension] for dimension in dimensions) or ...


def shape_of(slab: Slab) -> dict[str, int]:
    """Return the slab's length along each dimension."""
    return {dimension: part.stop - part.start for dimension, part in slab.items()}


def aligned(values: np.ndarray, dimensions: tuple[str, ...], slab: Slab) -> np.ndarray:
    """Return a variable's values with the slab's axes, in its order. Those that it lacks have length 1."""
    order = [dimensions.index(name) for name in slab if name in dimensions]
    return values.transpose(order).reshape([size if name in dimensions else 1 for name, size in shape_of(slab).items()])


def chunks_of(variable: Any) -> dict[str, int]:
    """Return the length of a stored chunk along each dimension, or {} for a variable that is stored in one run."""
    chunks = variable.chunking()
    return dict(zip(variable.dimensions, chunks, strict=True)) if isinstance(chunks, list) else {}


def cache_chunks(variable: Any) -> None:
    """Keep at least the chunk that is being read, and if they fit, the neighbours that the next slabs come back to."""
    if (chunks := list(chunks_of(variable).values())) and variable.dtype is not str:
        across = [math.ceil(size / chunk) for size, chunk in zip(variable.shape, chunks, strict=True)]
        first_thick = next((axis for axis, chunk in enumerate(chunks) if chunk > 1), len(chunks))
        one = math.prod(chunks) * variable.dtype.itemsize
        layer = one * math.prod(across[first_thick + 1 :])
        variable.set_var_chunk_cache(size=max(one, min(layer, _CACHE_BYTES)), nelems=_CACHE_SLOTS)


class Slabs:
    """The slabs that cover a field.

    With `in_order`, the points come as they would in one flat array. Otherwise they come chunk by chunk.
    """

    def __init__(self, sizes: Mapping[str, int], chunks: Mapping[str, int], in_order: bool = False) -> None:
        """Work out the shape of a slab from the field's sizes and those of its stored chunks."""
        chunk = {name: max(1, min(size, chunks.get(name, 1))) for name, size in sizes.items()}
        points = min(SLAB_POINTS, _CHUNKS_IN_A_SLAB * math.prod(chunk.values())) if chunks else SLAB_POINTS
        single = dict.fromkeys(sizes, 1)
        self._whole = {name: slice(0, size) for name, size in sizes.items()}
        self._tile = _grown(single if in_order else chunk, sizes, points)
        self.shape = _grown(single, self._tile, points)  # less than a tile only where one chunk is too large

    def __iter__(self) -> Iterator[Slab]:
        for tile in _cut(self._whole, self._tile):
            yield from _cut(tile, self.shape)


def pieces(slab: Slab, points: int) -> Iterator[Slab]:
    """Return the slab in order, in parts of at most this many points."""
    return _cut(slab, _grown(dict.fromkeys(slab, 1), shape_of(slab), points))


def _grown(block: Mapping[str, int], sizes: Mapping[str, int], points: int) -> dict[str, int]:
    """Return the shape of as many blocks as fit in `points`, joined along the last dimensions first."""
    grown = dict(block)
    for name in reversed(grown):
        fitting = max(1, points // math.prod(grown.values()))
        grown[name] = max(1, min(sizes[name], grown[name] * fitting))
    return grown


def _cut(slab: Slab, steps: Mapping[str, int]) -> Iterator[Slab]:
    """Yield the slab in parts of this shape. An empty field gives one, so that its result still has its columns."""
    starts = [range(part.start, part.stop, steps[name]) or [0] for name, part in slab.items()]
    for corner in itertools.product(*starts):
        yield {name: slice(at, min(at + steps[name], slab[name].stop)) for name, at in zip(slab, corner, strict=True)}
