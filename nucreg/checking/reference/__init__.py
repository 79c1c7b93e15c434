"""A second opinion on a model: its specs walked as written, with nothing from symbolic/ or numeric/."""
