"""Publishing's part of the main screen's table. The screens are imported when they are asked for."""

from dataclasses import replace
from typing import TYPE_CHECKING

from tui.kit.actions import Action

if TYPE_CHECKING:
    from tui.desk.desk import Desk


def unready(desk: "Desk") -> str:
    """Why the plan cannot be mailed, exported or published just now."""
    improving = desk.job and desk.result and desk.result.status == "feasible"
    return "A better plan is still being looked for. Esc keeps this one." if improving else desk.no_plan()


def _unready_if_planning(desk: "Desk") -> str:
    """With no what-ifs and no plan, it is the published schedule that is meant."""
    return unready(desk) if desk.workspace.situation.active or desk.plan or desk.job else ""


def _email(desk: "Desk") -> None:
    """Pressed during a solve, it waits for the plan, unless the user has gone on to something else by then."""
    from tui.publishing.emails import open_emails

    job, target = desk.job, desk.target

    def wait() -> None:
        if desk.app.screen is not desk or desk.target != target:
            return
        if not unready(desk):
            desk.attempt(lambda: open_emails(desk))
        elif desk.job is job:
            desk.set_timer(0.1, wait)

    if job and unready(desk):
        job.label = "Solving, for the e-mails"
        wait()
    else:
        open_emails(desk)


def _publish(desk: "Desk") -> None:
    from tui.publishing.publish import publish

    publish(desk)


def _export(desk: "Desk") -> None:
    from tui.publishing.files import export_form

    desk.open(export_form(desk, desk, desk.plan if desk.plan and not unready(desk) else None))


def _history(desk: "Desk") -> None:
    from tui.publishing.history import History

    desk.open(History(desk))


_OF_A_PLAN = [
    Action(
        "E-mail the people affected",
        _email,
        "e",
        "Preview the e-mails to the people affected",
        why_not=lambda desk: "" if desk.job else _unready_if_planning(desk),
        footer="E-mail",
    ),
    Action(
        "Apply the plan: publish it", _publish, "p", "Publish the plan: make it the published schedule", why_not=unready
    ),
    Action(
        "Export to a file",
        _export,
        help="Excel workbook, printable page, CSV, Markdown or text; the registrar's change list",
        why_not=_unready_if_planning,
    ),
]
ACTIONS = [
    *_OF_A_PLAN,
    *(replace(action, key="", footer="", on=("plan", "move")) for action in _OF_A_PLAN),
    Action("History of published plans", _history, help="roll back, rollback, undo a published plan, e-mails again"),
]
