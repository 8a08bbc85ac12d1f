"""Reasons and fixes against one ordinary solve: `python -m benchmarks.advice [TERM...]`.

Each person leaves in turn, and each course gains a section; the cases that have no plan are diagnosed. An ordinary
solve is that of one cancellation. Every fix is checked. Without a term it measures the paper's department, and then
runs the other benchmarks of advice.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import cycle
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks import departments, takers
from core.advice.diagnosis import diagnose
from core.advice.effort import solvers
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


def troubles(term: Situation) -> Iterator[Change]:
    yield from (Change("leave", instructor=name) for name in term.present)
    examples = {section.course: section for section in term.after.sections.values()}
    for section in list(examples.values())[:MOST_ADDED]:
        yield Change("add", "Added", course=section.course, meets=section.meets)


def seconds_to_diagnose(situation: Situation) -> float:
    """Ends the benchmark if there is no fix, or if one does not work."""
    started = perf_counter()
    fixes = diagnose(situation).fixes
    seconds = perf_counter() - started
    broken = [fix for fix in fixes if breaches(with_changes(situation, fix.changes), fix.plan.assignment)]
    if broken or not fixes:
        sys.exit(f"No working fix after {situation.changes[-1].as_dict()}")
    return seconds


def seconds_to_solve(situation: Situation) -> float:
    started = perf_counter()
    solve(situation)
    return perf_counter() - started


def measure(folder: Path) -> None:
    """Ordinary solves are spread among the diagnoses, so that a busy machine slows both alike."""
    term = replay(load_term(folder).records)
    statuses: Counter[str] = Counter()
    solves, diagnoses = [], []
    for trouble, section in zip(troubles(term), cycle(term.after.sections)):
        situation = with_changes(term, [trouble])
        status = solve(situation).status
        statuses[status] += 1
        if status == "infeasible":
            diagnoses.append(seconds_to_diagnose(situation))
        solves.append(seconds_to_solve(with_changes(term, [Change("cancel", section)])))

    planned = statuses["optimal"] + statuses["feasible"]
    outcomes = f"{planned} cases have a plan, {len(diagnoses)} a working fix, {statuses['timeout']} ran out of time"
    print(f"{folder.name}: {outcomes}")
    print(f"  ordinary solve     median {median(solves):.3f} s")
    if not diagnoses:
        return
    for label, seconds in (("median", median(diagnoses)), ("worst", max(diagnoses))):
        print(f"  reasons and fixes  {label:6} {seconds:.3f} s, {seconds / median(solves):.1f} times a solve")


def main() -> None:
    with ExitStack() as started:  # Start every solver before the clock does.
        for _ in range(solvers()):
            started.enter_context(worker())
    folders = [Path(argument) for argument in sys.argv[1:]]
    for folder in folders:
        measure(folder)
    if folders:
        return
    print(f"The target is {TARGET} times, on the paper's department.")
    measure(PAPER)
    print()
    departments.measure()
    print()
    takers.measure()


if __name__ == "__main__":
    main()
