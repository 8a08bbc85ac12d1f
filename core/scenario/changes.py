"""The kinds of what-if, their fields, and how each is read and written."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from math import inf
from operator import attrgetter
from typing import Any, NamedTuple

from core.errors import Fault, InputError
from core.files.cells import clean
from core.rules.limits import LIMITS, PersonalLimits
from core.term import values
from core.text import did_you_mean, listing
from core.times.dates import parse_date
from core.times.parse import parse_meets
from core.times.week import Meets


class Kind(NamedTuple):
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()


_LIMIT_NAMES = tuple(limit.name for limit in LIMITS)
_LIMIT_FIELDS = (*_LIMIT_NAMES, "max_overload", "max_underload")
_LOADS = ("min_load", "max_load")
DETAILS = ("load", "link", "first_day", "last_day", "room", "crn", "share")
FORMAT_2_DETAILS = ("optional", "enrolled", "capacity", "mode")

KINDS = {
    "cancel": Kind(("section",)),
    "add": Kind(("section", "course"), ("meets", *DETAILS, *FORMAT_2_DETAILS)),
    "move": Kind(("section", "meets")),
    "leave": Kind(("instructor",)),
    "hire": Kind(("instructor", "max_load"), ("min_load", "courses", "email")),
    "load": Kind(("instructor",), (*_LOADS, "exception")),
    "prefer": Kind(("instructor", "when", "score")),
    "qualify": Kind(("instructor", "course")),
    "disqualify": Kind(("instructor", "course")),
    "penalty": Kind(("instructor", "value"), ("course",)),
    "assign": Kind(("section", "instructor")),
    "forbid": Kind(("section", "instructor")),
    "unpin": Kind(("section", "instructor")),
    "open": Kind(("section",), ("seat",)),
    "fill": Kind(("section",)),
    "lock": Kind(("section",)),
    "unlock": Kind(("section",)),
    "limit": Kind(("instructor",), _LIMIT_FIELDS),
    "uncap": Kind(()),
    "only": Kind(("instructor", "when")),
    "release": Kind(("instructor",), ("load",)),
    "no_more": Kind(("instructor",), ("load",)),
    "unlink": Kind(("section",)),
    "amend": Kind(("section",), DETAILS),
    "keep": Kind(()),
}
_NEEDS_ONE_OF = {"load": _LOADS, "limit": _LIMIT_FIELDS, "amend": DETAILS}
_ON_EVERY_KIND = ("note", "reason", "off")
_MAY_BE_LISTS = ("courses", "meets", "when", "share")


def _read_courses(text: str) -> tuple[str, ...]:
    return tuple(course for course in values.read_list(text) if course)


_READERS: dict[str, Callable[[str], Any]] = {
    "meets": parse_meets,
    "when": values.read_window,
    "courses": _read_courses,
    "share": values.read_shares,
    "mode": values.read_mode,
    **dict.fromkeys(("off", "exception", "optional"), values.read_flag),
    **dict.fromkeys(("first_day", "last_day"), parse_date),
    **dict.fromkeys((*_LIMIT_NAMES, "seat", "enrolled", "capacity"), values.read_whole),
    **dict.fromkeys(("load", *_LOADS, "max_overload", "max_underload", "score", "value"), values.read_number),
}


@dataclass(frozen=True)
class Change(PersonalLimits):
    """One what-if. `KINDS` says which fields each kind uses."""

    kind: str
    section: str = ""
    instructor: str = ""
    course: str = ""
    meets: Meets | None = None
    when: Meets | None = None
    score: float | None = None
    value: float | None = None
    min_load: float | None = None
    max_load: float | None = None
    courses: tuple[str, ...] = ()
    email: str = ""
    load: float | None = None
    link: str = ""
    first_day: date | None = None
    last_day: date | None = None
    room: str = ""
    crn: str = ""
    share: tuple[float, ...] = ()
    optional: bool = False
    enrolled: int | None = None
    capacity: int | None = None
    mode: str = ""
    max_overload: float | None = None
    max_underload: float | None = None
    exception: bool = False  # The load is agreed for this term, and the contract stays as it is.
    seat: int | None = None  # Of a co-taught section, counted from 1.
    note: str = ""  # The user's own words. Never sent to faculty.
    reason: str = ""  # The user's words for the e-mails. Unlike the note, faculty read it.
    off: bool = False  # Kept in the list, but not replayed.

    def given(self, *names: str) -> dict[str, Any]:
        """Those of these fields that have a value."""
        fields = {name: getattr(self, name) for name in names}
        return {name: value for name, value in fields.items() if not _is_blank(value)}

    def supersedes(self, earlier: "Change") -> bool:
        """Whether it sets the same thing anew, so that the earlier one no longer has any effect."""
        sets_both_loads = self.kind == "load" and self.min_load is not None and self.max_load is not None
        if self.kind not in ("move", "prefer") and not sets_both_loads:
            return False
        about = attrgetter("kind", "section", "instructor", "when", "exception", "off")
        return about(self) == about(earlier)

    def as_dict(self) -> dict[str, Any]:
        """As in a scenario file or in JSON."""
        fields = self.given(*_field_names(self.kind))
        return {"kind": self.kind} | {name: _written(value) for name, value in fields.items()}


def _field_names(kind: str) -> tuple[str, ...]:
    return (*KINDS[kind].required, *KINDS[kind].optional, *_ON_EVERY_KIND)


def _is_blank(value: object) -> bool:
    """A 0 is a value, and so is a time with no meetings."""
    return value is None or value is False or value in ("", ())


def _written(value: object) -> object:
    if isinstance(value, Meets | date):
        return str(value)
    if isinstance(value, tuple):
        return [_written(item) for item in value]
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value


def read_change(fields: Mapping[str, Any]) -> Change:
    """A what-if from a scenario file's table. Raises InputError; each fault's `column` is the field at fault."""
    kind = _read_kind(fields)
    found: dict[str, Any] = {}
    faults = dict.fromkeys(KINDS[kind].required, "This is missing.")
    for key, raw in fields.items():
        if key == "kind":
            continue
        try:
            text = _text_of(kind, key, raw)
            if text or key == "meets":
                found[key] = _reader(kind, key)(text)
                faults.pop(key, None)
        except ValueError as error:
            faults[key] = str(error)

    wanted = _NEEDS_ONE_OF.get(kind, ())
    if wanted and not faults and found.keys().isdisjoint(wanted):
        faults[wanted[0]] = f"Give {listing(wanted, 'or')}."
    if found.get("min_load", 0) > found.get("max_load", inf):
        faults["min_load"] = "The minimum is above the maximum."
    if found.get("first_day", date.min) > found.get("last_day", date.max):
        faults["last_day"] = "The last day is before the first."
    if found.get("seat") == 0:
        faults["seat"] = "Seats are counted from 1."
    if faults:
        raise InputError(Fault(message, column=key) for key, message in faults.items())
    return Change(kind, **found)


def _read_kind(fields: Mapping[str, Any]) -> str:
    kind = str(fields.get("kind", "")).strip().casefold()
    if kind not in KINDS:
        hint = did_you_mean(kind, KINDS) or f" The kinds are {listing(KINDS)}."
        raise InputError(Fault(f"{values.quoted(kind)} is not a kind of change.{hint}", column="kind"))
    return kind


def _text_of(kind: str, key: str, raw: object) -> str:
    """The value as it would stand in a cell."""
    allowed = _field_names(kind)
    if key not in allowed:
        raise ValueError(f"'{kind}' has no such field.{did_you_mean(key, allowed)}")
    if isinstance(raw, dict) or (isinstance(raw, list) and key not in _MAY_BE_LISTS):
        raise ValueError("This must be a single value.")
    if isinstance(raw, list | tuple):
        return clean("; ".join(str(item) for item in raw))
    return clean(str(raw))


def _reader(kind: str, key: str) -> Callable[[str], Any]:
    if kind == "hire" and key == "instructor":
        return values.read_name
    return _READERS.get(key, str)
