"""Work that takes many solves: one time limit, one way to stop, and a solver on each core."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from threading import Event
from time import monotonic
from typing import Any, TypeVar

from core.errors import Stopped
from core.plan.plan import Result
from core.scenario.situation import Situation
from core.solver.processes import Overdue, worker
from core.solver.solve import DEFAULT_TIME_LIMIT, solve

_MOST_SOLVERS = 16  # Each is a process with its own memory, and the server is shared.
_GRACE_SECONDS = 0.5
_STEPS = 10  # No one step may take more than this part of the time limit.

T = TypeVar("T")


class Effort:
    """The situation's time limit, shared among many steps."""

    def __init__(self, situation: Situation, stop: Event | None = None) -> None:
        self.limit = situation.after.settings.time_limit or DEFAULT_TIME_LIMIT
        self.deadline = monotonic() + self.limit
        self.stop = stop or Event()

    @property
    def seconds(self) -> float:
        """How long the next step may take; 0 once the time is up."""
        return max(0.0, min(max(self.limit / _STEPS, 1.0), self.deadline - monotonic()))

    def solve(self, situation: Situation, max_moves: int | None = None) -> Result | None:
        """One step's worth of an ordinary solve; None if the time is up or the work is stopped."""
        with suppress(Stopped):
            if (seconds := self.seconds) and not self.stop.is_set():
                return solve(situation.solved_with(time_limit=seconds), max_moves=max_moves, stop=self.stop)
        return None

    def ask(self, task: str, *arguments: Any) -> Any:
        """The answer of a function in `core.advice.tasks`, or None if time ran out. Raises Stopped."""
        if not self.seconds:
            return None
        with worker(self.stop) as solver, suppress(Overdue):
            seconds = self.seconds
            deadline = monotonic() + seconds + _GRACE_SECONDS
            return solver.run(f"core.advice.tasks:{task}", *arguments, seconds, deadline=deadline, stop=self.stop)
        return None


def solvers() -> int:
    """How many solves run at once: one for each core that this process may use."""
    cores = os.cpu_count() or 1
    if hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    return min(cores, _MOST_SOLVERS)


def together(jobs: Iterable[Callable[[], T]], stop: Event) -> Iterator[T]:
    """Each job's result as it comes, until `stop` is set. A failure or an interrupt sets it, to end the others."""

    def run(job: Callable[[], T]) -> list[T]:
        with suppress(Stopped):
            return [] if stop.is_set() else [job()]
        return []

    with ThreadPoolExecutor(solvers()) as pool:
        try:
            for future in as_completed([pool.submit(run, job) for job in jobs]):
                yield from future.result()
        except BaseException:
            stop.set()
            raise
