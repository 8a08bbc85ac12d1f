"""Advice on the screen: rankings, the trade-off, alternatives, and why a move is made."""
