"""What the e-mail screen shows."""

from rich.cells import cell_len

from core.publish.emails.draft import MailDraft
from core.publish.emails.mime import CALENDAR_FILE
from core.publish.news import news_by_person
from core.text import count, listing, plain
from tui.features.publishing.outbox import Outbox
from tui.features.publishing.render import line_row
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING

_NARROWEST_LIST = 19
_FRAME = 5
_TONES = {"ask": "asking", "confirm": "confirming", "retract": "retracting"}
_OUTDATED = (
    "This draft has changed since you edited it, so the new one is used. Yours is kept below: "
    "Enter lets you update it, y uses it as it is, d drops it."
)


def heading(outbox: Outbox) -> str:
    words = [outbox.term.name, "e-mails"]
    entry = outbox.mailing.entry
    if entry:
        words.append(f"plan {entry.undoes or entry.number}")
    return " · ".join([*words, _TONES[outbox.tone]])


def status_line(outbox: Outbox) -> str:
    drafts = outbox.drafts
    if not drafts:
        return ""
    outdated = [draft.label for draft in drafts if outbox.outdated(draft)]
    if outdated:
        return f"Changed since you edited them: {listing(outdated, most=2)}."
    unused = outbox.edits.unused(drafts)
    if unused and not outbox.is_published:
        names = [f"{edit.person or 'the chair'} ({_TONES.get(edit.tone)})" for edit in unused]
        return f"Kept, but not among these drafts: your edit for {listing(names, most=2)}."

    words = f"{count(len(drafts), 'draft')}. restaff sends nothing."
    if len(outbox.fresh) < len(drafts):
        words = f"{count(len(outbox.fresh), 'draft')} to send; the rest have had their news."
    if not outbox.term.records.settings.name:
        return f"{words} f names the term and the sender."
    if not drafts[0].sender.name:
        return f"{words} f says who signs."
    if outbox.tone == "confirm" and not outbox.calendar_dates:
        return f"{words} i attaches calendars."
    return words


def saving_intro(outbox: Outbox) -> str:
    intro = "A folder gets one .eml file for each draft, which a mail program opens as unsent mail."
    repeats = [draft.label for draft in outbox.drafts if draft.is_repeat]
    if len(outbox.fresh) < len(outbox.drafts):
        return f"{intro} Left out, having had this news: {listing(repeats, most=3)}."
    if repeats:
        return f"{intro} Everyone has had this news already; this saves it again."
    return intro


def people_rows(outbox: Outbox) -> list[Row]:
    """Those with news come first. A line under a name says how they stand."""
    statuses = outbox.statuses()
    rows = []
    for draft in sorted(outbox.drafts, key=lambda draft: draft.is_repeat):
        style = QUIET if draft.is_repeat else ""
        cells = (_marks(outbox, draft), draft.person or "(The chair)")
        rows.append(Row(cells, draft, draft.person, style))
        if draft.person in statuses:
            rows.append(Row(("", f"  {statuses[draft.person]}"), style=QUIET, selectable=False))
    return rows


def width_of(rows: list[Row]) -> int:
    """Of the list of people, with its frame."""
    lines = [plain("  ".join(row.cells)) for row in rows]
    widest = max(map(cell_len, lines), default=0)
    return max(widest + _FRAME, _NARROWEST_LIST)


def _marks(outbox: Outbox, draft: MailDraft) -> str:
    marks = ""
    if draft.warnings or outbox.outdated(draft):
        marks += "!"
    if outbox.is_edited(draft) or outbox.outdated(draft):
        marks += "*"
    return marks or " "


def letter_title(draft: MailDraft) -> str:
    if draft.is_repeat:
        return f"{draft.label}: has had this news"
    return draft.label


def letter_rows(outbox: Outbox, draft: MailDraft) -> list[Row]:
    final = outbox.edits.final(draft)
    outdated = outbox.outdated(draft)
    rows = []
    if outdated:
        rows.append(note(_OUTDATED, WARNING, "! "))
    if draft.to.problem:
        rows.append(note(f"{draft.to.problem} Press a.", WARNING, "! "))
    rows += [note(caution, WARNING, "! ") for caution in draft.cautions]
    if outbox.is_edited(draft):
        rows.append(note("In your own words. d goes back to the template's.", QUIET, "* "))

    if final.to.addresses:
        rows.append(note(", ".join(final.to.addresses), prefix="To: "))
    rows.append(note(final.subject, "bold", "Subject: "))
    if _gets_a_calendar(outbox, draft):
        rows.append(note(CALENDAR_FILE, prefix="Attached: "))
    rows.append(note())
    rows += [line_row(line) for line in final.body.splitlines()]

    if outdated:
        rows += [note(), note("Your earlier version, which is not used:", WARNING), note()]
        rows += [line_row(line, QUIET) for line in outdated.text.splitlines()]
    return rows


def _gets_a_calendar(outbox: Outbox, draft: MailDraft) -> bool:
    if not outbox.calendar_dates or outbox.tone != "confirm":
        return False
    news = news_by_person(outbox.mailing.plan).get(draft.person)
    return news is not None and news.has_set_times
