"""Finding the best plan, in a child process. `search` is the way in; the rules themselves are in `core.model`."""
