"""Actions that make, edit and undo what-ifs."""

from collections.abc import Callable
from dataclasses import replace

from core.scenario.changes import Change
from core.scenario.words import describe
from core.term.records import Section
from core.text import count, listing, natural, sentence
from tui.features.what_ifs.forms import TITLES, edit_change, new_change
from tui.kit.actions import Action
from tui.kit.term_page import TermPage

_SECTION = ("section", "move")
_PERSON = ("person", "section", "move")


def _chosen(page: TermPage) -> list[str]:
    """The marked sections, else the one under the cursor."""
    if "schedule" in page.context() and page.state.marked:
        return sorted(page.state.marked, key=natural)
    return [page.target.section] if page.target.kind in _SECTION else []


def _running(page: TermPage) -> list[Section]:
    sections = page.state.workspace.situation.after.sections
    return [sections[id] for id in _chosen(page) if id in sections]


def _named(page: TermPage) -> str:
    chosen = _chosen(page)
    return listing(chosen) if len(chosen) < 2 else f"the {len(chosen)} marked sections"


def _withdraw(page: TermPage, unwanted: Callable[[Change], bool], news: str) -> bool:
    """Take the draft's changes of this sort off the list. False if it has none."""
    changes = page.state.workspace.situation.changes
    kept = [
        old
        for old, change in zip(page.state.workspace.draft.changes, changes, strict=True)
        if change.off or not unwanted(change)
    ]
    if len(kept) < len(changes):
        page.state.workspace.set_changes(kept, news)
        page.state.edited(sentence(news))
    return len(kept) < len(changes)


def _for_each(page: TermPage, kind: str, sections: list[Section], remark: str = "") -> None:
    page.state.marked.clear()
    page.state.add([Change(kind, section.id) for section in sections], remark=remark)


def _cancel(page: TermPage) -> None:
    chosen, running = _chosen(page), _running(page)
    if not chosen:
        new_change("cancel")(page)
    elif running:
        links = {section.link for section in running} - {""}
        others = [
            each.id
            for each in page.state.workspace.situation.after.sections.values()
            if each.link in links and each.id not in chosen
        ]
        _for_each(page, "cancel", running, f"Linked, and still running: {listing(others, most=3)}." if others else "")
    else:
        news = f"No longer cancelled: {_named(page)}"
        page.state.marked.clear()
        _withdraw(page, lambda change: change.kind == "cancel" and change.section in chosen, news)


def _toggle(page: TermPage, kind: str, opposite: str, is_so: Callable[[Section], bool]) -> None:
    if not _chosen(page):
        new_change(kind)(page)
    elif not_yet := [section for section in _running(page) if not is_so(section)]:
        _for_each(page, kind, not_yet)
    else:
        _for_each(page, opposite, _running(page))


def _is_locked(section: Section) -> bool:
    return section.locked


def _is_open(section: Section) -> bool:
    return section.locked and not all(section.holders)


def _either(is_so: Callable[[Section], bool], no: str, yes: str) -> Callable[[TermPage], str]:
    return lambda page: (yes if all(map(is_so, _running(page))) else no).format(_named(page)) if _running(page) else ""


def _cancelled(page: TermPage) -> str:
    return f"{_named(page)} is cancelled. x brings it back." if _chosen(page) and not _running(page) else ""


def _leave(page: TermPage) -> None:
    name = page.target.person
    if not name or page.target.kind not in _PERSON:
        new_change("leave")(page)
    elif not _withdraw(
        page, lambda change: change.kind == "leave" and change.instructor == name, f"{name} stays after all"
    ):
        page.state.add([Change("leave", instructor=name)])


def _leaves(page: TermPage) -> str:
    person = page.state.workspace.situation.after.faculty.get(page.target.person)
    return f"{person.name} {'stays after all' if person.away else 'leaves'}" if person else ""


def _about_person(words: str) -> Callable[[TermPage], str]:
    return lambda page: words.format(page.target.person) if page.target.person else ""


def _about_section(words: str) -> Callable[[TermPage], str]:
    return lambda page: (
        words.format(page.target.section)
        if page.target.section in page.state.workspace.situation.after.sections
        else ""
    )


def _mark(page: TermPage) -> None:
    page.state.marked ^= {page.target.section}
    rows = page.filtered_rows()
    if rows:
        rows.action_step(1)
    page.state.say(f"{count(len(page.state.marked), 'section')} marked. x cancels them, l locks them, Esc unmarks.")


def _switch(page: TermPage) -> None:
    changes, place = list(page.state.workspace.draft.changes), page.target.place
    changes[place] = change = replace(changes[place], off=not changes[place].off)
    page.state.workspace.set_changes(
        changes, f"switching {'off' if change.off else 'on'}: {describe(change, page.state.workspace.term.records)}"
    )
    page.state.edited()


def _delete(page: TermPage) -> None:
    changes = list(page.state.workspace.draft.changes)
    words = describe(changes.pop(page.target.place), page.state.workspace.term.records)
    page.state.workspace.set_changes(changes, f"deleting: {words}")
    page.state.edited(f"Deleted: {sentence(words)} u brings it back.")


def _not_a_change(page: TermPage) -> str:
    return "" if page.target.kind == "change" else "First put the cursor on a what-if, in pane 2."


def _form(
    kind: str, key: str = "", on: tuple[str, ...] = (), menu: Callable[[TermPage], str] | None = None, footer: str = ""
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
        menu=lambda page: f"{'Cancel' if _running(page) else 'Bring back'} {_named(page)}",
    ),
    Action(TITLES["leave"], _leave, "x", "They leave, or stay after all", ("person",), menu=_leaves, footer="Leaves"),
    _form("move", "m", _SECTION, _about_section("Move {} to a new time…")),
    _form("assign", "g", _SECTION, _about_section("Give {} to…")),
    _form("forbid", "n", ("section",), _about_section("Keep {} from…")),
    Action(
        TITLES["lock"],
        lambda page: _toggle(page, "lock", "unlock", _is_locked),
        "l",
        "Lock the section to its instructor, or release it",
        _SECTION,
        _cancelled,
        menu=_either(_is_locked, "Lock {}", "Release the lock on {}"),
    ),
    Action(
        TITLES["open"],
        lambda page: _toggle(page, "open", "fill", _is_open),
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
        lambda page: (
            f"Let someone teach {page.target.course}…"
            if page.target.course
            else f"Let {page.target.person} teach a course…"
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
UNDO = Action("Undo", lambda page: page.state.undo(), "u", "Undo, as far back as you like", footer="Undo")
ANYWHERE = [
    Action("Redo", lambda page: page.state.redo(), "r", "Redo what was undone"),
    _form("hire", "h"),
    *map(_form, ("fill", "unlock", "unpin")),
    Action(
        TITLES["uncap"],
        lambda page: page.state.add([Change("uncap")]),
        why_not=lambda page: (
            "" if page.state.workspace.situation.after.settings.one_swap_per_course else "That is already allowed."
        ),
    ),
]
