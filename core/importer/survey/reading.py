"""Read a survey into a term's preferences for times and wishes for courses."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer.codes import shortened, tidy
from core.importer.names import Likeness
from core.importer.options import Options
from core.importer.survey import storing, wording
from core.importer.survey.answers import SurveyAnswers
from core.importer.survey.choices import SurveyChoices, Weight
from core.importer.survey.courses import CourseFinder
from core.importer.survey.headers import TermNames, find_layout
from core.importer.survey.layout import SurveyLayout, Topic
from core.importer.survey.people import NameColumns, PersonFinder, name_columns
from core.importer.survey.respondents import Respondents
from core.term.qualifications import Pair
from core.term.records import Records
from core.text import count, listing
from core.times.week import Meets

_NEEDS_FORMAT_2 = "This term is in format 1, which has no place for course wishes. Upgrade it with restaff upgrade."
_MAY_BE_CODES = "If the choices were words, these numbers are only their codes. Export again, with labels."
# The columns that Google Forms, Qualtrics and Microsoft Forms add of their own accord.
_BOOKKEEPING = re.compile(
    r"(?i)timestamp|id|username|.*e-?mail.*|(start|end|recorded|completion|last modified) ?(date|time)|status|progress"
    r"|(response|recipient|location|external|distribution|user|ip|duration).*|finished|total points|"
)


@dataclass(frozen=True)
class Survey:
    records: Records  # The term with the answers in it.
    slots: list[Meets]
    courses: list[str]
    answers: dict[str, dict[Topic, float]]  # Each person's scores, without the neutral ones that they only implied.
    approved: list[Pair]  # People who asked for a course that they were not approved for, and now are.
    readings: list[str]  # How the ticks, numbers and lists were understood.
    has_ticks: bool
    has_numbers: bool
    has_ranks: bool  # Whether the numbers were taken for ranks.
    alike: list[Likeness]  # A name in the sheet, and someone on the faculty who may be meant.
    notes: list[Fault]

    @property
    def summary(self) -> str:
        asked = []
        if self.slots:
            asked.append(count(len(self.slots), "time slot"))
        if self.courses:
            asked.append(count(len(self.courses), "course"))
        return f"{count(len(self.answers), 'person', 'people')} answered for {listing(asked) or 'nothing'}."

    @property
    def files(self) -> str:
        """Those that the answers go to."""
        files = []
        if self.slots:
            files.append("preferences.csv")
        if self.courses:
            files.append("qualifications.csv")
        return listing(files)


def read_survey(records: Records, sheets: Sequence[Sheet], options: Options, choices: SurveyChoices) -> Survey:
    """Nothing is written. Raises ImportQuestion, UnknownAnswers, or another InputError."""
    courses = CourseFinder(records)
    people = PersonFinder(records, options.merge)
    known = TermNames(records, courses, people)
    layout = find_layout(sheets, options.sheet, known)
    naming = name_columns(layout.other_headers, list(layout.body.values()), people)
    if not naming:
        raise InputError(Fault("No column holds the names or addresses of this term's faculty.", layout.sheet.file))
    notes = _about_the_sheet(layout, naming)
    if records.settings.format < 2:
        notes += _leave_out_courses(layout)
    notes += _leave_out_other_seasons(layout, records.settings.name)
    respondents = Respondents(layout, naming, known)
    answers = SurveyAnswers(layout, respondents.names, courses, choices)

    time_wishes = {}
    course_wishes = {}
    scores: dict[str, dict[Topic, float]] = {name: {} for name, wishes in answers.wishes.items() if wishes}
    for name, wishes in answers.wishes.items():
        for topic, wish in wishes.items():
            if isinstance(topic, Meets):
                time_wishes[name, topic] = wish
            else:
                course_wishes[name, topic] = wish
            if wish.weight is not Weight.IMPLIED or not wish.score:
                scores[name][topic] = wish.score
    outcome = storing.with_courses(storing.with_times(records, time_wishes), course_wishes, choices.approve)

    notes += respondents.notes + answers.notes + _about_courses(answers.unknown_courses, outcome.left_out)
    if layout.is_from_qualtrics and answers.has_bare_numbers:
        notes.append(Fault(_MAY_BE_CODES))
    notes += storing.overruled(outcome.records, time_wishes) + storing.consequences(records, outcome.records)
    return Survey(
        records=outcome.records,
        slots=[topic for topic in answers.topics if isinstance(topic, Meets)],
        courses=[topic for topic in answers.topics if isinstance(topic, str)],
        answers=scores,
        approved=outcome.approved,
        readings=answers.readings,
        has_ticks=answers.has_ticks,
        has_numbers=answers.has_numbers,
        has_ranks=answers.has_ranks,
        alike=respondents.alike,
        notes=notes,
    )


def _leave_out_courses(layout: SurveyLayout) -> list[Fault]:
    times = [column for column in layout.columns if not column.is_about_courses]
    if not times:
        raise InputError(Fault(_NEEDS_FORMAT_2, layout.sheet.file))
    if times == layout.columns:
        return []
    layout.columns = times
    return [Fault(f"Only the times are read. {_NEEDS_FORMAT_2} Then read the survey again.")]


def _leave_out_other_seasons(layout: SurveyLayout, term_name: str) -> list[Fault]:
    """One form often asks about the whole year."""
    seasons = {column: wording.season_of(column.question) for column in layout.columns}
    named = [season for season in dict.fromkeys(seasons.values()) if season]
    if len(named) < 2:
        return []
    own = wording.season_of(term_name)
    if own not in named:
        problem = f"The survey asks about {listing(named)}, and the term's name does not say which it is."
        raise InputError(Fault(f"{problem} Put that in its name, or delete the other columns.", layout.sheet.file))
    layout.columns = [column for column in layout.columns if seasons[column] in ("", own)]
    named.remove(own)
    return [Fault(f"The questions about {listing(named)} are left out, since this term is {term_name}.")]


def _about_the_sheet(layout: SurveyLayout, naming: list[NameColumns]) -> list[Fault]:
    notes = []
    if layout.sheet.doubt:
        notes.append(Fault(layout.sheet.doubt))
    name_places = {place for columns in naming for place in columns}
    body = layout.body.values()
    unread = []
    for place, header in layout.other_headers.items():
        is_explained = place in name_places or any(course in header for course in layout.unknown_courses)
        if not is_explained and not _BOOKKEEPING.fullmatch(header) and any(row[place] for row in body):
            unread.append(f"'{shortened(tidy(header), 40)}'")
    if unread:
        notes.append(Fault(f"Not read: {listing(dict.fromkeys(unread), most=3)}."))
    return notes


def _about_courses(unknown: list[str], left_out: list[Pair]) -> list[Fault]:
    notes = []
    if unknown:
        notes.append(Fault(f"Left out, as not this term's courses: {listing(dict.fromkeys(unknown), most=5)}."))
    if left_out:
        answers = count(len(left_out), "answer")
        notes.append(Fault(f"Not kept, since a score would approve someone for the course: {answers}."))
    return notes
