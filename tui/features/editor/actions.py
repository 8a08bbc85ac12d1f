"""The ways to the term's own data."""

from tui.kit.actions import Action
from tui.later import later

ACTIONS = [
    Action(
        "Correct the term's data",
        later("tui.features.editor.editor:open_editor"),
        "t",
        "Correct the term's data: faculty, courses, who can teach what, wishes, times, prices, settings",
    ),
    Action(
        "Set the department's priorities",
        later("tui.features.editor.editor:open_prices"),
        help="presets and prices for the practical objective",
    ),
    Action("Check the term's files", later("tui.features.editor.editor:check_files"), help="faults and warnings"),
]
