"""Write a section's people, times and names into a row of an export, as its other rows would have them."""

import re
from collections import Counter, defaultdict
from functools import cached_property

from core.importer.export import Export
from core.importer.rows.entry import RowEntry
from core.publish.emails.words.names import spoken
from core.publish.exports.as_imported.times import TimeExample, TimeWriter, learn_time_column
from core.publish.exports.selection import split_course
from core.publish.exports.tables import section_number
from core.term.records import Records, Section
from core.term.values import written

Cells = list[str]

_OF_PEOPLE = ("instructor", "last_name", "first_name", "email", "role", "share")
_OF_TIMES = ("meets", "days", "day_columns", "time", "start", "end", "am_pm", "minutes")
_OF_THE_COURSE = ("course", "subject", "title", "type", "credits", "load")
_OF_THE_TERM = ("term", "year", "dates", "first_day", "last_day", "session")


class RowWriter:
    def __init__(self, export: Export, records: Records) -> None:
        self.export = export
        self.records = records
        self.width = len(export.sheet.rows[0])
        self.entries = [entry for offering in export.offerings for entry in offering.entries]
        known = {place for places in export.columns.places.values() for place in places}
        self.unknown = [place for place in range(self.width) if place not in known]

    def cells_of(self, entry: RowEntry) -> Cells:
        return list(self.export.sheet.rows[entry.row - 1])

    def places(self, *fields: str) -> list[int]:
        return [place for field in fields for place in self.export.columns.places.get(field, ())]

    def put(self, row: Cells, field: str, text: str) -> None:
        """In the field's first column, and nothing in any others."""
        for place in self.places(field):
            row[place] = text
            text = ""

    # People

    def set_people(self, row: Cells, section: Section) -> None:
        """One person's cells are copied from another of their rows, with whatever marks and numbers they have there."""
        names = [name for name in section.instructors if name]
        model = self._rows_by_person.get("; ".join(names))
        for place in self._people_places:
            row[place] = model[place] if model else ""
        if model or not names:
            return
        labels = names
        if len(set(section.fractions)) > 1:
            seats = zip(section.holders, section.fractions, strict=True)
            labels = [f"{name} ({share:.0%})" for name, share in seats if name]
        wholes = [spoken(name).rpartition(" ") for name in names]
        self._spread(row, "instructor", labels)
        self._spread(row, "first_name", [given for given, _, _ in wholes])
        self._spread(row, "last_name", [family for _, _, family in wholes])
        self._spread(row, "email", [self.records.faculty[name].email for name in names])

    def _spread(self, row: Cells, field: str, texts: list[str]) -> None:
        """A column each if there are enough, or else all in one."""
        places = self.places(field)
        if len(places) < len(texts):
            texts = ["; ".join(text for text in texts if text)]
        for place, text in zip(places, texts, strict=False):
            row[place] = text

    @cached_property
    def _by_person(self) -> dict[str, list[Cells]]:
        """The rows that name one person, and under "" those that name nobody."""
        rows = defaultdict(list)
        for offering in self.export.offerings:
            if len(offering.section.holders) == 1 and not offering.first.inherits_name:
                rows[offering.section.holders[0]].append(self.cells_of(offering.first))
        return rows

    @cached_property
    def _rows_by_person(self) -> dict[str, Cells]:
        return {name: rows[0] for name, rows in self._by_person.items()}

    @cached_property
    def _people_places(self) -> list[int]:
        return self.places(*_OF_PEOPLE) + [place for place in self.unknown if self._is_personal(place)]

    def _is_personal(self, place: int) -> bool:
        """Whether each person always has the same cell, and nobody else has it, as with a staff number."""
        people = [rows for name, rows in self._by_person.items() if name]
        cells = [{row[place] for row in rows} for rows in people]
        has_evidence = len(people) > 1 and any(len(rows) > 1 for rows in people)
        is_steady = all(len(own) == 1 for own in cells)
        is_unique = len(set().union(*cells)) == len(people)
        return has_evidence and is_steady and is_unique

    # Times

    def with_times(self, row: Cells, section: Section) -> list[Cells]:
        """A row for each time of day, unless one cell can hold them all."""
        times = section.meets.weekly_times()
        untimed = [self.cells_of(entry) for entry in self.entries if not entry.meets]
        for place in {*self.places(*_OF_TIMES), *self._time_writers}:
            row[place] = "" if times else _commonest(untimed, place)
        if not times:
            return [row]
        if self.places("meets"):
            self.put(row, "meets", str(section.meets))
            for place, write in self._time_writers.items():
                row[place] = "; ".join(dict.fromkeys(write(time) for time in times))
            return [row]
        rows = []
        for time in times:
            rows.append(list(row))
            for place, write in self._time_writers.items():
                rows[-1][place] = write(time)
        return rows

    @cached_property
    def _time_writers(self) -> dict[int, TimeWriter]:
        """Also for columns that the import passed over because they only repeat the time."""
        known = self.places("day_columns")
        for field in _OF_TIMES:
            known += self.places(field)[:1]
        simple = [entry for entry in self.export.entries if len(entry.meets.weekly_times()) == 1]
        timed_rows = [(entry.meets.weekly_times()[0], self.cells_of(entry)) for entry in simple]
        writers = {}
        for place in {*known, *self.unknown}:
            examples = [TimeExample(time, row[place]) for time, row in timed_rows]
            writer = learn_time_column(examples, is_known=place in known)
            if writer:
                writers[place] = writer
        return writers

    # The rest

    def set_room(self, row: Cells, section: Section) -> None:
        self.put(row, "building", "")
        self.put(row, "room", section.room)

    def new_row(self, section: Section, siblings: list[RowEntry]) -> Cells:
        """Without its people and times. `siblings` are the rows of its course's other sections."""
        row = [""] * self.width
        everyone = [self.cells_of(entry) for entry in self.entries]
        for place in self.places(*_OF_THE_TERM) + self._alike_in(everyone):
            row[place] = _commonest(everyone, place)
        if siblings:
            self._copy_course(row, section, siblings)
        else:
            self._name_course(row, section)
        self.put(row, "section", section_number(section))
        self.put(row, "crn", section.crn)
        self.put(row, "capacity", written(section.capacity))
        self.set_room(row, section)
        return row

    def _copy_course(self, row: Cells, section: Section, siblings: list[RowEntry]) -> None:
        model = self.cells_of(siblings[0])
        code = split_course(section.course)
        places = self.places(*_OF_THE_COURSE)
        places += [place for place in self.unknown if model[place] in code]
        for place in places:
            row[place] = model[place]
        if siblings[0].label:  # The course's cell may end in the section's label, as MATH-100-A does.
            label = re.compile(rf"(?<=\w-){re.escape(siblings[0].label)}\b(?!-)")
            for place in self.places("course"):
                row[place] = label.sub(lambda _: section_number(section), row[place], count=1)

    def _name_course(self, row: Cells, section: Section) -> None:
        code = split_course(section.course)
        model = self.cells_of(self.entries[0])
        has_bare_numbers = any(model[place][:1].isdigit() for place in self.places("course"))
        self.put(row, "course", section.course)
        self.put(row, "subject", code.subject)
        if has_bare_numbers and self.places("subject") and code.number:
            self.put(row, "course", code.number)
        self.put(row, "title", self.records.title(section.course))
        for field in ("credits", "load"):
            self.put(row, field, written(self.records.load(section)))

    def _alike_in(self, rows: list[Cells]) -> list[int]:
        """Of the columns that restaff knows nothing about, those that are the same in every row."""
        places = self.unknown + self.places("status")
        return [place for place in places if len({row[place] for row in rows}) == 1]


def _commonest(rows: list[Cells], place: int) -> str:
    counts = Counter(row[place] for row in rows)
    return max(counts, key=lambda cell: counts[cell], default="")
