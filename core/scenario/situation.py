"""A term after its what-ifs: everything that a plan must respect."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from core.scenario.changes import Change
from core.scenario.loads import LoadLimits, firm_limits, priced_limits, total_load
from core.scenario.seats import Assignment, Seat, Tie, link_groups, spare_seats, ties_in
from core.scenario.settling import settle
from core.scenario.subjects import people_by_subject
from core.term.catalog import subject_of
from core.term.qualifications import NEVER, Abilities
from core.term.records import LOAD_TOLERANCE, Objective, Person, Records, Section
from core.text import natural

__all__ = ["Assignment", "Seat", "Situation"]


@dataclass(frozen=True, eq=False)
class Situation:
    before: Records  # As published.
    after: Records  # With the what-ifs. Its sections still name their published instructors, leavers too.
    changes: tuple[Change, ...]  # As given, with names spelled as the term spells them.
    skipped: Mapping[int, str]  # By place in `changes`: why it no longer applies.
    abilities: Abilities  # Use this, not `after.qualifications`. It may name people who are away.
    assigned: Mapping[str, tuple[str, ...]]  # For each section, who must teach it.
    forbidden: frozenset[tuple[str, str]]  # (section, person)
    seconds: float = 0.0  # What replaying the what-ifs took.
    familiar: frozenset[tuple[str, str]] = frozenset()  # (section, person): among equal plans, keep most of these.
    vacant: frozenset[Seat] = frozenset()  # Seats that a what-if keeps open without locking their sections.
    must_fill: frozenset[str] = frozenset()  # Sections that may not be left for an outside hire.
    held_to_load: frozenset[str] = frozenset()  # People whose load a what-if has set.
    no_more_work: Mapping[str, float] = field(default_factory=dict)  # The load above which each will not go.
    hires: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # Each one's list of courses, if they have one.
    department: Records | None = None  # The published term, if `before` is only a part of it.

    @property
    def active(self) -> tuple[Change, ...]:
        """The what-ifs that took effect."""
        applicable = [change for place, change in enumerate(self.changes) if place not in self.skipped]
        return tuple(change for change in applicable if not change.off)

    @property
    def is_practical(self) -> bool:
        return self.after.settings.objective == "practical"

    @cached_property
    def present(self) -> tuple[str, ...]:
        """Everyone who is teaching this term."""
        names = [name for name, person in self.after.faculty.items() if not person.away]
        return tuple(sorted(names, key=natural))

    @property
    def whole(self) -> Records:
        """The published term, against which worth, seniority and likelihood are measured."""
        return self.department or self.before

    def solved_with(
        self, objective: Objective | None = None, time_limit: float | None = None, weight: float | None = None
    ) -> "Situation":
        """The same situation under other settings; None keeps the term's."""
        old = self.after.settings
        new = replace(old, objective=objective or old.objective, time_limit=time_limit or old.time_limit)
        if weight is not None:
            new = replace(new, preference_weight=weight)
        if new == old:
            return self
        return replace(self, after=replace(self.after, settings=new))

    def settled(self, assignment: Assignment) -> Records:
        """The term's records once this assignment is the published schedule."""
        released = {section for section, _ in self.released}
        return settle(self.after, self.abilities, assignment, released)

    # Who may teach what

    def can_teach(self, name: str, course: str) -> bool:
        """Whether they are approved for it."""
        return name in self.abilities.teachers.get(course, ())

    def barred(self, name: str, course: str) -> bool:
        """Whether not even a concession could give it to them."""
        if self.can_teach(name, course):
            return False
        has_a_list = bool(self.hires.get(name))
        return has_a_list or self.abilities.score(name, course) == NEVER

    def candidates(self, course: str) -> set[str]:
        """Who may be given the course under this objective. It may name people who are away."""
        approved = self.abilities.teachers.get(course, set())
        if not self.is_practical:
            return approved
        if course not in self._candidates:
            colleagues = self._people_by_subject.get(subject_of(course), set())
            others = colleagues | self._assigned_by_course.get(course, set())
            self._candidates[course] = approved | {name for name in others if not self.barred(name, course)}
        return self._candidates[course]

    @cached_property
    def _candidates(self) -> dict[str, set[str]]:
        return {}

    @cached_property
    def _people_by_subject(self) -> dict[str, set[str]]:
        published = replace(self.before, faculty=self.after.faculty)
        return people_by_subject(published, self.abilities, newcomers=self.hires)

    @cached_property
    def _assigned_by_course(self) -> dict[str, set[str]]:
        """Whoever must teach a section is a candidate for its course, and for the courses that are linked to it."""
        people: dict[str, set[str]] = defaultdict(set)
        for id, names in self.assigned.items():
            for section in self.with_its_links(self.after.sections[id]):
                people[section.course].update(names)
        return dict(people)

    def penalty(self, name: str, course: str) -> float:
        """The cost of the person holding one section more, or one fewer, of the course."""
        return self.abilities.penalties.get((name, course), self.after.faculty[name].swap_penalty)

    # Loads

    @property
    def section_worth(self) -> float:
        return self.whole.section_worth

    def load_limits(self, name: str) -> LoadLimits:
        return self.limits_of(self.after.faculty[name])

    def limits_of(self, person: Person) -> LoadLimits:
        """As `load_limits`, for someone who need not be on the faculty."""
        name = person.name
        if self.is_practical and not person.away and name not in self.held_to_load:
            limits = priced_limits(person, self.section_worth)
        else:
            limits = firm_limits(person)
        if name in self.no_more_work:
            return limits._replace(most=min(limits.most, self.no_more_work[name]))
        return limits

    def published_load(self, name: str) -> float:
        return total_load(self.before.published_teaching.get(name, ()))

    def work_at_stake(self, name: str) -> float:
        """The published load, below which they lose work. 0 if they left or asked for less."""
        person = self.after.faculty[name]
        held = self.published_load(name)
        asked_for_less = name in self.held_to_load and firm_limits(person).high < held - LOAD_TOLERANCE
        if person.away or asked_for_less:
            return 0.0
        return held

    def seniority(self, name: str) -> float:
        """From 0 for the most junior, and for those with no figure, to 1 for the most senior."""
        return self._seniority_ranks.get(self.after.faculty[name].seniority, 0.0)

    @cached_property
    def _seniority_ranks(self) -> dict[float | None, float]:
        figures = {person.seniority for person in self.whole.faculty.values()}
        ranked = sorted(figures, key=lambda figure: (figure is not None, figure))
        top = max(len(ranked) - 1, 1)
        return {figure: rank / top for rank, figure in enumerate(ranked)}

    def off_contract(self, name: str, load: float) -> str:
        """`overload` or `underload`, if only a what-if or a concession allows this load; else empty."""
        was, now = self.before.faculty.get(name), self.after.faculty[name]
        if not was or was.away or now.away or was.accepts(load):
            return ""
        if not now.accepts(load) and not self.is_practical:
            return ""
        if load > was.max_load:
            return "overload"
        if now.max_load < was.max_load:  # A release is what they asked for.
            return ""
        return "underload"

    # Seats

    @cached_property
    def spare(self) -> frozenset[Seat]:
        """The seats that may stay empty at no price."""
        return spare_seats(self.after)

    def may_stay_open(self, seat: Seat) -> bool:
        """Whether a plan may choose to leave it empty. For one that must stay empty, see `locks`."""
        return self.is_practical and seat not in self.locks and seat.section not in self.must_fill

    @cached_property
    def locks(self) -> dict[Seat, str]:
        """Who keeps each locked seat; "" where a seat must stay open. Someone who is away keeps nothing."""
        locks = {}
        for section in self.after.sections.values():
            if not section.locked:
                continue
            for place, name in enumerate(section.holders):
                if name and not self.after.faculty[name].away:
                    locks[Seat(section.id, place)] = name
        closed = set(self._closed | self.vacant)
        for tie in self._all_ties:
            if not self.vacant.isdisjoint(tie):
                closed.update(tie)
        return locks | dict.fromkeys(closed, "")

    @cached_property
    def _closed(self) -> frozenset[Seat]:
        """The seats that the files keep empty: those locked open, and the spare ones that are not on offer."""
        closed = {seat for seat in self.spare if not self._is_on_offer(seat)}
        for section in self.after.sections.values():
            if section.locked:
                closed.update(Seat(section.id, place) for place, name in enumerate(section.holders) if not name)
        return frozenset(closed)

    def _is_on_offer(self, seat: Seat) -> bool:
        """Only `practical` staffs a spare seat unasked, and only a whole class, with a load, that nobody has."""
        sections = self.with_its_links(self.after.sections[seat.section])
        is_whole = all(len(each.holders) == 1 and Seat(each.id, 0) in self.spare for each in sections)
        has_load = any(self.after.load(each) for each in sections)
        return self.is_practical and is_whole and has_load

    @cached_property
    def released(self) -> tuple[tuple[str, str], ...]:
        """(section, person) for each lock that is released because its holder is away."""
        locked = [section for section in self.after.sections.values() if section.locked]
        released = []
        for section in sorted(locked, key=lambda section: natural(section.id)):
            released += [(section.id, name) for name in section.holders if name and self.after.faculty[name].away]
        return tuple(released)

    @cached_property
    def ties(self) -> tuple[Tie, ...]:
        """Groups of two or more linked seats, each of which must go to one person."""
        return tuple(tie for tie in self._all_ties if self.vacant.isdisjoint(tie))

    @cached_property
    def _all_ties(self) -> list[Tie]:
        return sorted(tie for group in self._link_groups.values() for tie in ties_in(group, self._closed))

    @cached_property
    def _link_groups(self) -> dict[str, list[Section]]:
        return link_groups(self.after)

    def with_its_links(self, section: Section) -> list[Section]:
        return self._link_groups.get(section.link, [section])

    @cached_property
    def double_booked(self) -> dict[str, set[str]]:
        """For each person, the sections that they may keep together although they clash.

        These are marked in the files, and stand as published, with all that is linked to them.
        """
        excused: dict[str, set[str]] = defaultdict(set)
        for section in self.after.sections.values():
            if not section.double_booked:
                continue
            group = self.with_its_links(section)
            for name in section.instructors:
                if name and all(self._stands_as_published(each, name) for each in group):
                    excused[name].update(each.id for each in group)
        return dict(excused)

    def _stands_as_published(self, section: Section, name: str) -> bool:
        was = self.before.sections.get(section.id)
        return was is not None and was.meets == section.meets and name in was.instructors
