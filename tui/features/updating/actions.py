"""The ways to a newer export and to a survey."""

from tui.kit.actions import Action
from tui.kit.term_page import read_only
from tui.later import later

ACTIONS = [
    Action(
        "Compare with a newer export…",
        later("tui.features.updating.diff:start_diff"),
        "R",
        "Refresh enrolments and rooms, and turn what else the registrar changed into what-ifs",
    ),
    Action(
        "Read a preference survey…",
        later("tui.features.updating.survey:start_survey"),
        help="Everyone's wishes for times and courses, from a form's answers",
        why_not=read_only,
    ),
    Action(
        "Start the next term…",
        later("tui.features.updating.next_term:start_next_term"),
        help="Import next term's export, and keep this term's people, contracts, wishes and templates",
    ),
]
