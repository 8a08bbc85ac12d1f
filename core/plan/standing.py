"""The plan in which nobody moves. It needs no solver, and the best plan can only be cheaper."""

from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.scenario.seats import Seat, seats_of
from core.scenario.situation import Situation


def standing_plan(situation: Situation) -> Plan | None:
    """Everyone who can keeps their sections, and the rest are left open. None if that breaks a rule."""
    sections = situation.after.sections.values()
    keepers = {seat: _keeper(situation, seat) for section in sections for seat in seats_of(section)}
    for tie in situation.ties:
        if len({keepers[seat] for seat in tie}) > 1:
            keepers.update(dict.fromkeys(tie, ""))

    assignment = {section.id: tuple(keepers[seat] for seat in seats_of(section)) for section in sections}
    if breaches(situation, assignment):
        return None
    return Plan(situation, assignment)


def _keeper(situation: Situation, seat: Seat) -> str:
    after = situation.after
    section = after.sections[seat.section]
    name = section.holders[seat.place]
    if seat in situation.locks:
        return situation.locks[seat]
    if not name or after.faculty[name].away or (section.id, name) in situation.forbidden:
        return ""
    if situation.barred(name, section.course) or not after.preference(name, section.meets):
        return ""
    return name
