"""Advice's part of the main screen's table. The screens are imported when they are asked for."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal

from core.text import natural
from tui.columns import Row
from tui.kit.actions import Action
from tui.kit.dialogs import Menu

if TYPE_CHECKING:
    from tui.desk.desk import Desk

_Asking = Literal["who_could_take", "which_to_cancel", "when_to_add", "who_is_a_risk"]


def _ask(desk: "Desk", question: _Asking, *about: str) -> None:
    from core.advice import questions
    from tui.advice.ranking import RankingPage

    desk.open(RankingPage(desk, getattr(questions, question)(desk.situation, *about)))


def _choose(desk: "Desk", title: str, rows: Iterable[Row], question: _Asking) -> None:
    desk.open(Menu(title, list(rows), lambda name: desk.attempt(lambda: _ask(desk, question, name)), search=True))


def _runs(desk: "Desk") -> bool:
    return desk.target.section in desk.workspace.situation.after.sections


def _who(desk: "Desk") -> None:
    if _runs(desk) or desk.target.kind == "section":
        return _ask(desk, "who_could_take", desk.target.section)
    sections = sorted(desk.workspace.situation.after.sections.values(), key=lambda section: natural(section.id))
    rows = (Row((each.id, each.meets.label, "; ".join(each.instructors)), each.id) for each in sections)
    return _choose(desk, "Who could take which section?", rows, "who_could_take")


def _about_a_course(question: _Asking, title: str) -> "Callable[[Desk], None]":
    def run(desk: "Desk") -> None:
        if desk.target.course:
            return _ask(desk, question, desk.target.course)
        after = desk.workspace.situation.after
        return _choose(desk, title, (Row((each, after.title(each)), each) for each in after.course_names), question)

    return run


def _not_a_move(desk: "Desk") -> str:
    return desk.no_plan() or ("" if desk.target.kind == "move" else "First put the cursor on a move, in pane 3.")


def _why(desk: "Desk") -> None:
    from tui.advice.why import WhyPage

    if desk.plan:
        desk.open(WhyPage(desk.plan, desk.situation, desk.target))


def _alternatives(desk: "Desk") -> None:
    from tui.advice.alternatives import AlternativesPage

    desk.open(AlternativesPage(desk))


def _tradeoff(desk: "Desk") -> None:
    from tui.advice.tradeoff import TradeoffPage

    desk.open(TradeoffPage(desk))


_WHO = "Who could take this section?"
_NEXT = "Alternatives: the next-best plans"
ACTIONS = [
    Action("Why this move?", _why, "w", "Why this move, and the best plan without it", ("move",), _not_a_move),
    Action(
        _WHO,
        _who,
        "w",
        "Who could take this section, and at what cost",
        ("section",),
        menu=lambda desk: _WHO * _runs(desk),
    ),
    Action(_WHO, _who, on=("move",), menu=lambda desk: "Who else could take it?" * _runs(desk)),
    Action(
        "Which section should we cancel?",
        _about_a_course("which_to_cancel", "Cancel a section of which course?"),
        help="rank a course's sections",
        on=("section",),
        menu=lambda desk: f"Which section of {desk.target.course} should we cancel?",
    ),
    Action(
        "When should we add a section?",
        _about_a_course("when_to_add", "Add a section of which course?"),
        help="rank the time slots",
        on=("section",),
        menu=lambda desk: f"When should we add a section of {desk.target.course}?",
    ),
    Action(_NEXT, _alternatives, "]", "Page through the next-best plans", why_not=lambda desk: desk.no_plan()),
    Action(_NEXT, _alternatives, on=("plan",), why_not=lambda desk: desk.no_plan()),
    Action("The trade-off: moves against score", _tradeoff, help="chart, fewer moves", on=("plan",)),
    Action(
        "Risk: what would losing each person cost?",
        lambda desk: _ask(desk, "who_is_a_risk"),
        help="courses that only one person can teach",
        on=("person",),
    ),
]
