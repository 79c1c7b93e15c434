"""The warning that goes with a result whose parts were not fitted together."""

from nucreg.errors import warn
from nucreg.symbolic.resolution import Parts, split_fits


def warn_of_split_fits(parts: Parts) -> None:
    """Warn if some of these parts were fitted together with others than are used here."""
    if splits := split_fits(parts):
        warn(f"These parts were not fitted together, so the result can be far off: {'; '.join(splits)}.")
