"""Advice's part of the main screen's table. The screens are imported when they are asked for."""

from collections.abc import Callable, Iterable
from typing import Literal

from core.text import natural
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.term_page import TermPage, opens
from tui.later import later
from tui.rendering.tables import Row

_Asking = Literal["who_could_take", "which_to_cancel", "when_to_add", "who_is_a_risk"]
_ask = later("tui.features.advice.ranking:ask")
_alternatives = opens("tui.features.advice.alternatives:AlternativesPage")
_tradeoff = opens("tui.features.advice.tradeoff:TradeoffPage")


def _choose(page: TermPage, title: str, rows: Iterable[Row], question: _Asking) -> None:
    page.open(Menu(title, list(rows), lambda name: page.attempt(lambda: _ask(page, question, name)), search=True))


def _runs(page: TermPage) -> bool:
    return page.target.section in page.state.workspace.situation.after.sections


def _who(page: TermPage) -> None:
    if _runs(page) or page.target.kind == "section":
        _ask(page, "who_could_take", page.target.section)
        return
    sections = sorted(page.state.workspace.situation.after.sections.values(), key=lambda section: natural(section.id))
    rows = (Row((each.id, each.meets.label, "; ".join(each.instructors)), each.id) for each in sections)
    _choose(page, "Who could take which section?", rows, "who_could_take")


def _about_a_course(question: _Asking, title: str) -> Callable[[TermPage], None]:
    def run(page: TermPage) -> None:
        if page.target.course:
            _ask(page, question, page.target.course)
            return
        after = page.state.workspace.situation.after
        _choose(page, title, (Row((each, after.title(each)), each) for each in after.course_names), question)

    return run


_WHO = "Who could take this section?"
_NEXT = "Alternatives: the next-best plans"
ACTIONS = [
    Action(
        _WHO,
        _who,
        "w",
        "Who could take this section, and at what cost",
        ("section",),
        menu=lambda page: _WHO * _runs(page),
    ),
    Action(_WHO, _who, on=("move",), menu=lambda page: "Who else could take it?" * _runs(page)),
    Action(
        "Which section should we cancel?",
        _about_a_course("which_to_cancel", "Cancel a section of which course?"),
        help="rank a course's sections",
        on=("section",),
        menu=lambda page: f"Which section of {page.target.course} should we cancel?",
    ),
    Action(
        "When should we add a section?",
        _about_a_course("when_to_add", "Add a section of which course?"),
        help="rank the time slots",
        on=("section",),
        menu=lambda page: f"When should we add a section of {page.target.course}?",
    ),
    Action(_NEXT, _alternatives, "]", "Page through the next-best plans", why_not=lambda page: page.state.no_plan()),
    Action(_NEXT, _alternatives, on=("plan",), why_not=lambda page: page.state.no_plan()),
    Action("The trade-off: moves against score", _tradeoff, help="chart, fewer moves", on=("plan",)),
    Action(
        "Risk: what would losing each person cost?",
        lambda page: _ask(page, "who_is_a_risk"),
        help="courses that only one person can teach",
        on=("person",),
    ),
]
