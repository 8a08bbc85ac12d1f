"""The form for any kind of change, filled in from the row under the cursor or from the change being edited."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from core.errors import Fault, InputError
from core.scenario.changes import KINDS, Change, read_change
from core.scenario.replay import replay
from core.scenario.words import describe
from core.term.naming import next_section_id
from core.term.records import EVERYONE, Records, is_glob
from core.term.values import written
from core.text import Names, natural
from tui.kit.fields import field
from tui.kit.form import Field, Form
from tui.kit.term_page import TermPage

TITLES = {
    "cancel": "Cancel a section",
    "add": "Add a section",
    "move": "Move a section to a new time",
    "leave": "Someone leaves",
    "hire": "Hire someone",
    "load": "Change someone's load",
    "prefer": "Mark a time as unavailable, liked or disliked",
    "qualify": "Let someone teach a course",
    "disqualify": "Stop someone teaching a course",
    "penalty": "Set how much a swap troubles someone",
    "assign": "Give a section to someone",
    "forbid": "Keep a section from someone",
    "unpin": "Withdraw a must or a must not",
    "open": "Leave a section unstaffed",
    "fill": "Staff an open section",
    "lock": "Lock a section",
    "unlock": "Release a lock",
    "limit": "Limit someone's preps, days or breaks",
    "uncap": "Allow more than one swap a course",
}
_SHOWN = {
    "add": ("course", "meets", "section", "load"),
    "hire": ("instructor", "min_load", "max_load", "courses", "email"),
}
_FOR_EVERYONE = ("prefer", "qualify", "disqualify", "penalty")


def _fields(kind: str, records: Records, filled: dict[str, Any], editing: bool) -> list[Field]:
    required, optional = KINDS[kind]
    people = sorted((name for name, person in records.faculty.items() if not person.away), key=natural)
    special: dict[str, dict[str, Any]] = {
        "section": {"choices": sorted(records.sections, key=natural), "closed": True},
        "instructor": {"choices": [*people, *[EVERYONE] * (kind in _FOR_EVERYONE)], "closed": True},
        "course": {"choices": records.course_names},
        "courses": {"choices": records.course_names, "several": True},
    }
    if kind == "add":
        special["section"] = {"hint": "Leave it empty for the next free one.", "required": False, "label": "Section id"}
        special["course"]["hint"] = "One of the term's courses, or a new one."
    if kind == "hire":
        special["instructor"] = {"label": "Name"}
    names = (*_SHOWN.get(kind, required + optional), *["note"] * editing)
    return [replace(field(name, filled.get(name), name in required), **special.get(name, {})) for name in names]


def _course(name: str, records: Records) -> str:
    """A part that fits only one course, such as its number, stands for it."""
    known = Field("", "", choices=records.course_names)
    return (
        name
        if is_glob(name)
        else Names(records.course_names).find(name)
        or (known.completed(name, insist=True) if name[:1].isdigit() else name)
    )


def _change(kind: str, values: dict[str, Any], before: Records, now: Records) -> Change:
    if values.get("course"):
        values["course"] = _course(values["course"], now)
    if values.get("courses"):
        values["courses"] = tuple(_course(name, now) for name in values["courses"])
    if kind == "add" and not values["section"]:
        values["section"] = next_section_id(values["course"], before, now)
    return read_change(
        {"kind": kind}
        | {name: written(value) for name, value in values.items() if value is not None or name == "meets"}
    )


def _open(page: TermPage, kind: str, filled: dict[str, Any], place: int | None, start: str = "") -> None:
    workspace = page.state.workspace
    earlier = workspace.draft.changes[:place]
    now = replay(workspace.term.records, earlier).after

    def submit(values: dict[str, Any]) -> None:
        change = _change(kind, filled | values if place is not None else values, workspace.term.records, now)
        situation = replay(workspace.term.records, [*earlier, replace(change, off=False)])
        if reason := situation.skipped.get(len(earlier)):
            raise InputError(Fault(reason, column={"add": "section", "hire": "instructor"}.get(kind, "course")))
        change = replace(situation.changes[-1], off=change.off)
        if place is None:
            page.state.add([change])
        else:
            changes = [*earlier, change, *workspace.draft.changes[place + 1 :]]
            workspace.set_changes(changes, f"the edit of: {describe(change, workspace.term.records)}")
            page.state.edited()

    fields = _fields(kind, now, filled, editing=place is not None)
    intro = "A score of 0 is unavailable, 1 is neutral, and higher is better." * (kind == "prefer")
    page.open(Form(f"What if: {TITLES[kind]}", fields, submit, "Add" if place is None else "Save", intro, start))


def _new_change(kind: str, page: TermPage) -> None:
    target, situation = page.target, page.state.workspace.situation
    section, person = situation.after.sections.get(target.section), situation.after.faculty.get(target.person)
    filled: dict[str, Any] = {"course": target.course, "section": section and section.id, "score": 0.0}
    if person and not person.away and kind not in ("assign", "hire"):
        filled |= vars(person) | {"instructor": person.name, "value": person.swap_penalty}
    if section:
        filled |= {"meets": section.meets if kind == "move" else None, "when": section.meets}
    if kind == "add":
        filled["section"] = None
    elif kind == "hire":
        filled |= {"min_load": 0.0, "courses": (target.course,) * bool(target.course)}
    elif kind == "penalty":
        filled["course"] = None
    start = {
        "add": "meets",
        "move": "meets",
        "load": "min_load",
        "prefer": "when",
        "penalty": "value",
        "limit": KINDS["limit"].optional[0],
        "qualify": "instructor" if section else "course",
    }
    known = filled.get("course" if kind == "add" else "section" if kind == "move" else "instructor")
    _open(page, kind, filled, None, start.get(kind, "") if known else "")


def new_change(kind: str) -> Callable[[TermPage], None]:
    return partial(_new_change, kind)


def edit_change(page: TermPage) -> None:
    change = page.state.workspace.draft.changes[page.target.place]
    names = (*KINDS[change.kind].required, *KINDS[change.kind].optional, "note", "off")
    _open(page, change.kind, {name: getattr(change, name) for name in names}, page.target.place)
