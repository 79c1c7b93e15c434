"""One module for each language. Each has `source`, which returns the exported text."""
