"""The e-mail screen's table of actions. Each names one of that screen's methods."""

from typing import Any

from tui.kit.actions import Action


def _no_draft(page: Any) -> str:
    trouble: str = page.trouble
    if trouble or page.people.value:
        return trouble
    return "No draft is chosen."


def _no_calendar(page: Any) -> str:
    if page.outbox.tone != "confirm":
        return "A calendar goes only with a confirmation. t changes the tone."
    return _no_draft(page)


def _on_draft(label: str, method: str, key: str, help: str, **details: Any) -> Action:
    details.setdefault("why_not", _no_draft)
    return Action(label, lambda page: getattr(page, method)(page.people.value), key, help, **details)


ACTIONS = [
    _on_draft("Edit", "edit", "enter e", "Edit this draft", footer="Edit"),
    _on_draft("Save the drafts", "save", "s", "Save them: .eml files, one mbox or a mail-merge CSV", footer="Save"),
    _on_draft("Copy", "copy", "c", "Copy this draft, if your terminal allows it", footer="Copy"),
    Action("Tone", lambda page: page.switch_tone(), "t", "Ask for agreement, or confirm", footer="Tone"),
    Action(
        "Settings: sender, chair, reply-by date, clock",
        lambda page: page.change_settings("sender"),
        "f",
        "Who signs, the chair, the reply-by date, the clock and the term's name",
        footer="Settings",
    ),
    Action("Read on", lambda page: page.letter.action_page(1), "space", "Read on", footer="More"),
    Action("Read back", lambda page: page.letter.action_page(-1), "b", "Read back"),
    _on_draft("Plain view", "show_plain", "v", "Show it without borders, to select with the mouse"),
    _on_draft("Address", "set_address", "a", "Set this person's address"),
    _on_draft("Mark as asked, or not", "switch_asked", "m", "Mark this person as asked, or as not asked"),
    _on_draft(
        "Attach calendars", "switch_calendars", "i", "Attach a calendar to each confirmation", why_not=_no_calendar
    ),
    _on_draft("Use my version", "use_outdated", "y", "Use your version of a draft that has since changed"),
    _on_draft("Drop my edit", "drop", "d", "Drop your edit of this draft"),
    Action("Undo the drop", lambda page: page.restore(), "u", "Bring back the edit that you dropped"),
    Action("Reword the templates", lambda page: page.reword(), help="wording for this term"),
]
