"""Read a sheet in the way that makes the most believable term, or ask."""

from collections.abc import Iterator
from typing import NamedTuple

from core.files.sheets import Sheet
from core.importer.checks import conventions, passed_over
from core.importer.checks.candidates import MOST_OFFERED, answer, as_it_is, candidates, speaks_for
from core.importer.checks.doubts import Doubt, SheetReading
from core.importer.checks.required import require_columns
from core.importer.columns.mapping import ColumnMap, find_columns
from core.importer.columns.profile import ColumnProfile
from core.importer.options import Options
from core.importer.questions import ColumnAnswer, ColumnQuestion
from core.importer.rows.reading import read_entries

_MOST_CORRECTIONS = 4
_IN_WORDS = {"meets": "days and times", "time": "times", "start": "times", "day_columns": "times", "crn": "CRN"}


class Rival(NamedTuple):
    """A reading that differs in one column."""

    field: str
    column: ColumnProfile
    reading: SheetReading


def best_reading(sheet: Sheet, options: Options) -> SheetReading:
    """Raises ImportQuestion, or another InputError."""
    columns = find_columns(sheet, options.column)
    require_columns(columns, options)
    reading = _read(sheet, columns, options)
    if columns.is_own:
        return reading
    conventions.ask_about_day_letters(reading)
    reading = _corrected(sheet, reading)
    passed_over.ask_about_unused_columns(sheet, reading)
    conventions.ask_about_statuses(reading)
    conventions.ask_about_rows(reading)
    return reading


def _read(sheet: Sheet, columns: ColumnMap, options: Options) -> SheetReading:
    return SheetReading(columns, read_entries(sheet, columns, options), options)


def _corrected(sheet: Sheet, reading: SheetReading) -> SheetReading:
    """Each doubt leads to a better reading, to a question, or, if it is slight and nothing is better, to nothing."""
    dismissed: set[str] = set()
    corrections = 0
    while doubts := [doubt for doubt in reading.doubts if doubt.kind not in dismissed]:
        doubt = doubts[0]
        rivals = sorted(_rivals(sheet, reading, doubt), key=lambda rival: _weight(rival.reading))
        better = [rival for rival in rivals if _weight(rival.reading) < _weight(reading)]
        sure = [rival for rival in better if _may_be_taken(rival, reading)]
        if sure and corrections < _MOST_CORRECTIONS:
            reading = sure[0].reading
            corrections += 1
        elif doubt.is_grave or better:
            raise _question(reading, doubt, better or rivals)
        else:
            dismissed.add(doubt.kind)
    return reading


def _weight(reading: SheetReading) -> int:
    return sum(2 if doubt.is_grave else 1 for doubt in reading.doubts)


def _rivals(sheet: Sheet, reading: SheetReading, doubt: Doubt) -> Iterator[Rival]:
    columns = reading.columns
    for field in filter(None, (doubt.field, doubt.or_else)):
        if field in reading.options.settled_fields:
            continue
        for column in candidates(columns, field)[:MOST_OFFERED]:
            other = columns.with_places({field: (column.place,)})
            if other.is_schedule:
                yield Rival(field, column, _read(sheet, other, reading.options))


def _may_be_taken(rival: Rival, reading: SheetReading) -> bool:
    """Unasked: if the column speaks for itself, or is the only one that gives bare numbers their subjects."""
    if speaks_for(rival.field, rival.column):
        return True
    return rival.field == "subject" and len(candidates(reading.columns, "subject")) == 1


def _question(reading: SheetReading, doubt: Doubt, rivals: list[Rival]) -> ColumnQuestion:
    columns = reading.columns
    answers = []
    for rival in rivals[:MOST_OFFERED]:
        choice = answer(rival.field, rival.column)
        if rival.field != doubt.field:
            choice = choice._replace(label=f"{choice.label}, as the {rival.field}")
        answers.append(choice)
    if doubt.field == "section" and columns.has("section"):
        answers.append(ColumnAnswer("None", "each row is a section", (("section", ""),)))
    answers.append(as_it_is(columns, doubt.field, "it is right as it is"))
    everything = [answer(doubt.field, column) for column in columns.layout.columns if column.sample]
    text = f"{doubt.text} Which column holds the {_IN_WORDS.get(doubt.field, doubt.field)}?"
    return ColumnQuestion(text, answers, columns.layout.file, everything)
