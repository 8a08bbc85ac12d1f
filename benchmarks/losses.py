"""Every single cancellation and departure of some terms, under `practical`: python -m benchmarks.losses DIR..."""

import sys
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from core.scenario.changes import Change
from core.scenario.replay import replay
from core.solver.solve import solve
from core.term.records import Records
from core.term.term import load_term

TIME_LIMIT = 60.0
QUICK = 1.0  # Seconds.


class Trial(NamedTuple):
    loss: Change
    is_proven: bool
    seconds: float  # As `restaff solve` reports them.
    moves: int


def trials(records: Records) -> list[Trial]:
    losses = [Change("cancel", section=id) for id in records.sections]
    losses += [Change("leave", instructor=name) for name, person in records.faculty.items() if not person.away]
    found = []
    for loss in losses:
        result = solve(replay(records, [loss]).solved_with("practical", TIME_LIMIT))
        moves = result.plan.measures.reassigned if result.plan else 0
        found.append(Trial(loss, result.status == "optimal", result.situation.seconds + result.seconds, moves))
    return found


def stands_still(records: Records) -> bool:
    """Whether, with no what-if, nothing moves and nothing is conceded."""
    plan = solve(replay(records).solved_with("practical", TIME_LIMIT)).plan
    return plan is not None and not plan.affected and not plan.concessions


def summary(name: str, found: list[Trial]) -> str:
    proven = sum(trial.is_proven for trial in found)
    quick = mean(trial.is_proven and trial.seconds <= QUICK for trial in found)
    slowest = max(trial.seconds for trial in found)
    moves = [trial.moves for trial in found if trial.loss.kind == "cancel"]
    return (
        f"{name}: {proven} of {len(found)} proven, {quick:.1%} within {QUICK:g} s, the slowest in {slowest:.1f} s. "
        f"A cancellation moves {mean(moves):.2f} on average, and {max(moves)} at most."
    )


def main(folders: list[Path]) -> None:
    everything = []
    for folder in folders:
        records = load_term(folder).records
        if not stands_still(records):
            print(f"{folder.name}: the plan for no what-if is not the published schedule.")
        found = trials(records)
        print(summary(folder.name, found), flush=True)
        for trial in found:
            if trial.seconds > QUICK:
                print(f"  {trial.seconds:5.1f} s  --{trial.loss.kind} '{trial.loss.section or trial.loss.instructor}'")
        everything += found
    print(summary("In all", everything))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main([Path(argument) for argument in sys.argv[1:]])
