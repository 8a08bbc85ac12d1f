"""What each field of a change or of a term's file is called on a form, and how it is typed."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from core.publish.emails.addresses import read_address
from core.rules.catalogue import RULES
from core.term import values
from core.term.layout import FACULTY, SETTINGS
from core.times.dates import parse_date
from core.times.parse import parse_meets
from tui.kit.form import Field


class _Words(NamedTuple):
    label: str
    hint: str = ""
    read: Callable[[str], Any] = str


_window = partial(values.read_window, guess_pm=True)
_PENALTY = "How much gaining or losing a course troubles them: 1 is usual, 0 not at all."
_WORDS = {
    "section": _Words("Section"),
    "id": _Words("Section id", "Such as MTH161-A."),
    "name": _Words("Name"),
    "instructor": _Words("Instructor"),
    "course": _Words("Course"),
    "courses": _Words("Can teach", "Courses, separated by semicolons. MTH 1* is all that start so.", values.read_list),
    "title": _Words("Title"),
    "meets": _Words(
        "Meets", "Such as MWF 9:15-10:10 or TTh 2-3:15pm. Empty for online.", partial(parse_meets, guess_pm=True)
    ),
    "when": _Words("When", "Such as MWF 8-10am, or F 0:00-24:00 for all Friday.", _window),
    "first": _Words("One stretch", "Such as MTWRF 7-9:40am, or MWF 0:00-24:00.", _window),
    "second": _Words("The other", "Such as MTWRF 7-10pm, or TR 0:00-24:00.", _window),
    "score": _Words("Score", "0 is unavailable, 0.5 dislikes, 1 neutral, 2 likes, 3 loves.", values.read_number),
    "value": _Words("Swap penalty", _PENALTY, values.read_number),
    "swap_penalty": _Words("Swap penalty", _PENALTY, values.read_number),
    "load": _Words("Counts as", "Its load, in courses or credit hours. Empty for the usual.", values.read_number),
    "email": _Words("E-mail", "", read_address),
    "away": _Words("Away", "yes if they teach nothing this term.", values.read_flag),
    "share": _Words("Shares", "How co-teachers split the load, such as 60; 40. Empty for evenly.", values.read_shares),
    "locked": _Words("Locked", "yes to keep its instructor, or to keep it unstaffed.", values.read_flag),
    "link": _Words("Link", "Sections with the same word here go to the same person."),
    "first_day": _Words("First day", "Such as 2027-01-11. Empty for the whole term.", parse_date),
    "last_day": _Words("Last day", "Such as 2027-03-05. Empty for the whole term.", parse_date),
    "room": _Words("Room"),
    "crn": _Words("CRN", "The registrar's own number for it."),
    "optional": _Words("Optional", "yes if it may stay unstaffed at no price.", values.read_flag),
    "enrolled": _Words("Students", "How many are enrolled.", values.read_count),
    "capacity": _Words("Seats", "How many students it can take.", values.read_count),
    "mode": _Words("Mode", "online or hybrid. Empty for in person.", values.read_mode),
    "double_booked": _Words(
        "Double-booked", "yes if its holder may keep it with another such section at the same time.", values.read_flag
    ),
    "max_overload": _Words(
        "Most overload", "How far over contract a plan may ask. Empty for one section; 0 for never.", values.read_number
    ),
    "max_underload": _Words(
        "Most underload", "How far under contract. Empty for any amount; 0 if it must be met.", values.read_number
    ),
    "seniority": _Words(
        "Seniority", "Any number, such as years of service. The lowest loses work first.", values.read_number
    ),
    "back_to_back": _Words(
        "Back to back", "avoid, if they dislike one class straight after another.", values.read_back_to_back
    ),
    "greeting": _Words("Greeting", "How an e-mail addresses them, such as Dr. Oak."),
    "agreed_load": _Words(
        "Agreed load", "A load outside their contract that they have agreed to for this term.", values.read_number
    ),
    "note": _Words("Note", "For you and your colleagues. It is never sent to faculty."),
    "objective": _Words(
        "Objective",
        "practical: as a chair would. minimal: fewest swaps. balanced: good times too.",
        values.read_objective,
    ),
    "preference_weight": _Words(
        "Weight of times", "How much good times count against swaps: 1 is equal, 0 not at all.", values.read_number
    ),
    "time_limit": _Words("Time limit", "Seconds to search before settling for the best so far.", values.read_seconds),
}


def _words(name: str) -> _Words:
    """A rule's record has the words for the column or setting that bears its name."""
    rule = RULES.get(name)
    if rule is None or rule.field is None:
        return _WORDS[name]
    column = next(column for column in (*FACULTY.in_format(2).columns, *SETTINGS) if column.name == name)
    return _Words(rule.field.label, rule.field.hint, column.read)


def field(name: str, value: object = None, required: bool = False) -> Field:
    words = _words(name)
    return Field(name, words.label, values.written(value), words.hint, words.read, required and name != "meets")
