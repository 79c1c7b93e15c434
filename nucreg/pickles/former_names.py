"""The modules and names that pickles of version 0.1.0 ask for, and what answers to each of them now.

`pickle.load` imports a module and takes a name from it, and offers no hook between the two. So an import hook gives
each module below its former names, and stands in for the module if it is gone. It touches no other import.
The pickles in tests/released/ fail when a name that they hold moves: add it here. A key is never changed.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_MIGRATION = "nucreg.pickles.migration"
_SIZES = {
    name: f"nucreg.drops.sizes:{name}"
    for name in ("Sizes", "_above", "_exceeded", "_counted_above", "_counted_exceeded")
}
_ASSEMBLY = {"_restored": f"{_MIGRATION}:assembly", "Assembly": f"{_MIGRATION}:Record"}
_MODEL = "nucreg.models.interface:Model"
_FUNCTION = "nucreg.models.bare_function:BareFunction"
_MATRIX_ORIGIN = {"_Origin": "nucreg.matrices.labelled:_Origin"}

FORMER_NAMES: dict[str, dict[str, str]] = {
    # The first release
    "nucreg.models": {"Model": _MODEL, "_BareFunction": _FUNCTION},
    "nucreg.numeric.assembly": _ASSEMBLY,
    "nucreg.analysis": {},
    "nucreg.analysis.fit_result": {"Fit": "nucreg:Fit"},
    "nucreg.analysis.matrices": _MATRIX_ORIGIN,
    "nucreg.analysis.sizes": _SIZES,
    # The second release
    "nucreg.models.assembly": _ASSEMBLY,
    "nucreg.models.explanation": {"Lines": "builtins:str"},
    "nucreg.plots.style": {"StyledFigure": "nucreg.plots.parts.style:StyledFigure"},
    "nucreg.spec.markdown": {"SelfShowingFormulation": "nucreg.typeset.markdown:SelfShowingFormulation"},
    "nucreg.fitting.observations": {"Observations": "nucreg.pickles.released_fits:Observations"},
}


def answer_to_former_names() -> None:
    """Install the import hook, once."""
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())


def _former_name(module: str, name: str) -> Any:
    if name not in FORMER_NAMES[module]:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    home, _, new_name = FORMER_NAMES[module][name].partition(":")
    return getattr(import_module(home), new_name)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in FORMER_NAMES:
            return None
        for finder in sys.meta_path:
            if not isinstance(finder, _Finder) and (spec := finder.find_spec(name, path, target)) and spec.loader:
                spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
                return spec
        return ModuleSpec(name, _Loader(None), is_package=True)  # type: ignore[arg-type]


class _Loader:
    """Adds the former names to a module, and leaves the rest to the module's own loader, if it still has one."""

    def __init__(self, own: Any) -> None:
        self._own = own

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_former_name, module.__name__)  # asked only for names that it lacks
        if self._own is not None:
            assert module.__spec__ is not None
            module.__loader__ = module.__spec__.loader = self._own
            self._own.exec_module(module)
