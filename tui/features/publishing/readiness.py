"""Whether the plan on the main screen can leave the app."""

from core.errors import InputError
from core.plan.plan import Plan
from tui.state.state import State


def unready(state: State) -> str:
    """Why the plan cannot be mailed, exported or published just now."""
    if state.job and state.result and state.result.status == "feasible":
        return "A better plan is still being looked for. Esc keeps this one."
    return state.no_plan()


def check_current(state: State, plan: Plan) -> None:
    """Raises InputError unless this is still the plan on the main screen, and the files have not changed under it."""
    state.catch_up()
    if state.plan is not plan:
        raise InputError(unready(state) or "The plan has changed. Go back and look at the new one first.")
