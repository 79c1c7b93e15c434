"""A file of measurements into a DataFrame in SI, with the kind that its headers state."""
