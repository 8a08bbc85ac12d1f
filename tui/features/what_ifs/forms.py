"""The form for any kind of what-if, filled in from the row under the cursor or from the what-if being edited."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from core.errors import Fault, InputError
from core.scenario.changes import KINDS, Change, read_change
from core.scenario.replay import replay
from core.scenario.words import describe, load_unit
from core.term.naming import next_section_id
from core.term.records import EVERYONE, Records, is_glob
from core.term.values import written
from core.text import Names, natural
from tui.features.what_ifs import times
from tui.features.what_ifs.kinds import FORMS
from tui.kit.fields import field
from tui.kit.form import Field, Form
from tui.kit.term_page import TermPage
from tui.state.target import Target

_FOR_EVERYONE = ("prefer", "qualify", "disqualify", "penalty")
_WHERE_IT_FAILS = {"add": "section", "hire": "instructor", "release": "load"}
_REASON_HINT = "A few words for the e-mails. Unlike the note, faculty read this."
_AS_THEY_ARE_ASKED: dict[tuple[str, str], dict[str, Any]] = {
    ("add", "section"): {
        "label": "Section id",
        "hint": "Leave it empty for the next free one.",
        "required": False,
        "choices": (),
        "closed": False,
    },
    ("add", "course"): {"hint": "One of the term's courses, or a new one."},
    ("hire", "instructor"): {"label": "Name", "choices": (), "closed": False},
    ("release", "load"): {"label": "Released"},
    ("only", "when"): {"label": "Only", "hint": times.HINT, "read": partial(times.read_times, long_mornings=True)},
    ("prefer", "when"): {"hint": times.HINT, "read": times.read_times},
    ("fill", "section"): {"closed": False, "hint": "* is every unstaffed section."},
}


def add_what_if(page: TermPage, kind: str) -> None:
    state = page.state
    records = state.workspace.situation.after
    filled = _from_the_row(kind, page.target, records)

    def submit(values: dict[str, Any]) -> None:
        state.add([_what_if(kind, values, state.workspace.term.records, state.workspace.draft.changes)])

    form = FORMS[kind]
    fields = _fields(kind, records, filled)
    start = form.start if fields[0].value else ""
    if kind == "qualify":
        start = "instructor" if page.target.section else "course"
    page.open(Form(f"What if: {form.title}", fields, submit, "Add", form.intro, start))


def edit_what_if(page: TermPage) -> None:
    workspace, place = page.state.workspace, page.target.place
    old = workspace.draft.changes[place]
    earlier = workspace.draft.changes[:place]
    kind = KINDS[old.kind]
    filled = {name: getattr(old, name) for name in (*kind.required, *kind.optional, "note", "reason", "off")}

    def submit(values: dict[str, Any]) -> None:
        new = _what_if(old.kind, filled | values, workspace.term.records, earlier)
        changes = [*earlier, new, *workspace.draft.changes[place + 1 :]]
        workspace.set_changes(changes, f"the edit of: {describe(new, workspace.term.records)}")
        page.state.edited()

    form = FORMS[old.kind]
    fields = _fields(old.kind, replay(workspace.term.records, earlier).after, filled)
    fields += [field("note", old.note), Field("reason", "Reason", old.reason, _REASON_HINT)]
    page.open(Form(f"What if: {form.title}", fields, submit, "Save", form.intro))


def _from_the_row(kind: str, target: Target, records: Records) -> dict[str, Any]:
    """What the row under the cursor says for each field."""
    section = records.sections.get(target.section)
    person = records.faculty.get(target.person)
    filled: dict[str, Any] = {"score": 0.0}
    if kind != "penalty":
        filled["course"] = target.course
    if person and not person.away and kind not in ("assign", "hire"):
        filled |= vars(person)
        filled |= {"instructor": person.name, "value": person.swap_penalty}
    if section and kind != "add":
        filled["section"] = section.id
    if section and kind == "move":
        filled["meets"] = section.meets
    if section and kind == "prefer":
        filled["when"] = section.meets
    if kind == "hire":
        filled |= {"min_load": 0.0, "courses": target.course}
    return filled


def _fields(kind: str, records: Records, filled: dict[str, Any]) -> list[Field]:
    people = sorted((name for name, person in records.faculty.items() if not person.away), key=natural)
    if kind in _FOR_EVERYONE:
        people.append(EVERYONE)
    choices: dict[str, dict[str, Any]] = {
        "section": {"choices": sorted(records.sections, key=natural), "closed": True},
        "instructor": {"choices": people, "closed": True},
        "course": {"choices": records.course_names},
        "courses": {"choices": records.course_names, "several": True},
    }
    required = KINDS[kind].required
    fields = []
    for name in FORMS[kind].asks or (*required, *KINDS[kind].optional):
        usual = field(name, filled.get(name), required=name in required)
        particulars = choices.get(name, {}) | _AS_THEY_ARE_ASKED.get((kind, name), {})
        if (kind, name) == ("release", "load"):
            particulars["hint"] = f"How many {load_unit(records)}s. Empty for one course."
        fields.append(replace(usual, **particulars))
    return fields


def _what_if(kind: str, values: dict[str, Any], published: Records, earlier: Sequence[Change]) -> Change:
    """From a form's values. Raises InputError unless it applies after the `earlier` ones."""
    records = replay(published, earlier).after
    if values.get("course"):
        values["course"] = _course(values["course"], records)
    if values.get("courses"):
        values["courses"] = tuple(_course(name, records) for name in values["courses"])
    if kind == "add" and not values["section"]:
        values["section"] = next_section_id(values["course"], published, records)
    given = {name: written(value) for name, value in values.items() if value is not None or name == "meets"}
    change = read_change({"kind": kind} | given)

    situation = replay(published, [*earlier, replace(change, off=False)])
    refusal = situation.skipped.get(len(earlier))
    if refusal:
        raise InputError(Fault(refusal, column=_WHERE_IT_FAILS.get(kind, "course")))
    return replace(situation.changes[-1], off=change.off)


def _course(typed: str, records: Records) -> str:
    """A number that fits only one course stands for it."""
    if is_glob(typed):
        return typed
    known = Names(records.course_names).find(typed)
    if known:
        return known
    if typed[:1].isdigit():
        return Field("", "", choices=records.course_names).completed(typed, insist=True)
    return typed
