"""Past teaching: who taught what in a file's other terms and in earlier exports."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer import selecting
from core.importer.codes import term_in
from core.importer.columns.mapping import ColumnMap, find_columns
from core.importer.options import Options
from core.importer.rows.entry import RowEntry
from core.importer.rows.plain_sheet import plain_sheet
from core.importer.rows.reading import read_entries
from core.text import fold
from core.times.dates import day_comes_first, parse_date, season_of

_DATES_SAMPLED = 200


@dataclass(frozen=True)
class PastTerm:
    name: str
    entries: list[RowEntry]
    start: date | None  # When most of its classes began, if its rows have dates.


def past_terms(other_terms: list[RowEntry], files: Sequence[Sequence[Sheet]], options: Options) -> list[PastTerm]:
    """The export's own other terms and those of the history files, the most recent first. Raises InputError."""
    terms = _by_term(other_terms, "")
    for sheets in files:
        terms += _terms_of_file(sheets, options)
    if all(term.start for term in terms):
        terms.sort(key=lambda term: term.start or date.min, reverse=True)
    elif all(re.search(r"20\d\d|\d\d/", term.name) for term in terms):
        terms.sort(key=lambda term: selecting.in_calendar_order(term.name), reverse=True)
    return terms


def _terms_of_file(sheets: Sequence[Sheet], options: Options) -> list[PastTerm]:
    """Every term on every sheet."""
    terms = []
    has_instructors = False
    for sheet in map(plain_sheet, sheets):
        columns = _columns(sheet, options)
        if not columns.is_schedule:
            continue
        entries = [entry for entry in read_entries(sheet, columns, options) if not entry.skipped]
        has_instructors = has_instructors or any(entry.cast.teachers for entry in entries)
        titles = [cell for row in sheet.rows[: columns.first_row] for cell in row]
        stem = Path(sheet.file).stem
        name = term_in(" ".join([*titles, sheet.name, stem])) or _season(_start(entries)) or stem
        terms += _by_term(selecting.in_subjects(entries, options.subject), name)
    if not has_instructors:
        raise InputError(Fault("No courses with instructors were found in this history file.", sheets[0].file))
    return terms


def _columns(sheet: Sheet, options: Options) -> ColumnMap:
    """The user's columns apply where the sheet has those headers."""
    columns = find_columns(sheet)
    headers = set(map(fold, columns.headers))
    chosen = tuple((field, header) for field, header in options.column if fold(header) in headers)
    if not chosen:
        return columns
    return find_columns(sheet, chosen)


def _by_term(entries: Iterable[RowEntry], unnamed: str) -> list[PastTerm]:
    """Latest first. `unnamed` is the name for rows that do not say their term."""
    rows: dict[str, list[RowEntry]] = {}
    for entry in entries:
        rows.setdefault(entry.term or unnamed, []).append(entry)
    names = sorted(rows, key=selecting.in_calendar_order, reverse=True)
    return [PastTerm(name, rows[name], _start(rows[name])) for name in names]


def _start(entries: list[RowEntry]) -> date | None:
    """The middle one of the rows' first days."""
    texts = [entry.ranges[0].first for entry in entries[:_DATES_SAMPLED] if entry.ranges]
    day_first = bool(day_comes_first(texts))
    days = []
    for text in texts:
        with suppress(ValueError):
            days.append(parse_date(text, day_first))
    if not days:
        return None
    return sorted(days)[len(days) // 2]


def _season(start: date | None) -> str:
    if start is None:
        return ""
    return season_of(start)
