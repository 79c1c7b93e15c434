"""The commands. Each turns its arguments into one library call, and shows the result."""
