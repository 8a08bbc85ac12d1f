"""`restaff solve` and `restaff check`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from core.errors import InputError
from core.text import count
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
from tui.cli.statuses import BAD_INPUT, NO_PLAN
from tui.cli.what_if_flags import FillAllOption, MoreWhatIfs, OnlyTimesOption, ReleaseOption

if TYPE_CHECKING:
    from core.plan.checkup import Checkup
    from core.plan.plan import Result
    from core.scenario.situation import Situation

commands = typer.Typer()


class Engine(StrEnum):
    tuned = "tuned"
    plain = "plain"


@commands.command()
def solve(
    folder: Folder,
    scenario: ScenarioOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    only_times: OnlyTimesOption = None,
    release: ReleaseOption = None,
    fill_all: FillAllOption = False,
    objective: ObjectiveOption = None,
    max_moves: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="At most this many sections may change hands.")
    ] = None,
    alternatives: Annotated[int, typer.Option(metavar="K", min=0, help="Also give the K next-best plans.")] = 0,
    breakdown: Annotated[bool, typer.Option("--breakdown", help="Also say what each part of the plan costs.")] = False,
    time_limit: TimeLimitOption = None,
    engine: Annotated[
        Engine, typer.Option(help="plain gives CBC the whole model, with no shortcuts. It can be far slower.")
    ] = Engine.tuned,
    write_model: Annotated[
        Path | None, typer.Option(metavar="FILE.lp", help="Also write the first priority's model, for other solvers.")
    ] = None,
    format: FormatOption = Format.text,
) -> None:
    """Find the best repair and print its swap table."""
    from core.solver.processes import warm

    warm()

    from core.api import advice_on, result_fields

    more = MoreWhatIfs(only_times, release, fill_all)
    _, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit, more)
    if write_model:
        _write_model(write_model, situation, max_moves)
    result = _solve(situation, max_moves, engine)
    others, diagnosis = advice_on(result, alternatives)
    if format is Format.json:
        show_json(result_fields(result, others, diagnosis))
    else:
        from tui.cli.plan_text import show_alternatives, show_breakdown, show_result

        show_result(result, diagnosis)
        if result.plan and breakdown:
            show_breakdown(result.plan)
        if result.plan:
            show_alternatives(others, alternatives)
    if result.plan is None:
        raise typer.Exit(NO_PLAN)


def solved_plan(situation: "Situation") -> "Result":
    """A result that has a plan. If there is none, say why on standard error and exit."""
    from core.api import advice_on
    from tui.cli.plan_text import show_result

    result = _solve(situation)
    if result.plan is None:
        _, diagnosis = advice_on(result)
        show_result(result, diagnosis, error=True)
        raise typer.Exit(NO_PLAN)
    return result


def _write_model(file: Path, situation: "Situation", max_moves: int | None) -> None:
    from core.files.disk import write_file
    from core.solver.solve import model_text

    if file.suffix.lower() != ".lp":
        raise InputError(f"--write-model writes the LP format, so {file.name} must end in .lp.")
    text = model_text(situation, max_moves)
    try:
        write_file(file, text.encode())
    except OSError as error:
        raise InputError(f"{file} could not be written: {error.strerror}.") from None


def _solve(situation: "Situation", max_moves: int | None = None, engine: Engine = Engine.tuned) -> "Result":
    """On a terminal, a long solve shows its progress, and ctrl+c keeps the best plan so far."""
    import signal
    from threading import Event

    from core.plan.words import verdict
    from core.solver.solve import solve

    if not sys.stderr.isatty():
        return solve(situation, max_moves=max_moves, engine=engine)

    def progress(result: "Result") -> None:
        if result.seconds > 1:
            print(f"\r\x1b[K{verdict(result)[:58]} Ctrl+c keeps it.", end="", file=sys.stderr, flush=True)

    stop = Event()
    previous = signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        return solve(situation, max_moves=max_moves, engine=engine, stop=stop, on_plan=progress)
    finally:
        signal.signal(signal.SIGINT, previous)
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)


@commands.command()
def check(folder: Folder, format: FormatOption = Format.text) -> None:
    """List every fault in a term's files."""
    from core.plan.checkup import check_term

    found = check_term(folder)
    if format is Format.json:
        errors = [str(fault) for fault in found.errors]
        warnings = [str(fault) for fault in found.warnings]
        show_json(vars(found) | {"errors": errors, "warnings": warnings})
    else:
        _show_checkup(found)
    if found.errors:
        raise typer.Exit(BAD_INPUT)


def _show_checkup(found: "Checkup") -> None:
    if not found.errors:
        sections = count(found.sections, "section")
        instructors = count(found.instructors, "instructor")
        courses = count(found.courses, "course")
        show(f"{sections}, {instructors}, {courses}, {found.unstaffed} unstaffed.")
    show(*(f"Warning: {fault}" for fault in found.warnings))
    show(*(f"Error: {fault}" for fault in found.errors), error=True)
    show(f"{count(len(found.errors), 'error')}, {count(len(found.warnings), 'warning')}.")
