"""A plan seen section by section."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from core.plan.plan import Plan
from core.scenario.replay import replay
from core.scenario.situation import Assignment
from core.term.records import Records, Section
from core.text import listing, natural


@dataclass(frozen=True)
class Difference:
    """One section as published and as planned. None: it is new, or cancelled."""

    was: Section | None
    now: Section | None

    @property
    def section(self) -> Section:
        section = self.now or self.was
        assert section
        return section

    @property
    def people(self) -> set[str]:
        """Who teaches it on either side."""
        sides = [side for side in (self.was, self.now) if side]
        return {name for side in sides for name in side.instructors if name}

    @property
    def retimed(self) -> bool:
        if self.was is None or self.now is None:
            return False
        return self.was.meets != self.now.meets

    @property
    def restaffed(self) -> bool:
        if self.was is None or self.now is None:
            return False
        return _shares(self.was) != _shares(self.now)

    @property
    def kind(self) -> str:
        """Empty when the section stays as it is."""
        if self.now is None:
            return "Cancelled"
        if self.was is None:
            return "Added"
        new = []
        if self.restaffed:
            new.append("instructor")
        if self.retimed:
            new.append("time")
        if not new:
            return ""
        return f"New {listing(new)}"


def differences(plan: Plan, people: Iterable[str] | None = None) -> list[Difference]:
    """Every section that ran or will run, changed or not, by course. With `people`, only theirs."""
    before = plan.situation.before
    after = plan.situation.after
    ids = before.sections.keys() | after.sections.keys()
    if people is not None:
        names = set(people)
        ids = _held_by(names, before.schedule) | _held_by(names, plan.assignment)
    found = []
    for id in ids:
        now = after.sections.get(id)
        if now:
            now = replace(now, instructors=plan.assignment[id])
        found.append(Difference(before.sections.get(id), now))
    return sorted(found, key=lambda each: by_course(each.section))


def undoing(plan: Plan) -> Plan:
    """From the plan back to the schedule before it. It serves for its differences, and cannot be scored."""
    before = plan.situation.before
    return Plan(replace(replay(before), before=planned_records(plan)), before.schedule)


def planned_records(plan: Plan) -> Records:
    """The term after the what-ifs, with the plan's instructors."""
    after = plan.situation.after
    sections = {}
    for id, section in after.sections.items():
        sections[id] = replace(section, instructors=plan.assignment[id])
    return replace(after, sections=sections)


def by_course(section: Section) -> tuple[object, ...]:
    return natural(section.course), natural(section.id)


def staff(section: Section) -> str:
    """Who teaches it, for reading."""
    return listing(name for name in section.instructors if name) or "unstaffed"


def share_of(section: Section, name: str) -> float:
    """Their part of its load; 0 if they do not teach it."""
    return _shares(section).get(name, 0.0)


def _held_by(names: set[str], assignment: Assignment) -> set[str]:
    return {id for id, holders in assignment.items() if names.intersection(holders)}


def _shares(section: Section) -> dict[str, float]:
    return {name: share for name, share in zip(section.holders, section.fractions, strict=True) if name}
