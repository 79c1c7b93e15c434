"""The measurements inside a `Fit` that version 0.1.0 pickled. `pickles/former_names.py` leads here."""

from typing import Any

from nucreg.experiments.kinds import KINDS
from nucreg.experiments.measurements import SkippedRow


class Observations:
    """That version had one class for all kinds. As it is loaded, it turns into the class of its own kind."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        skipped = tuple(SkippedRow(*each) for each in state["skipped"])
        data = KINDS[state["kind"]](state["rows"], state["inputs"], skipped)
        vars(self).update(vars(data))
        self.__class__ = type(data)  # type: ignore[assignment]
