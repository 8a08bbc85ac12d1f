"""A plan seen section by section and person by person."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from core.plan.plan import Plan
from core.term.records import Section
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
    def retimed(self) -> bool:
        return bool(self.was and self.now and self.was.meets != self.now.meets)

    @property
    def restaffed(self) -> bool:
        return bool(self.was and self.now and _shares(self.was) != _shares(self.now))

    @property
    def kind(self) -> str:
        """Empty when the section stays as it is."""
        if not self.was or not self.now:
            return "Cancelled" if self.was else "Added"
        changed = [word for word, differs in (("instructor", self.restaffed), ("time", self.retimed)) if differs]
        return f"New {listing(changed)}" if changed else ""


class Load(NamedTuple):
    name: str
    before: float
    after: float


def differences(plan: Plan) -> list[Difference]:
    """Every section that ran or will run, changed or not, by course."""
    before, after = plan.situation.before.sections, plan.situation.after.sections
    planned = {id: replace(section, instructors=plan.assignment[id]) for id, section in after.items()}
    found = (Difference(before.get(id), planned.get(id)) for id in before.keys() | after.keys())
    return sorted(found, key=lambda each: (natural(each.section.course), natural(each.section.id)))


def loads(plan: Plan) -> list[Load]:
    """For everyone whose teaching changes."""
    before, after = plan.situation.before, plan.situation.after
    sides = before.teaching(before.schedule), after.teaching(plan.assignment)
    return [Load(name, *(sum(load for _, load in side.get(name, ())) for side in sides)) for name in plan.affected]


def staff(section: Section) -> str:
    """Who teaches it, for reading."""
    return listing(filter(None, section.instructors)) or "unstaffed"


def _shares(section: Section) -> set[tuple[str, float]]:
    return {(name, share) for name, share in zip(section.holders, section.fractions, strict=True) if name}
