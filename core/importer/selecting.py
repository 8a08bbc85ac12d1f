"""Choose the sheet, the term and the subjects to import, or ask."""

import re
from collections import Counter
from collections.abc import Sequence

from core.files.sheets import Sheet
from core.importer.codes import subject_code
from core.importer.columns import Columns, find_columns
from core.importer.entries import Entry
from core.importer.options import Options, Question
from core.text import count, fold, natural

ANOTHER_TERM = "another term, used for who can teach what"
ANOTHER_SUBJECT = "another subject"
_SEASONS = ("in", "wi", "ja", "sp", "su", "fa", "au")


def choose_sheet(sheets: Sequence[Sheet], options: Options) -> Sheet:
    names = {sheet.name: count(len(sheet.rows), "row") for sheet in sheets}
    if options.sheet and sheets[0].name:
        if found := [sheet for sheet in sheets if fold(sheet.name) == fold(options.sheet)]:
            return found[0]
        raise Question(f"There is no sheet called '{options.sheet}'.", "sheet", names, sheets[0].file)
    if len(sheets) == 1:
        return sheets[0]
    shown = [sheet for sheet in sheets if sheet.is_shown] or sheets
    schedules = [sheet for sheet in shown if find_columns(sheet).is_schedule] or shown
    best = [sheet for sheet in schedules if fold(sheet.name) == "schedule"] or schedules
    if len(best) > 1:
        choices = {sheet.name: names[sheet.name] for sheet in best}
        raise Question("Which sheet holds the schedule?", "sheet", choices, sheets[0].file)
    return best[0]


def require_columns(columns: Columns, options: Options, file: str) -> None:
    """Raises Question for a column that the import cannot do without, unless the user said that there is none."""
    places, settled = columns.places.keys(), {field for field, _ in options.column}
    headers = columns.choices
    has_times = not places.isdisjoint(("meets", "time", "start", "day_columns"))
    for field, is_missing, about in (
        ("course", "course" not in places, "the course"),
        ("instructor", places.isdisjoint(("instructor", "last_name")), "the instructor"),
        (
            "time" if "days" in places else "meets",
            not has_times,
            "the times" if "days" in places else "the days and times",
        ),
        ("days", has_times and places.isdisjoint(("meets", "days", "day_columns")), "the days"),
        ("end", "start" in places and places.isdisjoint(("end", "minutes")), "the time at which a class ends"),
    ):
        if is_missing and field == "course":
            raise Question(f"Which column holds {about}?", "column", headers, file, field)
        if is_missing and field not in settled:
            raise Question(f"Which column holds {about}?", "column", headers | {"": "there is none"}, file, field)


def in_calendar_order(term: str) -> tuple[object, ...]:
    year = re.search(r"\d{4}|\d\d", term)
    season = next((at for at, start in enumerate(_SEASONS) if re.search(rf"(?<![a-z]){start}", term.casefold())), 0)
    return year[0][-2:] if year else "", season, natural(term)


def terms_in(entries: Sequence[Entry]) -> dict[str, str]:
    """Each term, latest first, with its size."""
    sizes = Counter(entry.term for entry in entries if entry.term and not entry.skipped)
    return {term: count(sizes[term], "row") for term in sorted(sizes, key=in_calendar_order, reverse=True)}


def choose_term(terms: dict[str, str], wanted: str, file: str) -> str:
    """The file's spelling of the term. In a file that names no term, the wanted one is only a name."""
    if not terms:
        return wanted
    if not wanted and len(terms) == 1:
        return next(iter(terms))
    if not wanted:
        raise Question(f"The file holds {len(terms)} terms. Which one is wanted?", "term", terms, file)
    found = [term for term in terms if fold(term) == fold(wanted)] or [
        term for term in terms if fold(wanted) in fold(term)
    ]
    if len(found) != 1:
        raise Question(f"{'Several terms match' if found else 'The file has no term'} '{wanted}'.", "term", terms, file)
    return found[0]


def subjects_in(entries: Sequence[Entry]) -> dict[str, str]:
    sizes = Counter(entry.subjects[0] for entry in entries if not entry.skipped and entry.subjects[0])
    return {subject: count(sizes[subject], "row") for subject in sorted(sizes)}


def is_in_subjects(entry: Entry, wanted: Sequence[str]) -> bool:
    """By the course's prefix, or by the subject column's own words."""
    return not wanted or any(
        fold(subject_code(one)) == fold(subject_code(other)) for one in wanted for other in entry.subjects
    )


def set_aside(entries: Sequence[Entry], term: str, wanted: Sequence[str], file: str) -> None:
    """Mark the rows of other subjects and terms as skipped. Raises Question for a subject that is not there."""
    live = [entry for entry in entries if not entry.skipped]
    samples = {entry.subjects: entry for entry in live}
    for subject in wanted:
        if live and not any(is_in_subjects(entry, [subject]) for entry in samples.values()):
            raise Question(f"The file has no subject '{subject}'.", "subject", subjects_in(live), file)
    is_wanted = {subjects: is_in_subjects(entry, wanted) for subjects, entry in samples.items()}
    for entry in live:
        if not is_wanted[entry.subjects]:
            entry.skipped = ANOTHER_SUBJECT
        elif entry.term not in ("", term):
            entry.skipped = ANOTHER_TERM
