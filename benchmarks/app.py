"""How quickly the app starts and answers keys, through a pseudo-terminal of 80x24.

Run with `python -m benchmarks.app`. Given the path of another `restaff` command, it also times that one's start.
"""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import tempfile
import termios
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.terms import generate
from core.plan.checkup import check_term
from core.plan.plan import Plan, Result
from core.scenario.changes import Change
from core.term.records import Records
from core.term.term import Term, save_term
from core.workspace import last_plan
from core.workspace.workspace import open_workspace

STARTS = 7
QUIET_SECONDS = 0.25
BARE_IMPORTS = ("import textual.app, polars", "import textual, polars")
RESTAFF = str(Path(sys.executable).with_name("restaff"))


class Terminal:
    def __init__(self, handle: int) -> None:
        self.handle = handle

    def wait_for(self, words: bytes) -> None:
        seen = b""
        while words not in seen:
            if not select.select([self.handle], [], [], 60)[0]:
                raise TimeoutError(f"The screen never showed {words!r}.")
            seen += os.read(self.handle, 2**16)

    def settle(self, quiet: float = QUIET_SECONDS) -> float:
        """When the last byte came, before the screen fell silent."""
        last = 0.0
        while select.select([self.handle], [], [], quiet if last else 4 * quiet)[0]:
            os.read(self.handle, 2**16)
            last = perf_counter()
        return last

    def press(self, key: str) -> float:
        """Seconds from the key to the last byte of the screen's answer."""
        started = perf_counter()
        os.write(self.handle, key.encode())
        answered = self.settle()
        if not answered:
            raise TimeoutError(f"The screen did not answer {key!r}.")
        return answered - started


@contextmanager
def running(folder: Path, restaff: str = RESTAFF) -> Iterator[Terminal]:
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
    environment = os.environ | {"TERM": "xterm-256color"}
    command = [restaff, str(folder)]
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
    try:
        terminal = Terminal(ours)
        terminal.wait_for(b"Quit")
        yield terminal
    finally:
        process.kill()
        process.wait()
        os.close(ours)
        os.close(theirs)


def start_up(folder: Path, others: list[str]) -> None:
    """The rivals take turns, so that a busy machine slows them alike."""
    seconds = defaultdict(list)
    for _ in range(STARTS):
        for code in BARE_IMPORTS:
            started = perf_counter()
            subprocess.run([sys.executable, "-c", code], check=True)
            seconds[code].append(perf_counter() - started)
        for restaff in (RESTAFF, *others):
            started = perf_counter()
            with running(folder, restaff):
                seconds[restaff].append(perf_counter() - started)
    ours = median(seconds.pop(RESTAFF))
    print(f"First screen: {ours:.2f} s (median of {STARTS})")
    for name, times in seconds.items():
        print(f"  {ours / median(times):.2f} times `{name}` ({median(times):.2f} s)")


def print_row(sections: int, *columns: list[float]) -> None:
    cells = [f"{median(times) * 1000:.0f} / {max(times) * 1000:.0f}" for times in columns]
    print(f"| {sections:,} | {' | '.join(cells)} |")


def schedule_keys(folder: Path, sections: int) -> None:
    with running(folder) as terminal:
        terminal.settle(1)
        cursor = [terminal.press("j") for _ in range(30)]
        terminal.press("/")
        typing = [terminal.press(key) for key in "a101\x7f\x7f\x7f\x7f" * 3]
        terminal.press("\r")
        edits = [terminal.press(key) for key in "xuxuxu"]
    print_row(sections, cursor, typing, edits)


def results_keys(scratch: Path, sections: int) -> None:
    with running(with_the_largest_plan(scratch, sections)) as terminal:
        terminal.wait_for(b"Added to")
        terminal.settle(1)
        terminal.press("3")
        cursor = [terminal.press("j") for _ in range(30)]
        pages = [terminal.press("\x1b[6~") for _ in range(10)]
        views = [terminal.press("v") for _ in range(6)]
    print_row(sections, cursor, pages, views)


def written(folder: Path, records: Records) -> Path:
    blank = Term(folder)
    save_term(blank, blank.revised(records))
    return folder


def with_the_largest_plan(scratch: Path, sections: int) -> Path:
    """A term with no instructors, whose last plan staffs every section."""
    staffed, _ = generate(sections, "flat")
    emptied = {id: replace(section, instructors=()) for id, section in staffed.sections.items()}
    settings = replace(staffed.settings, one_swap_per_course=False)
    folder = written(scratch / f"blank-{sections}", replace(staffed, sections=emptied, settings=settings))
    workspace = open_workspace(folder)
    workspace.add([Change("fill", "*")], "staffing")
    plan = Plan(workspace.situation, staffed.schedule)
    last_plan.store(workspace, Result("feasible", workspace.situation, settings.objective, plan), "")
    return folder


def reading(folder: Path, sections: int) -> None:
    times = []
    for _ in range(3):
        started = perf_counter()
        check_term(folder)
        times.append(perf_counter() - started)
    print(f"Read and check {sections:,} sections: {median(times):.2f} s")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        os.environ["RESTAFF_HOME"] = str(scratch / "home")
        folders = {}
        for sections in (57, 300, 600, 6000):
            records, _ = generate(sections, "flat")
            folders[sections] = written(scratch / str(sections), records)
        start_up(folders[57], sys.argv[1:])

        print("\nThe schedule. Milliseconds, median / worst:\n")
        print("| Sections | Cursor | Filter | Cancel, undo |\n| --- | --- | --- | --- |")
        for sections in (300, 600, 6000):
            schedule_keys(folders[sections], sections)

        print("\nThe results, with every section in the plan:\n")
        print("| Sections | Cursor | Page down | Other view |\n| --- | --- | --- | --- |")
        for sections in (600, 6000):
            results_keys(scratch, sections)

        print()
        for sections in (600, 6000):
            reading(folders[sections], sections)


if __name__ == "__main__":
    main()
