"""Choose the sheet, the term and the subjects to import, or ask."""

import re
from collections import Counter
from collections.abc import Sequence

from core.files.sheets import Sheet
from core.importer.codes import subject_code
from core.importer.columns.mapping import find_columns
from core.importer.options import Options
from core.importer.questions import ImportQuestion
from core.importer.rows.entry import ANOTHER_SUBJECT, ANOTHER_TERM, DUTY, RowEntry
from core.text import count, fold, natural

_SEASONS = ("in", "wi", "ja", "sp", "su", "fa", "au")


def sheet_sizes(sheets: Sequence[Sheet]) -> dict[str, str]:
    return {sheet.name: count(len(sheet.rows), "row") for sheet in sheets}


def choose_sheet(sheets: Sequence[Sheet], options: Options) -> Sheet:
    first = sheets[0]
    if options.sheet and first.name:
        for sheet in sheets:
            if fold(sheet.name) == fold(options.sheet):
                return sheet
        raise ImportQuestion(f"There is no sheet called '{options.sheet}'.", "sheet", sheet_sizes(sheets), first.file)
    if len(sheets) == 1:
        return first
    shown = [sheet for sheet in sheets if sheet.is_shown] or sheets
    schedules = [sheet for sheet in shown if find_columns(sheet).is_schedule] or shown
    best = [sheet for sheet in schedules if fold(sheet.name) == "schedule"] or schedules
    if len(best) > 1:
        raise ImportQuestion("Which sheet holds the schedule?", "sheet", sheet_sizes(best), first.file)
    return best[0]


def in_calendar_order(term: str) -> tuple[object, ...]:
    """A sort key: the year, then the season."""
    numbers = re.findall(r"\d{4}|\d\d", term) or [""]
    words = re.findall("[a-z]+", term.casefold())
    seasons = [at for at, start in enumerate(_SEASONS) if any(word.startswith(start) for word in words)]
    year = numbers[0]
    return year[-2:], min(seasons, default=0), natural(term)


def terms_in(entries: Sequence[RowEntry]) -> dict[str, str]:
    """Each term, latest first, with its size."""
    sizes = Counter(entry.term for entry in entries if entry.term and not entry.skipped)
    latest_first = sorted(sizes, key=in_calendar_order, reverse=True)
    return {term: count(sizes[term], "row") for term in latest_first}


def choose_term(terms: dict[str, str], wanted: str, file: str) -> str:
    """The file's spelling of the term. In a file that names no term, the wanted one is only a name."""
    if not terms:
        return wanted
    if not wanted:
        if len(terms) > 1:
            raise ImportQuestion(f"The file holds {len(terms)} terms. Which one is wanted?", "term", terms, file)
        return next(iter(terms))
    exact = [term for term in terms if fold(term) == fold(wanted)]
    found = exact or [term for term in terms if fold(wanted) in fold(term)]
    if not found:
        raise ImportQuestion(f"The file has no term '{wanted}'.", "term", terms, file)
    if len(found) > 1:
        raise ImportQuestion(f"Several terms match '{wanted}'.", "term", {term: terms[term] for term in found}, file)
    return found[0]


def subjects_in(entries: Sequence[RowEntry]) -> dict[str, str]:
    sizes = Counter(entry.subject for entry in entries if entry.subject and not entry.skipped)
    return {subject: count(sizes[subject], "row") for subject in sorted(sizes)}


def in_subjects(entries: list[RowEntry], wanted: Sequence[str]) -> list[RowEntry]:
    """By the course's prefix, or by the subject column's own words. With none wanted, all of them."""
    if not wanted:
        return entries
    codes = {fold(subject_code(subject)) for subject in wanted}
    written = {text for entry in entries for text in (entry.subject, entry.subject_cell)}
    matching = {text for text in written if fold(subject_code(text)) in codes}
    return [entry for entry in entries if entry.subject in matching or entry.subject_cell in matching]


def set_aside(entries: Sequence[RowEntry], term: str, subjects: Sequence[str], file: str) -> None:
    """Mark the rows of other subjects and terms as skipped. Raises ImportQuestion for a subject that is not there."""
    live = [entry for entry in entries if not entry.skipped]
    for subject in subjects:
        if live and not in_subjects(live, [subject]):
            raise ImportQuestion(f"The file has no subject '{subject}'.", "subject", subjects_in(live), file)
    wanted_rows = {entry.row for entry in in_subjects(live, subjects)}
    for entry in live:
        if entry.row not in wanted_rows:
            entry.skipped = ANOTHER_SUBJECT
        elif entry.term not in ("", term):
            entry.skipped = ANOTHER_TERM


def duties_in(entries: Sequence[RowEntry], term: str) -> list[RowEntry]:
    """The term's rows about someone's leave or other work."""
    return [entry for entry in entries if entry.skipped == DUTY and entry.cast.teachers and entry.term in ("", term)]
