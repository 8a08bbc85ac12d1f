"""Solving, and answering a result."""
