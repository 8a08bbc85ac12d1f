"""Actions that make, edit and undo what-ifs."""

from collections.abc import Callable
from functools import partial
from typing import Any

from core.scenario.changes import Change
from tui.features.what_ifs import edits
from tui.features.what_ifs.edits import ON_A_PERSON, ON_A_SECTION
from tui.features.what_ifs.kinds import FORMS
from tui.kit.actions import Action
from tui.kit.term_page import TermPage
from tui.later import later

MenuWords = Callable[[TermPage], str]


def _form(kind: str, key: str = "", **details: Any) -> Action:
    return Action(FORMS[kind].title, partial(edits.open_form, kind=kind), key, **details)


def _about_person(words: str) -> MenuWords:
    def menu(page: TermPage) -> str:
        return words.format(page.target.person) if page.target.person else ""

    return menu


def _about_section(words: str) -> MenuWords:
    def menu(page: TermPage) -> str:
        is_running = page.target.section in page.state.workspace.situation.after.sections
        return words.format(page.target.section) if is_running else ""

    return menu


def _qualify_words(page: TermPage) -> str:
    if page.target.course:
        return f"Let someone teach {page.target.course}…"
    return f"Let {page.target.person} teach a course…"


def _unlink_words(page: TermPage) -> str:
    section = page.state.workspace.situation.after.sections.get(page.target.section)
    if section and section.link:
        return f"Unlink {section.id}: its sections may go to different people…"
    return ""


def _not_a_what_if(page: TermPage) -> str:
    if page.target.kind == "what-if":
        return ""
    return "First put the cursor on a what-if, in pane 2."


def _already_uncapped(page: TermPage) -> str:
    if page.state.workspace.situation.after.settings.one_swap_per_course:
        return ""
    return "That is already allowed."


def _on_a_what_if(label: str, run: Callable[[TermPage], object], key: str, help: str, footer: str) -> Action:
    return Action(label, run, key, help, on=("what-if",), why_not=_not_a_what_if, footer=footer)


ON_ROWS = [
    Action(
        FORMS["cancel"].title,
        edits.cancel,
        key="x",
        help="Cancel the section, or bring it back",
        on=ON_A_SECTION,
        footer="Cancel",
        minor=True,
        menu=edits.cancel_words,
    ),
    Action(
        FORMS["leave"].title,
        edits.leave,
        key="x",
        help="They leave, or stay after all",
        on=("person",),
        footer="Leaves",
        menu=edits.leave_words,
    ),
    _form("move", "m", on=ON_A_SECTION, menu=_about_section("Move {} to a new time…")),
    _form("assign", "g", on=ON_A_SECTION, menu=_about_section("Give {} to…")),
    _form("forbid", "n", on=("section",), menu=_about_section("Keep {} from…")),
    Action(
        FORMS["lock"].title,
        edits.LOCK.run,
        key="l",
        help="Lock the section to its instructor, or release it",
        on=ON_A_SECTION,
        why_not=edits.already_cancelled,
        menu=edits.LOCK.menu,
    ),
    Action(
        FORMS["open"].title,
        edits.OPEN.run,
        key="f",
        help="Leave the section unstaffed, or fill an open one",
        on=ON_A_SECTION,
        why_not=edits.already_cancelled,
        menu=edits.OPEN.menu,
    ),
    _form("unlink", on=ON_A_SECTION, menu=_unlink_words),
    Action(
        "Mark a section",
        edits.mark,
        key="space",
        help="Mark sections, to cancel or lock them together",
        on=("section",),
        listed=False,
    ),
    Action(FORMS["leave"].title, edits.leave, on=ON_A_SECTION, menu=edits.leave_words),
    _form("release", on=ON_A_PERSON, menu=_about_person("{} gets a course release…")),
    _form("load", "l", on=("person",), menu=_about_person("Change the load of {}…"), footer="Load"),
    _form("load", on=ON_A_SECTION, menu=_about_person("Change the load of {}…")),
    _form("only", "I", on=ON_A_PERSON, menu=_about_person("{} can teach only on certain days or times…")),
    _form("prefer", "i", on=ON_A_PERSON, menu=_about_person("{} is unavailable, or likes or dislikes a time…")),
    _form("qualify", on=("person", "section"), menu=_qualify_words),
    _form("disqualify", on=("person",), menu=_about_person("Stop {} teaching a course…")),
    _form("no_more", on=("person",), menu=_about_person("Give {} no more work…")),
    _form("penalty", on=("person",), menu=_about_person("Set how much a swap troubles {}…")),
    _form("limit", on=("person",), menu=_about_person("Limit the preps, days, breaks or overload of {}…")),
    _on_a_what_if("Switch a what-if off or on", edits.switch, "space", "Switch it off or on", "Off/on"),
    _on_a_what_if(
        "Edit a what-if",
        later("tui.features.what_ifs.forms:edit_what_if"),
        key="m",
        help="Modify it, or add a note or a reason for the e-mails",
        footer="Modify",
    ),
    _on_a_what_if("Delete a what-if", edits.delete, "d delete", "Delete it", "Delete"),
]
ADD = _form("add", "a", footer="Add", minor=True)
UNDO = Action("Undo", lambda page: page.state.undo(), "u", "Undo, as far back as you like", footer="Undo")
ANYWHERE = [
    Action("Redo", lambda page: page.state.redo(), "r", "Redo what was undone"),
    _form("hire", "h"),
    _form("amend"),
    _form("fill"),
    _form("unlock"),
    _form("unpin"),
    Action(FORMS["keep"].title, lambda page: page.state.add([Change("keep")])),
    Action(FORMS["uncap"].title, lambda page: page.state.add([Change("uncap")]), why_not=_already_uncapped),
]
