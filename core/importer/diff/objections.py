"""What gives way where an export's schedule breaks the term's rules."""

from collections.abc import Collection, Mapping

from core.plan.breaches import Breach, breaches, person_breaches
from core.scenario.seats import Assignment
from core.scenario.situation import Situation


class Objections:
    """Those that the plan evaluator has raised so far."""

    def __init__(self, changed: Collection[str], rows: Mapping[str, int]) -> None:
        """`changed` names the sections that are new or have other times or people. `rows` places each in the file."""
        self._changed = changed
        self._rows = rows
        self.withheld: dict[str, str] = {}  # The reason for each section that is left open.
        self.broken_links: set[str] = set()
        self.lifts_the_cap = False

    def give_way(self, situation: Situation, assignment: Assignment) -> bool:
        """To one objection for each person, as one section may cause several. False if there is none left."""
        before = self._how_many()
        heard = set()
        for breach in breaches(situation, assignment):
            if breach.rule == "one_swap_per_course":
                self.lifts_the_cap = True
            elif breach.rule == "link":
                section = situation.after.sections[breach.sections[0]]
                self.broken_links.add(section.link)
            elif breach.instructor not in heard and self.withheld.keys().isdisjoint(breach.sections):
                heard.add(breach.instructor)
                self._withhold_one(situation, assignment, breach)
        return self._how_many() > before

    def _how_many(self) -> int:
        return len(self.withheld) + len(self.broken_links) + int(self.lifts_the_cap)

    def _withhold_one(self, situation: Situation, assignment: Assignment, breach: Breach) -> None:
        """A section that changed if there is one; then one whose loss mends the breach; then the last in the file."""
        held = situation.after.teaching(assignment).get(breach.instructor, [])

        def mends(id: str) -> bool:
            if breach.sections:
                return True
            person = situation.after.faculty[breach.instructor]
            rest = [(section, load) for section, load in held if section.id != id]
            left = person_breaches(situation, person, rest)
            return all(other.rule != breach.rule for other in left)

        def blame(id: str) -> tuple[bool, bool, int]:
            return id in self._changed, mends(id), self._rows[id]

        suspects = breach.sections or [section.id for section, _ in held]
        if suspects:
            self.withheld[max(suspects, key=blame)] = breach.message
