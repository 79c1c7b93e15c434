"""Formulas, units and references as plain text, Markdown, LaTeX and BibTeX."""
