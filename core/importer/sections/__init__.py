"""Rows into sections, with their dates, seats and links."""
