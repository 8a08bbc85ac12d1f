"""Replay changes over a term, in order. Where two disagree, the later one wins."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from time import monotonic
from typing import Any

from core.errors import Fault, InputError
from core.scenario.changes import Change
from core.scenario.situation import Situation
from core.term.qualifications import Abilities, abilities, people
from core.term.records import EVERYONE, Person, Preference, Records, Section, is_glob, matching
from core.text import Names, did_you_mean, sentence
from core.times.week import Meets


class _DoesNotApply(Exception):
    pass


def replay(records: Records, changes: Iterable[Change] = ()) -> Situation:
    """The situation after the changes. One that does not apply is passed over, with its reason in `skipped`."""
    started, state = monotonic(), _State(records)
    given, skipped = list(changes), {}
    for place, change in enumerate(given):
        if not change.off:
            try:
                given[place] = change = state.spelled(change)
                step: Callable[[Change], None] = getattr(state, change.kind)
                step(change)
            except _DoesNotApply as reason:
                skipped[place] = str(reason)
    after = replace(
        records,
        sections=state.sections,
        faculty=state.faculty,
        preferences=tuple(state.preferences),
        settings=state.settings,
    )
    assigned = {section: names for section, names in state.assigned.items() if names and section in state.sections}
    forbidden = frozenset(pair for pair in state.forbidden if pair[0] in state.sections)
    able = state.abilities(after)
    return Situation(records, after, tuple(given), skipped, able, assigned, forbidden, monotonic() - started)


def replay_strictly(records: Records, changes: Iterable[Change], file: str = "") -> Situation:
    """As `replay`, but a change that does not apply raises InputError."""
    situation = replay(records, changes)
    if situation.skipped:
        raise InputError(
            Fault(f"change {place + 1} ({situation.changes[place].kind}): {reason}", file)
            for place, reason in situation.skipped.items()
        )
    return situation


def _given(change: Change, *names: str) -> dict[str, Any]:
    return {name: getattr(change, name) for name in names if getattr(change, name) is not None}


class _State:
    """The term part way through a replay. Each kind of change is the method of that name."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.sections = dict(records.sections)
        self.faculty = dict(records.faculty)
        self.preferences = list(records.preferences)
        self.settings = records.settings
        self.courses = dict.fromkeys(records.course_names)
        self.assigned: dict[str, tuple[str, ...]] = {}
        self.forbidden: set[tuple[str, str]] = set()
        self.abilities_changed: list[Change] = []

    def spelled(self, change: Change) -> Change:
        """The change with its names as the term has them; it does not apply if one is unknown."""
        names = {}
        if change.section and change.kind != "add":
            names["section"] = self._section(change.section)
        if change.instructor == EVERYONE:
            if change.kind not in ("prefer", "qualify", "disqualify", "penalty"):
                raise _DoesNotApply("This needs one person's name, not *.")
        elif change.kind == "hire":
            names["instructor"] = Names(self.faculty).find(change.instructor) or change.instructor
        elif change.instructor:
            names["instructor"] = _known(change.instructor, self.faculty, "is not on the faculty")
        if change.kind == "add":
            names["course"] = Names(self.courses).find(change.course) or change.course
        elif change.course:
            names["course"] = self._course(change.course)
        if change.courses:  # A hire may bring a course that a later change adds.
            courses = Names(self.courses)
            change = replace(change, courses=tuple(courses.find(course) or course for course in change.courses))
        return replace(change, **names)  # type: ignore[arg-type]

    def _section(self, wanted: str) -> str:
        if wanted in self.sections:
            return wanted
        if wanted in self.records.sections:
            raise _DoesNotApply(f"{wanted} is already cancelled.")
        by_crn = [section.id for section in self.sections.values() if section.crn == wanted]
        return by_crn[0] if len(by_crn) == 1 else _known(wanted, self.sections, "is not a section of this term")

    def _course(self, wanted: str) -> str:
        if is_glob(wanted) and matching(wanted, self.courses):
            return wanted
        return _known(wanted, self.courses, "is not a course of this term")

    def _present(self, change: Change) -> Person:
        if (person := self.faculty[change.instructor]).away:
            raise _DoesNotApply(f"{person.name} is not teaching this term.")
        return person

    def _update(self, change: Change, **fields: Any) -> None:
        self.sections[change.section] = replace(self.sections[change.section], **fields)

    def abilities(self, after: Records) -> Abilities:
        # A cancelled course stays known: losing its last section has a penalty too.
        found = abilities(after, self.courses)
        for change in self.abilities_changed:
            names = people(after, change.instructor)
            if change.kind == "hire" and after.qualifications is None:
                for teachers in found.teachers.values():
                    teachers.difference_update(names)
            for pattern in change.courses or (change.course,):
                for course in matching(pattern, found.teachers):
                    if change.kind == "disqualify":
                        found.teachers[course].difference_update(names)
                    elif change.kind == "penalty":
                        found.penalties.update({(name, course): change.value or 0.0 for name in names})
                    else:
                        found.teachers[course].update(names)
        return found

    def cancel(self, change: Change) -> None:
        del self.sections[change.section]

    def add(self, change: Change) -> None:
        if taken := Names([*self.sections, *self.records.sections]).find(change.section):
            raise _DoesNotApply(f"There is already a section {taken}; a new one needs an id of its own.")
        details = _given(change, "load", "link", "first_day", "last_day", "room", "crn")
        self.sections[change.section] = Section(change.section, change.course, change.meets or Meets(), **details)
        self.courses[change.course] = None
        self.assigned.pop(change.section, None)

    def move(self, change: Change) -> None:
        self._update(change, meets=change.meets or Meets())

    def leave(self, change: Change) -> None:
        person = self._present(change)
        self.faculty[person.name] = replace(person, away=True, min_load=0.0, max_load=0.0)
        for section, names in self.assigned.items():
            self.assigned[section] = tuple(name for name in names if name != person.name)

    def hire(self, change: Change) -> None:
        person = self.faculty.get(change.instructor, Person(change.instructor, 0, 0, away=True))
        if not person.away:
            raise _DoesNotApply(f"{person.name} is already on the faculty.")
        self.faculty[person.name] = replace(
            person,
            min_load=change.min_load or 0.0,
            max_load=change.max_load or 0.0,
            email=change.email or person.email,
            away=False,
        )
        if change.courses:
            self.abilities_changed.append(change)

    def load(self, change: Change) -> None:
        person = replace(self._present(change), **_given(change, "min_load", "max_load"))
        if person.min_load > person.max_load:  # Only one was given; the other follows it.
            load = person.max_load if change.min_load is None else person.min_load
            person = replace(person, min_load=load, max_load=load)
        self.faculty[person.name] = person

    def limit(self, change: Change) -> None:
        limits = _given(change, "max_preps", "max_days", "min_break")
        self.faculty[change.instructor] = replace(self._present(change), **limits)

    def prefer(self, change: Change) -> None:
        new = Preference(change.instructor, change.when or Meets(), change.score or 0.0)
        same = [
            at for at, row in enumerate(self.preferences) if (row.instructor, row.when) == (new.instructor, new.when)
        ]
        for at in same:
            self.preferences[at] = replace(self.preferences[at], score=new.score)
        if not same:
            self.preferences.append(new)

    def qualify(self, change: Change) -> None:
        self.abilities_changed.append(change)

    disqualify = qualify

    def penalty(self, change: Change) -> None:
        if change.course:
            self.abilities_changed.append(change)
            return
        for name in list(self.faculty) if change.instructor == EVERYONE else [change.instructor]:
            self.faculty[name] = replace(self.faculty[name], swap_penalty=change.value or 0.0)

    def assign(self, change: Change) -> None:
        name = self._present(change).name
        self.unpin(change)
        section = self.sections[change.section]
        if section.locked and not all(section.holders) and name not in section.holders:
            self.fill(change)
        self.assigned[section.id] = (*self.assigned[section.id], name)[-len(section.holders) :]

    def forbid(self, change: Change) -> None:
        self.unpin(change)
        self.forbidden.add((change.section, change.instructor))

    def unpin(self, change: Change) -> None:
        self.forbidden.discard((change.section, change.instructor))
        names = self.assigned.get(change.section, ())
        self.assigned[change.section] = tuple(name for name in names if name != change.instructor)

    def open(self, change: Change) -> None:
        self._update(change, instructors=("",) * len(self.sections[change.section].instructors), locked=True)
        self.assigned.pop(change.section, None)

    def fill(self, change: Change) -> None:
        if not all(self.sections[change.section].holders):
            published = self.records.sections.get(change.section)
            self._update(change, instructors=published.instructors if published else (), locked=False)

    def lock(self, change: Change) -> None:
        self._update(change, locked=True)

    def unlock(self, change: Change) -> None:
        self.fill(change)
        self._update(change, locked=False)

    def uncap(self, change: Change) -> None:
        self.settings = replace(self.settings, one_swap_per_course=False)


def _known(wanted: str, known: Mapping[str, object], otherwise: str) -> str:
    found = wanted if wanted in known else Names(known).find(wanted)
    if found is None:
        raise _DoesNotApply(sentence(f"{wanted} {otherwise}") + did_you_mean(wanted, known))
    return found
