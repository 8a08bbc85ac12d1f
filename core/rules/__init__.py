"""The rules that a plan must keep, one record each. Start at `catalogue`."""
