"""Actions that make, edit and undo what-ifs."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from core.scenario.changes import Change
from core.scenario.words import describe
from core.term.records import Section
from core.text import count, listing, natural, sentence
from tui.desk.change_form import TITLES, edit_change, new_change
from tui.kit.actions import Action

if TYPE_CHECKING:
    from tui.desk.desk import Desk

_SECTION = ("section", "move")
_PERSON = ("person", "section", "move")


def _chosen(desk: "Desk") -> list[str]:
    """The marked sections, else the one under the cursor."""
    if desk.pane is desk.schedule and desk.schedule.marked:
        return sorted(desk.schedule.marked, key=natural)
    return [desk.target.section] if desk.target.kind in _SECTION else []


def _running(desk: "Desk") -> list[Section]:
    sections = desk.workspace.situation.after.sections
    return [sections[id] for id in _chosen(desk) if id in sections]


def _named(desk: "Desk") -> str:
    chosen = _chosen(desk)
    return listing(chosen) if len(chosen) < 2 else f"the {len(chosen)} marked sections"


def _withdraw(desk: "Desk", unwanted: Callable[[Change], bool], news: str) -> bool:
    """Take the draft's changes of this sort off the list. False if it has none."""
    changes = desk.workspace.situation.changes
    kept = [
        old
        for old, change in zip(desk.workspace.draft.changes, changes, strict=True)
        if change.off or not unwanted(change)
    ]
    if len(kept) < len(changes):
        desk.workspace.set_changes(kept, news)
        desk.edited(sentence(news))
    return len(kept) < len(changes)


def _for_each(desk: "Desk", kind: str, sections: list[Section], remark: str = "") -> None:
    desk.schedule.marked.clear()
    desk.add([Change(kind, section.id) for section in sections], remark=remark)


def _cancel(desk: "Desk") -> None:
    chosen, running = _chosen(desk), _running(desk)
    if not chosen:
        new_change("cancel")(desk)
    elif running:
        links = {section.link for section in running} - {""}
        others = [
            each.id
            for each in desk.workspace.situation.after.sections.values()
            if each.link in links and each.id not in chosen
        ]
        _for_each(desk, "cancel", running, f"Linked, and still running: {listing(others, most=3)}." if others else "")
    else:
        news = f"No longer cancelled: {_named(desk)}"
        desk.schedule.marked.clear()
        _withdraw(desk, lambda change: change.kind == "cancel" and change.section in chosen, news)


def _toggle(desk: "Desk", kind: str, opposite: str, is_so: Callable[[Section], bool]) -> None:
    if not _chosen(desk):
        new_change(kind)(desk)
    elif not_yet := [section for section in _running(desk) if not is_so(section)]:
        _for_each(desk, kind, not_yet)
    else:
        _for_each(desk, opposite, _running(desk))


def _is_locked(section: Section) -> bool:
    return section.locked


def _is_open(section: Section) -> bool:
    return section.locked and not all(section.holders)


def _either(is_so: Callable[[Section], bool], no: str, yes: str) -> "Callable[[Desk], str]":
    return lambda desk: (yes if all(map(is_so, _running(desk))) else no).format(_named(desk)) if _running(desk) else ""


def _cancelled(desk: "Desk") -> str:
    return f"{_named(desk)} is cancelled. x brings it back." if _chosen(desk) and not _running(desk) else ""


def _leave(desk: "Desk") -> None:
    name = desk.target.person
    if not name or desk.target.kind not in _PERSON:
        new_change("leave")(desk)
    elif not _withdraw(
        desk, lambda change: change.kind == "leave" and change.instructor == name, f"{name} stays after all"
    ):
        desk.add([Change("leave", instructor=name)])


def _leaves(desk: "Desk") -> str:
    person = desk.workspace.situation.after.faculty.get(desk.target.person)
    return f"{person.name} {'stays after all' if person.away else 'leaves'}" if person else ""


def _about_person(words: str) -> "Callable[[Desk], str]":
    return lambda desk: words.format(desk.target.person) if desk.target.person else ""


def _about_section(words: str) -> "Callable[[Desk], str]":
    return lambda desk: (
        words.format(desk.target.section) if desk.target.section in desk.workspace.situation.after.sections else ""
    )


def _mark(desk: "Desk") -> None:
    desk.schedule.marked ^= {desk.target.section}
    desk.schedule.redraw()
    desk.schedule.action_step(1)
    desk.say(f"{count(len(desk.schedule.marked), 'section')} marked. x cancels them, l locks them, Esc unmarks.")


def _switch(desk: "Desk") -> None:
    changes, place = list(desk.workspace.draft.changes), desk.target.place
    changes[place] = change = replace(changes[place], off=not changes[place].off)
    desk.workspace.set_changes(
        changes, f"switching {'off' if change.off else 'on'}: {describe(change, desk.workspace.term.records)}"
    )
    desk.edited()


def _delete(desk: "Desk") -> None:
    changes = list(desk.workspace.draft.changes)
    words = describe(changes.pop(desk.target.place), desk.workspace.term.records)
    desk.workspace.set_changes(changes, f"deleting: {words}")
    desk.edited(f"Deleted: {sentence(words)} u brings it back.")


def undo(desk: "Desk") -> str:
    label = desk.workspace.undo()
    desk.edited(news := sentence(f"Undid {label}") + " r redoes it." if label else "There is nothing to undo.")
    return news


def redo(desk: "Desk") -> str:
    label = desk.workspace.redo()
    desk.edited(news := sentence(f"Redid {label}") if label else "There is nothing to redo.")
    return news


def _not_a_change(desk: "Desk") -> str:
    return "" if desk.target.kind == "change" else "First put the cursor on a what-if, in pane 2."


def _form(
    kind: str, key: str = "", on: tuple[str, ...] = (), menu: "Callable[[Desk], str] | None" = None, footer: str = ""
) -> Action:
    return Action(TITLES[kind], new_change(kind), key, on=on, menu=menu, footer=footer)


ON_ROWS = [
    Action(
        TITLES["cancel"],
        _cancel,
        "x",
        "Cancel the section, or bring it back",
        _SECTION,
        footer="Cancel",
        minor=True,
        menu=lambda desk: f"{'Cancel' if _running(desk) else 'Bring back'} {_named(desk)}",
    ),
    Action(TITLES["leave"], _leave, "x", "They leave, or stay after all", ("person",), menu=_leaves, footer="Leaves"),
    _form("move", "m", _SECTION, _about_section("Move {} to a new time…")),
    _form("assign", "g", _SECTION, _about_section("Give {} to…")),
    _form("forbid", "n", ("section",), _about_section("Keep {} from…")),
    Action(
        TITLES["lock"],
        lambda desk: _toggle(desk, "lock", "unlock", _is_locked),
        "l",
        "Lock the section to its instructor, or release it",
        _SECTION,
        _cancelled,
        menu=_either(_is_locked, "Lock {}", "Release the lock on {}"),
    ),
    Action(
        TITLES["open"],
        lambda desk: _toggle(desk, "open", "fill", _is_open),
        "f",
        "Leave the section unstaffed, or fill an open one",
        _SECTION,
        _cancelled,
        menu=_either(_is_open, "Leave {} unstaffed", "Find an instructor for {}"),
    ),
    Action(
        "Mark a section", _mark, "space", "Mark sections, to cancel or lock them together", ("section",), listed=False
    ),
    Action(TITLES["leave"], _leave, on=_SECTION, menu=_leaves),
    _form("load", "l", ("person",), _about_person("Change the load of {}…"), "Load"),
    _form("load", "", _SECTION, _about_person("Change the load of {}…")),
    _form("prefer", "i", _PERSON, _about_person("{} is unavailable, or likes or dislikes a time…")),
    _form(
        "qualify",
        "",
        ("person", "section"),
        lambda desk: (
            f"Let someone teach {desk.target.course}…"
            if desk.target.course
            else f"Let {desk.target.person} teach a course…"
        ),
    ),
    _form("disqualify", "", ("person",), _about_person("Stop {} teaching a course…")),
    _form("penalty", "", ("person",), _about_person("Set how much a swap troubles {}…")),
    _form("limit", "", ("person",), _about_person("Limit the preps, days or breaks of {}…")),
    Action("Switch a what-if off or on", _switch, "space", "Switch it off or on", ("change",), _not_a_change, "Off/on"),
    Action("Edit a what-if", edit_change, "m", "Modify it, or add a note", ("change",), _not_a_change, "Modify"),
    Action("Delete a what-if", _delete, "d delete", "Delete it", ("change",), _not_a_change, "Delete"),
]
ADD = Action(TITLES["add"], new_change("add"), "a", footer="Add", minor=True)
UNDO = Action("Undo", undo, "u", "Undo, as far back as you like", footer="Undo")
ANYWHERE = [
    Action("Redo", redo, "r", "Redo what was undone"),
    _form("hire", "h"),
    *map(_form, ("fill", "unlock", "unpin")),
    Action(
        TITLES["uncap"],
        lambda desk: desk.add([Change("uncap")]),
        why_not=lambda desk: (
            "" if desk.workspace.situation.after.settings.one_swap_per_course else "That is already allowed."
        ),
    ),
]
