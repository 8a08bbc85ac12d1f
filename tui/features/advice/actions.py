"""Advice's part of the main screen's table. The screens are imported when they are asked for."""

from collections.abc import Callable

from core.text import natural
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.term_page import TermPage, opens
from tui.later import later
from tui.rendering.tables import Row

_Ask = Callable[[TermPage, str], None]
"""Opens a ranking about a section or a course."""

_who_could_take = later("tui.features.advice.ranking:who_could_take")
_which_to_cancel = later("tui.features.advice.ranking:which_to_cancel")
_when_to_add = later("tui.features.advice.ranking:when_to_add")
_who_is_a_risk = later("tui.features.advice.ranking:who_is_a_risk")
_watch = opens("tui.features.advice.watch:WatchPage")
_alternatives = opens("tui.features.advice.alternatives:AlternativesPage")
_tradeoff = opens("tui.features.advice.tradeoff:TradeoffPage")


def _choose(page: TermPage, title: str, rows: list[Row], ask: _Ask) -> None:
    def chosen(name: str) -> None:
        page.attempt(lambda: ask(page, name))

    page.open(Menu(title, rows, chosen, search=True))


def _section_runs(page: TermPage) -> bool:
    return page.target.section in page.state.workspace.situation.after.sections


def _if_the_section_runs(words: str) -> Callable[[TermPage], str]:
    def menu(page: TermPage) -> str:
        if _section_runs(page):
            return words
        return ""

    return menu


def _who(page: TermPage) -> None:
    if _section_runs(page) or page.target.kind == "section":
        _who_could_take(page, page.target.section)
        return
    sections = sorted(page.state.workspace.situation.after.sections.values(), key=lambda section: natural(section.id))
    rows = [Row((each.id, each.meets.label, "; ".join(each.instructors)), each.id) for each in sections]
    _choose(page, "Who could take which section?", rows, _who_could_take)


def _about_a_course(ask: _Ask, title: str) -> Callable[[TermPage], None]:
    def run(page: TermPage) -> None:
        if page.target.course:
            ask(page, page.target.course)
            return
        after = page.state.workspace.situation.after
        rows = [Row((course, after.title(course)), course) for course in after.course_names]
        _choose(page, title, rows, ask)

    return run


_WHO = "Who could take this section?"
_NEXT = "Alternatives: the next-best plans"
ACTIONS = [
    Action(_WHO, _who, "w", "Who could take this section, and why", ("section",), menu=_if_the_section_runs(_WHO)),
    Action(_WHO, _who, on=("move",), menu=_if_the_section_runs("Who else could take it?")),
    Action(
        "Which section should we cancel?",
        _about_a_course(_which_to_cancel, "Cancel a section of which course?"),
        help="rank a course's sections",
        on=("section",),
        menu=lambda page: f"Which section of {page.target.course} should we cancel?",
    ),
    Action(
        "When should we add a section?",
        _about_a_course(_when_to_add, "Add a section of which course?"),
        help="rank the time slots",
        on=("section",),
        menu=lambda page: f"When should we add a section of {page.target.course}?",
    ),
    Action("Watch list: sections with few students", _watch, "W", "The watch list: sections with low enrolment"),
    Action(_NEXT, _alternatives, "]", "Page through the next-best plans", why_not=lambda page: page.state.no_plan()),
    Action(_NEXT, _alternatives, on=("plan",), why_not=lambda page: page.state.no_plan()),
    Action("The trade-off: what more moves would buy", _tradeoff, help="chart, fewer moves", on=("plan",)),
    Action(
        "Risk: what would losing each person cost?",
        _who_is_a_risk,
        help="courses that only one person can teach",
        on=("person",),
    ),
]
