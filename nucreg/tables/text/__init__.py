"""Text files: from bytes to lines, and from lines to rows of cells."""
