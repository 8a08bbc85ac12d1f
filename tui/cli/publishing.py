"""`restaff apply`, `history` and `rollback`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from core.errors import InputError
from core.text import listing
from tui.cli.chosen_plan import PlanChoice
from tui.cli.common import (
    CancelOption,
    Folder,
    Format,
    FormatOption,
    LeaveOption,
    ObjectiveOption,
    ScenarioOption,
    TimeLimitOption,
    YesOption,
    show,
    show_json,
)
from tui.cli.what_if_flags import FillAllOption, MoreWhatIfs, OnlyTimesOption, ReleaseOption

if TYPE_CHECKING:
    from core.plan.plan import Swap
    from core.publish.entry import Entry

WhyOption = Annotated[str, typer.Option("--why", metavar="TEXT", help="The reason, for the history.")]

commands = typer.Typer()


@commands.command()
def apply(
    folder: Folder,
    scenario: ScenarioOption = None,
    why: WhyOption = "",
    yes: YesOption = False,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    only_times: OnlyTimesOption = None,
    release: ReleaseOption = None,
    fill_all: FillAllOption = False,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
) -> None:
    """Make a plan the published schedule."""
    from core.publish.applying import prepare
    from tui.features.publishing.render import publication_preview

    more = MoreWhatIfs(only_times, release, fill_all)
    choice = PlanChoice(folder, scenario, cancel, leave, objective, time_limit, more)
    term, plan = choice.solved()
    publication = prepare(term, plan, choice.replies())
    if not publication.files:
        show("There is nothing to apply: the term already says all this.")
        return
    show(*publication_preview(publication))
    _confirm("Make this the published schedule?", yes)
    if scenario and not why:
        why = f"Scenario {listing(Path(each).stem for each in scenario)}"
    entry = publication.apply(why)
    show(f"Applied as plan {entry.number}. For its e-mails or exports, use --applied {entry.number}.")


@commands.command()
def history(folder: Folder, format: FormatOption = Format.text) -> None:
    """List what was applied and rolled back, oldest first."""
    from core.publish.history import read_history
    from tui.features.publishing.render import entry_details

    entries = read_history(folder)
    if format is Format.json:
        show_json({"entries": [_entry_fields(entry) for entry in entries]})
        return
    if not entries:
        show("No plan has been applied to this term.")
    for place, entry in enumerate(entries):
        if place:
            show("")
        show(*entry_details(entry))


@commands.command()
def rollback(
    folder: Folder,
    why: WhyOption = "",
    yes: YesOption = False,
    discard_edits: Annotated[
        bool, typer.Option("--discard-edits", help="Go ahead even if that loses later edits of what the plan wrote.")
    ] = False,
) -> None:
    """Take back the last plan that was applied."""
    from core.publish.rollback import prepare_rollback
    from tui.features.publishing.render import rollback_preview

    prepared = prepare_rollback(folder)
    if prepared.discarded and not discard_edits:
        raise InputError(f"{prepared.warning} Nothing was changed. To go ahead anyway, add --discard-edits.")
    show(*rollback_preview(prepared))
    _confirm("Roll this plan back?", yes)
    entry = prepared.roll_back(why, discard_edits=discard_edits)
    show(f"Rolled back plan {entry.undoes}. The files as they stood are kept in {folder / entry.place / 'before'}.")
    if prepared.entry.removed or prepared.entry.added:
        show(f"For the retractions, use restaff email with --applied {entry.number}.")


def _confirm(question: str, yes: bool) -> None:
    try:
        agreed = yes or typer.confirm(question)
    except typer.Abort:
        raise InputError("No answer was given, so nothing was changed. To go ahead unasked, add --yes.") from None
    if not agreed:
        raise InputError("Nothing was changed.")


def _entry_fields(entry: "Entry") -> dict[str, Any]:
    return {
        "number": entry.number,
        "who": entry.who,
        "why": entry.why,
        "summary": entry.summary,
        "changes": entry.changes,
        "undoes": entry.undoes,
        "undone_by": entry.undone_by,
        "when": entry.when.isoformat(),
        "removed": [_swap_fields(swap) for swap in entry.removed],
        "added": [_swap_fields(swap) for swap in entry.added],
        "concessions": entry.concessions,
        "not_agreed": entry.not_agreed,
    }


def _swap_fields(swap: "Swap") -> dict[str, str]:
    return swap._asdict() | {"meets": str(swap.meets)}
