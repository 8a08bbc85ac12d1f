"""How a survey is laid out: its sheet, its row of headers, and what each column asks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from core.errors import Fault, InputError
from core.files.sheets import Sheet, column_letter
from core.importer.codes import shortened, tidy
from core.importer.options import Question
from core.importer.survey import wording
from core.importer.survey.courses import CourseFinder
from core.importer.survey.people import PersonFinder
from core.importer.survey.slots import days_in, slot_in, slots_listed
from core.term.values import quoted
from core.text import fold
from core.times.parse import SPAN
from core.times.week import Meets

Topic = Meets | str  # A time slot, or a course.

_TITLE_ROWS = 20
_ASKS_FOR_A_LIST = re.compile(r"\b(courses?|class(es)?|choices?|teach(ing)?|times?|slots?|days?|when)\b")
_HOLDS_THE_ANSWER = re.compile(r"\b(pref\w*|score|rank\w*|rating|interest|answer|response|wish|priority|willing\w*)\b")
_NOTHING_ASKED = (
    "No column is headed by days and times, like MWF 9:05-9:55, or by one of this term's courses, and none lists them."
)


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
        """The rows of answers, by their place. Qualtrics puts a row of its own identifiers first."""
        below = enumerate(self.rows[self.header_row + 1 :], self.header_row + 1)
        return {at: row for at, row in below if not any(cell.startswith('{"ImportId"') for cell in row)}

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


def find_layout(sheets: Sequence[Sheet], wanted: str, courses: CourseFinder, people: PersonFinder) -> SurveyLayout:
    """`wanted` is a sheet's name, or empty. Raises Question, or another InputError."""
    layouts = []
    for sheet in sheets:
        if not wanted or not sheet.name or fold(sheet.name) == fold(wanted):
            layouts.append(_best_layout(sheet, courses, people))
    surveys = [layout for layout in layouts if layout.columns]
    if len(surveys) > 1 or (wanted and not surveys):
        raise Question("Which sheet holds the survey?", "sheet", {each.name: "" for each in sheets}, sheets[0].file)
    if not surveys:
        unknown = [course for layout in layouts for course in layout.unknown_courses]
        hint = f" It names {shortened(unknown[0], 30)}, which this term does not have." if unknown else ""
        raise InputError(Fault(_NOTHING_ASKED + hint, sheets[0].file))
    _refuse_broken_slots(surveys[0])
    return surveys[0]


def _best_layout(sheet: Sheet, courses: CourseFinder, people: PersonFinder) -> SurveyLayout:
    """The headers are the row, above the first person's, under which most columns can be read."""
    rows = sheet.rows
    first_person = _first_row_of_a_person(rows, people)
    is_turned = first_person is not None and _is_a_row_of_people(rows, first_person, people)
    if is_turned:
        rows = [list(column) for column in zip(*rows, strict=True)]
        first_person = _first_row_of_a_person(rows, people)
    layouts = []
    for header_row in range(first_person or min(len(rows), _TITLE_ROWS)):
        layout = SurveyLayout(sheet, rows, header_row, is_turned)
        _find_columns(layout, courses)
        layouts.append(layout)
    return max(layouts, key=lambda layout: len(layout.columns))


def _first_row_of_a_person(rows: list[list[str]], people: PersonFinder) -> int | None:
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        if any(people.find(cell) for cell in row):
            return at
    return None


def _is_a_row_of_people(rows: list[list[str]], at: int, people: PersonFinder) -> bool:
    """Whether the sheet has a column for each person: this row names several, and no later row names any."""
    names = {people.find(cell) for cell in rows[at]} - {""}
    below = rows[at + 1 :]
    return len(names) > 1 and bool(below) and _first_row_of_a_person(below, people) is None


def _find_columns(layout: SurveyLayout, courses: CourseFinder) -> None:
    body = list(layout.body.values())
    above = ""  # The days, or a question, may stand in the row above, once for a run of columns.
    for place, header in enumerate(layout.headers):
        if layout.header_row:
            above = layout.rows[layout.header_row - 1][place] or above
        cells = sorted({row[place] for row in body} - {""})
        if not header or wording.asks_for_something_else(header):
            continue
        column = _column_for_one_topic(layout, place, above, courses) or _list_column(place, header, cells, courses)
        if column:
            layout.columns.append(column)
    _pair_with_answers(layout)


def _column_for_one_topic(layout: SurveyLayout, place: int, above: str, courses: CourseFinder) -> SurveyColumn | None:
    header = layout.headers[place]
    question, named = courses.in_header(header)
    slot = slot_in(header)
    if not slot and not SPAN.search(above):
        slot = slot_in(f"{above} {header}")
    if slot and not any(re.search(r"\D\D", course) for course in named.courses):
        return SurveyColumn(place, f"{header}. {above}", False, (slot,))
    layout.unknown_courses += named.unknown
    if named.courses and not wording.asks_for_something_else(above):
        return SurveyColumn(place, f"{question}. {above}", True, tuple(named.courses))
    return None


def _list_column(place: int, header: str, cells: list[str], courses: CourseFinder) -> SurveyColumn | None:
    """A column whose header asks for wishes, and whose cells name courses or slots."""
    words = wording.plain_words(header)
    asks = wording.tone_of(header) is not None or wording.asks_for_ranks(header) or _ASKS_FOR_A_LIST.search(words)
    is_part_of_a_grid = SPAN.search(header) or days_in(header)
    if asks and any(courses.in_list(cell).courses for cell in cells):
        return SurveyColumn(place, header, True)
    if (asks or is_part_of_a_grid) and any(slots_listed(cell, header) for cell in cells):
        return SurveyColumn(place, header, False)
    return None


def _pair_with_answers(layout: SurveyLayout) -> None:
    """A sheet may have a row for each answer: a person, a course or a slot, and what they say of it."""
    if len(layout.columns) != 1:
        return
    column = layout.columns[0]
    if column.topics or wording.tone_of(column.question) is not None:
        return
    for place, header in layout.other_headers.items():
        if _HOLDS_THE_ANSWER.search(wording.plain_words(header)) and " id" not in header.casefold():
            layout.columns = [SurveyColumn(column.place, header, column.is_about_courses, answer_place=place)]
            return


def _refuse_broken_slots(layout: SurveyLayout) -> None:
    """Among columns for slots, one that nearly names a slot must not be passed over."""
    slot_places = [column.place for column in layout.columns if column.topics and not column.is_about_courses]
    if not slot_places:
        return
    for place, header in layout.other_headers.items():
        before_digits = re.match(r"(\D{2,})\d", header)
        starts_with_days = before_digits and days_in(before_digits[1].strip("[( "))
        has_a_time = place > slot_places[0] and re.search(r"\d:\d\d", header)
        if (starts_with_days or has_a_time) and not wording.asks_for_something_else(header):
            message = f"{quoted(tidy(header))} is not a time slot. Head it with days and times, like MWF 9:05-9:55."
            raise InputError(Fault(message, layout.sheet.file, layout.header_row + 1))
