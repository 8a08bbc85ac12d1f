"""`restaff who`, `which`, `watch`, `tradeoff` and `risk`."""

from typing import TYPE_CHECKING, Annotated

import typer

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
    from core.advice.rankings.questions import Question
    from core.advice.rankings.ranking import Ranking

commands = typer.Typer()


@commands.command()
def who(
    folder: Folder,
    section: Annotated[str, typer.Argument(metavar="SECTION", help="The section's id or CRN.", show_default=False)],
    prove: Annotated[
        bool, typer.Option("--prove", help="Under practical, find the best plan for every person. Slower.")
    ] = False,
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Rank everyone who could take a section."""
    from core.advice.rankings.who import who_could_take

    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    _insist(_answer(who_could_take(situation, section), format, prove))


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
    from core.advice.rankings.questions import when_to_add, which_to_cancel
    from core.times.parse import parse_meets

    try:
        times = [parse_meets(each, guess_pm=True) for each in at or ()]
    except ValueError as error:
        raise InputError(Fault(str(error), "--at")) from None
    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    if add or at:
        _insist(_answer(when_to_add(situation, course, times), format))
    else:
        _insist(_answer(which_to_cancel(situation, course), format))


@commands.command()
def watch(
    folder: Folder,
    below: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="List sections with fewer students than this. Default: 10.")
    ] = None,
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """List the sections with few students, and what cancelling each would take."""
    from core.advice.rankings.questions import FEW_STUDENTS, watch_list

    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    if below is None:
        below = FEW_STUDENTS
    _answer(watch_list(situation, below), format)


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
    from core.advice.rankings.questions import who_is_a_risk

    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    _answer(who_is_a_risk(situation), format)


@commands.command()
def tradeoff(
    folder: Folder,
    max_moves: Annotated[int | None, typer.Option(metavar="N", min=0, help="End the chart at this many moves.")] = None,
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Chart the best score, or the lowest cost, for each number of sections reassigned."""
    from core.advice import tradeoff as trading
    from core.advice.rankings.document import tradeoff_fields
    from tui.cli.progress import showing_progress
    from tui.features.advice.chart import NO_CHART, chart_note, chart_report

    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    with showing_progress() as progress:

        def update(chart: trading.Tradeoff) -> None:
            progress.report(chart.tried, chart.limits, lambda: chart_report(situation, chart))

        chart = trading.tradeoff(situation, max_moves=max_moves, stop=progress.stop, on_update=update)

    if format is Format.json:
        show_json(tradeoff_fields(chart))
    elif chart.results:
        show(chart_report(situation, chart), "", chart_note(chart))
        show(f"To see a plan: restaff solve --objective {chart.results[0].objective} --max-moves N")
    else:
        show(NO_CHART[chart.status])
    progress.exit_if_a_script_was_stopped()
    if not chart.results:
        raise typer.Exit(NO_PLAN)


def _answer(question: "Question", format: Format, prove_all: bool = False) -> "Ranking":
    from core.advice.rankings.answers import rank
    from core.advice.rankings.document import ranking_fields
    from tui.cli.progress import showing_progress
    from tui.features.advice.report import RankingReport

    cases = len(question.cases)
    with showing_progress() as progress:

        def update(ranking: "Ranking") -> None:
            progress.report(len(ranking.answers), cases, lambda: RankingReport(ranking))

        ranking = rank(question, prove_all=prove_all, stop=progress.stop, on_update=update)

    if format is Format.json:
        show_json(ranking_fields(ranking))
    else:
        show(RankingReport(ranking))
        if not ranking.complete:
            show("", f"Stopped after {len(ranking.answers)} of {cases}.")
    progress.exit_if_a_script_was_stopped()
    return ranking


def _insist(ranking: "Ranking") -> None:
    """Exit with the status for no plan, unless some case has one without a fix."""
    if not any(answer.plan for answer in ranking.answers):
        raise typer.Exit(NO_PLAN)
