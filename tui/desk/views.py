"""Actions that move about the main screen, and away from it."""

from functools import partial
from typing import TYPE_CHECKING, cast

from core.plan.checkup import check_term
from core.text import natural
from tui.columns import Row, note
from tui.desk.week import Week
from tui.kit.actions import Action
from tui.kit.dialogs import Menu, Notice
from tui.kit.page import FILTER

if TYPE_CHECKING:
    from tui.app import Restaff
    from tui.desk.desk import Desk


def _next_pane(desk: "Desk", step: int) -> None:
    desk.focus_pane(desk.panes[(desk.panes.index(desk.pane) + step) % len(desk.panes)])


def _to_results(desk: "Desk") -> None:
    """The cursor lands on the first thing that waits for an answer."""
    desk.focus_pane(desk.results)
    if desk.target.kind == "plan":
        gained = {(swap.section, swap.instructor) for swap in desk.plan.added} if desk.plan else set()
        rows = (row for row in desk.results.rows if row.value)
        wanted = (row.key for row in rows if row.value.kind == "fix" or (row.value.section, row.value.person) in gained)
        desk.results.go_to(next(wanted, "verdict"))


def _turn(desk: "Desk", step: int) -> None:
    if not desk.pane.VIEWS:
        desk.focus_pane(desk.schedule)
    desk.pane.turn(step)


def _view(desk: "Desk", view: str) -> None:
    desk.focus_pane(desk.schedule if view in desk.schedule.VIEWS else desk.results)
    desk.pane.turn_to(view)


def _week(desk: "Desk", kind: str, name: str) -> None:
    desk.focus_pane(desk.schedule)
    desk.schedule.show_week(kind, name)


def _next_week(desk: "Desk", step: int) -> None:
    if picture := desk.schedule.picture:
        _week(desk, desk.schedule.subject[0], Week(picture, *desk.schedule.subject).neighbour(step))


def _choose_week(desk: "Desk") -> None:
    after = desk.workspace.situation.after
    rows = [Row((name, ""), ("person", name)) for name in sorted(after.faculty, key=natural)]
    rows += [Row((course, after.title(course)), ("course", course)) for course in after.course_names]
    desk.open(Menu("Whose week?", rows, lambda subject: _week(desk, *subject), search=True))


def _sort(desk: "Desk") -> None:
    desk.say(f"Sorted by {desk.schedule.next_order()}.")


def _back(desk: "Desk") -> None:
    if desk.schedule.marked:
        desk.schedule.marked.clear()
        desk.schedule.redraw()
    elif desk.has_class("zoomed"):
        desk.remove_class("zoomed")
    elif desk.pane is not desk.schedule:
        desk.focus_pane(desk.schedule)
    else:
        desk.schedule.turn_to("Sections")


def _check(desk: "Desk") -> None:
    found = check_term(desk.workspace.term.folder)
    faults = [note(str(fault), prefix="· ") for fault in (*found.errors, *found.warnings)]
    desk.open(Notice("The term's files", faults or ["Nothing is wrong with them."]))


def _scenarios(desk: "Desk") -> None:
    from tui.scenarios import Scenarios

    desk.open(Scenarios(desk))


def _save_scenario(desk: "Desk") -> None:
    from tui.scenarios import save_form

    desk.open(save_form(desk, desk.edited))


def _edit_term(desk: "Desk") -> None:
    from tui.editor.editor import Editor

    desk.open(Editor(desk))


ON_ROWS = [
    Action(
        "Show a person's week",
        lambda desk: _week(desk, "person", desk.target.person),
        on=("section", "person", "move"),
        menu=lambda desk: desk.target.person and f"Show the week of {desk.target.person}",
    ),
    Action(
        "Show a course's week",
        lambda desk: _week(desk, "course", desk.target.course),
        on=("section",),
        menu=lambda desk: f"Show the week of {desk.target.course}",
    ),
    Action(
        "Next week",
        lambda desk: _next_week(desk, 1),
        "]",
        "The next person or course",
        ("Week",),
        footer="Next",
        listed=False,
    ),
    Action(
        "Previous week",
        lambda desk: _next_week(desk, -1),
        "[",
        "The previous person or course",
        ("Week",),
        listed=False,
    ),
    Action("Choose whose week to show", _choose_week, "/", on=("Week",), footer="Whose"),
    Action(
        "Sort the list another way",
        _sort,
        "b",
        "Sort by something else",
        ("Sections", "Faculty"),
        lambda desk: "The week has one order." * (desk.schedule.view == "Week"),
        menu=lambda desk: "",
    ),
]
MENU = Action(
    "What can be done here",
    lambda desk: desk.show_menu(),
    "enter",
    "List what can be done with this row",
    footer="More",
    listed=False,
)
NEXT_VIEW = Action(
    "Next view",
    lambda desk: _turn(desk, 1),
    "v right",
    "The pane's next view (also → and ←)",
    footer="View",
    minor=True,
    listed=False,
)
ANYWHERE = [
    Action("Scenarios: save, switch, copy, compare", _scenarios, "c"),
    Action("Save the what-ifs as a scenario", _save_scenario),
    Action(
        "Correct the term's data",
        _edit_term,
        "t",
        "Correct the term's data: faculty, courses, who can teach what, times, settings",
    ),
    Action("Check the term's files", _check, help="faults and warnings"),
    Action("Open another term", lambda desk: cast("Restaff", desk.app).show_welcome(), help="recent, demo, new"),
    *(
        Action(f"Show {words}", partial(_view, view=view))
        for view, words in {
            "Sections": "the sections",
            "Faculty": "the faculty and their loads",
            "People": "the plan by person",
        }.items()
    ),
    Action("Previous view", lambda desk: _turn(desk, -1), "left", "The pane's previous view", listed=False),
    Action("Schedule", lambda desk: desk.focus_pane(desk.schedule), "1", "Go to the Schedule", listed=False),
    Action(
        "Perturbations", lambda desk: desk.focus_pane(desk.perturbations), "2", "Go to the Perturbations", listed=False
    ),
    Action("Results", _to_results, "3", "Go to the Results", listed=False),
    Action("Next pane", lambda desk: _next_pane(desk, 1), "tab", "The next pane", listed=False),
    Action("Previous pane", lambda desk: _next_pane(desk, -1), "shift+tab", "The previous pane", listed=False),
    Action("Zoom the pane", lambda desk: desk.toggle_class("zoomed"), "z", "Zoom: this pane alone, or all three again"),
    FILTER,
    Action(
        "Back",
        _back,
        "escape",
        "Back: stop, clear the filter or marks, unzoom, or return to the sections",
        listed=False,
    ),
]
QUIT = Action("Quit", lambda desk: desk.app.exit(), "q", "Quit. Your draft is kept", footer="Quit")
