"""Choosing a term to open."""
