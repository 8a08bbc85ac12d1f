"""The main screen: the schedule, the perturbations and the results."""
