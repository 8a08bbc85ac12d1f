"""What can be done with a term. Each feature lists its own actions in its `actions.py`."""
