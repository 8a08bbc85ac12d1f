"""Time restaff beside the models that a user could write instead, and check that the answers agree.

python -m benchmarks.solving [TERM ...] [--cap SECONDS]

A TERM is a term's folder (its scenario.toml is replayed, if it has one) or a generated term such as 300-credits or
60-one-day; 300-credits-5 is another seed. Ending it in -blank rubs its instructors out. Ending that in :minimal, or in
another objective, runs only that one.
"""

import argparse
import resource
import sys
from math import inf, isclose
from pathlib import Path
from statistics import median
from time import monotonic
from typing import NamedTuple

from benchmarks.named import OBJECTIVES, read_term
from core.errors import RestaffError
from core.plan.breaches import breaches
from core.scenario.replay import replay_strictly
from core.solver.processes import Overdue, Worker, worker
from core.solver.solve import solve

TERMS = [
    *(f"{size}-{kind}" for size in (57, 300, 1500) for kind in ("flat", "uneven", "credits")),
    *("6000-flat", "57-imported", "170-imported"),
    *(f"170-imported-{seed}:balanced" for seed in (1, 2, 3, 5)),
    *(f"{size}-one-day:balanced" for size in (60, 120)),
    *(f"{term}-blank:balanced" for term in ("57-flat", "57-credits", "110-imported")),
    "57-flat-blank:practical",
]
DENSE_UP_TO = 400  # Sections. At 1,500 the paper's model has six million variables.
PROVEN = ("optimal", "infeasible")


class Run(NamedTuple):
    seconds: float
    status: str
    rank: tuple[float, ...] | None = None  # The measures that it settles, in order; lower is better.


def ours(records, changes, objective, cap):
    started = monotonic()
    result = solve(replay_strictly(records, changes).solved_with(objective, cap))
    return Run(monotonic() - started, result.status, result.plan and result.plan.measures.rank(objective))


def sparse(report, solver, records, changes, objective, cap):
    """Reports each priority's plan, in case the solver overruns and is killed."""
    from benchmarks import peers

    started = monotonic()
    situation = replay_strictly(records, changes).solved_with(objective)
    result = peers.solve_with(
        getattr(peers, solver), situation, cap, lambda plan: report(plan.measures.rank(objective))
    )
    seconds = monotonic() - started
    assert not (result.plan and breaches(result.situation, result.plan.assignment))
    return seconds, result.status, result.plan and result.plan.measures.rank(objective)


def dense(report, records, changes, objective, cap):
    from benchmarks.dense import best_score, in_the_paper

    started = monotonic()
    situation = replay_strictly(records, changes)
    if not in_the_paper(situation):
        return None
    status, score = best_score(situation, cap)
    return monotonic() - started, status, None if score is None else (-score,)


def peak_megabytes(report=None):
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def typical(run):
    """The median of up to five runs: as many as start within two seconds."""
    runs = [run()]
    if runs[0] is None:
        return None
    while len(runs) < 5 and sum(each.seconds for each in runs) < 2:
        runs.append(run())
    return runs[0]._replace(seconds=median(each.seconds for each in runs))


def peer(name, *arguments, cap):
    """Runs in a process of its own, which is started before the clock is, and killed if it overruns."""
    process = Worker()
    ranks = []

    def run():
        deadline = monotonic() + cap + 3
        found = process.run(f"benchmarks.solving:{name}", *arguments, cap, deadline=deadline, on_news=ranks.append)
        return found and Run(*found)

    try:
        process.wait_until_ready()
        return typical(run)
    except Overdue:
        if ranks:
            return Run(cap, "feasible", ranks[-1])
        return Run(cap, "timeout")
    finally:
        process.kill()


def verdict(mine, theirs):
    """How our answer stands beside a peer's: "same", "better", "worse", or "wrong" if it contradicts a proof."""
    difference = 0
    for our_measure, their_measure in zip(mine.rank or [inf], theirs.rank or [inf], strict=False):
        if not isclose(our_measure, their_measure, abs_tol=1e-6):
            difference = our_measure - their_measure
            break
    if difference < 0:
        return "wrong" if theirs.status in PROVEN else "better"
    if difference > 0:
        return "wrong" if mine.status in PROVEN else "worse"
    return "same"


def seconds_cell(run, cap):
    if run is None:
        return ""
    if run.status not in PROVEN:
        return f"> {cap:g}"
    return f"{run.seconds:.3f}" if run.seconds < 1 else f"{run.seconds:.1f}"


def ratio_cell(mine, theirs, cap):
    """How many times as long the peer takes."""
    if mine.status not in PROVEN:
        return f"< {theirs.seconds / cap:.1f}" if theirs.status in PROVEN else ""
    if theirs.status not in PROVEN:
        return f"> {cap / mine.seconds:.0f}"
    return f"{theirs.seconds / mine.seconds:.1f}"


def answers_cell(mine, peers):
    verdicts = {verdict(mine, theirs) for theirs in peers}
    if "wrong" in verdicts:
        return "DISAGREE"
    if "worse" in verdicts:
        return "unproven, and a peer's is better"
    if mine.status not in PROVEN:
        return "unproven, none better"
    if any(theirs.status in PROVEN for theirs in peers):
        return "agree"
    return "none better"


def compare(name, objective, cap):
    """Print a row. Returns whether all the answers agree."""
    records, changes = read_term(name)
    task = records, changes, objective
    mine = typical(lambda: ours(*task, cap))
    highs = peer("sparse", "Highs", *task, cap=cap)
    cbc = peer("sparse", "Cbc", *task, cap=cap)
    paper = None
    if objective == "balanced" and len(records.sections) <= DENSE_UP_TO and "blank" not in name:
        paper = peer("dense", *task, cap=cap)

    answers = answers_cell(mine, [theirs for theirs in (highs, cbc, paper) if theirs])
    cells = [Path(name).name, objective, seconds_cell(mine, cap)]
    for theirs in (highs, cbc):
        cells += [seconds_cell(theirs, cap), ratio_cell(mine, theirs, cap)]
    print("|", " | ".join([*cells, seconds_cell(paper, cap), answers]), "|", flush=True)
    return answers != "DISAGREE"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("terms", nargs="*", default=TERMS, metavar="TERM")
    parser.add_argument("--cap", type=float, default=20, help="seconds that each solver may take (20)")
    options = parser.parse_args()
    print("| Term | Objective | restaff (s) | HiGHS (s) | Ratio | Plain CBC (s) | Ratio | Paper (s) | Answers |")
    print("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | --- |")
    with worker():  # Start the solver before the clock, as the app does.
        pass

    agreed = []
    try:
        for term in options.terms:
            name, _, only = term.partition(":")
            for objective in [only] if only else OBJECTIVES:
                agreed.append(compare(name, objective, options.cap))
    except RestaffError as error:
        sys.exit(str(error))

    with worker() as solver:
        peak = peak_megabytes() + solver.run("benchmarks.solving:peak_megabytes")
    print(f"\nPeak memory of restaff and its solver together: {peak:.0f} MB")
    sys.exit(0 if all(agreed) else "The answers do not all agree.")


if __name__ == "__main__":
    main()
