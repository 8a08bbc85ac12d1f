"""What enrolment says about cancelling a section: how many students it displaces, and where they could go."""

from dataclasses import dataclass

import polars as pl

from core.term.frames import Frames, natural_order
from core.term.records import Records, Section
from core.text import count, listing, natural


@dataclass(frozen=True)
class Students:
    """Those of one section."""

    enrolled: int
    other_sections: int  # Of the same course, to which they could move.
    seats_elsewhere: int | None  # Free in those sections. None if that is not known of any of them.
    cross_listed: tuple[str, ...] = ()  # The sections that are the same class under another number.
    in_the_class: int = 0  # Its own students and theirs.

    @property
    def without_a_seat(self) -> int | None:
        if self.seats_elsewhere is None:
            return None
        return max(self.enrolled - self.seats_elsewhere, 0)

    @property
    def summary(self) -> str:
        """`Displaces 12 students; 9 seats free in 2 other sections, 3 too few.`"""
        words = self._displaced()
        if self.cross_listed:
            words += f" It is one class with {listing(self.cross_listed)}: {self.in_the_class} in all."
        return words

    def _displaced(self) -> str:
        if self.enrolled == 0:
            return "No student is displaced."
        displaced = f"Displaces {count(self.enrolled, 'student')}"
        if self.other_sections == 0:
            return f"{displaced}; there is no other section."
        if self.seats_elsewhere is None:
            return f"{displaced}; the seats in other sections are not known."
        seats = f"{count(self.seats_elsewhere, 'seat')} free in {count(self.other_sections, 'other section')}"
        if self.without_a_seat:
            return f"{displaced}; {seats}, {self.without_a_seat} too few."
        return f"{displaced}; {seats}."


def students_of(records: Records, section: Section) -> Students | None:
    """None if its enrolment is not known."""
    if section.enrolled is None:
        return None
    others = [other for other in records.sections.values() if _could_replace(records, other, section)]
    twins = [other for other in records.sections.values() if _is_one_class(other, section)]
    return Students(
        enrolled=section.enrolled,
        other_sections=len(others),
        seats_elsewhere=_free_seats(others),
        cross_listed=tuple(sorted((twin.id for twin in twins), key=natural)),
        in_the_class=section.enrolled + sum(twin.enrolled or 0 for twin in twins),
    )


def sections_below(records: Records, threshold: int) -> list[Section]:
    """The sections with fewer students than this, the emptiest first."""
    few = Frames(records).sections.filter(pl.col("enrolled") < threshold)
    ids = few.sort("enrolled", natural_order("section"), "section")["section"]
    return [records.sections[id] for id in ids]


def notes_on_enrolments(records: Records) -> list[str]:
    """What to know before trusting a list of the emptiest sections."""
    enrolled = Frames(records).sections["enrolled"]
    unknown = enrolled.null_count()
    if unknown == len(enrolled):
        return ["No section has an enrolment. Import an export that has them, or refresh this term from one."]
    notes = []
    if enrolled.sum() == 0:
        notes.append("Every enrolment is 0. Once registration opens, refresh this term from a new export.")
    if unknown:
        notes.append(f"Left out: {count(unknown, 'section')} with no enrolment given.")
    return notes


def _could_replace(records: Records, other: Section, section: Section) -> bool:
    """A seat in a discussion that carries no load is no seat in the lecture, nor is one in the section's own lab."""
    if other.course != section.course or other.id == section.id:
        return False
    if section.link and other.link == section.link:
        return False
    return (records.load(other) > 0) == (records.load(section) > 0)


def _is_one_class(other: Section, section: Section) -> bool:
    if not section.link or other.link != section.link or other.id == section.id:
        return False
    return other.meets.overlaps(section.meets)


def _free_seats(sections: list[Section]) -> int | None:
    """A section that is over its capacity takes no seats from the others."""
    free = [
        max(section.capacity - section.enrolled, 0)
        for section in sections
        if section.capacity is not None and section.enrolled is not None
    ]
    if sections and not free:
        return None
    return sum(free)
