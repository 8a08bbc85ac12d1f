"""A change in a coordinator's words."""

from core.scenario.changes import Change
from core.term.records import EVERYONE, Records
from core.text import amount, count, listing
from core.times.week import Meets


def _loads(change: Change) -> str:
    if change.min_load is None or change.max_load is None:
        return (
            f"at most {amount(change.max_load)}"
            if change.max_load is not None
            else f"at least {amount(change.min_load or 0)}"
        )
    low, high = amount(change.min_load), amount(change.max_load)
    return f"exactly {low}" if low == high else f"{low} to {high}"


def _limits(change: Change) -> str:
    limits = (
        None if change.max_preps is None else f"at most {count(change.max_preps, 'prep')}",
        None if change.max_days is None else f"at most {count(change.max_days, 'day')} a week",
        None if change.min_break is None else f"{count(change.min_break, 'minute')} between classes",
    )
    return listing(filter(None, limits))


def describe(change: Change, published: Records) -> str:
    """One line, with no full stop."""
    who = "Everyone" if change.instructor == EVERYONE else change.instructor
    section, meets = change.section, (change.meets or Meets()).label
    was = published.sections.get(section)
    holders = listing(filter(None, was.instructors)) if was else ""
    match change.kind:
        case "cancel":
            return f"Cancel {section}" + (f" ({holders or 'unstaffed'}, {was.meets.label})" if was else "")
        case "add":
            return f"Add {section} ({change.course}, {meets})"
        case "move":
            return f"Move {section} to {meets}" + (f" (was {was.meets.label})" if was else "")
        case "leave":
            return f"{who} leaves"
        case "hire":
            return f"Hire {who}, load {_loads(change)}" + (f", for {listing(change.courses)}" if change.courses else "")
        case "load":
            person = published.faculty.get(who)
            return f"{who} takes a load of {_loads(change)}" + (f" (was {person.contract})" if person else "")
        case "limit":
            return f"{who} has {_limits(change)}"
        case "prefer":
            score = change.score or 0
            if score in (0, 1):
                return f"{who} is {'available' if score else 'unavailable'} {change.when}"
            return f"{who} {'likes' if score > 1 else 'dislikes'} {change.when} (score {amount(score)})"
        case "qualify" | "disqualify":
            if change.kind == "disqualify" and change.instructor == EVERYONE:
                return f"Nobody can teach {change.course}"
            return f"{who} {'can' if change.kind == 'qualify' else 'cannot'} teach {change.course}"
        case "penalty":
            return f"{who} has a swap penalty of {amount(change.value or 0)}" + (
                change.course and f" for {change.course}"
            )
        case "assign" | "forbid" | "unpin":
            verb = {"assign": "must", "forbid": "must not", "unpin": "may or may not"}[change.kind]
            return f"{who} {verb} teach {section}"
        case "open":
            return f"Leave {section} unstaffed"
        case "fill":
            return f"Find an instructor for {section}"
        case "lock":
            return f"Lock {section}" + (f": it stays with {holders}" if holders else ": it stays unstaffed")
        case "unlock":
            return f"Release the lock on {section}"
    return "Allow more than one swap a course"
