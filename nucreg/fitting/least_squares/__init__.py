"""Fits that minimise squared residuals."""
