"""The plan that `email`, `export` and `apply` work on: one that is solved afresh, or one from the history."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from core.errors import Fault, InputError
from tui.cli.common import Goal, open_situation, show
from tui.cli.solving import solved_plan
from tui.cli.what_if_flags import MoreWhatIfs

if TYPE_CHECKING:
    from core.plan.plan import Plan
    from core.publish.entry import Entry
    from core.publish.exports.calendars import TermDates
    from core.scenario.replies import Reply
    from core.term.term import Term

T = TypeVar("T")

FirstDayOption = Annotated[
    str | None, typer.Option(metavar="DATE", help="The first day of classes, for a calendar. Default: the term's.")
]
LastDayOption = Annotated[str | None, typer.Option(metavar="DATE", help="The last day of classes, for a calendar.")]


@dataclass(frozen=True)
class PlanChoice:
    folder: Path
    scenarios: list[str] | None
    cancel: list[str] | None
    leave: list[str] | None
    objective: Goal | None
    time_limit: float | None
    more: MoreWhatIfs

    @property
    def is_given(self) -> bool:
        return bool(self.scenarios or self.cancel or self.leave or self.objective or any(self.more))

    def solved(self) -> tuple["Term", "Plan"]:
        term, situation = open_situation(
            self.folder, self.scenarios, self.cancel, self.leave, self.objective, self.time_limit, self.more
        )
        result = solved_plan(situation)
        if result.status != "optimal":
            show("This plan is not proven the best, so another run may give a different one.", error=True)
        assert result.plan
        return term, result.plan

    def replies(self) -> tuple["Reply", ...]:
        """Those that are saved with the scenarios."""
        from core.scenario.replies import load_replies, with_replies
        from core.scenario.storage import find_scenario

        replies: tuple[Reply, ...] = ()
        for name in self.scenarios or ():
            replies = with_replies(replies, load_replies(find_scenario(self.folder, name)))
        return replies

    def entry(self, number: int) -> "Entry":
        from core.publish.history import find_entry

        if self.is_given:
            raise InputError("--applied cannot go with --scenario, --objective or a what-if such as --cancel.")
        return find_entry(self.folder, number)


def read_day(typed: str | None, flag: str) -> date | None:
    from core.times.dates import parse_date

    if typed is None:
        return None
    try:
        return parse_date(typed)
    except ValueError as error:
        raise InputError(Fault(str(error), flag)) from None


def with_term_dates(work: Callable[["TermDates"], T], first_day: str | None, last_day: str | None) -> T:
    """Do the work with the dates given. If it needs dates that nobody has given, ask for them."""
    from core.publish.exports.calendars import NoTermDates, TermDates

    try:
        return work(TermDates(read_day(first_day, "--first-day"), read_day(last_day, "--last-day")))
    except NoTermDates as error:
        ways = "Give --first-day and --last-day, or set first_day and last_day under [calendar] in term.toml."
        unanswered = InputError(f"{error} {ways}")
        if not sys.stdin.isatty():
            raise unanswered from None
        show(str(error), error=True)
    try:
        first_day = first_day or typer.prompt("First day, like 2026-08-24", err=True)
        last_day = last_day or typer.prompt("Last day", err=True)
    except typer.Abort:
        raise unanswered from None
    return work(TermDates(read_day(first_day, "--first-day"), read_day(last_day, "--last-day")))
