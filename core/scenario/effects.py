"""What each kind of what-if does to a term."""

from dataclasses import replace
from datetime import date
from typing import Any

from core.scenario.changes import DETAILS, FORMAT_2_DETAILS, Change
from core.scenario.loads import one_course, total_load
from core.scenario.seats import Seat, seats_of
from core.scenario.spelling import EVERY_SECTION, DoesNotApply
from core.term.records import EVERYONE, Person, Preference, Records, Section
from core.text import Names, count
from core.times.week import WHOLE_WEEK, Meets


class Effects:
    """The term part way through a replay. Each kind of what-if is the method of that name."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.sections = dict(records.sections)
        self.faculty = dict(records.faculty)
        self.preferences = list(records.preferences)
        self.settings = records.settings
        self.courses = dict.fromkeys(records.course_names)
        self.abilities_changed: list[Change] = []
        self._only_rows: dict[str, Preference] = {}
        # The rest become the fields of these names in a `Situation`.
        self.assigned: dict[str, tuple[str, ...]] = {}
        self.forbidden: set[tuple[str, str]] = set()
        self.vacant: set[Seat] = set()
        self.must_fill: set[str] = set()
        self.held_to_load: set[str] = set()
        self.no_more_work: dict[str, float] = {}
        self.hires: dict[str, tuple[str, ...]] = {}

    # Sections

    def cancel(self, change: Change) -> None:
        del self.sections[change.section]

    def add(self, change: Change) -> None:
        taken = Names([*self.sections, *self.records.sections]).find(change.section)
        if taken:
            raise DoesNotApply(f"There is already a section {taken}; a new one needs an id of its own.")
        details = change.given("meets", *DETAILS)
        if self.settings.format >= 2:
            details |= change.given(*FORMAT_2_DETAILS)
        self.sections[change.section] = Section(change.section, change.course, **details)
        self.courses[change.course] = None
        # A section of this id may have been added and cancelled before.
        self.assigned.pop(change.section, None)
        self.must_fill.discard(change.section)
        self._forget_vacancies(change.section)

    def move(self, change: Change) -> None:
        section = self.sections[change.section]
        meets = change.meets or Meets()
        self._update(section.id, meets=meets, double_booked=section.double_booked and meets == section.meets)

    def amend(self, change: Change) -> None:
        section = replace(self.sections[change.section], **change.given(*DETAILS))
        if (section.first_day or date.min) > (section.last_day or date.max):
            raise DoesNotApply(f"The last day of {section.id} would be before its first.")
        if change.share:  # It sets the number of seats.
            seats = len(change.share)
            section = replace(section, instructors=section.instructors[:seats])
            if seats == 1:
                section = replace(section, share=())
            self.assigned[section.id] = self.assigned.get(section.id, ())[-seats:]
            self._forget_vacancies(section.id)
        self.sections[section.id] = section

    def unlink(self, change: Change) -> None:
        if not self.sections[change.section].link:
            raise DoesNotApply(f"{change.section} is not linked to anything.")
        for id in self._with_its_links(change.section):
            self._update(id, link="")

    # People

    def leave(self, change: Change) -> None:
        person = self._present(change)
        self.faculty[person.name] = replace(person, away=True, min_load=0.0, max_load=0.0, agreed_load=None)
        for section, names in self.assigned.items():
            self.assigned[section] = tuple(name for name in names if name != person.name)

    def hire(self, change: Change) -> None:
        person = self.faculty.get(change.instructor, Person(change.instructor, 0, 0, away=True))
        if not person.away:
            raise DoesNotApply(f"{person.name} is already on the faculty.")
        person = replace(person, email=change.email or person.email, away=False)
        self._set_load(person, change.min_load or 0.0, change.max_load or 0.0)
        self.hires[person.name] = change.courses
        if change.courses:
            self.abilities_changed.append(change)

    def load(self, change: Change) -> None:
        person = self._present(change)
        asked = replace(person, **change.given("min_load", "max_load"))
        if change.max_load is not None:
            self.no_more_work.pop(person.name, None)
        if change.exception:
            agreed = asked.min_load
            if asked.max_load > person.max_load:
                agreed = asked.max_load
            self.faculty[person.name] = replace(person, agreed_load=agreed)
        elif change.min_load is None:  # When only one end is given, the other follows it if it must.
            self._set_load(person, min(asked.min_load, asked.max_load), asked.max_load)
        else:
            self._set_load(person, asked.min_load, max(asked.min_load, asked.max_load))

    def release(self, change: Change) -> None:
        person = self._present(change)
        less = change.load
        if less is None:
            less = one_course(self.records, person.name)
        held = total_load(self.records.published_teaching.get(person.name, ()))
        most = person.max_load
        if held:  # It comes off what they teach, not off room that they do not use.
            most = min(most, max(held, person.min_load))
        low = round(max(person.min_load - less, 0.0), 6)
        high = round(max(most - less, 0.0), 6)
        self._set_load(person, low, high)

    def no_more(self, change: Change) -> None:
        name = self._present(change).name
        most = change.load
        if most is None:
            most = total_load(self.records.published_teaching.get(name, ()))
        self.no_more_work[name] = most

    def limit(self, change: Change) -> None:
        limits = change.given(*change.limits, "max_overload", "max_underload")
        self.faculty[change.instructor] = replace(self._present(change), **limits)

    def prefer(self, change: Change) -> None:
        self._set_preference(Preference(change.instructor, change.when or Meets(), change.score or 0.0))

    def only(self, change: Change) -> None:
        """It takes the place of the person's earlier one."""
        earlier = self._only_rows.pop(change.instructor, None)
        self.preferences = [row for row in self.preferences if row is not earlier]
        unavailable = Preference(change.instructor, WHOLE_WEEK.without(change.when or Meets()), 0.0)
        if unavailable.when:
            self._set_preference(unavailable)
            self._only_rows[change.instructor] = unavailable

    def qualify(self, change: Change) -> None:
        self.abilities_changed.append(change)

    def disqualify(self, change: Change) -> None:
        self.abilities_changed.append(change)

    def penalty(self, change: Change) -> None:
        if change.course:
            self.abilities_changed.append(change)
            return
        for name, person in self.faculty.items():
            if change.instructor in (name, EVERYONE):
                self.faculty[name] = replace(person, swap_penalty=change.value or 0.0)

    # Who has what

    def assign(self, change: Change) -> None:
        name = self._present(change).name
        self.unpin(change)
        section = self.sections[change.section]
        is_locked_open = section.locked and not all(section.holders)
        is_spare = section.optional and not self._staying(section)
        if name not in section.holders and (is_locked_open or is_spare):
            self._put_up_for_staffing(section.id)
        names = (*self.assigned[section.id], name)
        self.assigned[section.id] = names[-len(section.holders) :]
        free = [seat for seat in seats_of(section) if seat not in self.vacant]
        if len(self.assigned[section.id]) > len(free):
            self._forget_vacancies(section.id)

    def forbid(self, change: Change) -> None:
        self.unpin(change)
        self.forbidden.add((change.section, change.instructor))

    def unpin(self, change: Change) -> None:
        self.forbidden.discard((change.section, change.instructor))
        names = self.assigned.get(change.section, ())
        self.assigned[change.section] = tuple(name for name in names if name != change.instructor)

    def keep(self, change: Change) -> None:
        for section in self.sections.values():
            if self.assigned.get(section.id):
                continue
            staying = [name for name in self._staying(section) if (section.id, name) not in self.forbidden]
            self.assigned[section.id] = tuple(staying)
            if section.optional and not any(section.holders):
                self.vacant.update(seats_of(section))

    def open(self, change: Change) -> None:
        section = self.sections[change.section]
        if change.seat is None:
            self._update(section.id, instructors=("",) * len(section.instructors), locked=True)
            self.assigned.pop(section.id, None)
        elif change.seat <= len(section.holders):
            self.vacant.add(Seat(section.id, change.seat - 1))
        else:
            raise DoesNotApply(f"{section.id} has only {count(len(section.holders), 'seat')}.")
        self.must_fill.discard(section.id)

    def fill(self, change: Change) -> None:
        """One section must then be staffed from within. With `*`, `practical` may still leave some for a hire."""
        if change.section in self.sections:
            self._put_up_for_staffing(change.section)
            self.must_fill.add(change.section)
        elif change.section == EVERY_SECTION:
            for id in self.sections:
                self._put_up_for_staffing(id)

    def lock(self, change: Change) -> None:
        self._update(change.section, locked=True)

    def unlock(self, change: Change) -> None:
        self._put_up_for_staffing(change.section)
        self._update(change.section, locked=False)

    def uncap(self, change: Change) -> None:
        self.settings = replace(self.settings, one_swap_per_course=False)

    # Steps that several kinds share

    def _present(self, change: Change) -> Person:
        person = self.faculty[change.instructor]
        if person.away:
            raise DoesNotApply(f"{person.name} is not teaching this term.")
        return person

    def _staying(self, section: Section) -> list[str]:
        return [name for name in section.holders if name and not self.faculty[name].away]

    def _update(self, id: str, **fields: Any) -> None:
        self.sections[id] = replace(self.sections[id], **fields)

    def _with_its_links(self, id: str) -> list[str]:
        link = self.sections[id].link
        if not link:
            return [id]
        return [section.id for section in self.sections.values() if section.link == link]

    def _set_load(self, person: Person, low: float, high: float) -> None:
        self.faculty[person.name] = replace(person, min_load=low, max_load=high, agreed_load=None)
        self.held_to_load.add(person.name)

    def _set_preference(self, new: Preference) -> None:
        is_listed = False
        for at, row in enumerate(self.preferences):
            if row.instructor == new.instructor and row.when == new.when:
                self.preferences[at] = replace(row, score=new.score)
                is_listed = True
        if not is_listed:
            self.preferences.append(new)

    def _put_up_for_staffing(self, id: str) -> None:
        """Undo whatever keeps its seats empty. If a what-if emptied them, the published holders come back."""
        section = self.sections[id]
        if not all(section.holders):
            published = self.records.sections.get(id, Section(id, section.course))
            seats = len(section.holders)
            self._update(id, instructors=published.instructors[:seats], locked=False)
        for linked in self._with_its_links(id):
            self._forget_vacancies(linked)
            other = self.sections[linked]
            if other.optional and len(self._staying(other)) < len(other.holders):
                self._update(linked, optional=False)

    def _forget_vacancies(self, id: str) -> None:
        self.vacant = {seat for seat in self.vacant if seat.section != id}
