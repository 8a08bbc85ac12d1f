"""Publishing's part of the main screen's table. The screens are imported when they are asked for."""

from dataclasses import replace

from tui.features.publishing.readiness import unready
from tui.kit.actions import Action
from tui.kit.term_page import TermPage, opens
from tui.later import later

_open_latest = later("tui.features.publishing.emails:open_latest")
_open_emails = later("tui.features.publishing.emails:open_emails")


def _unready_if_planning(page: TermPage) -> str:
    """With no what-ifs and no plan, it is the published schedule that is meant."""
    state = page.state
    if state.workspace.situation.active or state.plan or page.job:
        return unready(state)
    return ""


def _not_mailable(page: TermPage) -> str:
    if page.job or page.state.just_rolled_back:
        return ""
    return _unready_if_planning(page)


def _not_just_published(page: TermPage) -> str:
    if page.state.just_published:
        return ""
    return "To roll back an earlier plan, see History (ctrl+p)."


def _email(page: TermPage) -> None:
    """Pressed during a solve, it waits for the plan, unless the user has gone on to something else by then."""
    if page.state.just_rolled_back:
        _open_latest(page)
        return
    job, target = page.job, page.target

    def wait() -> None:
        if page.app.screen is not page or page.target != target:
            return
        if not unready(page.state):
            page.attempt(lambda: _open_emails(page))
        elif page.job is job:
            page.set_timer(0.1, wait)

    if job and unready(page.state):
        job.label = "Solving, for the e-mails"
        wait()
    else:
        _open_emails(page)


_OF_A_PLAN = [
    Action(
        "E-mail the people affected",
        _email,
        "e",
        "Preview the e-mails to the people affected",
        why_not=_not_mailable,
        footer="E-mail",
    ),
    Action(
        "Apply the plan: publish it",
        later("tui.features.publishing.publish:publish"),
        "p",
        "Publish the plan: make it the published schedule",
        why_not=lambda page: unready(page.state),
    ),
    Action(
        "Export to a file",
        later("tui.features.publishing.exporting:start_export"),
        help="Excel workbook, printable page, CSV, Markdown or text; the registrar's change list",
        why_not=_unready_if_planning,
    ),
]
ACTIONS = [
    *_OF_A_PLAN,
    *(replace(action, key="", footer="", on=("plan", "move")) for action in _OF_A_PLAN),
    Action(
        "Export a calendar",
        later("tui.features.publishing.exporting:start_calendar"),
        help="ics, Outlook, Google Calendar, for one person or the term",
        why_not=_unready_if_planning,
    ),
    Action(
        "Roll back the plan just published",
        later("tui.features.publishing.rolling_back:offer_rollback"),
        "u",
        "Just after publishing: roll the plan back",
        on=("just published",),
        why_not=_not_just_published,
        footer="Roll back",
        menu=lambda page: "",
        listed=False,
    ),
    Action(
        "History of published plans",
        opens("tui.features.publishing.history:History"),
        help="roll back, rollback, undo a published plan, e-mails again, retractions",
    ),
]
