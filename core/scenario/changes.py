"""The kinds of change, their fields, and how each is read and written."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from operator import attrgetter
from typing import Any, NamedTuple

from core.errors import Fault, InputError
from core.files.cells import clean
from core.term import values
from core.text import did_you_mean, listing
from core.times.dates import parse_date
from core.times.parse import parse_meets
from core.times.week import Meets


class Kind(NamedTuple):
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()


KINDS = {
    "cancel": Kind(("section",)),
    "add": Kind(("section", "course"), ("meets", "load", "link", "first_day", "last_day", "room", "crn")),
    "move": Kind(("section", "meets")),
    "leave": Kind(("instructor",)),
    "hire": Kind(("instructor", "max_load"), ("min_load", "courses", "email")),
    "load": Kind(("instructor",), ("min_load", "max_load")),
    "prefer": Kind(("instructor", "when", "score")),
    "qualify": Kind(("instructor", "course")),
    "disqualify": Kind(("instructor", "course")),
    "penalty": Kind(("instructor", "value"), ("course",)),
    "assign": Kind(("section", "instructor")),
    "forbid": Kind(("section", "instructor")),
    "unpin": Kind(("section", "instructor")),
    "open": Kind(("section",)),
    "fill": Kind(("section",)),
    "lock": Kind(("section",)),
    "unlock": Kind(("section",)),
    "limit": Kind(("instructor",), ("max_preps", "max_days", "min_break")),
    "uncap": Kind(()),
}
_READERS: dict[str, Callable[[str], Any]] = {
    "meets": parse_meets,
    "when": values.read_window,
    "courses": lambda text: tuple(filter(None, values.read_list(text))),
    "off": values.read_flag,
    **dict.fromkeys(("first_day", "last_day"), parse_date),
    **dict.fromkeys(("max_preps", "max_days", "min_break"), values.read_whole),
    **dict.fromkeys(("load", "min_load", "max_load", "score", "value"), values.read_number),
}


@dataclass(frozen=True)
class Change:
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
    max_preps: int | None = None
    max_days: int | None = None
    min_break: int | None = None
    note: str = ""  # The user's own words. Never sent to faculty.
    off: bool = False  # Kept in the list, but not replayed.

    def supersedes(self, earlier: "Change") -> bool:
        """Whether it sets the same thing anew, so that the earlier one no longer has any effect."""
        whole = self.kind in ("move", "prefer") or (self.kind == "load" and None not in (self.min_load, self.max_load))
        about = attrgetter("kind", "section", "instructor", "when", "off")
        return whole and about(self) == about(earlier)

    def as_dict(self) -> dict[str, Any]:
        """As in a scenario file or in JSON."""
        found: dict[str, Any] = {"kind": self.kind}
        for name in (*KINDS[self.kind].required, *KINDS[self.kind].optional, "note", "off"):
            match value := getattr(self, name):
                case None | False | "" | ():
                    pass
                case Meets() | date():
                    found[name] = str(value)
                case tuple():
                    found[name] = list(value)
                case _:
                    found[name] = int(value) if isinstance(value, float) and value.is_integer() else value
        return found


def read_change(fields: Mapping[str, Any]) -> Change:
    """A change from a scenario file's table. Raises InputError; each fault's `column` is the field at fault."""
    name = str(fields.get("kind", "")).strip().casefold()
    if name not in KINDS:
        hint = did_you_mean(name, KINDS) or f" The kinds are {listing(KINDS)}."
        raise InputError(Fault(f"{values.quoted(name)} is not a kind of change.{hint}", column="kind"))
    allowed = (*KINDS[name].required, *KINDS[name].optional, "note", "off")
    found: dict[str, Any] = {}
    faults = dict.fromkeys(KINDS[name].required, "This is missing.")
    for key, raw in fields.items():
        if key == "kind":
            continue
        try:
            if key not in allowed:
                raise ValueError(f"'{name}' has no such field.{did_you_mean(key, allowed)}")
            if isinstance(raw, dict) or (isinstance(raw, list) and key not in ("courses", "meets", "when")):
                raise ValueError("This must be a single value.")
            text = clean("; ".join(map(str, raw)) if isinstance(raw, list | tuple) else str(raw))
            if text or key == "meets":
                reader = values.read_name if (name, key) == ("hire", "instructor") else _READERS.get(key, str)
                found[key] = reader(text)
                faults.pop(key, None)
        except ValueError as error:
            faults[key] = str(error)
    if name in ("load", "limit") and not faults and not found.keys() & KINDS[name].optional:
        faults[KINDS[name].optional[0]] = f"Give {listing(KINDS[name].optional, 'or')}."
    if found.get("min_load", 0) > found.get("max_load", float("inf")):
        faults["min_load"] = "The minimum is above the maximum."
    if found.get("first_day", date.min) > found.get("last_day", date.max):
        faults["last_day"] = "The last day is before the first."
    if faults:
        raise InputError(Fault(message, column=key) for key, message in faults.items())
    return Change(name, **found)
