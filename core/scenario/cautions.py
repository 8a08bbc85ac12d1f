"""Likely slips in the what-ifs. No rule covers them, so a plan only mentions them."""

from collections.abc import Iterator

from core.scenario.situation import Situation
from core.term.records import Records, Section
from core.text import fold, listing, natural

_NOT_ROOMS = ("tba", "tbd", "online", "arranged", "remote", "virtual")


def cautions(situation: Situation) -> list[str]:
    """A sentence for each."""
    after = situation.after
    found: list[str] = []
    for section in _named_by(situation, "add", "move"):
        if section.meets.at_night:
            found.append(f"{section.id} meets {section.meets}, which is in the night. For the afternoon, add pm.")
    for section in _named_by(situation, "add", "move", "amend"):
        found += _rooms_taken(section, after)
    found += _links_left_behind(situation)
    return found


def _named_by(situation: Situation, *kinds: str) -> list[Section]:
    """The sections that what-ifs of these kinds are about, and that still run."""
    running = situation.after.sections
    ids = {change.section for change in situation.active if change.kind in kinds}
    return [running[id] for id in sorted(ids & running.keys(), key=natural)]


def _rooms_taken(section: Section, records: Records) -> Iterator[str]:
    """Linked sections may share a room, as cross-listings do."""
    rooms = _rooms(section)
    if not rooms:
        return
    at_that_time = []
    for other in records.sections.values():
        is_linked = bool(other.link) and other.link == section.link
        if other is not section and not is_linked and other.meets.overlaps(section.meets) and other.runs_with(section):
            at_that_time.append(other)

    for key, room in rooms.items():
        users = sorted((other.id for other in at_that_time if key in _rooms(other)), key=natural)
        if users:
            yield f"{section.id} may need another room: at that time {room} is used by {listing(users, most=3)}."


def _rooms(section: Section) -> dict[str, str]:
    """Each of its rooms, by a key that ignores case and spacing."""
    rooms = {fold(room): room.strip() for room in section.room.split(";")}
    return {key: room for key, room in rooms.items() if key and key not in _NOT_ROOMS}


def _links_left_behind(situation: Situation) -> Iterator[str]:
    """A lab or a cross-listing seldom runs without its class."""
    running = situation.after.sections
    for cancelled in situation.before.sections.values():
        if cancelled.id in running or not cancelled.link:
            continue
        ids = sorted((other.id for other in running.values() if other.link == cancelled.link), key=natural)
        if ids:
            yield f"Linked to the cancelled {cancelled.id}, and still running: {listing(ids, most=3)}."
