"""The way in to the solver."""

from collections.abc import Callable, Collection, Iterable
from threading import Event

from core.model.building import build_problem
from core.plan.plan import Result
from core.scenario.situation import Situation
from core.solver.attempt import Attempt
from core.solver.in_parts import InParts, pieces_of
from core.solver.processes import worker

DEFAULT_TIME_LIMIT = 300.0


def solve(
    situation: Situation,
    *,
    max_moves: int | None = None,
    not_all: Iterable[Collection[tuple[str, str]]] = (),
    engine: str = "tuned",
    stop: Event | None = None,
    on_plan: Callable[[Result], None] | None = None,
) -> Result:
    """The best plan under the situation's own objective and time limit. Any thread may call this.

    `not_all` lists sets of (section, person) that the plan may not hold in full. `on_plan` is given each better plan
    on the way. Setting `stop` returns the best plan yet as `feasible`, or raises Stopped if there is none.
    """
    seconds = situation.after.settings.time_limit or DEFAULT_TIME_LIMIT
    ruled_out = list(not_all)
    if engine == "tuned" and max_moves is None and not ruled_out:  # Either limit would tie the parts together.
        pieces = pieces_of(situation)
        if len(pieces) > 1:
            with worker(stop):  # Starting the solver's process does not count against the time.
                pass
            return InParts(situation, pieces).run(seconds, stop, on_plan)
    return Attempt(situation, max_moves, ruled_out).run(engine, seconds, stop, on_plan)


def model_text(situation: Situation, max_moves: int | None = None) -> str:
    """The first priority's model, in LP format."""
    problem = build_problem(situation, max_moves)
    with worker() as solver:
        return str(solver.run("core.solver.lp_file:model_text", problem, situation.after.settings.objective))
