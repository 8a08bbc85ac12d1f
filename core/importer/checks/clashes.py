"""A few double bookings are the department's. Very many mean that the file was misread."""

from core.files.sheets import Sheet
from core.importer.checks.candidates import MOST_OFFERED, answer, as_it_is, candidates
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.profile import ColumnProfile
from core.importer.options import Options
from core.importer.questions import ColumnAnswer, ColumnQuestion
from core.importer.sections.offerings import ExportOffering
from core.importer.sections.overlaps import Overlap, OverlappingPair
from core.text import count

_FEWEST = 8  # Sections.
_SHARE = 0.4  # Of the sections that have a time and a person.
_MOST_TERMS = 30
_SETTLING = {"instructor", "last_name", "term", "session"}


def ask_about_clashes(
    sheet: Sheet, columns: ColumnMap, options: Options, offerings: list[ExportOffering], pairs: list[OverlappingPair]
) -> None:
    """Raises ColumnQuestion."""
    if columns.is_own or not _SETTLING.isdisjoint(options.settled_fields):
        return
    pairs = [pair for pair in pairs if pair.kind is Overlap.DOUBLE_BOOKED]
    clashing = {id for pair in pairs for id in pair.ids}
    taught = sum(bool(each.section.meets and each.section.instructors) for each in offerings)
    if len(clashing) < max(_FEWEST, _SHARE * taught):
        return
    answers = []
    for column in [column for column in columns.unused if _parts_them(sheet, column, pairs)][:1]:
        answers.append(ColumnAnswer(f"{column.name}, as the term", column.examples, (("term", column.name),)))
        answers.append(ColumnAnswer(f"{column.name}, as its part", column.examples, (("session", column.name),)))
    answers += [answer("instructor", column) for column in candidates(columns, "instructor")]
    field = "instructor" if columns.has("instructor") else "last_name"
    answers[MOST_OFFERED:] = [as_it_is(columns, field, "they are double booked")]
    people = count(len({pair.person for pair in pairs}), "person", "people")
    text = f"{people} would be in two places at once, in {len(clashing)} sections. Is a column misread?"
    raise ColumnQuestion(text, answers, sheet.file)


def _parts_them(sheet: Sheet, column: ColumnProfile, pairs: list[OverlappingPair]) -> bool:
    """Whether the column has few values, and tells nearly all the clashing sections apart."""
    if len(column.values) > min(_MOST_TERMS, len(column.cells) / 3):
        return False
    apart = 0
    for pair in pairs:
        one, other = (sheet.rows[each.first.row - 1][column.place] for each in (pair.one, pair.other))
        apart += one != other
    return apart >= 0.9 * len(pairs)
