"""Correct the term itself: its tables, who can teach what, wishes, prices and settings."""
