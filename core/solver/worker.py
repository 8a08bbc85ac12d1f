"""The solver's own process: run the tasks that arrive, and exit the moment the parent is gone."""

import gc
import os
import sys
import traceback
from importlib import import_module
from multiprocessing.connection import Connection
from queue import SimpleQueue
from threading import Thread
from typing import Any

from core.errors import RestaffError


def _listen(connection: Connection, tasks: SimpleQueue[Any]) -> None:
    try:
        while True:
            tasks.put(connection.recv())
    finally:
        os._exit(0)


def main() -> None:
    connection = Connection(int(sys.argv[1]))
    tasks: SimpleQueue[Any] = SimpleQueue()
    Thread(target=_listen, args=(connection, tasks), daemon=True).start()
    gc.disable()  # A task makes many small objects and few cycles, so collecting waits until it is answered.
    while True:
        task, arguments = tasks.get()
        try:
            module, _, name = task.partition(":")
            function = getattr(import_module(module), name)
            connection.send(("done", function(lambda news: connection.send(("news", news)), *arguments)))
        except RestaffError as error:
            connection.send(("failed", str(error)))
        except Exception:
            connection.send(("broke", traceback.format_exc()))
        gc.collect()


def ready(report: object) -> None:
    """A task that only loads CBC."""
    import_module("core.solver.tuned.search")
    gc.freeze()
