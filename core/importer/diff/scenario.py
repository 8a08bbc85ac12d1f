"""The what-ifs under which the export's schedule is the only plan, whatever the objective.

The plan evaluator checks them. A section that would break one of the term's rules is left open, with the reason.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace

from core.importer.diff import sections as section_what_ifs
from core.importer.diff.differences import ExportDifference, about_person, about_section, who
from core.importer.diff.linking import relink
from core.importer.diff.matching import Listing, people_of
from core.plan.breaches import Breach, breaches, person_breaches
from core.scenario.changes import Change
from core.scenario.loads import total_load
from core.scenario.replay import replay
from core.scenario.seats import Assignment, seats_of
from core.scenario.situation import Situation
from core.term.records import Records, Section
from core.text import amount, listing, natural


@dataclass(frozen=True)
class ExportScenario:
    differences: list[ExportDifference]
    supporting: list[ExportDifference]  # What else it takes to make the plan the export's schedule.

    @property
    def changes(self) -> list[Change]:
        return _changes_of(self.differences + self.supporting)


def _changes_of(differences: list[ExportDifference]) -> list[Change]:
    return [change for difference in differences for change in difference.changes]


class ScenarioWriter:
    def __init__(self, records: Records, newer: Listing, is_news: Callable[[str, str], bool]) -> None:
        """`is_news(section, kind)` tells the registrar's new credits or dates from the user's own corrections."""
        self._records = records
        self._newer = newer
        self._is_news = is_news
        self._wanted: dict[str, Section] = {}
        self._changed: set[str] = set()
        for id in sorted(newer.sections, key=natural):
            self._want(records.sections.get(id), newer.sections[id])
        # What the evaluator has objected to so far.
        self._withheld: dict[str, str] = {}  # The reason for each section.
        self._broken_links: set[str] = set()
        self._lifts_the_cap = False

    def _want(self, old: Section | None, new: Section) -> None:
        if old is None or old.meets != new.meets or people_of(old) != people_of(new):
            self._changed.add(new.id)
        if old is None:
            self._wanted[new.id] = replace(new, load=self._load_of_a_new(new))
        else:
            self._wanted[new.id] = section_what_ifs.in_old_seats(old, new)

    def _load_of_a_new(self, new: Section) -> float | None:
        """The term may count loads in its own way, so a new section counts as its like in the term does."""
        if not new.load:
            return new.load
        if not self._newer.has_loads:
            return self._records.load(replace(new, load=None))
        for other in self._newer.sections.values():
            is_alike = other.course == new.course and other.load == new.load
            if is_alike and other.id in self._records.sections and not self._is_news(other.id, "credits"):
                return self._records.load(self._records.sections[other.id]) or new.load
        return new.load

    def write(self) -> ExportScenario:
        while True:
            differences = self._differences()
            if not _changes_of(differences):
                return ExportScenario(differences, [])
            scenario, situation = self._supported(differences)
            faults = breaches(situation, self._assignment(situation))
            if not self._make_room(situation, faults):
                return scenario

    def _differences(self) -> list[ExportDifference]:
        """People come first, since the other what-ifs name them."""
        records = self._records
        relinking = relink(records, self._wanted, self._changed, self._broken_links)
        found = [*self._hires(), *relinking.differences]
        for id in sorted(records.sections, key=natural):
            if id in self._wanted:
                found += self._about(records.sections[id], is_relinked=id in relinking.links)
            else:
                found.append(section_what_ifs.cancelled(records.sections[id]))
        for id, new in self._wanted.items():
            if id not in records.sections:
                found.append(section_what_ifs.added(records, new, relinking.links.get(id, ""), id in self._withheld))
        return found + [self._obstacle(id) for id in sorted(self._withheld, key=self._newer.rows.__getitem__)]

    def _hires(self) -> Iterator[ExportDifference]:
        """Their loads are filled in once the sections are settled."""
        for name in self._newer.people:
            person = self._records.faculty.get(name)
            if person is None:
                hire = Change("hire", instructor=name, email=self._newer.emails.get(name, ""))
                yield about_person("person", name, "is new", hire)
            elif person.away and any(name in self._wanted[id].instructors for id in self._changed):
                yield about_person("person", name, "is teaching after all", Change("hire", instructor=name))

    def _about(self, old: Section, is_relinked: bool) -> list[ExportDifference]:
        new = self._wanted[old.id]
        found = [*section_what_ifs.moved(old, new), *section_what_ifs.restaffed(old, new, old.id in self._withheld)]
        if found:
            found[0] = section_what_ifs.with_its_new_room(found[0], old, new)
        # Of two cross-listed sections one counts nothing, so a load may come or go with a link.
        follows_its_link = is_relinked and (new.load == 0) != (self._records.load(old) == 0)
        if not self._newer.has_loads:
            new = replace(new, load=self._load_of_a_new(new) if follows_its_link else None)
        listed = [each.kind for each in section_what_ifs.amended(self._records, new, ("credits", "dates"))]
        taken = {kind for kind in listed if self._is_news(old.id, kind)}
        if follows_its_link:
            taken.add("credits")
        return [*found, *section_what_ifs.amended(self._records, new, taken)]

    def _obstacle(self, id: str) -> ExportDifference:
        old = self._records.sections.get(id)
        reason = f"(row {self._newer.rows[id]}) cannot go to {who(self._wanted[id])}: {self._withheld[id]}"
        difference = about_section("obstacle", id, f"{reason} It is left open")
        if old and people_of(old):
            opening = replace(difference, changes=(Change("open", id),))
            return section_what_ifs.with_its_new_room(opening, old, self._wanted[id])
        return difference

    def _assignment(self, situation: Situation) -> Assignment:
        assignment = {}
        for id, section in situation.after.sections.items():
            if id in self._withheld:
                assignment[id] = ("",) * len(section.holders)
            else:
                assignment[id] = self._wanted[id].holders
        return assignment

    def _supported(self, differences: list[ExportDifference]) -> tuple[ExportScenario, Situation]:
        """Add what lets people hold what the export gives them, and what stops the solver from improving on it."""
        keep = Change("keep")
        situation = replay(self._records, [*_changes_of(differences), keep])
        assignment = self._assignment(situation)
        loads = {name: round(total_load(held), 6) for name, held in situation.after.teaching(assignment).items()}
        differences = [_with_load(difference, loads) for difference in differences]
        supporting = [
            *_exceptions(situation, loads),
            *_approvals(situation, assignment),
            *_vacancies(situation, assignment),
        ]
        if self._lifts_the_cap:
            text = "People may gain or lose more than one section of a course."
            supporting.append(ExportDifference("uncap", "", text, (Change("uncap"),)))
        supporting.append(ExportDifference("keep", "", "Every other section stays with whoever has it.", (keep,)))
        scenario = ExportScenario(differences, supporting)
        return scenario, replay(self._records, scenario.changes).solved_with("minimal")

    def _make_room(self, situation: Situation, faults: list[Breach]) -> bool:
        """Give way to one objection for each person, as one section may cause several. False if there is none."""
        before = (len(self._withheld), len(self._broken_links), self._lifts_the_cap)
        seen = set()
        for fault in faults:
            if fault.rule == "one_swap_per_course":
                self._lifts_the_cap = True
            elif fault.rule == "link":
                self._broken_links.add(situation.after.sections[fault.sections[0]].link)
            elif fault.instructor not in seen and self._withheld.keys().isdisjoint(fault.sections):
                seen.add(fault.instructor)
                for id in self._culprits(situation, fault)[:1]:
                    self._withheld[id] = fault.message
        return before != (len(self._withheld), len(self._broken_links), self._lifts_the_cap)

    def _culprits(self, situation: Situation, fault: Breach) -> list[str]:
        """The sections behind a fault, first those whose loss would mend it, that changed, and that come late."""
        held = situation.after.teaching(self._assignment(situation)).get(fault.instructor, [])

        def mends(id: str) -> bool:
            if fault.sections:
                return True
            rest = [(section, load) for section, load in held if section.id != id]
            left = person_breaches(situation, situation.after.faculty[fault.instructor], rest)
            return all(other.rule != fault.rule for other in left)

        ids = fault.sections or [section.id for section, _ in held]
        return sorted(ids, key=lambda id: (id in self._changed, mends(id), self._newer.rows[id]), reverse=True)


def _with_load(difference: ExportDifference, loads: dict[str, float]) -> ExportDifference:
    if difference.kind != "person":
        return difference
    hire = difference.changes[0]
    load = loads[hire.instructor]
    text = f"{difference.text.removesuffix('.')}, with a load of {amount(load)}."
    return replace(difference, text=text, changes=(replace(hire, min_load=0.0, max_load=load),))


def _exceptions(situation: Situation, loads: dict[str, float]) -> Iterator[ExportDifference]:
    """A load outside someone's contract is agreed for this term. The contract stays."""
    for name, person in situation.after.faculty.items():
        load = loads[name]
        if name in situation.hires or person.away or person.accepts(load):
            continue
        if load > person.max_load:
            side, change = "over", Change("load", instructor=name, max_load=load, exception=True)
        else:
            side, change = "under", Change("load", instructor=name, min_load=load, exception=True)
        words = f"has a load of {amount(load)} this term, {side} the contract of {person.contract}"
        yield about_person("load", name, words, change)


def _approvals(situation: Situation, assignment: Assignment) -> Iterator[ExportDifference]:
    courses: dict[str, set[str]] = {}
    for id, names in assignment.items():
        course = situation.after.sections[id].course
        for name in names:
            if name and not situation.can_teach(name, course):
                courses.setdefault(name, set()).add(course)
    for name in sorted(courses, key=natural):
        needed = sorted(courses[name], key=natural)
        changes = [Change("qualify", instructor=name, course=course) for course in needed]
        yield about_person("approval", name, f"is approved for {listing(needed)}", *changes)


def _vacancies(situation: Situation, assignment: Assignment) -> Iterator[ExportDifference]:
    """Seats that the export leaves empty, and the solver would fill."""
    for id, names in assignment.items():
        empty = [seat for seat in seats_of(situation.after.sections[id]) if not names[seat.place]]
        if all(situation.locks.get(seat) == "" for seat in empty):
            continue
        changes: Collection[Change] = [Change("open", id)]
        if any(names):
            changes = [Change("open", id, seat=seat.place + 1) for seat in empty]
        yield about_section("open", id, "stays open", *changes)
