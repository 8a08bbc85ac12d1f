"""Work out a survey's layout from its headers and cells."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer.codes import shortened, tidy
from core.importer.questions import ImportQuestion
from core.importer.survey import wording
from core.importer.survey.courses import CourseFinder
from core.importer.survey.hours import as_long_as_a_class, with_an_end, with_hours
from core.importer.survey.layout import SurveyColumn, SurveyLayout
from core.importer.survey.people import PersonFinder
from core.importer.survey.slots import days_in, label_of, slot_in, slots_listed, whole_days_in
from core.term.records import Records
from core.term.values import quoted
from core.text import fold
from core.times.parse import SPAN
from core.times.week import Meets

_TITLE_ROWS = 20
_OF_A_SCHEDULE = ("crn", "class nbr", "section", "room")
_LONGEST_IDENTIFIER = 5  # Such as Q2_11, which is no repeat of Q2_1.
_ASKS_FOR_A_LIST = re.compile(r"\b(courses?|class(es)?|choices?|teach(ing)?|times?|slots?|days?|when)\b")
_HOLDS_THE_ANSWER = re.compile(r"\b(pref\w*|score|rank\w*|rating|interest|answer|response|wish|priority|willing\w*)\b")
_NOTHING_ASKED = (
    "No column is headed by days and times, like MWF 9:05-9:55, or by one of this term's courses, and none lists them."
)


@dataclass(frozen=True)
class TermNames:
    """What a survey's words are looked up in."""

    records: Records
    courses: CourseFinder
    people: PersonFinder


def find_layout(sheets: Sequence[Sheet], wanted: str, known: TermNames) -> SurveyLayout:
    """`wanted` is a sheet's name, or empty. Raises ImportQuestion, or another InputError."""
    layouts = []
    for sheet in sheets:
        if not wanted or not sheet.name or fold(sheet.name) == fold(wanted):
            layouts.append(_best_layout(sheet, known))
    surveys = [layout for layout in layouts if layout.columns]
    if len(surveys) > 1 or (wanted and not surveys):
        raise ImportQuestion(
            "Which sheet holds the survey?", "sheet", {each.name: "" for each in sheets}, sheets[0].file
        )
    if not surveys:
        unknown = [course for layout in layouts for course in layout.unknown_courses]
        hint = f" It names {shortened(unknown[0], 30)}, which this term does not have." if unknown else ""
        raise InputError(Fault(_NOTHING_ASKED + hint, sheets[0].file))
    (survey,) = surveys
    _refuse_a_schedule(survey)
    _refuse_broken_slots(survey)
    return survey


def _best_layout(sheet: Sheet, known: TermNames) -> SurveyLayout:
    """The headers are the row, above the first person's, under which most columns can be read."""
    rows = sheet.rows
    people = known.people
    first_person = _first_row_of_a_person(rows, people)
    is_turned = first_person is not None and _is_a_row_of_people(rows, first_person, people)
    if is_turned:
        rows = [list(column) for column in zip(*rows, strict=True)]
        first_person = _first_row_of_a_person(rows, people)
    layouts = []
    for header_row in range(first_person or min(len(rows), _TITLE_ROWS)):
        layout = SurveyLayout(sheet, rows, header_row, is_turned)
        _find_columns(layout, known)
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


def _find_columns(layout: SurveyLayout, known: TermNames) -> None:
    body = list(layout.body.values())
    above = ""  # The days, or a question, may stand in the row above, once for a run of columns.
    for place in range(len(layout.headers)):
        header = _as_asked(layout.headers, place)
        if layout.header_row:
            above = layout.rows[layout.header_row - 1][place] or above
        cells = sorted({row[place] for row in body} - {""})
        if not header or wording.asks_for_something_else(header):
            continue
        column = _column_for_one_topic(layout, place, above, known) or _list_column(place, header, cells, known.courses)
        if not column and cells and whole_days_in(header) and not any(map(SPAN.search, cells)):
            column = SurveyColumn(place, header, False, (whole_days_in(header),))
        if column:
            layout.columns.append(column)
    _pair_with_answers(layout)


def _as_asked(headers: list[str], place: int) -> str:
    """Microsoft Forms joins a question to its statement with a bare full stop, and numbers a repeated header."""
    header = headers[place]
    if header[-1:].isdigit() and len(header) > _LONGEST_IDENTIFIER and header[:-1] in headers[:place]:
        header = header[:-1]
    header = html.unescape(re.sub(r"</?[a-z][^<>]*>", " ", header))  # Qualtrics keeps a question's formatting.
    return re.sub(r"( [a-z]+[.?:]*)\.(?=[A-Z])", r"\1 - ", header, count=1)


def _slot_of(header: str, above: str, records: Records) -> Meets:
    texts = [header]
    if not SPAN.search(above):
        texts.insert(0, f"{above} {header}")
    if SPAN.search(header):  # Its own days, if it has any, come before those above it.
        texts.reverse()
    for text in texts:
        slot = slot_in(text)
        if slot:
            return slot
        start = slot_in(with_an_end(text))
        if start:
            return as_long_as_a_class(start, records)
    return Meets()


def _column_for_one_topic(layout: SurveyLayout, place: int, above: str, known: TermNames) -> SurveyColumn | None:
    header = _as_asked(layout.headers, place)
    question, named = known.courses.in_header(header)
    slot = _slot_of(header, above, known.records)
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
    is_part_of_a_grid = SPAN.search(with_hours(header)) or days_in(label_of(header))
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


def _refuse_a_schedule(layout: SurveyLayout) -> None:
    """It too has people, courses and days, but they are nobody's wishes."""
    headers = set(map(fold, layout.headers))
    asks_nothing = not any(column.topics or column.answer_place for column in layout.columns)
    if asks_nothing and not headers.isdisjoint(_OF_A_SCHEDULE):
        message = "This looks like a schedule, not a survey. To see what it changed, use restaff diff."
        raise InputError(Fault(message, layout.sheet.file))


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
