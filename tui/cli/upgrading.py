"""`restaff upgrade`."""

from typing import Annotated

import typer

from tui.cli.common import Folder, Format, FormatOption, Goal, show, show_json

commands = typer.Typer()


@commands.command()
def upgrade(
    folder: Folder,
    objective: Annotated[Goal | None, typer.Option("--objective", help="Also make this the term's objective.")] = None,
    format: FormatOption = Format.text,
) -> None:
    """Move a term to format 2, which holds prices, wishes, enrolments and past teaching."""
    from core.term.records import NEWEST_FORMAT
    from core.term.term import load_term, save_term
    from core.term.upgrade import Renamed, prepare_upgrade, with_objective
    from core.term.values import read_objective

    goal = read_objective(objective) if objective else None
    term = load_term(folder)
    is_old = term.records.settings.format < NEWEST_FORMAT
    renamed: list[Renamed] = []
    if is_old:
        prepared = prepare_upgrade(term, goal)
        term = prepared.apply()
        renamed = prepared.renamed
    elif goal:
        old, term = term, with_objective(term, goal)
        save_term(old, term)

    goal = term.records.settings.objective
    if format is Format.json:
        changes = [each._asdict() for each in renamed]
        show_json({"format": NEWEST_FORMAT, "upgraded": is_old, "objective": goal, "renamed": changes})
        return
    if is_old:
        show(f"{term.name} is now format {NEWEST_FORMAT}.")
        show("Its schedule, scenarios, drafts and history are as they were.")
    else:
        show(f"{term.name} is already format {NEWEST_FORMAT}.")
    show(*map(str, renamed))
    if renamed:
        show("restaff leaves those alone. To have it use one, give it its old name again.")
    show(f"Its objective is {goal}.")
    if goal != "practical":
        show("For plans that may ask for an overload or a hire, run this again with --objective practical.")
