"""Weekly meeting times and calendar dates."""
