"""Read the cells of columns that are each about one slot or course: ticks, words and numbers."""

from contextlib import suppress

from core.files.cells import is_spreadsheet_error
from core.importer.survey import wording
from core.importer.survey.choices import TICKS, SurveyChoices, TickMeaning, Weight, Wish
from core.importer.survey.numbers import find_scale, number_in, ranked
from core.text import amount

TICK = "yes"


def tick_meaning(tone: float | None, about_courses: bool, chosen: str) -> TickMeaning:
    """As the user has chosen, or else as the question is worded."""
    if chosen:
        return TICKS[chosen]
    if tone is None or (tone == wording.WILLING and not about_courses):
        return TICKS["prefer"]
    return TickMeaning(tone, wording.WILLING)


def ticked(meaning: TickMeaning) -> Wish:
    if meaning.ticked < wording.WILLING:
        return Wish(meaning.ticked, Weight.OBJECTED)
    return Wish(meaning.ticked)


def explain_tick(meaning: TickMeaning) -> str:
    if meaning.ticked > wording.WILLING:
        words = "they would like it"
    elif meaning.unticked == wording.NEVER:
        words = "they can teach it, and nothing unticked"
    elif meaning.ticked == wording.WILLING:
        words = "they are willing"
    elif meaning.ticked:
        words = "they would rather not"
    else:
        words = "they cannot teach it"
    return f"{words} (score {amount(meaning.ticked)})"


class CellReader:
    """Reads the answers to one question. What a cell means depends on what the others hold."""

    def __init__(
        self,
        questions: list[str],
        rows: list[list[str]],
        about_courses: bool,
        tone: float | None,
        choices: SurveyChoices,
    ) -> None:
        """`rows` has each person's cells."""
        self._given = {wording.plain_words(words): score for words, score in choices.answers.items()}
        cells = {cell for row in rows for cell in row}
        marks = {wording.plain_words(cell) for cell in cells} - wording.SILENT

        self._ticks = wording.YES | wording.CHECK_MARKS
        self._noes = set(wording.NO)
        if marks & wording.CHECK_MARKS:  # Beside a check mark, a cross says no.
            self._noes |= wording.CROSSES
        else:
            self._ticks |= wording.CROSSES
        is_objection = tone is not None and tone < wording.WILLING
        if not choices.numbers and (marks == {"1"} or (is_objection and marks == {"0", "1"})):
            self._ticks.add("1")
            self._noes.add("0")

        self.has_ticks = bool(marks & self._ticks - self._given.keys())
        self.meaning = tick_meaning(tone, about_courses, choices.ticks)
        has_words = bool(marks - self._ticks - self._noes - wording.UNTICKED)
        asks_if_able = any(wording.tone_of(question) == wording.WILLING for question in questions)
        no_refuses = (about_courses or asks_if_able) and not choices.ticks
        self._no_is_never = has_words or (no_refuses and not is_objection)

        numbers = [self._numbers(row) for row in rows]
        self.has_numbers = any(numbers)
        self.scale = find_scale(questions, cells, numbers, about_courses, choices.numbers)

    def _numbers(self, row: list[str]) -> list[float]:
        numbers: list[float | None] = []
        for cell in row:
            if wording.plain_words(cell) not in self._ticks | self._noes:
                with suppress(ValueError):  # `wish` reports it.
                    numbers.append(number_in(cell))
        return [number for number in numbers if number is not None]

    def wish(self, cell: str) -> Wish | None:
        """None where the person said nothing. Raises ValueError for a bad number, and KeyError for unknown words."""
        if is_spreadsheet_error(cell):
            raise ValueError(f"{cell} is left by a formula that failed. Put the answer there, or empty the cell.")
        words = wording.plain_words(cell)
        if words in self._given:
            return Wish(self._given[words])
        if words in self._ticks:
            return ticked(self.meaning)
        if words in self._noes and self._no_is_never:
            return Wish(wording.NEVER)
        if words in wording.SILENT and not self.has_ticks:
            return None
        if words in wording.SILENT or words in self._noes or words in wording.UNTICKED:
            return Wish(self.meaning.unticked, Weight.IMPLIED)
        number = number_in(cell)
        if number is not None:
            return self.scale.wish(number)
        return self._in_words(words)

    def _in_words(self, words: str) -> Wish:
        rank = wording.rank_of(words)
        if rank:
            return ranked(rank)
        score = wording.score_of(words)
        if score is not None:
            return Wish(score)
        if "yes" in words.replace(",", " ").split():
            return Wish(wording.PREFERRED)
        if wording.asks_for_something_else(words):  # Such as `Have taught it`.
            return Wish(wording.WILLING, Weight.IMPLIED)
        raise KeyError(words)

    @property
    def explanation(self) -> str:
        sentences = []
        if self.has_ticks:
            sentences.append(f"A tick means that {explain_tick(self.meaning)}.")
        if self.has_numbers:
            sentences.append(self.scale.explanation)
        return " ".join(sentences)
