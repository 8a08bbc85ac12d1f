"""Actions that move about the main screen."""

from functools import partial

from core.text import natural
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.page import FILTER
from tui.panes.screen import MainScreen
from tui.panes.section_list import BY_ENROLMENT
from tui.panes.week import Week, WeekOf
from tui.rendering.tables import Row


def _next_pane(screen: MainScreen, step: int) -> None:
    place = (screen.panes.index(screen.pane) + step) % len(screen.panes)
    screen.focus_pane(screen.panes[place])


def _to_results(screen: MainScreen) -> None:
    screen.focus_pane(screen.results)
    if screen.target.kind == "plan":
        screen.results.go_to_question()


def _turn(screen: MainScreen, step: int) -> None:
    if not screen.pane.VIEWS:
        screen.focus_pane(screen.schedule)
    screen.pane.turn(step)


def _show_view(screen: MainScreen, view: str) -> None:
    pane = next(pane for pane in screen.panes if view in pane.VIEWS)
    screen.focus_pane(pane)
    pane.turn_to(view)


def _show_week(screen: MainScreen, of: WeekOf) -> None:
    screen.focus_pane(screen.schedule)
    screen.schedule.show_week(of)


def _next_week(screen: MainScreen, step: int) -> None:
    week = Week(screen.schedule.picture, screen.schedule.week_of)
    _show_week(screen, week.neighbour(step))


def _choose_week(screen: MainScreen) -> None:
    records = screen.state.workspace.situation.after
    people = [Row((name, ""), WeekOf("person", name)) for name in sorted(records.faculty, key=natural)]
    courses = [Row((course, records.title(course)), WeekOf("course", course)) for course in records.course_names]
    screen.open(Menu("Whose week?", people + courses, partial(_show_week, screen), search=True))


def _next_order(screen: MainScreen) -> None:
    schedule = screen.schedule
    orders = schedule.possible_orders
    present = schedule.orders[schedule.view]
    place = orders.index(present) + 1 if present in orders else 0
    order, following = orders[place % len(orders)], orders[(place + 1) % len(orders)]
    schedule.sort_by(order)
    screen.say(f"Sorted by {order}. b again sorts by {following}.")


def _emptiest_first(screen: MainScreen) -> None:
    _show_view(screen, "Sections")
    screen.schedule.sort_by(BY_ENROLMENT)


def _no_order(screen: MainScreen) -> str:
    if screen.schedule.view == "Week":
        return "The week has one order."
    return ""


def _no_enrolment(screen: MainScreen) -> str:
    if screen.schedule.sections.has_enrolment:
        return ""
    return "This term has no enrolments. They come with the registrar's export."


def _back(screen: MainScreen) -> None:
    if screen.state.marked:
        screen.state.marked.clear()
        screen.changed()
    elif screen.has_class("zoomed"):
        screen.remove_class("zoomed")
    elif screen.pane is not screen.schedule:
        screen.focus_pane(screen.schedule)
    else:
        screen.schedule.turn_to("Sections")


ON_ROWS = [
    Action(
        "Show a person's week",
        lambda screen: _show_week(screen, WeekOf("person", screen.target.person)),
        on=("section", "person", "move", "concession"),
        menu=lambda screen: screen.target.person and f"Show the week of {screen.target.person}",
    ),
    Action(
        "Show a course's week",
        lambda screen: _show_week(screen, WeekOf("course", screen.target.course)),
        on=("section",),
        menu=lambda screen: f"Show the week of {screen.target.course}",
    ),
    Action(
        "Next week",
        partial(_next_week, step=1),
        key="]",
        help="The next person or course",
        on=("Week",),
        footer="Next",
        listed=False,
    ),
    Action(
        "Previous week",
        partial(_next_week, step=-1),
        key="[",
        help="The previous person or course",
        on=("Week",),
        listed=False,
    ),
    Action("Choose whose week to show", _choose_week, key="/", on=("Week",), footer="Whose"),
    Action(
        "Sort the list another way",
        _next_order,
        key="b",
        help="Sort by something else: time, instructor, enrolment",
        on=("Sections", "Faculty"),
        why_not=_no_order,
        menu=lambda screen: "",
    ),
]
MENU = Action(
    "What can be done here",
    MainScreen.show_menu,
    key="enter",
    help="List what can be done with this row",
    footer="More",
    listed=False,
)
NEXT_VIEW = Action(
    "Next view",
    partial(_turn, step=1),
    key="v right",
    help="The pane's next view (also → and ←)",
    footer="View",
    minor=True,
    listed=False,
)
ANYWHERE = [
    Action("Show the sections", partial(_show_view, view="Sections")),
    Action("Show the emptiest sections first", _emptiest_first, help="sort by enrolment", why_not=_no_enrolment),
    Action("Show the faculty and their loads", partial(_show_view, view="Faculty")),
    Action("Show the plan by person", partial(_show_view, view="People"), help="replies"),
    Action("Previous view", partial(_turn, step=-1), "left", "The pane's previous view", listed=False),
    Action("Schedule", lambda screen: screen.focus_pane(screen.schedule), "1", "Go to the Schedule", listed=False),
    Action(
        "Perturbations",
        lambda screen: screen.focus_pane(screen.perturbations),
        key="2",
        help="Go to the what-ifs, in the Perturbations pane",
        listed=False,
    ),
    Action("Results", _to_results, "3", "Go to the Results", listed=False),
    Action("Next pane", partial(_next_pane, step=1), "tab", "The next pane", listed=False),
    Action("Previous pane", partial(_next_pane, step=-1), "shift+tab", "The previous pane", listed=False),
    Action(
        "Zoom the pane",
        lambda screen: screen.toggle_class("zoomed"),
        key="z",
        help="Zoom: this pane alone, or all three again",
    ),
    FILTER,
    Action(
        "Back",
        _back,
        key="escape",
        help="Back: stop, clear the filter or marks, unzoom, or return to the sections",
        listed=False,
    ),
]
QUIT = Action("Quit", lambda screen: screen.app.exit(), "q", "Quit. Your what-ifs are kept", footer="Quit")
