"""How quickly the app starts and answers keys, through a pseudo-terminal of 80x24.

Run with `python -m benchmarks.app`.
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
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.terms import generate
from core.plan.checkup import check_term
from core.term.term import Term, save_term

STARTS = 7
QUIET_SECONDS = 0.25
BARE = {
    "import textual.app, polars": "import textual.app, polars",
    "import textual, polars": "import textual, polars",
}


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
        if not (answered := self.settle()):
            raise TimeoutError(f"The screen did not answer {key!r}.")
        return answered - started


@contextmanager
def running(folder: Path) -> Iterator[Terminal]:
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
    environment = os.environ | {"TERM": "xterm-256color", "RESTAFF_HOME": str(folder.parent / "home")}
    command = [str(Path(sys.executable).with_name("restaff")), str(folder)]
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


def start_up(folder: Path) -> None:
    seconds: dict[str, list[float]] = {name: [] for name in ("first screen", *BARE)}
    for _ in range(STARTS):
        for name, code in BARE.items():
            started = perf_counter()
            subprocess.run([sys.executable, "-c", code], check=True)
            seconds[name].append(perf_counter() - started)
        started = perf_counter()
        with running(folder):
            seconds["first screen"].append(perf_counter() - started)
    ours = median(seconds.pop("first screen"))
    print(f"First screen: {ours:.2f} s (median of {STARTS})")
    for name, times in seconds.items():
        print(f"  {ours / median(times):.2f} times `{name}` ({median(times):.2f} s)")


def keys(folder: Path, sections: int) -> None:
    with running(folder) as terminal:
        terminal.settle(1)
        cursor = [terminal.press("j") for _ in range(30)]
        terminal.press("/")
        typing = [terminal.press(key) for _ in range(3) for key in "a101\x7f\x7f\x7f\x7f"]
        terminal.press("\r")
        edits = [terminal.press(key) for key in "xuxuxu"]
    row = (f"{median(times) * 1000:.0f} / {max(times) * 1000:.0f}" for times in (cursor, typing, edits))
    print(f"| {sections:,} | {' | '.join(row)} |")


def written(scratch: Path, sections: int) -> Path:
    blank = Term(scratch / str(sections))
    save_term(blank, blank.revised(generate(sections, "flat")[0]))
    return blank.folder


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folders = {sections: written(Path(scratch), sections) for sections in (57, 300, 600, 6000)}
        start_up(folders[57])
        print("\nMilliseconds, median / worst:\n")
        print("| Sections | Cursor | Filter | Cancel, undo |\n| --- | --- | --- | --- |")
        for sections in (300, 600, 6000):
            keys(folders[sections], sections)
        print()
        for sections in (600, 6000):
            times = []
            for _ in range(3):
                started = perf_counter()
                check_term(folders[sections])
                times.append(perf_counter() - started)
            print(f"Read and check {sections:,} sections: {median(times):.2f} s")


if __name__ == "__main__":
    main()
