"""What-ifs that one key makes or takes back, for the row under the cursor or the marked sections."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from core.scenario.changes import Change
from core.scenario.words import describe
from core.term.records import Section
from core.text import count, listing, natural, sentence
from tui.kit.term_page import TermPage
from tui.later import later

ON_A_SECTION = ("section", "move")
ON_A_PERSON = ("person", "section", "move")
open_form = later("tui.features.what_ifs.forms:add_what_if")


def _chosen(page: TermPage) -> list[str]:
    """The marked sections, else the one under the cursor."""
    if page.state.marked and "schedule" in page.context():
        return sorted(page.state.marked, key=natural)
    if page.target.kind in ON_A_SECTION:
        return [page.target.section]
    return []


def _running(page: TermPage) -> list[Section]:
    sections = page.state.workspace.situation.after.sections
    return [sections[id] for id in _chosen(page) if id in sections]


def _named(page: TermPage) -> str:
    chosen = _chosen(page)
    if len(chosen) > 1:
        return f"the {len(chosen)} marked sections"
    return listing(chosen)


def _withdraw(page: TermPage, unwanted: Callable[[Change], bool], news: str) -> bool:
    """Take the what-ifs of this sort off the list. False if it has none."""
    workspace = page.state.workspace
    as_typed, as_replayed = workspace.draft.changes, workspace.situation.changes
    kept = [typed for typed, change in zip(as_typed, as_replayed, strict=True) if change.off or not unwanted(change)]
    if len(kept) == len(as_typed):
        return False
    workspace.set_changes(kept, news)
    page.state.edited(sentence(news))
    return True


def _add_for_each(page: TermPage, kind: str, sections: list[Section]) -> None:
    page.state.marked.clear()
    page.state.add([Change(kind, section.id) for section in sections])


def cancel(page: TermPage) -> None:
    """Or bring back what is cancelled."""
    chosen, running = _chosen(page), _running(page)
    if not chosen:
        open_form(page, "cancel")
    elif running:
        _add_for_each(page, "cancel", running)
    else:
        news = f"No longer cancelled: {_named(page)}"
        page.state.marked.clear()
        _withdraw(page, lambda change: change.kind == "cancel" and change.section in chosen, news)


def cancel_words(page: TermPage) -> str:
    verb = "Cancel" if _running(page) else "Bring back"
    return f"{verb} {_named(page)}"


def already_cancelled(page: TermPage) -> str:
    if _chosen(page) and not _running(page):
        return f"{_named(page)} is cancelled. x brings it back."
    return ""


@dataclass(frozen=True)
class Toggle:
    """Two opposite kinds of what-if on one key."""

    kind: str
    opposite: str
    is_so: Callable[[Section], bool]
    words: str  # For the menu, with {} for the sections.
    opposite_words: str

    def run(self, page: TermPage) -> None:
        not_yet = [section for section in _running(page) if not self.is_so(section)]
        if not _chosen(page):
            open_form(page, self.kind)
        elif not_yet:
            _add_for_each(page, self.kind, not_yet)
        else:
            _add_for_each(page, self.opposite, _running(page))

    def menu(self, page: TermPage) -> str:
        running = _running(page)
        if not running:
            return ""
        words = self.opposite_words if all(map(self.is_so, running)) else self.words
        return words.format(_named(page))


def _is_open(section: Section) -> bool:
    return (section.locked or section.optional) and not all(section.holders)


LOCK = Toggle("lock", "unlock", lambda section: section.locked, "Lock {}", "Release the lock on {}")
OPEN = Toggle("open", "fill", _is_open, "Leave {} unstaffed", "Find an instructor for {}")


def leave(page: TermPage) -> None:
    """Or stay after all."""
    name = page.target.person

    def is_their_leave(change: Change) -> bool:
        return change.kind == "leave" and change.instructor == name

    if not name or page.target.kind not in ON_A_PERSON:
        open_form(page, "leave")
    elif not _withdraw(page, is_their_leave, f"{name} stays after all"):
        page.state.add([Change("leave", instructor=name)])


def leave_words(page: TermPage) -> str:
    person = page.state.workspace.situation.after.faculty.get(page.target.person)
    if person is None:
        return ""
    if person.away:
        return f"{person.name} stays after all"
    return f"{person.name} leaves"


def mark(page: TermPage) -> None:
    page.state.marked ^= {page.target.section}
    rows = page.filtered_rows()
    if rows:
        rows.action_step(1)
    page.state.say(f"{count(len(page.state.marked), 'section')} marked. x cancels them, l locks them, Esc unmarks.")


def switch(page: TermPage) -> None:
    """The what-if under the cursor, off or on."""
    workspace = page.state.workspace
    changes = list(workspace.draft.changes)
    change = changes[page.target.place]
    changes[page.target.place] = replace(change, off=not change.off)
    direction = "on" if change.off else "off"
    workspace.set_changes(changes, f"switching {direction}: {describe(change, workspace.term.records)}")
    page.state.edited()


def delete(page: TermPage) -> None:
    workspace = page.state.workspace
    changes = list(workspace.draft.changes)
    words = describe(changes.pop(page.target.place), workspace.term.records)
    workspace.set_changes(changes, f"deleting: {words}")
    page.state.edited(f"Deleted: {sentence(words)} u brings it back.")
