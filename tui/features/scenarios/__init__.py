"""Saved, named lists of what-ifs."""
