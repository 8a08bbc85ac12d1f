"""The ways to an import, and to the review of its guesses."""

from tui.kit.actions import Action
from tui.kit.term_page import TermPage, opens, read_only
from tui.later import later


def _has_guesses(page: TermPage) -> bool:
    return bool(page.state.workspace.term.records.settings.extras.get("guesses"))


def greeting(page: TermPage) -> str:
    awaits = _has_guesses(page) and not read_only(page)
    return "The import guessed loads, contracts and who can teach what. G reviews them." if awaits else ""


ACTIONS = [
    Action(
        "Import a schedule as a new term…",
        later("tui.features.importing.preview:start_import"),
        help="From a registrar's export or a spreadsheet",
    ),
    Action(
        "Review the import's guesses",
        opens("tui.features.importing.review:Review"),
        "G",
        "Review loads, contracts and who can teach what",
        why_not=read_only,
    ),
]
