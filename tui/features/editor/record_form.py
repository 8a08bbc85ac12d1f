"""A form for one row of a file, with a field for each column."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from core.errors import InputError
from core.term.layout import CONFLICTS, SECTIONS, Column, Layout
from core.term.records import EVERYONE, NEWEST_FORMAT, Record, Records
from core.term.values import read_name, read_seats
from core.text import natural
from core.workspace.corrections import with_record
from tui.features.editor.saving import CorrectingPage, Correction
from tui.kit.fields import field
from tui.kit.form import Field

_INTROS = {
    SECTIONS.name: "This writes the published schedule itself. It is not a what-if.",
    CONFLICTS.name: "Nobody gets sections in both stretches of the week. A section counts if it lies wholly inside.",
}
_CHOICES = {"back_to_back": ("avoid",), "mode": ("online", "hybrid")}


def open_record_form(
    editor: CorrectingPage, layout: Layout, noun: str, old: Record | None, filled: Mapping[str, Any] | None = None
) -> None:
    """Edit `old`, or add a row that starts as `filled`. A format 1 term is offered format 2's columns too."""
    columns = layout.in_format(NEWEST_FORMAT).columns
    attributes = {column.name: column.attribute(layout.record) for column in columns}
    values = vars(old) if old else filled or {}
    fields = []
    for column in columns:
        value = values.get(attributes[column.name])
        fields.append(_field(editor.records, layout, column, value))
    rows_at_first = _numbered_rows(editor.records, layout)

    def correction(typed: dict[str, Any]) -> Correction:
        if _numbered_rows(editor.records, layout) != rows_at_first:
            raise InputError(f"{layout.file} changed while this form was open. Press Esc and open it again.")
        given = {attributes[name]: value for name, value in typed.items() if value is not None}
        new = layout.record(**given, row=old.row if old else None)
        key = getattr(new, layout.key, "")
        what = key or f"a {noun}"
        label = f"the correction to {what}" if old else f"the addition of {what}"
        return Correction(with_record(editor.records, layout, old, new), label, cursor=key)

    title = f"edit a {noun}" if old else f"add a {noun}"
    editor.ask(title, fields, correction, layout.file, _INTROS.get(layout.name, ""))


def _numbered_rows(records: Records, layout: Layout) -> list[tuple[int | None, Record]]:
    return [(record.row, record) for record in layout.rows_of(records) or []]


def _field(records: Records, layout: Layout, column: Column, value: object) -> Field:
    plain = field(column.name, value, required=column.filled)
    people = sorted(records.faculty, key=natural)
    if column.name == "name":
        return replace(plain, read=read_name)
    if column.name == "instructor" and layout is SECTIONS:
        hint = "Empty if unstaffed. Separate co-teachers with a semicolon."
        return replace(plain, choices=people, closed=True, several=True, read=read_seats, hint=hint)
    if column.name == "instructor":
        return replace(plain, choices=[*people, EVERYONE], closed=True, hint="A name, or * for everyone.")
    if column.name == "course" and layout is SECTIONS:
        return replace(plain, choices=records.course_names)
    return replace(plain, choices=_CHOICES.get(column.name, ()))
