"""What drops say of J with no scheme: rates in bins, and the straight line through them."""
