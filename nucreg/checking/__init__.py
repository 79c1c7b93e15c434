"""All that `nucreg check` does to a spec."""
