"""Whether the plan on the main screen can leave the app."""

from tui.state.state import State


def unready(state: State) -> str:
    """Why the plan cannot be mailed, exported or published just now."""
    improving = state.job and state.result and state.result.status == "feasible"
    return "A better plan is still being looked for. Esc keeps this one." if improving else state.no_plan()
