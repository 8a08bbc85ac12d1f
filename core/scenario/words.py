"""A what-if in a coordinator's words."""

from core.rules.limits import LIMITS
from core.scenario.changes import DETAILS, Change
from core.scenario.loads import one_course
from core.scenario.spelling import EVERY_SECTION
from core.term.records import EVERYONE, Records
from core.term.values import written
from core.text import amount, listing
from core.times.week import DAY_MINUTES, Meets, WeeklyTime, clock

_MOST_FOR_A_COURSE_UNIT = 1.0  # Where the usual section counts more than this, loads are credits.


def load_unit(records: Records) -> str:
    if records.section_worth > _MOST_FOR_A_COURSE_UNIT:
        return "credit"
    return "section"


def load_words(records: Records, load: float) -> str:
    """`3 credits`, or `1 section` in a term that counts its loads in sections."""
    unit = load_unit(records)
    if amount(load) == "1":
        return f"1 {unit}"
    return f"{amount(load)} {unit}s"


def describe(change: Change, published: Records) -> str:
    """One line, with no full stop."""
    if change.section:
        return _about_a_section(change, published)
    if change.instructor:
        return _about_a_person(change, published)
    if change.kind == "keep":
        return "Keep everyone else where they are"
    return "Allow more than one swap a course"


def _about_a_section(change: Change, published: Records) -> str:
    section = change.section
    meets = (change.meets or Meets()).label
    was = published.sections.get(section)
    holders = ""
    if was:
        holders = listing(name for name in was.instructors if name)

    match change.kind:
        case "cancel" if was:
            return f"Cancel {section} ({holders or 'unstaffed'}, {was.meets.label})"
        case "cancel":
            return f"Cancel {section}"
        case "add":
            return f"Add {section} ({change.course}, {meets})"
        case "move" if was:
            return f"Move {section} to {meets} (was {was.meets.label})"
        case "move":
            return f"Move {section} to {meets}"
        case "amend":
            details = [f"{name.replace('_', ' ')} {written(value)}" for name, value in change.given(*DETAILS).items()]
            return f"Give {section} {listing(details)}"
        case "unlink":
            return f"Unlink {section}{_linked_to(section, published)}"
        case "assign":
            return f"{change.instructor} must teach {section}"
        case "forbid":
            return f"{change.instructor} must not teach {section}"
        case "unpin":
            return f"{change.instructor} may or may not teach {section}"
        case "open" if change.seat:
            return f"Leave seat {change.seat} of {section} unstaffed"
        case "open":
            return f"Leave {section} unstaffed"
        case "fill" if section == EVERY_SECTION:
            return "Find instructors for all unstaffed sections"
        case "fill":
            return f"Find an instructor for {section}"
        case "lock" if holders:
            return f"Lock {section}: it stays with {holders}"
        case "lock":
            return f"Lock {section}: it stays unstaffed"
    return f"Release the lock on {section}"


def _linked_to(id: str, published: Records) -> str:
    section = published.sections.get(id)
    if section is None or not section.link:
        return ""
    others = [other.id for other in published.sections.values() if other.link == section.link and other.id != id]
    if not others:
        return ""
    return f" from {listing(others, most=2)}"


def _about_a_person(change: Change, published: Records) -> str:
    who = change.instructor
    if who == EVERYONE:
        who = "Everyone"

    match change.kind:
        case "leave":
            return f"{who} leaves"
        case "hire" if change.courses:
            return f"Hire {who}, load {_loads(change)}, for {listing(change.courses)}"
        case "hire":
            return f"Hire {who}, load {_loads(change)}"
        case "load":
            return _new_load(change, published)
        case "release" if change.load is None:
            return f"{who} has one course release ({load_words(published, one_course(published, who))})"
        case "release":
            return f"{who} is released from {load_words(published, change.load or 0)}"
        case "no_more" if change.load is None:
            return f"{who} takes no more work than now"
        case "no_more":
            return f"{who} takes no more than {load_words(published, change.load or 0)}"
        case "limit":
            return f"{who} has {listing(_limits(change, published))}"
        case "prefer":
            return f"{who} {_liking(change)}"
        case "only":
            return f"{who} can teach only {_stretches(change)}"
        case "qualify":
            return f"{who} can teach {change.course}"
        case "disqualify" if change.instructor == EVERYONE:
            return f"Nobody can teach {change.course}"
        case "disqualify":
            return f"{who} cannot teach {change.course}"
        case "penalty" if change.course:
            return f"{who} has a swap penalty of {amount(change.value or 0)} for {change.course}"
    return f"{who} has a swap penalty of {amount(change.value or 0)}"


def _loads(change: Change) -> str:
    if change.max_load is None:
        return f"at least {amount(change.min_load or 0)}"
    if change.min_load is None:
        return f"at most {amount(change.max_load)}"
    low, high = amount(change.min_load), amount(change.max_load)
    if low == high:
        return f"exactly {low}"
    return f"{low} to {high}"


def _new_load(change: Change, published: Records) -> str:
    person = published.faculty.get(change.instructor)
    if person is None:
        return f"{change.instructor} takes a load of {_loads(change)}"
    if change.exception:
        return f"{person.name} may have a load of {_loads(change)} (contract {person.contract})"
    return f"{person.name} takes a load of {_loads(change)} (was {person.contract})"


def _limits(change: Change, published: Records) -> list[str]:
    phrases = [limit.describe(change.limits[limit.name]) for limit in LIMITS if limit.name in change.limits]
    for word, allowance in (("overload", change.max_overload), ("underload", change.max_underload)):
        if allowance == 0:
            phrases.append(f"no {word}")
        elif allowance is not None:
            phrases.append(f"at most {load_words(published, allowance)} of {word}")
    return phrases


def _liking(change: Change) -> str:
    score = change.score or 0
    if score == 0:
        return f"is unavailable {_stretches(change)}"
    if score == 1:
        return f"is available {_stretches(change)}"
    if score > 1:
        return f"likes {_stretches(change)} (score {amount(score)})"
    return f"dislikes {_stretches(change)} (score {amount(score)})"


def _stretches(change: Change) -> str:
    """Its times as they were asked for: `TR until 12:30`, where the files have `TR 0:00-12:30`."""
    when = change.when or Meets()
    return "; ".join(map(_stretch, when.weekly_times()))


def _stretch(time: WeeklyTime) -> str:
    if time.start == 0 and time.end == DAY_MINUTES:
        return f"{time.letters} all day"
    if time.start == 0:
        return f"{time.letters} until {clock(time.end)}"
    if time.end == DAY_MINUTES:
        return f"{time.letters} from {clock(time.start)}"
    return str(time)
