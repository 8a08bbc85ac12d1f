"""Bringing a term up to date from a newer export or a survey."""
