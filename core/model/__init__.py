"""The integer program, stated plainly and with no solver in sight: the data, the rules and the objectives."""
