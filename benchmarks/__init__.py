"""Measurements of restaff, each beside something to compare it with."""
