"""The one catalogue behind the functions that take no registry."""

import threading

from nucreg.registry.catalogue import Catalogue

_lock = threading.RLock()
_shared: list[Catalogue] = []


def shared_catalogue() -> Catalogue:
    """Return the shared catalogue, which is made at the first call."""
    with _lock:
        if not _shared:
            _shared.append(Catalogue())
        return _shared[0]
