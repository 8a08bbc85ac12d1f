"""Advice on the screen: rankings, the trade-off and alternatives."""
