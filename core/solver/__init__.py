"""Finding the best plan with python-mip and CBC, in a child process. `solve.py` is the way in."""
