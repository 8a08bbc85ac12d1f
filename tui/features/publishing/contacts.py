"""Forms for a missing address, the sender and the chair. Each is a correction to the term."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from core.publish.emails.addresses import contact, read_address, setting, with_setting
from core.term.records import Records
from tui.kit.form import Field, Form
from tui.state.state import State


def address_form(state: State, name: str, address: str, done: Callable[[], None]) -> Form:
    def write(typed: str) -> None:
        workspace, label = state.workspace, f"the address of {name}"
        records = workspace.term.records
        if name in records.faculty:
            faculty = {**records.faculty, name: replace(records.faculty[name], email=typed)}
            return workspace.correct(replace(records, faculty=faculty), label)
        changes = zip(workspace.draft.changes, workspace.situation.changes, strict=True)
        hires = (
            replace(each, email=typed) if (seen.kind, seen.instructor) == ("hire", name) else each
            for each, seen in changes
        )
        return workspace.set_changes(hires, label)

    def submit(values: dict[str, Any]) -> None:
        state.keeping_the_plan(lambda: write(values["email"]))
        done()

    field = Field(
        "email", "E-mail", address, "It is saved with the term, for colleagues too.", read_address, required=True
    )
    return Form(f"The address of {name}", [field], submit)


def office_form(state: State, done: Callable[[], None], start: str) -> Form:
    records = state.workspace.term.records

    def read(typed: str) -> str:
        if (found := contact(records, typed)).written and found.problem:
            raise ValueError(found.problem)
        return typed

    def submit(values: dict[str, Any]) -> None:
        revised: Records = state.workspace.term.records
        for role, typed in values.items():
            revised = with_setting(revised, role, fields[role].completed(typed or "", insist=True))
        state.keeping_the_plan(lambda: state.workspace.correct(revised, "the sender and the chair"))
        done()

    hint = "Someone on the faculty, or a name and address: Pat Pine <pat@example.edu>"
    fields = {
        role: Field(role, label, setting(records, role), hint, read, choices=sorted(records.faculty))
        for role, label in (("sender", "Signed by"), ("chair", "Chair"))
    }
    return Form("Who signs the e-mails, and who is the chair?", list(fields.values()), submit, start=start)
