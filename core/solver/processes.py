"""Warm child processes for the solver. CBC cannot be interrupted and may abort, so it never runs in ours."""

import atexit
import os
import socket
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from math import inf
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Event
from time import monotonic
from typing import Any

from core.errors import SolverError, Stopped

_START = "import sys; sys.path.insert(0, sys.argv[2]); from core.solver.worker import main; main()"
_POLL_SECONDS = 0.05
_NOT_A_VERDICT = "This does not mean that there is no plan; solve again."


class Overdue(Exception):
    """The task ran past its deadline and was killed."""


class Worker:
    def __init__(self) -> None:
        ours, theirs = socket.socketpair()
        with theirs:
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, str(theirs.fileno()), str(Path(__file__).parents[2])],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            )
        self.connection = Connection(ours.detach())
        self.connection.send(("core.solver.worker:ready", ()))
        self.starting = True

    def wait_until_ready(self, stop: Event | None = None) -> None:
        if self.starting:
            self.wait(inf, stop, lambda news: None)
            self.starting = False

    def run(
        self,
        task: str,
        *arguments: Any,
        deadline: float = inf,
        stop: Event | None = None,
        on_news: Callable[[Any], None] = lambda news: None,
    ) -> Any:
        """Call `module:function` there as `function(report, *arguments)`; what it reports goes to `on_news`.

        Raises Stopped once `stop` is set, Overdue past the `monotonic` deadline, and SolverError if it dies.
        """
        with suppress(OSError):  # If it has died, waiting says so.
            self.connection.send((task, arguments))
        return self.wait(deadline, stop, on_news)

    def wait(self, deadline: float, stop: Event | None, on_news: Callable[[Any], None]) -> Any:
        try:
            while True:
                kind, value = self._receive(deadline, stop)
                if kind == "done":
                    return value
                if kind == "failed":
                    raise SolverError(value)
                if kind == "broke":
                    raise SolverError(f"The solver failed ({value.splitlines()[-1]}). {_NOT_A_VERDICT}") from Exception(
                        value
                    )
                on_news(value)
        except BaseException:
            self.kill()
            raise

    def _receive(self, deadline: float, stop: Event | None) -> Any:
        try:
            while not (stop and stop.is_set()):
                if self.connection.poll(_POLL_SECONDS):
                    return self.connection.recv()
                if monotonic() > deadline:
                    raise Overdue
        except (EOFError, OSError):
            raise SolverError(f"The solver crashed or was killed. {_NOT_A_VERDICT}") from None
        raise Stopped("Stopped.")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        self.connection.close()


_idle: list[Worker] = []
_keep_warm = Event()


def warm() -> None:
    """Start a solver in the background, now and whenever one is stopped, so that no solve need wait for it."""
    _keep_warm.set()
    if not _idle:
        _idle.append(Worker())


@contextmanager
def worker(stop: Event | None = None) -> Iterator[Worker]:
    """A ready solver for this thread alone. It is kept for the next solve unless it had to be killed."""
    try:
        while (found := _idle.pop()).process.poll() is not None:
            found.kill()
    except IndexError:
        found = Worker()
    found.wait_until_ready(stop)
    try:
        yield found
    finally:
        if found.process.poll() is None:
            _idle.append(found)
        elif _keep_warm.is_set():
            warm()


@atexit.register
def shut_down() -> None:
    _keep_warm.clear()
    while _idle:
        _idle.pop().kill()
