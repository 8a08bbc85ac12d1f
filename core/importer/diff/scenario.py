"""The what-ifs under which the export's schedule is the only plan, whatever the objective.

The plan evaluator checks them. A section that would break one of the term's rules is left open, with the reason.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from core.importer.diff import sections as section_what_ifs
from core.importer.diff import supporting
from core.importer.diff.differences import ExportDifference, about_person, about_section, who
from core.importer.diff.linking import relink
from core.importer.diff.listing import Listing
from core.importer.diff.matching import people_of
from core.importer.diff.objections import Objections
from core.scenario.changes import Change
from core.scenario.loads import total_load
from core.scenario.replay import replay
from core.scenario.seats import Assignment
from core.scenario.situation import Situation
from core.term.records import Records, Section
from core.text import amount, natural


@dataclass(frozen=True)
class ExportScenario:
    differences: list[ExportDifference]
    supporting: list[ExportDifference]  # What else it takes to make the plan the export's schedule.

    @property
    def changes(self) -> list[Change]:
        return _changes_of(self.differences + self.supporting)


def _changes_of(differences: list[ExportDifference]) -> list[Change]:
    changes: list[Change] = []
    for difference in differences:
        changes += difference.changes
    return changes


class ScenarioWriter:
    def __init__(self, records: Records, newer: Listing, is_news: Callable[[str, str], bool]) -> None:
        """`is_news(section, kind)` tells the registrar's new credits or dates from the user's own corrections."""
        self._records = records
        self._newer = newer
        self._is_news = is_news
        self._wanted: dict[str, Section] = {}
        self._changed: set[str] = set()
        for id in sorted(newer.sections, key=natural):
            self._want(newer.sections[id])
        self._objections = Objections(self._changed, newer.rows)

    def _want(self, new: Section) -> None:
        old = self._records.sections.get(new.id)
        if old is None:
            self._changed.add(new.id)
            self._wanted[new.id] = replace(new, load=self._load_of_a_new(new))
            return
        if old.meets != new.meets or people_of(old) != people_of(new):
            self._changed.add(new.id)
        self._wanted[new.id] = section_what_ifs.in_old_seats(old, new)

    def _load_of_a_new(self, new: Section) -> float | None:
        """The term may count loads in its own way, so a new section counts as its like in the term does."""
        records = self._records
        if not new.load:
            return new.load
        if not self._newer.has_loads:
            return records.load(replace(new, load=None))
        for id, other in self._newer.sections.items():
            is_alike = other.course == new.course and other.load == new.load
            if is_alike and id in records.sections and not self._is_news(id, "credits"):
                return records.load(records.sections[id]) or new.load
        return new.load

    def write(self) -> ExportScenario:
        while True:
            differences = self._differences()
            if not _changes_of(differences):
                return ExportScenario(differences, [])
            scenario = self._supported(differences)
            situation = replay(self._records, scenario.changes).solved_with("minimal")
            if not self._objections.give_way(situation, self._assignment(situation)):
                return scenario

    def _differences(self) -> list[ExportDifference]:
        """People come first, since the other what-ifs name them."""
        records = self._records
        withheld = self._objections.withheld
        relinking = relink(records, self._wanted, self._changed, self._objections.broken_links)
        found = [*self._hires(), *relinking.differences]
        for id in sorted(records.sections, key=natural):
            old = records.sections[id]
            if id in self._wanted:
                found += self._times_and_people(old)
                found += self._credits_and_dates(old, is_relinked=id in relinking.links)
            else:
                found.append(section_what_ifs.cancelled(old))
        for id, new in self._wanted.items():
            if id not in records.sections:
                link = relinking.links.get(id, "")
                found.append(section_what_ifs.added(records, new, link, id in withheld))
        for id in sorted(withheld, key=self._newer.rows.__getitem__):
            found.append(self._obstacle(id))
        return found

    def _hires(self) -> Iterator[ExportDifference]:
        """Their loads are filled in once the sections are settled."""
        in_changed_sections: set[str] = set()
        for id in self._changed:
            in_changed_sections |= people_of(self._wanted[id])
        for name in self._newer.people:
            person = self._records.faculty.get(name)
            hire = Change("hire", instructor=name)
            if person is None:
                email = self._newer.emails.get(name, "")
                yield about_person("person", name, "is new", replace(hire, email=email))
            elif person.away and name in in_changed_sections:
                yield about_person("person", name, "is teaching after all", hire)

    def _times_and_people(self, old: Section) -> list[ExportDifference]:
        new = self._wanted[old.id]
        found = list(section_what_ifs.moved(old, new))
        if old.id not in self._objections.withheld:
            found += section_what_ifs.restaffed(old, new)
        if found:
            found[0] = section_what_ifs.with_its_new_room(found[0], old, new)
        return found

    def _credits_and_dates(self, old: Section, is_relinked: bool) -> Iterator[ExportDifference]:
        """Those that may be the user's own corrections are only listed."""
        new = self._wanted[old.id]
        # Of two cross-listed sections one counts nothing, so a load may come or go with a link.
        counted_nothing = self._records.load(old) == 0
        counts_nothing = new.load == 0
        follows_its_link = is_relinked and counts_nothing != counted_nothing
        load = new.load
        if not self._newer.has_loads:
            load = self._load_of_a_new(new) if follows_its_link else None

        for difference in section_what_ifs.recounted(self._records, old, load):
            if follows_its_link or self._is_news(old.id, "credits"):
                yield difference
            else:
                yield replace(difference, changes=())
        for difference in section_what_ifs.redated(old, new):
            if self._is_news(old.id, "dates"):
                yield difference
            elif old.first_day:
                yield replace(difference, changes=())

    def _obstacle(self, id: str) -> ExportDifference:
        new = self._wanted[id]
        reason = self._objections.withheld[id]
        words = f"(row {self._newer.rows[id]}) cannot go to {who(new)}: {reason} It is left open"
        old = self._records.sections.get(id)
        if old is None or not people_of(old):
            return about_section("obstacle", id, words)
        opening = about_section("obstacle", id, words, Change("open", id))
        return section_what_ifs.with_its_new_room(opening, old, new)

    def _assignment(self, situation: Situation) -> Assignment:
        assignment = {}
        for id, section in situation.after.sections.items():
            if id in self._objections.withheld:
                assignment[id] = ("",) * len(section.holders)
            else:
                assignment[id] = self._wanted[id].holders
        return assignment

    def _supported(self, differences: list[ExportDifference]) -> ExportScenario:
        situation = replay(self._records, _changes_of([*differences, supporting.KEEP]))
        assignment = self._assignment(situation)
        loads = {}
        for name, held in situation.after.teaching(assignment).items():
            loads[name] = round(total_load(held), 6)
        more = [
            *supporting.agreed_loads(situation, loads),
            *supporting.approvals(situation, assignment),
            *supporting.vacancies(situation, assignment),
        ]
        if self._objections.lifts_the_cap:
            more.append(supporting.UNCAP)
        more.append(supporting.KEEP)
        return ExportScenario([_with_load(each, loads) for each in differences], more)


def _with_load(difference: ExportDifference, loads: dict[str, float]) -> ExportDifference:
    if difference.kind != "person":
        return difference
    (hire,) = difference.changes
    load = loads[hire.instructor]
    hire = replace(hire, min_load=0.0, max_load=load)
    text = f"{difference.text.removesuffix('.')}, with a load of {amount(load)}."
    return replace(difference, text=text, changes=(hire,))
