"""Each row's wishes, gathered from all of a survey's questions."""

import re
import shlex
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from core.errors import Fault, InputError
from core.importer.codes import shortened, tidy
from core.importer.survey import wording
from core.importer.survey.cells import TICK, CellReader, explain_tick, tick_meaning, ticked
from core.importer.survey.choices import SurveyChoices, Weight, Wish
from core.importer.survey.courses import CourseFinder
from core.importer.survey.layout import SurveyColumn, SurveyLayout, Topic
from core.importer.survey.numbers import ranked
from core.importer.survey.slots import slot_in, slots_listed
from core.term.values import quoted
from core.text import listing

_MOST_FAULTS = 3
_RESERVATION = re.compile(r"\b(not|never|cannot|except|but|avoid|unless|other than)\b|(^|, )no\b")


class UnknownAnswers(InputError):
    """Words that could mean anything. The user says what each scores."""

    def __init__(self, faults: dict[str, Fault]) -> None:
        self.faults_by_words = faults
        shown = list(faults.values())[:_MOST_FAULTS]
        example = shlex.quote(f"{shortened(next(iter(faults)), 60)}=1")
        advice = f"Give the score of such words with --answer {example}: 0 is never, 1 willing and 2 preferred."
        if len(faults) > len(shown):
            advice = f"And {len(faults) - len(shown)} more. {advice}"
        super().__init__([*shown, Fault(advice)])


class SurveyAnswers:
    """Reads the given rows of a survey. Raises UnknownAnswers, or another InputError."""

    def __init__(
        self, layout: SurveyLayout, names: dict[int, str], courses: CourseFinder, choices: SurveyChoices
    ) -> None:
        """`names` has the person of each row that counts."""
        self._layout = layout
        self._names = names
        self._courses = courses
        self._choices = choices
        self._unknown_words: dict[str, Fault] = {}
        self._faults: list[Fault] = []
        self.wishes: dict[str, dict[Topic, Wish]] = {name: {} for name in names.values()}
        self.topics: dict[Topic, None] = {}  # All that were asked about or named, in order.
        self.readings: list[str] = []  # How each question was understood.
        self.notes: list[Fault] = []
        self.unknown_courses = list(layout.unknown_courses)
        self.has_ticks = False
        self.has_numbers = False
        self.has_ranks = False
        self.has_bare_numbers = False  # Taken as scores, for want of anything that explains them.

        for about_courses in (False, True):
            self._read([column for column in layout.columns if column.is_about_courses == about_courses])
        if self._faults:
            raise InputError(self._faults[:_MOST_FAULTS])
        if self._unknown_words:
            raise UnknownAnswers(self._unknown_words)

    def _read(self, columns: list[SurveyColumn]) -> None:
        """The user's word on ticks is for the times, if those have ticks, and spares an objection among wishes."""
        choices = self._choices
        if self.has_ticks:
            choices = replace(choices, ticks="")
        by_tone: dict[float | None, list[SurveyColumn]] = defaultdict(list)
        for column in columns:
            by_tone[_tone(column)].append(column)
        for tone, alike in by_tone.items():
            own_choices = choices
            if len(by_tone) > 1 and tone is not None and tone < wording.WILLING:
                own_choices = replace(choices, ticks="")
            grid = [column for column in alike if column.topics or column.answer_place is not None]
            if grid:
                self._read_grid(grid, tone, own_choices)
            lists = [column for column in alike if column not in grid]
            if lists:
                self._read_lists(lists, tone, own_choices.ticks)

    def _add(self, row: int, topics: Iterable[Topic], wish: Wish) -> None:
        wishes = self.wishes[self._names[row]]
        for topic in topics:
            wishes[topic] = wish.or_else(wishes.get(topic, wish))

    def _read_grid(self, columns: list[SurveyColumn], tone: float | None, choices: SurveyChoices) -> None:
        cells = {row: [self._answer(row, column) for column in columns] for row in self._names}
        by_person: dict[str, list[str]] = defaultdict(list)
        for row, name in self._names.items():
            by_person[name] += cells[row]
        questions = list(dict.fromkeys(column.question for column in columns))
        reader = CellReader(questions, list(by_person.values()), columns[0].is_about_courses, tone, choices)
        self.has_ticks |= reader.has_ticks
        self.has_numbers |= reader.has_numbers
        self.has_ranks |= reader.scale.are_ranks
        self.has_bare_numbers |= reader.has_numbers and reader.scale.is_bare
        self._note_repeats(columns)
        if reader.explanation:
            self.readings.append(f"{'Courses' if columns[0].is_about_courses else 'Times'}: {reader.explanation}")

        for row, name in self._names.items():
            if reader.has_ticks and reader.meaning.unticked == wording.NEVER and not any(cells[row]):
                self.notes.append(self._layout.about_row(f"{name} ticked nothing, which is taken as no answer.", row))
                continue
            for column, cell in zip(columns, cells[row], strict=True):
                topics = column.topics or self._listed(row, column)
                self.topics |= dict.fromkeys(topics)
                wish = self._wish(reader, cell, row, column)
                if wish:
                    self._add(row, topics, wish)

    def _note_repeats(self, columns: list[SurveyColumn]) -> None:
        asked = Counter(topic for column in columns for topic in column.topics)
        repeated = [str(topic) for topic, times in asked.items() if times > 1]
        if repeated:
            self.notes.append(Fault(f"Asked twice, and the keener answer counts: {listing(repeated, most=3)}."))

    def _answer(self, row: int, column: SurveyColumn) -> str:
        """Forms often put the slot's or the course's own words in a ticked cell."""
        cells = self._layout.rows[row]
        if column.answer_place is not None:
            return cells[column.answer_place]
        cell = cells[column.place]
        if len(cell) > 2 and column.is_about_courses and tuple(self._courses.in_list(cell).courses) == column.topics:
            return TICK
        repeats_the_label = self._layout.headers[column.place].rstrip("]").endswith(cell)
        if len(cell) > 3 and (repeats_the_label or (slot_in(cell),) == column.topics):
            return TICK
        return cell

    def _wish(self, reader: CellReader, cell: str, row: int, column: SurveyColumn) -> Wish | None:
        place = column.place if column.answer_place is None else column.answer_place
        try:
            return reader.wish(cell)
        except ValueError as error:
            self._faults.append(self._layout.about_cell(str(error), row, place))
        except KeyError:
            message = f"{quoted(tidy(cell))} is neither a tick, such as x, nor a score, such as 2."
            self._unknown_words.setdefault(tidy(cell), self._layout.about_cell(message, row, place))
        return None

    def _read_lists(self, columns: list[SurveyColumn], tone: float | None, chosen_ticks: str) -> None:
        """To be listed is to be ticked, unless the question ranks."""
        meaning = tick_meaning(tone, columns[0].is_about_courses, chosen_ticks)
        lists = {(row, column): self._listed(row, column) for column in columns for row in self._names}
        named = dict.fromkeys(topic for topics in lists.values() for topic in topics)
        self.topics |= named
        for (row, column), topics in lists.items():
            if topics:
                self._add(row, named, Wish(meaning.unticked, Weight.IMPLIED))
            for place, topic in enumerate(topics, 1):
                rank = _rank_in_list(column, place, tone)
                self._add(row, [topic], ranked(rank) if rank else ticked(meaning))
        for column in columns:
            header = quoted(shortened(tidy(column.question), 40))
            if _rank_in_list(column, 1, tone):
                self.readings.append(f"{header}: In order of preference.")
            else:
                self.has_ticks = True
                self.readings.append(f"{header}: To list one means that {explain_tick(meaning)}.")

    def _listed(self, row: int, column: SurveyColumn) -> Sequence[Topic]:
        cell = self._layout.rows[row][column.place]
        words = wording.plain_words(cell)
        if words in wording.SILENT or words in wording.NO:
            return []
        topics: Sequence[Topic]
        unread = []
        if column.is_about_courses:
            named = self._courses.in_list(cell)
            self.unknown_courses += named.unknown
            topics, unread = named.courses, named.rest
            if named.unknown and not topics:
                return []
        else:
            topics = slots_listed(cell, column.question)
        if not topics or _RESERVATION.search(words):
            topics, unread = [], [cell]
        if unread:
            message = f"{self._names[row]} wrote {quoted(tidy(', '.join(unread)))}, which is left for you to read."
            self.notes.append(self._layout.about_row(message, row))
        return topics


def _tone(column: SurveyColumn) -> float | None:
    """Among columns for one topic each, a question that words a preference is the same as one that words nothing."""
    tone = wording.tone_of(column.question)
    is_usual = tone == wording.PREFERRED or (tone == wording.WILLING and not column.is_about_courses)
    if column.topics and is_usual:
        return None
    return tone


def _rank_in_list(column: SurveyColumn, place: int, tone: float | None) -> int | None:
    """The rank of the topic at this place in a cell; None if the question does not rank."""
    if tone is not None and tone < wording.WILLING:
        return None
    if wording.rank_of(column.question):
        return wording.rank_of(column.question)
    return place if wording.asks_for_ranks(column.question) else None
