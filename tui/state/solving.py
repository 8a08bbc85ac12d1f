"""Solve in the background, then find out what else is worth saying about the result."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from core.advice.chains import chains
from core.advice.diagnosis import Diagnosis, diagnose
from core.errors import Stopped
from core.plan.plan import Result
from core.scenario.situation import Situation
from core.solver.solve import solve
from core.workspace.last_plan import moves_of
from tui.state.job import BackgroundJob
from tui.state.outcome import Outcome

_FLICKER_SECONDS = 0.3  # A plan found sooner is not shown until the solve ends.
_MOST_EXPLAINED = 150  # Nobody reads the reasons for more moves, and tracing them takes quadratic time.

Show = Callable[[Outcome], None]


def explained(result: Result, origin: str = "") -> Outcome:
    if result.plan is None or len(result.plan.added) > _MOST_EXPLAINED:
        return Outcome(result, origin=origin)
    return Outcome(result, tuple(chains(result.plan)), origin=origin)


def work_out(job: BackgroundJob, situation: Situation, show: Show) -> None:
    """Runs in the job's thread, and shows each stage as it is reached."""

    def show_early(result: Result) -> None:
        if result.seconds > _FLICKER_SECONDS:
            job.label = "This plan works. Looking for a better one"
            job.post(show, Outcome(result))

    result = solve(situation, stop=job.stop, on_plan=show_early)
    outcome = replace(explained(result), fresh=_fresh_sections(situation, result))
    job.post(show, outcome)
    with suppress(Stopped):  # The result itself stands.
        if result.status == "infeasible":
            _diagnose(job, outcome, situation, show)
        elif result.status == "optimal" and result.objective == "balanced":
            _compare_with_minimal(job, outcome, situation, show)


def _fresh_sections(situation: Situation, result: Result) -> frozenset[str]:
    """Those that go otherwise than in the plan before. If all do, none is worth marking."""
    moves = moves_of(result.plan)
    if moves.isdisjoint(situation.familiar):
        return frozenset()
    return frozenset(section for section, _ in moves - situation.familiar)


def _diagnose(job: BackgroundJob, outcome: Outcome, situation: Situation, show: Show) -> None:
    def show_diagnosis(diagnosis: Diagnosis) -> None:
        job.post(show, replace(outcome, diagnosis=diagnosis))

    job.label = "Looking for reasons and fixes"
    show_diagnosis(diagnose(situation, stop=job.stop, on_update=show_diagnosis))


def _compare_with_minimal(job: BackgroundJob, outcome: Outcome, situation: Situation, show: Show) -> None:
    plan = outcome.result.plan
    if plan is None or not plan.reassigned:
        return
    job.label = "Comparing with the minimal plan"
    minimal = solve(situation.solved_with("minimal"), stop=job.stop)
    if minimal.plan is None or minimal.status != "optimal":
        return
    fewest = len(minimal.plan.reassigned)
    if fewest < len(plan.reassigned):
        job.post(show, replace(outcome, fewest=fewest))
