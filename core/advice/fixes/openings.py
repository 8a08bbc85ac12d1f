"""The what-ifs that would let somebody take a section which is closed to them now."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from core.plan.breaches import breaches, person_breaches
from core.scenario.changes import Change
from core.scenario.seats import Seat, link_groups, share_of
from core.scenario.situation import Situation
from core.term.likelihood import likelihoods
from core.term.records import Section
from core.text import natural

_LIKELIEST = 6  # How many people are tried for a course, or courses for a person.
_UNLIKELY = 20  # The surcharge for approving someone whom nothing connects with the course.


class Opening(NamedTuple):
    change: Change
    pairs: tuple[tuple[str, str], ...] = ()  # Each (section, person) that it makes possible.
    surcharge: int = 0


class _Approvals:
    """Ranks people for courses that they may not be given as things stand."""

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.held = situation.after.teaching(situation.after.schedule)
        self.likelihoods = likelihoods(situation.whole)

    def surcharge(self, name: str, course: str) -> int:
        return round(_UNLIKELY * (1 - self.likelihoods.of(name, course)))

    def likeliest(self, pairs: Iterable[tuple[str, Section]]) -> list[tuple[str, str]]:
        """The best few of these, as (person, course)."""
        closed = [(name, section) for name, section in pairs if self._is_closed(name, section.course)]
        closed.sort(key=lambda pair: self._hindrance(*pair))
        return list(dict.fromkeys((name, section.course) for name, section in closed))[:_LIKELIEST]

    def _is_closed(self, name: str, course: str) -> bool:
        if self.situation.is_practical:
            return self.situation.barred(name, course)
        return not self.situation.can_teach(name, course)

    def _hindrance(self, name: str, section: Section) -> int:
        """Lower for someone who is likely for the course, and whom taking the section would trouble in few ways."""
        after = self.situation.after
        with_it = [*self.held[name], share_of(after, Seat(section.id, 0))]
        broken = {breach.rule for breach in person_breaches(self.situation, after.faculty[name], with_it)}
        return _UNLIKELY * len(broken - {"min_load"}) + self.surcharge(name, section.course)


def qualifications(situation: Situation) -> Iterator[Opening]:
    """The likeliest people for each course in trouble, and the likeliest courses for each person who is short."""
    after, people = situation.after, situation.present
    sections = [after.sections[id] for id in sorted(after.sections)]
    approvals = _Approvals(situation)

    pairs = set()
    for breach in breaches(situation, after.schedule):
        if breach.rule == "min_load":
            pairs.update(approvals.likeliest((breach.instructor, section) for section in sections))
            continue
        troubled = [after.sections[id] for id in breach.sections]
        if not troubled:
            troubled = [section for section, _ in approvals.held[breach.instructor]]
        for section in troubled:
            insisted_on = (*situation.assigned.get(section.id, ()), *section.holders)
            pairs.update(approvals.likeliest((name, section) for name in people))
            pairs.update(approvals.likeliest((name, section) for name in insisted_on if name in people))

    for name, course in sorted(pairs):
        opened = tuple((section.id, name) for section in sections if section.course == course)
        yield Opening(Change("qualify", instructor=name, course=course), opened, approvals.surcharge(name, course))


def hours(situation: Situation) -> Iterator[Opening]:
    """Each hour at which someone is unavailable and a section that they can teach meets."""
    after = situation.after
    sections = [after.sections[id] for id in sorted(after.sections)]
    for name in situation.present:
        blocks = [row for row in after.preferences_of(name) if not row.score]
        if not blocks:
            continue
        closed = defaultdict(list)
        for section in sections:
            if name in situation.candidates(section.course) and not after.preference(name, section.meets):
                closed[section.meets].append((section.id, name))
        for block in blocks:
            lifted = Change("prefer", instructor=block.instructor, when=block.when, score=1)
            surcharge = 0 if block.instructor == name else _UNLIKELY  # Everyone's block is the harder to lift.
            for meets, pairs in closed.items():
                if meets.overlaps(block.when):
                    yield Opening(lifted, tuple(pairs), surcharge)


def locks(situation: Situation) -> Iterator[Opening]:
    """Each lock, on a person or on a section that is to stay open."""
    for id in sorted({seat.section for seat in situation.locks}, key=natural):
        section = situation.after.sections[id]
        others = sorted(situation.candidates(section.course) - set(section.holders))
        pairs = tuple((id, name) for name in others)
        if all(section.holders) and section.locked:
            yield Opening(Change("unlock", section=id), pairs)
        elif not any(section.holders) and not section.link:
            yield Opening(Change("fill", section=id), pairs)


def refusals(situation: Situation) -> Iterator[Opening]:
    """Each section that someone must not teach."""
    for id, name in sorted(situation.forbidden):
        yield Opening(Change("unpin", section=id, instructor=name), ((id, name),))


def guessed_links(situation: Situation) -> Iterator[Opening]:
    """Each link that an import guessed. Once unlinked, sections that overlap must part: so only those in trouble."""
    troubled = {id for breach in breaches(situation, situation.after.schedule) for id in breach.sections}
    for _, group in sorted(link_groups(situation.after).items()):
        if not group[0].has_guessed_link:
            continue
        overlap = any(one.meets.overlaps(other.meets) for one, other in combinations(group, 2))
        if not overlap or any(section.id in troubled for section in group):
            yield Opening(Change("unlink", section=group[0].id))
