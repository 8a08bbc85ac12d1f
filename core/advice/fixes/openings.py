"""The what-ifs that would let somebody take a section which is closed to them now."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import NamedTuple

from core.plan.breaches import Breach, breaches, person_breaches
from core.scenario.changes import Change
from core.scenario.seats import Seat, link_groups, share_of
from core.scenario.situation import Situation
from core.term.likelihood import likelihoods
from core.term.records import Section
from core.text import natural
from core.times.week import Meets

_LIKELIEST = 6  # How many people are tried for a course, or courses for a person.
_UNLIKELY = 20  # The surcharge for approving someone whom nothing connects with the course.


class Opening(NamedTuple):
    change: Change
    pairs: tuple[tuple[str, str], ...] = ()  # Each (section, person) that it makes possible.
    surcharge: int = 0


class _Approval(NamedTuple):
    name: str
    course: str


class _Approvals:
    """Ranks people for courses that they may not be given as things stand."""

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.held = situation.after.teaching(situation.after.schedule)
        self.likelihoods = likelihoods(situation.whole)

    def surcharge(self, name: str, course: str) -> int:
        return round(_UNLIKELY * (1 - self.likelihoods.of(name, course)))

    def likeliest(self, names: Iterable[str], sections: list[Section]) -> list[_Approval]:
        """The best few approvals that would let one of the people take one of the sections."""
        closed = []
        for name, section in product(names, sections):
            if self._is_closed(name, section.course):
                closed.append((name, section))
        closed.sort(key=lambda pair: self._hindrance(*pair))
        approvals = dict.fromkeys(_Approval(name, section.course) for name, section in closed)
        return list(approvals)[:_LIKELIEST]

    def sections_in(self, breach: Breach) -> list[Section]:
        """Those that it names, or else all that its person has."""
        if breach.sections:
            return [self.situation.after.sections[id] for id in breach.sections]
        return [section for section, _ in self.held[breach.instructor]]

    def _is_closed(self, name: str, course: str) -> bool:
        if self.situation.is_practical:
            return self.situation.barred(name, course)
        return not self.situation.can_teach(name, course)

    def _hindrance(self, name: str, section: Section) -> int:
        """Lower for someone who is likely for the course, and whom taking the section would trouble in few ways."""
        after = self.situation.after
        with_it = [*self.held[name], share_of(after, Seat(section.id, 0))]
        found = person_breaches(self.situation, after.faculty[name], with_it)
        broken = {breach.rule for breach in found} - {"min_load"}
        return _UNLIKELY * len(broken) + self.surcharge(name, section.course)


def qualifications(situation: Situation) -> Iterator[Opening]:
    """The likeliest people for each course in trouble, and the likeliest courses for each person who is short."""
    sections = _sections_in_order(situation)
    approvals = _Approvals(situation)

    likely: set[_Approval] = set()
    for breach in breaches(situation, situation.after.schedule):
        if breach.rule == "min_load":
            likely.update(approvals.likeliest([breach.instructor], sections))
            continue
        for section in approvals.sections_in(breach):
            likely.update(approvals.likeliest(situation.present, [section]))
            likely.update(approvals.likeliest(_insisted_on(situation, section), [section]))

    for name, course in sorted(likely):
        change = Change("qualify", instructor=name, course=course)
        pairs = [(section.id, name) for section in sections if section.course == course]
        yield Opening(change, tuple(pairs), approvals.surcharge(name, course))


def _insisted_on(situation: Situation, section: Section) -> list[str]:
    """Those who must teach it or who have it now, if they are here."""
    assigned = situation.assigned.get(section.id, ())
    return [name for name in (*assigned, *section.holders) if name in situation.present]


def _sections_in_order(situation: Situation) -> list[Section]:
    sections = situation.after.sections
    return [sections[id] for id in sorted(sections)]


def hours(situation: Situation) -> Iterator[Opening]:
    """Each hour at which someone is unavailable and a section that they can teach meets."""
    for name in situation.present:
        blocks = [row for row in situation.after.preferences_of(name) if not row.score]
        if not blocks:
            continue
        closed = _closed_by_time(situation, name)
        for block, meets in product(blocks, closed):
            if not meets.overlaps(block.when):
                continue
            lifted = Change("prefer", instructor=block.instructor, when=block.when, score=1)
            surcharge = 0 if block.instructor == name else _UNLIKELY  # Everyone's block is the harder to lift.
            yield Opening(lifted, tuple(closed[meets]), surcharge)


def _closed_by_time(situation: Situation, name: str) -> dict[Meets, list[tuple[str, str]]]:
    """For each time at which the person is unavailable: the (section, person) pairs that only this rules out."""
    closed = defaultdict(list)
    for section in _sections_in_order(situation):
        is_available = situation.after.preference(name, section.meets) > 0
        if name in situation.candidates(section.course) and not is_available:
            closed[section.meets].append((section.id, name))
    return closed


def locks(situation: Situation) -> Iterator[Opening]:
    """Each lock, on a person or on a section that is to stay open."""
    locked = {seat.section for seat in situation.locks}
    for id in sorted(locked, key=natural):
        section = situation.after.sections[id]
        others = situation.candidates(section.course) - set(section.holders)
        pairs = tuple((id, name) for name in sorted(others))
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
    troubled: set[str] = set()
    for breach in breaches(situation, situation.after.schedule):
        troubled.update(breach.sections)

    for _, group in sorted(link_groups(situation.after).items()):
        first = group[0]
        if not first.has_guessed_link:
            continue
        is_troubled = any(section.id in troubled for section in group)
        if is_troubled or not _any_overlap(group):
            yield Opening(Change("unlink", section=first.id))


def _any_overlap(sections: list[Section]) -> bool:
    return any(one.meets.overlaps(other.meets) for one, other in combinations(sections, 2))
