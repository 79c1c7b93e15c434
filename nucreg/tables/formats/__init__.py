"""The other forms that a table comes in. Each gives numbered rows of cells."""
