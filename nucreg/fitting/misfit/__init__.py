"""How data differ from a fitted model, and what could make them differ so."""
