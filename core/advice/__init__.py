"""Advice: why a plan is as it is, what else could be done, and what to do when there is no plan."""
