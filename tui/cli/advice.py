"""`restaff who`, `which`, `tradeoff` and `risk`."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich.console import Console, Group, RenderableType

from core.errors import Fault, InputError
from tui.cli.common import (
    CancelOption,
    Folder,
    Format,
    FormatOption,
    LeaveOption,
    ObjectiveOption,
    ScenarioOption,
    TimeLimitOption,
    open_situation,
    show,
    show_json,
)
from tui.cli.statuses import NO_PLAN

if TYPE_CHECKING:
    from core.advice.answers import Ranking
    from core.advice.questions import Question

commands = typer.Typer()


@commands.command()
def who(
    folder: Folder,
    section: Annotated[str, typer.Argument(metavar="SECTION", help="The section's id.", show_default=False)],
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Rank everyone who could take a section."""
    from core.advice.questions import who_could_take

    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    _insist(_answer(who_could_take(situation, section), format))


@commands.command()
def which(
    folder: Folder,
    course: Annotated[str, typer.Argument(metavar="COURSE", help='A course, such as "MTH 161".', show_default=False)],
    add: Annotated[bool, typer.Option("--add", help="Rank the time slots for a new section instead.")] = False,
    at: Annotated[
        list[str] | None, typer.Option("--at", metavar="TIME", help="A time to try for a new section. Repeatable.")
    ] = None,
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Rank a course's sections to cancel, or the times to add one."""
    from core.advice.questions import when_to_add, which_to_cancel
    from core.times.parse import parse_meets

    try:
        times = [parse_meets(each, guess_pm=True) for each in at or ()]
    except ValueError as error:
        raise InputError(Fault(str(error), "--at")) from None
    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    _insist(_answer(when_to_add(situation, course, times) if add or at else which_to_cancel(situation, course), format))


@commands.command()
def risk(
    folder: Folder,
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Show what losing each person would cost."""
    from core.advice.questions import sole_teachers, who_is_a_risk
    from tui.features.advice.render import sole_teacher_rows
    from tui.rendering.tables import table

    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    sole = [{"course": course, "instructor": name} for course, name in sole_teachers(situation).items()]
    _answer(who_is_a_risk(situation), format, sole_teachers=sole)
    if format is Format.text:
        show("", table(sole_teacher_rows(situation)))


@commands.command()
def tradeoff(
    folder: Folder,
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    max_moves: Annotated[int | None, typer.Option(metavar="N", min=0, help="End the chart at this many moves.")] = None,
    time_limit: TimeLimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Chart the best score for each number of sections reassigned."""
    from core.advice.document import tradeoff_fields
    from core.advice.tradeoff import tradeoff as chart
    from tui.features.advice.render import NO_CHART, chart_note, tradeoff_report

    _, situation = open_situation(folder, scenario, cancel, leave, None, time_limit)
    with _progress() as (stop, report):
        found = chart(
            situation,
            max_moves=max_moves,
            stop=stop,
            on_update=lambda found: report(found.tried, found.limits, lambda: tradeoff_report(found)),
        )
    if format is Format.json:
        show_json(tradeoff_fields(found))
    elif found.results:
        show(tradeoff_report(found), "", chart_note(found))
        show("To see a plan: restaff solve --objective balanced --max-moves N")
    else:
        show(NO_CHART[found.status])
    if not found.results:
        raise typer.Exit(NO_PLAN)


def _answer(question: "Question", format: Format, **more: Any) -> "Ranking":
    from core.advice.answers import rank
    from core.advice.document import ranking_fields
    from tui.features.advice.render import ranking_report

    cases = len(question.cases)
    with _progress() as (stop, report):
        ranking = rank(
            question,
            stop=stop,
            on_update=lambda found: report(len(found.answers), cases, lambda: ranking_report(found)),
        )
    if format is Format.json:
        show_json(ranking_fields(ranking) | more)
    else:
        show(ranking_report(ranking))
        if not ranking.complete:
            show("", f"Stopped after {len(ranking.answers)} of {cases}.")
    return ranking


def _insist(ranking: "Ranking") -> None:
    """Exit with the status for no plan, unless some case has one without a fix."""
    if not any(answer.plan for answer in ranking.answers):
        raise typer.Exit(NO_PLAN)


@contextmanager
def _progress() -> Iterator[tuple[Event, Callable[[int, int, Callable[[], RenderableType]], None]]]:
    """On a terminal, results are listed as they come, and ctrl+c keeps those so far."""
    from rich.live import Live

    stop = Event()
    if not sys.stderr.isatty():
        yield stop, lambda done, total, results: None
        return
    previous = signal.signal(signal.SIGINT, lambda *_: stop.set())
    console = Console(stderr=True, highlight=False)
    try:
        with Live(
            "Solving. Ctrl+c stops.", console=console, transient=True, auto_refresh=False, vertical_overflow="crop"
        ) as live:

            def report(done: int, total: int, results: Callable[[], RenderableType]) -> None:
                live.update(Group(f"Tried {done} of {total}. Ctrl+c stops.", results()), refresh=True)

            live.refresh()
            yield stop, report
    finally:
        signal.signal(signal.SIGINT, previous)
