"""Correct the term itself: its tables, who can teach what, time preferences and settings."""
