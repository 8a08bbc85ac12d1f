"""Why there is no plan: a few facts that cannot all hold, in words. Start at `obstacles`."""
