"""Time restaff beside two models that a user could write instead, and check that the answers agree.

python -m benchmarks.solving [TERM ...] [--cap SECONDS]

A TERM is a term's folder (its scenario.toml is replayed, if it has one) or a generated term such as 300-credits,
or 300-credits-5 for another seed.
"""

import argparse
import re
import resource
import sys
from math import isclose
from pathlib import Path
from statistics import median
from time import monotonic
from typing import NamedTuple

from benchmarks.terms import KINDS, generate
from core.errors import RestaffError
from core.plan.breaches import breaches
from core.scenario.replay import replay_strictly
from core.scenario.storage import load_scenario
from core.solver.processes import Overdue, Worker, worker
from core.solver.solve import solve
from core.term.term import load_term

TERMS = [
    *(f"{size}-{kind}" for size in (57, 300, 1500) for kind in ("flat", "uneven", "credits")),
    *("6000-flat", "57-imported", "170-imported"),
]
DENSE_UP_TO = 400  # Sections. At 1,500 the paper's model has six million variables.
PROVEN = ("optimal", "infeasible")


class Run(NamedTuple):
    seconds: float
    status: str
    rank: tuple[float, ...] | None = None  # The measures that it settles, in order; lower is better.


def ours(records, changes, objective):
    started = monotonic()
    result = solve(replay_strictly(records, changes).solved_with(objective))
    return Run(monotonic() - started, result.status, result.plan and result.plan.measures.rank(objective))


def sparse(report, records, changes, objective, cap):
    from benchmarks.sparse import solve_sparse

    started = monotonic()
    result = solve_sparse(replay_strictly(records, changes).solved_with(objective), cap)
    seconds = monotonic() - started
    assert not (result.plan and breaches(result.situation, result.plan.assignment))
    return tuple(Run(seconds, result.status, result.plan and result.plan.measures.rank(objective)))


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
    """The median of up to five runs: as many as start within three seconds."""
    runs = [run()]
    while runs[0] and len(runs) < 5 and sum(each.seconds for each in runs) < 3:
        runs.append(run())
    return runs[0] and runs[0]._replace(seconds=median(each.seconds for each in runs))


def peer(name, *arguments, cap):
    """Runs in a process of its own, which is started before the clock is, and killed if it overruns."""
    process = Worker()

    def run():
        found = process.run(f"benchmarks.solving:{name}", *arguments, cap, deadline=monotonic() + cap + 5)
        return found and Run(*found)

    try:
        process.wait_until_ready()
        return typical(run)
    except Overdue:
        return Run(cap, "timeout")
    finally:
        process.kill()


def agree(mine, theirs):
    """A proven answer must be the same as ours, and an unproven one no better."""
    if mine.status not in PROVEN:
        return False
    if theirs.rank is None or mine.rank is None:
        return theirs.status in (mine.status, "timeout")
    differences = [a - b for a, b in zip(mine.rank, theirs.rank, strict=False) if not isclose(a, b, abs_tol=1e-6)]
    return not differences or (theirs.status not in PROVEN and differences[0] < 0)


def cells(mine, theirs, cap):
    if theirs is None:
        return "", ""
    if theirs.status not in PROVEN:
        return f"> {cap:g}", f"> {cap / mine.seconds:.0f}"
    return f"{theirs.seconds:.2f}", f"{theirs.seconds / mine.seconds:.1f}"


def read(term):
    found = re.fullmatch(rf"(\d+)-({'|'.join(KINDS)})(?:-(\d+))?", term)
    if found and not Path(term).exists():
        return generate(int(found[1]), found[2], int(found[3] or 0))
    scenario = Path(term) / "scenario.toml"
    return load_term(term).records, load_scenario(scenario) if scenario.exists() else ()


def compare(term, cap):
    """Print a row for each objective. Returns whether all the answers agree."""
    records, changes = read(term)
    agreed = True
    for objective in ("balanced", "minimal"):
        task = records, changes, objective
        mine = typical(lambda task=task: ours(*task))
        highs = peer("sparse", *task, cap=cap)
        paper = (
            peer("dense", *task, cap=cap) if objective == "balanced" and len(records.sections) <= DENSE_UP_TO else None
        )
        same = all(agree(mine, theirs) for theirs in (highs, paper) if theirs)
        verdict = "DISAGREE" if not same else "agree" if highs.status in PROVEN else "none better"
        row = Path(term).name, objective, f"{mine.seconds:.3f}", *cells(mine, highs, cap), *cells(mine, paper, cap)
        print("|", " | ".join([*row, f"{mine.status}, {verdict}"]), "|", flush=True)
        agreed &= same
    return agreed


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("terms", nargs="*", default=TERMS, metavar="TERM")
    parser.add_argument("--cap", type=float, default=30, help="seconds that each peer may take (30)")
    options = parser.parse_args()
    print("| Term | Objective | restaff (s) | HiGHS (s) | Ratio | Paper (s) | Ratio | Answers |")
    print("| --- | --- | ---: | ---: | ---: | ---: | ---: | --- |")
    with worker():  # Start the solver before the clock, as the app does.
        pass
    try:
        agreed = [compare(term, options.cap) for term in options.terms]
    except RestaffError as error:
        sys.exit(str(error))
    with worker() as solver:
        peak = peak_megabytes() + solver.run("benchmarks.solving:peak_megabytes")
    print(f"\nPeak memory of restaff and its solver together: {peak:.0f} MB")
    sys.exit(0 if all(agreed) else "The answers do not all agree.")


if __name__ == "__main__":
    main()
