"""Finding the best plan: CBC in a child process, and the search that drives it."""
