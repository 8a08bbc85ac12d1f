"""Forms for what e-mails and calendars need: an address, the sender, the term's dates. Each corrects the term."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from core.files.access import writable
from core.publish.emails.addresses import contact, read_address
from core.publish.exports.calendars import TermDates, term_dates
from core.publish.settings import CALENDAR, EMAIL, read_clock, setting, with_settings
from core.times.dates import parse_date
from core.workspace.workspace import Workspace
from tui.kit.form import Field, Form
from tui.state.state import State

_SOMEONE = "Someone on the faculty, or a name and address: Pat Pine <pat@example.edu>"


def address_form(state: State, name: str, address: str, done: Callable[[], None]) -> Form:
    def submit(values: dict[str, Any]) -> None:
        state.keeping_the_plan(lambda: _set_address(state.workspace, name, values["email"]))
        done()

    hint = "It is saved with the term, for colleagues too."
    field = Field("email", "E-mail", address, hint, read_address, required=True)
    return Form(f"The address of {name}", [field], submit)


def _set_address(workspace: Workspace, name: str, address: str) -> None:
    """Someone who is only being hired has their address in that what-if."""
    label = f"the address of {name}"
    records = workspace.term.records
    if name in records.faculty:
        person = replace(records.faculty[name], email=address)
        workspace.correct(replace(records, faculty={**records.faculty, name: person}), label)
        return
    changes = list(workspace.draft.changes)
    for place, change in enumerate(workspace.situation.changes):
        if change.kind == "hire" and change.instructor == name:
            changes[place] = replace(changes[place], email=address)
    workspace.set_changes(changes, label)


def settings_form(state: State, done: Callable[[], None], start: str) -> Form:
    records = state.workspace.term.records
    faculty = sorted(records.faculty)

    def read_person(typed: str) -> str:
        found = contact(records, typed)
        if found.written and found.problem:
            raise ValueError(found.problem)
        return typed

    def email_field(key: str, label: str, hint: str, read: Callable[[str], Any], **details: Any) -> Field:
        return Field(key, label, setting(records, EMAIL, key), hint, read, **details)

    def submit(values: dict[str, Any]) -> None:
        texts = {key: str(values[key] or "") for key in ("reply_by", "clock")}
        for person in people:
            texts[person.name] = person.completed(values[person.name] or "", insist=True)
        revised = with_settings(state.workspace.term.records, EMAIL, texts)
        revised = replace(revised, settings=replace(revised.settings, name=values["name"] or ""))
        state.keeping_the_plan(lambda: state.workspace.correct(revised, "the settings of the e-mails"))
        done()

    people = [
        email_field("sender", "Signed by", _SOMEONE, read_person, choices=faculty),
        email_field("chair", "Chair", _SOMEONE, read_person, choices=faculty),
    ]
    others = [
        email_field("reply_by", "Reply by", "A date, like 2026-08-14. Empty: as soon as they can.", parse_date),
        email_field("clock", "Clock", "12 for 1:00 pm, which is the default, or 24 for 13:00.", read_clock),
        Field("name", "Term", records.settings.name, "Its name in the subject lines, like Fall 2026."),
    ]
    return Form("Settings for this term's e-mails", people + others, submit, start=start)


def dates_form(state: State, then: Callable[[TermDates], object]) -> Form:
    """The dates are saved with the term, unless it is read-only."""
    term = state.workspace.term

    def submit(values: dict[str, Any]) -> None:
        dates = term_dates(term, TermDates(**values))
        if writable(term.folder):
            texts = {key: str(day) for key, day in values.items()}
            revised = with_settings(state.workspace.term.records, CALENDAR, texts)
            state.keeping_the_plan(lambda: state.workspace.correct(revised, "the term's dates"))
        then(dates)

    known = term_dates(term)
    hint = "Like 2026-08-24."
    fields = [
        Field("first_day", "First day", str(known.first_day or ""), hint, parse_date, required=True),
        Field("last_day", "Last day", str(known.last_day or ""), hint, parse_date, required=True),
    ]
    intro = "A calendar needs the first and last day of classes. A section with dates of its own keeps them."
    return Form("When is the term?", fields, submit, intro=intro)
