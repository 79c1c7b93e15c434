"""A table of measurements into typed objects. What its rows mean is decided here, and nowhere else."""
