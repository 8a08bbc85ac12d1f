"""Actions that move about the main screen, and away from it."""

from functools import partial

from core.text import natural
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.page import FILTER
from tui.panes.screen import MainScreen
from tui.panes.week import Week
from tui.rendering.tables import Row


def _next_pane(screen: MainScreen, step: int) -> None:
    screen.focus_pane(screen.panes[(screen.panes.index(screen.pane) + step) % len(screen.panes)])


def _to_results(screen: MainScreen) -> None:
    """The cursor lands on the first thing that waits for an answer."""
    screen.focus_pane(screen.results)
    if screen.target.kind == "plan":
        gained = {(swap.section, swap.instructor) for swap in screen.state.plan.added} if screen.state.plan else set()
        rows = (row for row in screen.results.rows if row.value)
        wanted = (row.key for row in rows if row.value.kind == "fix" or (row.value.section, row.value.person) in gained)
        screen.results.go_to(next(wanted, "verdict"))


def _turn(screen: MainScreen, step: int) -> None:
    if not screen.pane.VIEWS:
        screen.focus_pane(screen.schedule)
    screen.pane.turn(step)


def _view(screen: MainScreen, view: str) -> None:
    screen.focus_pane(screen.schedule if view in screen.schedule.VIEWS else screen.results)
    screen.pane.turn_to(view)


def _week(screen: MainScreen, kind: str, name: str) -> None:
    screen.focus_pane(screen.schedule)
    screen.schedule.show_week(kind, name)


def _next_week(screen: MainScreen, step: int) -> None:
    if picture := screen.schedule.picture:
        _week(screen, screen.schedule.subject[0], Week(picture, *screen.schedule.subject).neighbour(step))


def _choose_week(screen: MainScreen) -> None:
    after = screen.state.workspace.situation.after
    rows = [Row((name, ""), ("person", name)) for name in sorted(after.faculty, key=natural)]
    rows += [Row((course, after.title(course)), ("course", course)) for course in after.course_names]
    screen.open(Menu("Whose week?", rows, lambda subject: _week(screen, *subject), search=True))


def _sort(screen: MainScreen) -> None:
    screen.say(f"Sorted by {screen.schedule.next_order()}.")


def _back(screen: MainScreen) -> None:
    if screen.state.marked:
        screen.state.marked.clear()
        screen.schedule.redraw()
    elif screen.has_class("zoomed"):
        screen.remove_class("zoomed")
    elif screen.pane is not screen.schedule:
        screen.focus_pane(screen.schedule)
    else:
        screen.schedule.turn_to("Sections")


ON_ROWS = [
    Action(
        "Show a person's week",
        lambda screen: _week(screen, "person", screen.target.person),
        on=("section", "person", "move"),
        menu=lambda screen: screen.target.person and f"Show the week of {screen.target.person}",
    ),
    Action(
        "Show a course's week",
        lambda screen: _week(screen, "course", screen.target.course),
        on=("section",),
        menu=lambda screen: f"Show the week of {screen.target.course}",
    ),
    Action(
        "Next week",
        lambda screen: _next_week(screen, 1),
        "]",
        "The next person or course",
        ("Week",),
        footer="Next",
        listed=False,
    ),
    Action(
        "Previous week",
        lambda screen: _next_week(screen, -1),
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
        lambda screen: "The week has one order." * (screen.schedule.view == "Week"),
        menu=lambda screen: "",
    ),
]
MENU = Action(
    "What can be done here",
    lambda screen: screen.show_menu(),
    "enter",
    "List what can be done with this row",
    footer="More",
    listed=False,
)
NEXT_VIEW = Action(
    "Next view",
    lambda screen: _turn(screen, 1),
    "v right",
    "The pane's next view (also → and ←)",
    footer="View",
    minor=True,
    listed=False,
)
ANYWHERE = [
    *(
        Action(f"Show {words}", partial(_view, view=view))
        for view, words in {
            "Sections": "the sections",
            "Faculty": "the faculty and their loads",
            "People": "the plan by person",
        }.items()
    ),
    Action("Previous view", lambda screen: _turn(screen, -1), "left", "The pane's previous view", listed=False),
    Action("Schedule", lambda screen: screen.focus_pane(screen.schedule), "1", "Go to the Schedule", listed=False),
    Action(
        "Perturbations",
        lambda screen: screen.focus_pane(screen.perturbations),
        "2",
        "Go to the Perturbations",
        listed=False,
    ),
    Action("Results", _to_results, "3", "Go to the Results", listed=False),
    Action("Next pane", lambda screen: _next_pane(screen, 1), "tab", "The next pane", listed=False),
    Action("Previous pane", lambda screen: _next_pane(screen, -1), "shift+tab", "The previous pane", listed=False),
    Action(
        "Zoom the pane", lambda screen: screen.toggle_class("zoomed"), "z", "Zoom: this pane alone, or all three again"
    ),
    FILTER,
    Action(
        "Back",
        _back,
        "escape",
        "Back: stop, clear the filter or marks, unzoom, or return to the sections",
        listed=False,
    ),
]
QUIT = Action("Quit", lambda screen: screen.app.exit(), "q", "Quit. Your draft is kept", footer="Quit")
