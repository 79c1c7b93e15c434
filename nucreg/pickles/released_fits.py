"""The measurements inside a fit that the second release pickled, which its figure is drawn from."""

from typing import Any

from nucreg.experiments.kinds import KINDS
from nucreg.experiments.measurements import SkippedRow


class Observations:
    """Turns into today's class for its kind of measurement. pickle makes the object before it gives the kind."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        skipped = tuple(SkippedRow(*each) for each in state["skipped"])
        measurements = KINDS[state["kind"]](state["rows"], state["inputs"], skipped)
        vars(self).update(vars(measurements))
        self.__class__ = type(measurements)  # type: ignore[assignment]
