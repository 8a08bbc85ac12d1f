"""How long an import takes, against polars reading the same file, and how that grows with the file.

python -m benchmarks.importing
"""

import csv
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import polars as pl

from core.plan.checkup import check_term

HEADERS = "CRN,Subject,Course,Section,Campus,Credits,Title,Days,Time,Cap,Act,Rem,Instructor,Dates,Location"
SLOTS = [("MWF", f"{hour}:00 am-{hour}:50 am") for hour in range(7, 12)]
SLOTS += [(days, f"{hour}:00 pm-{hour}:50 pm") for hour in range(1, 9) for days in ("MW", "TR")]
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]


def write_export(path: Path, rows: int) -> None:
    """A university's export in Banner's shape: about three sections a person, some overlapping or unstaffed."""
    chance = random.Random(rows)

    def word() -> str:
        return "".join(chance.choices(SYLLABLES, k=3)).title()

    people = [f"{word()} {word()} (P)" for _ in range(rows // 3)]
    subjects = [word().upper() for _ in range(rows // 100)]
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(HEADERS.split(","))
        for row in range(rows):
            number = 1000 + row % 100 // 4 * 100
            course = [10000 + row, subjects[row // 100], number, row % 4 + 1, "Main", 3, f"Topic {number}"]
            who = chance.choice(people) if row % 20 else "TBA"
            writer.writerow(
                [*course, *chance.choice(SLOTS), 30, 20, 10, who, "08/19/2026-12/10/2026", f"H {row % 400}"]
            )


def _used() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def seconds(work: Callable[[], object], repeats: int) -> float:
    """Processor time, which other work on the machine disturbs less than the clock: the least of a few runs."""
    times = []
    for _ in range(repeats):
        start = _used()
        work()
        times.append(_used() - start)
    return min(times)


def measure(folder: Path, rows: int, repeats: int) -> dict[str, float]:
    export = folder / f"{rows}.csv"
    write_export(export, rows)
    terms = []

    def command() -> None:
        terms.append(tempfile.mkdtemp(dir=folder))
        program = [sys.executable, "-c", "from tui.cli import main; main()"]
        subprocess.run([*program, "import", export, terms[-1]], check=True, stdout=subprocess.DEVNULL)

    return {
        "polars reads it": seconds(lambda: pl.read_csv(export, infer_schema=False), repeats),
        "restaff import, with start-up": seconds(command, repeats),
        "checking the term": seconds(lambda: check_term(Path(terms[0])), repeats),
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        usual, large = measure(Path(name), 9_000, repeats=3), measure(Path(name), 90_000, repeats=1)
    print(f"{'':32}{'9,000 rows':>12}{'90,000 rows':>13}{'growth':>8}")
    for step in usual:
        print(f"{step:32}{usual[step]:10.3f} s{large[step]:11.3f} s{large[step] / usual[step]:7.1f}x")
    allowed = 20 * usual["polars reads it"] + 2
    taken = usual["restaff import, with start-up"]
    print(f"9,000 rows take {taken / allowed:.0%} of the target, which is 20 times polars plus 2 s: {allowed:.2f} s.")


if __name__ == "__main__":
    main()
