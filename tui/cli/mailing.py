"""`restaff email` and `restaff export`."""

from collections import defaultdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from core.errors import InputError
from core.text import count, listing
from tui.cli.chosen_plan import FirstDayOption, LastDayOption, PlanChoice, read_day, with_term_dates
from tui.cli.common import CancelOption, Folder, LeaveOption, ObjectiveOption, ScenarioOption, TimeLimitOption, show
from tui.cli.what_if_flags import FillAllOption, MoreWhatIfs, OnlyTimesOption, ReleaseOption

if TYPE_CHECKING:
    from core.publish.emails.draft import MailDraft, Tone
    from core.publish.emails.edits import Edits
    from core.publish.emails.mailing import Mailing
    from core.publish.exports.calendars import TermDates
    from core.publish.exports.writing import Written

_MOST_NAMED = 20
_RULE = "-" * 72

commands = typer.Typer()


class ToneChoice(StrEnum):
    ask = "ask"
    confirm = "confirm"


class TableChoice(StrEnum):
    schedule = "schedule"
    swaps = "swaps"
    registrar = "registrar"


@commands.command()
def email(
    folder: Folder,
    scenario: ScenarioOption = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="A folder for .eml files, or one .mbox or .csv file. Default: print them."),
    ] = None,
    tone: Annotated[
        ToneChoice | None, typer.Option(help="Ask for agreement, or confirm. Default: ask, unless the plan is applied.")
    ] = None,
    applied: Annotated[
        int | None, typer.Option(metavar="N", help="Entry N of the history: confirm a plan, or retract a rollback's.")
    ] = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    only_times: OnlyTimesOption = None,
    release: ReleaseOption = None,
    fill_all: FillAllOption = False,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    reply_by: Annotated[str | None, typer.Option(metavar="DATE", help="Ask for replies by this date.")] = None,
    everyone: Annotated[bool, typer.Option("--all", help="Also write to those who have had this news.")] = False,
    calendar: Annotated[bool, typer.Option("--calendar", help="Attach a calendar to each confirmation.")] = False,
    first_day: FirstDayOption = None,
    last_day: LastDayOption = None,
    templates: Annotated[
        bool, typer.Option("--templates", help="Only copy the templates into the term's folder, to reword there.")
    ] = False,
) -> None:
    """Draft an e-mail to each person affected. Nothing is sent."""
    from core.publish.emails.drafts import write_drafts
    from core.publish.emails.edits import Edits
    from core.publish.emails.mailing import Mailing, mailing_of, with_calendars
    from core.publish.emails.templating import copy_templates
    from core.publish.exports.calendars import term_dates
    from core.term.term import load_term

    if templates:
        show("This term's e-mails are now worded by:", *map(str, copy_templates(load_term(folder).folder)))
        return
    deadline = read_day(reply_by, "--reply-by")
    more = MoreWhatIfs(only_times, release, fill_all)
    choice = PlanChoice(folder, scenario, cancel, leave, objective, time_limit, more)
    if applied is None:
        term, plan = choice.solved()
        mailing = Mailing(plan, choice.replies())
    else:
        mailing = mailing_of(folder, choice.entry(applied))
        term = load_term(folder)
    chosen_tone = _tone(mailing, tone)
    if calendar and (chosen_tone != "confirm" or out is None):
        raise InputError("--calendar needs --out, and drafts that confirm: --tone confirm, or an applied plan.")

    drafts = write_drafts(term, mailing.plan, chosen_tone, mailing.replies, deadline)
    repeats = [draft.label for draft in drafts if draft.is_repeat]
    if repeats and not everyone:
        show(f"Left out, having had this news: {listing(repeats, most=_MOST_NAMED)}. --all includes them.", error=True)
        drafts = [draft for draft in drafts if not draft.is_repeat]
    if not drafts and chosen_tone == "retract":
        show("The schedule is again as that plan had it, so there is nothing to retract.")
        return
    if not drafts:
        show("Nobody's teaching changes, so there is nothing to write.")
        return
    edits = Edits(folder)
    final = [edits.final(draft) for draft in drafts]

    def attach(dates: "TermDates") -> list["MailDraft"]:
        return with_calendars(final, term, mailing.plan, term_dates(term, dates))

    if calendar:
        final = with_term_dates(attach, first_day, last_day)
    _deliver(folder, final, out)
    _warn(drafts, edits, is_applied=applied is not None)
    if not term.records.settings.name:
        show('The subjects say "This term". To name it, set name in term.toml.', error=True)


def _tone(mailing: "Mailing", asked: ToneChoice | None) -> "Tone":
    for tone in mailing.tones:
        if asked in (None, tone):
            return tone
    raise InputError("A rollback's drafts are retractions, so --tone does not apply.")


def _deliver(folder: Path, drafts: list["MailDraft"], out: Path | None) -> None:
    from core.publish.emails.saving import save_drafts

    if out is None:
        show(f"\n{_RULE}\n".join(draft.with_address for draft in drafts))
        return
    warnings = save_drafts(folder, drafts, out)
    letters = [draft for draft in drafts if draft.person]
    what = count(len(letters), "draft")
    if len(letters) < len(drafts):
        what += " and a summary for the chair"
    show(f"Wrote {what} to {out}. Nothing was sent.")
    show(*warnings, error=True)


def _warn(drafts: list["MailDraft"], edits: "Edits", is_applied: bool) -> None:
    concerning = defaultdict(list)
    for draft in drafts:
        notes = draft.warnings
        if not draft.person and not draft.to.written:
            notes = ["No e-mail address. Set chair under [email] in term.toml."]
        if edits.final(draft) != draft:
            notes.append("This is your own wording, from the app.")
        elif edits.outdated(draft) and not is_applied:
            notes.append("The draft has changed since you edited it in the app, so your edit was not used.")
        for note in notes:
            concerning[note].append(draft.label)
    for note, labels in concerning.items():
        show(f"{listing(labels, most=_MOST_NAMED)}: {note}", error=True)


@commands.command()
def export(
    folder: Folder,
    out: Annotated[Path, typer.Option(metavar="FILE", help="Ends in .xlsx, .html, .csv, .md, .txt or .ics.")],
    scenario: ScenarioOption = None,
    only: Annotated[
        TableChoice | None, typer.Option(help="Write one table. Default: all three, or the schedule in a .csv.")
    ] = None,
    applied: Annotated[
        int | None, typer.Option(metavar="N", help="Use entry N of the history instead of solving.")
    ] = None,
    cancel: CancelOption = None,
    leave: LeaveOption = None,
    only_times: OnlyTimesOption = None,
    release: ReleaseOption = None,
    fill_all: FillAllOption = False,
    objective: ObjectiveOption = None,
    time_limit: TimeLimitOption = None,
    subject: Annotated[str, typer.Option(metavar="S", help="Only this subject's sections.")] = "",
    instructor: Annotated[str, typer.Option(metavar="NAME", help="Only this person's sections.")] = "",
    as_imported: Annotated[
        bool, typer.Option("--as-imported", help="The schedule in the columns and order of the term's export.")
    ] = False,
    first_day: FirstDayOption = None,
    last_day: LastDayOption = None,
) -> None:
    """Write the schedule, the swap table and the registrar's change list, or a calendar."""
    from core.publish.exports import writing
    from core.publish.exports.selection import Selection
    from core.publish.history import applied_plan
    from core.term.term import load_term

    writing.format_of(out)
    more = MoreWhatIfs(only_times, release, fill_all)
    choice = PlanChoice(folder, scenario, cancel, leave, objective, time_limit, more)
    plan = entry = None
    if applied is not None:
        entry = choice.entry(applied)
        if entry.undone_by:
            show(f"Plan {applied} has been rolled back: it is no longer the published schedule.", error=True)
        term, plan = load_term(folder), applied_plan(folder, entry)
    elif choice.is_given:
        term, plan = choice.solved()
    else:
        term = load_term(folder)

    def write(dates: "TermDates") -> "Written":
        options = writing.ExportOptions(only or "", Selection(subject, instructor), dates, as_imported)
        return writing.export(term, plan, out, options, entry)

    written = with_term_dates(write, first_day, last_day)
    show(f"Wrote {out}: {written.what}.")
    show(*written.warnings, error=True)
