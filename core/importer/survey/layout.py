"""How a survey is laid out: its sheet, its row of headers, and what each column asks."""

import re
from dataclasses import dataclass, field

from core.errors import Fault
from core.files.sheets import Sheet, column_letter
from core.importer.codes import tidy
from core.times.week import Meets

Topic = Meets | str  # A time slot, or a course.

_DATED = re.compile(r"(?i)timestamp|date|(start|completion) time")
_TRIALS = {"Survey Preview", "Survey Test"}


def _holds_identifiers(row: list[str]) -> bool:
    return any(cell.startswith('{"ImportId"') for cell in row)


@dataclass(frozen=True)
class SurveyColumn:
    place: int
    question: str  # The header, without the slot or the course that it names.
    is_about_courses: bool
    topics: tuple[Topic, ...] = ()  # What the header names. With none, each cell lists its own.
    answer_place: int | None = None  # Where a row names one topic, the column with the answer about it.


@dataclass
class SurveyLayout:
    sheet: Sheet
    rows: list[list[str]]  # With a row for each person, even if the sheet has a column for each.
    header_row: int
    is_turned: bool
    columns: list[SurveyColumn] = field(default_factory=list)
    unknown_courses: list[str] = field(default_factory=list)

    @property
    def headers(self) -> list[str]:
        return self.rows[self.header_row]

    @property
    def body(self) -> dict[int, list[str]]:
        """The rows of answers, by their place. Qualtrics adds a row of identifiers, and the author's trials."""
        below = enumerate(self.rows[self.header_row + 1 :], self.header_row + 1)
        return {at: row for at, row in below if not _holds_identifiers(row) and _TRIALS.isdisjoint(row)}

    @property
    def is_from_qualtrics(self) -> bool:
        return any(_holds_identifiers(row) for row in self.rows[: self.header_row + 2])

    @property
    def has_a_row_for_each_answer(self) -> bool:
        """Rather than for each person. A form dates its rows, and there a second row replaces the first."""
        first, *others = self.columns
        if others or first.topics:
            return False
        return first.answer_place is not None or not any(map(_DATED.search, self.headers))

    def is_unfinished(self, row: list[str]) -> bool:
        if "Finished" not in self.headers:
            return False
        return row[self.headers.index("Finished")].casefold() in ("false", "0")

    @property
    def other_headers(self) -> dict[int, str]:
        """Those of the columns that hold no wishes."""
        used = {column.place for column in self.columns} | {column.answer_place for column in self.columns}
        return {place: header for place, header in enumerate(self.headers) if place not in used}

    def about_row(self, message: str, row: int) -> Fault:
        if self.is_turned:
            return Fault(message, column=column_letter(row))
        return Fault(message, row=row + 1)

    def about_cell(self, message: str, row: int, place: int) -> Fault:
        if self.is_turned:
            return Fault(message, self.sheet.file, place + 1, column_letter(row))
        header = tidy(self.headers[place])
        name = header if len(header) <= 40 else column_letter(place)
        return Fault(message, self.sheet.file, row + 1, name)
