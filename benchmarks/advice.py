"""Reasons and fixes against one ordinary solve: `python -m benchmarks.advice [TERM...]`.

Without a term it measures the paper's department. Each person leaves in turn, and each course gains a section; the
cases that have no plan are diagnosed. An ordinary solve is that of one cancellation. Every fix is checked.
"""

import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from time import perf_counter

from core.advice.diagnosis import diagnose
from core.plan.breaches import breaches
from core.scenario.changes import Change
from core.scenario.replay import replay, with_changes
from core.scenario.situation import Situation
from core.solver.processes import worker
from core.solver.solve import solve
from core.term.term import load_term

PAPER = Path(__file__).parent.parent / "sample_data" / "mathematics"
TARGET = 20
MOST_ADDED = 20


def timed(work: Callable[[Situation], object], situation: Situation) -> tuple[object, float]:
    started = perf_counter()
    return work(situation), perf_counter() - started


def troubles(term: Situation) -> Iterator[Change]:
    yield from (Change("leave", instructor=name) for name in term.present)
    examples = {section.course: section for section in term.after.sections.values()}
    for section in list(examples.values())[:MOST_ADDED]:
        yield Change("add", "Added", course=section.course, meets=section.meets)


def measure(folder: Path) -> None:
    """Ordinary solves are spread among the diagnoses, so that a busy machine slows both alike."""
    term = replay(load_term(folder).records)
    ids = list(term.after.sections)
    solves, diagnoses, planned, undecided = [], [], 0, 0
    for at, change in enumerate(troubles(term)):
        situation = with_changes(term, [change])
        result = solve(situation)
        planned += result.plan is not None
        undecided += result.status == "timeout"
        if result.status == "infeasible":
            diagnosis, seconds = timed(diagnose, situation)
            checked = [breaches(with_changes(situation, fix.changes), fix.plan.assignment) for fix in diagnosis.fixes]
            if not checked or any(checked):
                sys.exit(f"{folder}: no working fix after {change.as_dict()}")
            diagnoses.append(seconds)
        solves.append(timed(solve, with_changes(term, [Change("cancel", ids[at % len(ids)])]))[1])
    print(f"{folder.name}: {planned} cases have a plan, {len(diagnoses)} a working fix, {undecided} ran out of time")
    print(f"  ordinary solve     median {median(solves):.3f} s")
    for label, seconds in (("median", median(diagnoses)), ("worst", max(diagnoses))) if diagnoses else ():
        print(f"  reasons and fixes  {label:6} {seconds:.3f} s, {seconds / median(solves):.1f} times a solve")


def main() -> None:
    with worker(), worker():  # Start both solvers before the clock does.
        pass
    print(f"The target is {TARGET} times, on the paper's department.")
    for folder in map(Path, sys.argv[1:] or [PAPER]):
        measure(folder)


if __name__ == "__main__":
    main()
