"""Pickles as stored data: the text that they hold now, and the migration of those that the releases wrote."""
