"""The optional compiled loop, which the extra `fast` brings. nucreg gives the same values without it."""
