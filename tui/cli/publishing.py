"""`restaff email`, `export`, `apply`, `history` and `rollback`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from core.errors import InputError
from core.text import count, listing
from tui.cli.common import (
    CancelOption,
    Folder,
    Format,
    FormatOption,
    Goal,
    LeaveOption,
    ObjectiveOption,
    ScenarioOption,
    TimeLimitOption,
    YesOption,
    open_situation,
    show,
    show_json,
)
from tui.cli.solving import solved_plan

if TYPE_CHECKING:
    from core.plan.plan import Plan
    from core.publish.entry import Entry
    from core.term.term import Term

_MOST_NAMED = 20

commands = typer.Typer()


class Tone(StrEnum):
    ask = "ask"
    confirm = "confirm"


class Part(StrEnum):
    schedule = "schedule"
    swaps = "swaps"
    registrar = "registrar"


AppliedOption = Annotated[
    int | None, typer.Option("--applied", metavar="N", help="Use plan N of the history instead of solving.")
]
WhyOption = Annotated[str, typer.Option("--why", metavar="TEXT", help="The reason, for the history.")]


@commands.command()
def email(
    folder: Folder,
    scenario: ScenarioOption = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="A folder for .eml files, or one .mbox or .csv file. Default: print them."),
    ] = None,
    tone: Annotated[
        Tone | None, typer.Option(help="Ask for agreement, or confirm. Default: ask, unless the plan is applied.")
    ] = None,
    applied: AppliedOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    templates: Annotated[
        bool, typer.Option("--templates", help="Only copy the templates into the term's folder, to reword there.")
    ] = False,
) -> None:
    """Draft an e-mail to each person affected. Nothing is sent."""
    from core.publish.emails.drafts import write_drafts
    from core.publish.emails.edits import Edits
    from core.publish.emails.saving import save_drafts
    from core.publish.emails.wording import copy_templates
    from core.term.term import load_term
    from tui.features.publishing.render import draft_warnings

    if templates:
        show("This term's e-mails are now worded by:", *map(str, copy_templates(load_term(folder).folder)))
        return
    term, plan, entry = _chosen_plan(folder, applied, scenario, cancel, leave, objective, time_limit)
    asking = tone is Tone.ask if tone else entry is None
    drafts, edits = write_drafts(term, plan, "ask" if asking else "confirm"), Edits(folder)
    final = list(map(edits.final, drafts))
    if not drafts:
        show("Nobody's teaching changes, so there is nothing to write.")
    elif out is None:
        show(f"\n{'-' * 72}\n".join(draft.with_address for draft in final))
    else:
        warnings = save_drafts(folder, final, out)
        show(f"Wrote {count(len(drafts) - 1, 'draft')} and a summary for the chair to {out}. Nothing was sent.")
        show(*warnings, error=True)
    concerning: dict[str, list[str]] = {}
    for draft, sent in zip(drafts, final, strict=True):
        notes = draft_warnings(draft)
        if not draft.person and not draft.to.written:
            notes = ["No e-mail address. Set chair under [email] in term.toml."]
        if sent != draft:
            notes.append("This is your own wording, from the app.")
        elif not entry and edits.outdated(draft):
            notes.append("The draft has changed since you edited it in the app, so your edit was not used.")
        for note in notes:
            concerning.setdefault(note, []).append(draft.label)
    show(*(f"{listing(labels, most=_MOST_NAMED)}: {note}" for note, labels in concerning.items()), error=True)


@commands.command()
def export(
    folder: Folder,
    out: Annotated[Path, typer.Option(metavar="FILE", help="Ends in .xlsx, .html, .csv, .md or .txt.")],
    scenario: ScenarioOption = None,
    only: Annotated[
        Part | None, typer.Option(help="Write one table. Default: all three, or the schedule in a .csv.")
    ] = None,
    applied: AppliedOption = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
) -> None:
    """Write the schedule, the swap table and the registrar's change list."""
    from core.publish.exports import writing
    from core.term.term import load_term

    writing.format_of(out)
    if any(option is not None for option in (applied, scenario, cancel, leave, objective)):
        term, plan, entry = _chosen_plan(folder, applied, scenario, cancel, leave, objective, time_limit)
        report = writing.export(term, plan, out, only, entry)
    else:
        report = writing.export(load_term(folder), None, out, only)
    show(f"Wrote {out}: {listing(sheet.title.lower() for sheet in report.sheets)}.")


@commands.command()
def apply(
    folder: Folder,
    scenario: ScenarioOption = None,
    why: WhyOption = "",
    yes: YesOption = False,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
) -> None:
    """Make a plan the published schedule."""
    from core.publish.applying import prepare
    from tui.features.publishing.render import publication_preview

    term, plan, _ = _chosen_plan(folder, None, scenario, cancel, leave, objective, time_limit)
    publication = prepare(term, plan)
    if not publication.files:
        show("There is nothing to apply: the term already says all this.")
        return
    show(*publication_preview(publication))
    _confirm("Make this the published schedule?", yes)
    entry = publication.apply(why or (f"Scenario {listing(Path(each).stem for each in scenario)}" if scenario else ""))
    show(f"Applied as plan {entry.number}. For its e-mails or exports, use --applied {entry.number}.")


@commands.command()
def history(folder: Folder, format: FormatOption = Format.text) -> None:
    """List what was applied and rolled back, oldest first."""
    from core.publish.history import read_history
    from tui.features.publishing.render import entry_details

    entries = read_history(folder)
    if format is Format.json:
        show_json({"entries": list(map(_entry_fields, entries))})
    elif not entries:
        show("No plan has been applied to this term.")
    else:
        show(*[line for entry in entries for line in ("", *entry_details(entry))][1:])


@commands.command()
def rollback(
    folder: Folder,
    why: WhyOption = "",
    yes: YesOption = False,
    discard_edits: Annotated[
        bool, typer.Option("--discard-edits", help="Go ahead even if the files were edited after the plan.")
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


def _chosen_plan(
    folder: Path,
    applied: int | None,
    scenario: list[str] | None,
    cancel: list[str] | None,
    leave: list[str] | None,
    objective: Goal | None,
    time_limit: float | None,
) -> tuple["Term", "Plan", "Entry | None"]:
    from core.publish.history import applied_plan, find_entry
    from core.term.term import load_term

    if applied is not None:
        if scenario or cancel or leave or objective:
            raise InputError("--applied cannot go with --scenario, --cancel, --leave or --objective.")
        entry = find_entry(folder, applied)
        if entry.undone_by:
            show(f"Plan {applied} has been rolled back: it is no longer the published schedule.", error=True)
        return load_term(folder), applied_plan(folder, entry), entry
    term, situation = open_situation(folder, scenario, cancel, leave, objective, time_limit)
    result = solved_plan(situation)
    if result.status != "optimal":
        show("This plan is not proven the best, so another run may give a different one.", error=True)
    assert result.plan
    return term, result.plan, None


def _confirm(question: str, yes: bool) -> None:
    try:
        agreed = yes or typer.confirm(question)
    except typer.Abort:
        raise InputError("No answer was given, so nothing was changed. To go ahead unasked, add --yes.") from None
    if not agreed:
        raise InputError("Nothing was changed.")


def _entry_fields(entry: "Entry") -> dict[str, Any]:
    swaps = {
        side: [swap._asdict() | {"meets": str(swap.meets)} for swap in getattr(entry, side)]
        for side in ("removed", "added")
    }
    names = ("number", "who", "why", "summary", "changes", "undoes", "undone_by")
    return {name: getattr(entry, name) for name in names} | {"when": entry.when.isoformat()} | swaps
