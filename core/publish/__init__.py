"""After a plan is found: tell the faculty, export it, make it the published schedule, and take it back."""
