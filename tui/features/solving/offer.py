"""Moving a term to the practical objective, and to the newest format with it."""

from dataclasses import replace
from functools import partial

from core.term.records import NEWEST_FORMAT
from core.term.upgrade import Upgrade, prepare_upgrade
from tui.kit.dialogs import Confirm
from tui.kit.term_page import TermPage, read_only
from tui.rendering.tables import Row, note

_TITLE = "Plan as a chair would?"
_IN_PLANS = (
    "A plan may leave someone under contract, or ask for an overload, a new approval or an outside hire, where that "
    "spares other people.",
    "Each of these concessions is shown, and one key refuses it.",
    "Clashes, unavailable times and locks are never bent.",
)


def explain_practical(page: TermPage) -> None:
    state = page.state
    state.catch_up()
    term = state.workspace.term
    rows = [note("In plans", "bold"), *_points(*_IN_PLANS)]
    if read_only(page):
        rows += [note(), note("This term is read-only for you, so only your own solves change.")]
        page.open(Confirm(_TITLE, rows, "Use practical", partial(_for_oneself, page)))
        return

    rows.append(note("In the term's files", "bold"))
    rows += _points(
        "The objective becomes practical for everyone, scripts too. The schedule, scenarios and history stay."
    )
    upgrade = None
    if term.records.settings.format < NEWEST_FORMAT:
        upgrade = prepare_upgrade(term, "practical")
        rows += _points(
            f"They are upgraded to format {NEWEST_FORMAT}, which holds prices, seniority, wishes and enrolments. "
            "An older restaff cannot open that.",
            *map(str, upgrade.renamed),
        )
    rows += [note(), note("u undoes this. To try it first and write nothing, go back and choose it with o.")]
    page.open(Confirm(_TITLE, rows, "Use practical", lambda: page.attempt(partial(_for_everyone, page, upgrade))))


def _points(*sentences: str) -> list[Row]:
    return [note(sentence, prefix="· ") for sentence in sentences]


def _for_oneself(page: TermPage) -> None:
    workspace = page.state.workspace
    workspace.choose(replace(workspace.draft, objective="practical"))
    _announce(page, "Your solves now use the practical objective.")


def _for_everyone(page: TermPage, upgrade: Upgrade | None) -> None:
    workspace = page.state.workspace
    if upgrade:
        page.state.upgrade(upgrade)
    else:
        records = workspace.term.records
        settings = replace(records.settings, objective="practical")
        page.state.correct(replace(records, settings=settings), "the move to the practical objective")
    workspace.choose(replace(workspace.draft, objective=None))
    _announce(page, "This term now uses the practical objective. t sets its prices.")


def _announce(page: TermPage, news: str) -> None:
    page.state.offer = ""
    page.state.edited(news, solve=page.state.outcome is not None)
