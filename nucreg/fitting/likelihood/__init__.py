"""Fits and scores by the likelihood of drops."""
