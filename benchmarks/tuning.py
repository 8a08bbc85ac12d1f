"""What each piece of tuning buys: python -m benchmarks.tuning [PIECE ...]

Each row solves one term twice, as shipped and with that piece switched off.
"""

import sys
from contextlib import ExitStack
from time import monotonic
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.named import read_term
from benchmarks.solving import Run, seconds_cell, typical
from core.model.building import build_problem
from core.model.ceiling import under_ceiling
from core.plan.standing import standing_plan
from core.scenario.changes import Change
from core.scenario.replay import replay_strictly
from core.solver.processes import Overdue, Worker

CAP = 20.0  # Seconds.


def nothing(*arguments):
    return None


def no_counts(*arguments):
    return []


def whole(matrix):
    from core.solver.tuned.shrinking import free_part

    return free_part(matrix)


def unpriced(relaxation, point, lower, upper, most):
    from dataclasses import replace

    return replace(relaxation.matrix, lower=lower, upper=upper)


class Piece(NamedTuple):
    term: str
    objective: str
    switches: dict[str, object]  # What is replaced, under `core.solver.tuned`, to switch it off.


PIECES = {
    "reduced-cost fixing": Piece("1500-flat", "minimal", {"relaxation.LinearRelaxation.within": unpriced}),
    "bound propagation": Piece("6000-flat", "minimal", {"priorities.shrunk": whole}),
    "lazy rows": Piece("1500-uneven", "balanced", {"relaxation.LAZY_ROWS": False}),
    "guide": Piece("1500-uneven", "balanced", {"priorities.GUIDED": False}),
    "cases": Piece("1500-credits", "balanced", {"priorities.MOST_RELAXATIONS": 0}),
    "shortlist": Piece("170-imported-6", "balanced", {"settling.Settling._try_shortlist": nothing}),
    "load mixes": Piece("300-credits", "balanced", {"mixes.Mixes.add_for_everyone": nothing}),
    "sets of days": Piece("170-imported-7", "balanced", {"search.add_day_sets": nothing}),
    "deferred preps": Piece("1500-flat", "balanced", {"preps.RULE": "none"}),
    "newcomers": Piece(
        "1500-uneven", "practical", {"search.add_newcomer_rows": nothing, "search.count_newcomers": no_counts}
    ),
    "room": Piece("1500-flat", "practical", {"search.add_room_rows": nothing}),
    "counting first": Piece("57-credits-blank", "balanced", {"blank.is_blank": nothing}),
    "few cuts": Piece("57-credits-blank", "balanced", {"handover.CUT_PASSES": -1}),
    "ceiling": Piece("1500-flat", "practical", {}),
}


def timed(report, name, is_on):
    """Runs in a solver's process."""
    from core.solver.tuned.search import search

    piece = PIECES[name]
    records, changes = read_term(piece.term)
    if name == "ceiling":  # It needs a plan in which nobody moves, as there is after one cancellation.
        changes = [Change("cancel", next(iter(records.sections)))]
    situation = replay_strictly(records, changes).solved_with(piece.objective)
    with ExitStack() as stack:
        if not is_on:
            for target, replacement in piece.switches.items():
                stack.enter_context(patch(f"core.solver.tuned.{target}", replacement))
        started = monotonic()
        problem = build_problem(situation)
        if name == "ceiling" and is_on:
            problem = under_ceiling(problem, standing_plan(situation).measures.cost)
        progress = search(nothing, problem, piece.objective, CAP)
    return monotonic() - started, "optimal" if progress.finished else "timeout"


def measured(name, is_on):
    process = Worker()
    try:
        process.wait_until_ready()
        return typical(
            lambda: Run(*process.run("benchmarks.tuning:timed", name, is_on, deadline=monotonic() + 2 * CAP))
        )
    except Overdue:
        return Run(CAP, "timeout")
    finally:
        process.kill()


def main(names):
    print("| Piece | Term | Objective | With (s) | Without (s) | Ratio |")
    print("| --- | --- | --- | ---: | ---: | ---: |")
    for name in names or PIECES:
        piece = PIECES[name]
        shipped, without = measured(name, True), measured(name, False)
        ratio = f"{without.seconds / shipped.seconds:.1f}"
        if without.status == "timeout":
            ratio = f"> {CAP / shipped.seconds:.1f}"
        cells = [name, piece.term, piece.objective, seconds_cell(shipped, CAP), seconds_cell(without, CAP), ratio]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
