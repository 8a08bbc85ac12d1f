"""What the search has found so far."""

from typing import NamedTuple


class Progress(NamedTuple):
    takers: dict[int, int] | None = None  # Who takes each job in the best plan yet.
    proven: tuple[str, ...] = ()  # The measures, in order of priority, that no plan can better.
    finished: bool = False  # With no plan: there is none.
    within: tuple[str, float] | None = None  # The next measure, and the most by which it could still improve.
