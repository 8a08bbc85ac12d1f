"""What would give a plan where there is none. Start at `finder`."""
