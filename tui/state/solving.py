"""Solve in the background, then find out what else is worth saying about the result."""

from collections.abc import Callable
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


def explained(result: Result, origin: str = "") -> Outcome:

    return Outcome(result, tuple(chains(result.plan)) if result.plan else (), origin=origin)


def work_out(job: BackgroundJob, situation: Situation, show: Callable[[Outcome], None]) -> None:
    """Runs in the job's thread, and shows each stage as it is reached."""

    def early(result: Result) -> None:
        if result.seconds > 0.3:  # Anything quicker would only flicker.
            job.post(show, Outcome(result))

    result = solve(situation, stop=job.stop, on_plan=early)
    was, now = situation.familiar, moves_of(result.plan)
    fresh = frozenset(section for section, _ in now - was) if was & now else frozenset()
    job.post(show, outcome := replace(explained(result), fresh=fresh))
    try:
        if result.status == "infeasible":
            job.label = "Looking for reasons and fixes"

            def partly(diagnosis: Diagnosis) -> None:
                job.post(show, replace(outcome, diagnosis=diagnosis))

            partly(diagnose(situation, stop=job.stop, on_update=partly))
        elif result.plan and result.status == "optimal" and result.objective == "balanced" and result.plan.reassigned:
            job.label = "Comparing with the minimal plan"
            minimal = solve(situation.solved_with("minimal"), stop=job.stop)
            if (
                minimal.plan
                and minimal.status == "optimal"
                and len(minimal.plan.reassigned) < len(result.plan.reassigned)
            ):
                job.post(show, replace(outcome, fewest=len(minimal.plan.reassigned)))
    except Stopped:
        pass  # The result itself stands.
