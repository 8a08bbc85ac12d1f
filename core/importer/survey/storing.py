"""A survey's wishes as rows of preferences.csv and qualifications.csv."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from core.errors import Fault
from core.importer.survey.choices import Weight, Wish
from core.importer.survey.wording import NEVER, WILLING
from core.term.qualifications import Pair, abilities, with_abilities
from core.term.records import Preference, Records
from core.times.week import Meets

TimeWishes = Mapping[tuple[str, Meets], Wish]


def with_times(records: Records, wishes: TimeWishes) -> Records:
    """An answer replaces the person's row for that slot. Their other rows stay."""
    kept = [row for row in records.preferences if (row.instructor, row.when) not in wishes]
    answered = [Preference(name, when, wish.score) for (name, when), wish in wishes.items()]
    # A neutral score needs a row only to keep an overlapping row's score from reaching that slot.
    not_neutral: dict[str, int] = defaultdict(int)
    for row in kept + answered:
        if row.score != WILLING:
            not_neutral[row.instructor] |= row.when.minutes
    needed = [row for row in answered if row.when.minutes & not_neutral[row.instructor]]
    return replace(records, preferences=(*kept, *needed))


@dataclass(frozen=True)
class CourseOutcome:
    records: Records
    approved: list[Pair]  # By this survey.
    left_out: list[Pair]  # Answers that are not kept, because their row would approve someone.


def with_courses(records: Records, wishes: Mapping[Pair, Wish], approve: bool) -> CourseOutcome:
    """A row with any score but 0 also approves, so only asking for a course adds one, and only with `approve`."""
    if not wishes:
        return CourseOutcome(records, [], [])
    able = abilities(records)
    approved = []
    left_out = []
    for (name, course), wish in wishes.items():
        teachers = able.teachers[course]
        if wish.score == NEVER:
            teachers.discard(name)
        elif name not in teachers and approve and wish.asks_for_it:
            teachers.add(name)
            approved.append((name, course))
        elif name not in teachers:
            if wish.weight is not Weight.IMPLIED:
                left_out.append((name, course))
            continue
        able.scores[name, course] = wish.score
    return CourseOutcome(with_abilities(records, able), approved, left_out)


def overruled(after: Records, wishes: TimeWishes) -> list[Fault]:
    return [
        Fault(f"{name} accepts {when}, but that overlaps a time at which they are unavailable, which prevails.")
        for (name, when), wish in wishes.items()
        if wish.score and wish.weight is Weight.SAID and not after.preference(name, when)
    ]


def consequences(before: Records, after: Records) -> list[Fault]:
    """The sections that their holders can no longer keep."""
    old, new = abilities(before), abilities(after)
    notes = []
    for section in after.sections.values():
        for name in filter(None, section.instructors):
            if before.preference(name, section.meets) and not after.preference(name, section.meets):
                cause = f"is now unavailable {section.meets}"
            elif old.score(name, section.course) and not new.score(name, section.course):
                cause = f"says no to {section.course}"
            else:
                continue
            notes.append(Fault(f"{name} has {section.id}, and {cause}. Solving will move it."))
    return notes
