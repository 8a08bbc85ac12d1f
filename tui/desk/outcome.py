"""Solve in the background, then find out what else is worth saying about the result."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from core.errors import Stopped
from core.plan.plan import Result
from core.scenario.situation import Situation
from tui.kit.job import Job

if TYPE_CHECKING:
    from collections.abc import Callable

    from core.advice.chains import Chain
    from core.advice.diagnosis import Diagnosis


@dataclass(frozen=True)
class Outcome:
    result: Result
    chains: "tuple[Chain, ...]" = ()
    diagnosis: "Diagnosis | None" = None
    fewest: int | None = None  # How many sections the minimal plan reassigns, when this one moves more.
    fresh: frozenset[str] = frozenset()  # Sections that go otherwise than in the plan before, when others do not.
    origin: str = ""  # How a plan that is not the solver's first choice was picked.


def explained(result: Result, origin: str = "") -> Outcome:
    from core.advice.chains import chains

    return Outcome(result, tuple(chains(result.plan)) if result.plan else (), origin=origin)


def work_out(job: Job, situation: Situation, show: "Callable[[Outcome], None]") -> None:
    """Runs in the job's thread, and shows each stage as it is reached."""
    from core.advice.diagnosis import diagnose
    from core.solver.solve import solve
    from core.workspace.last_plan import moves_of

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

            def partly(diagnosis: "Diagnosis") -> None:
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
