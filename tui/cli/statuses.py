"""Exit statuses."""

NO_PLAN = 1
BAD_INPUT = 2
FAILED = 3  # The solver crashed, or restaff did.
INTERRUPTED = 130
CLOSED_PIPE = 141
