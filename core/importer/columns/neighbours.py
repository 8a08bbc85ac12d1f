"""Fields that no header and no single cell gives away, but that show in how a column stands to the others."""

from collections import defaultdict
from collections.abc import Iterable

from core.importer.codes import read_code
from core.importer.columns import shapes
from core.importer.columns.claims import MOST, NEARLY_ALL
from core.importer.columns.fields import FIELDS
from core.importer.columns.profile import ColumnProfile
from core.term.values import PLACEHOLDERS

_ROWS = 300
_LABEL_WORDS = {"section", "group", "component", "activity", "batch", "stream"}
_OTHER_SMALL_NUMBERS = {"year", "level", "week", "day", "term", "semester", "period", "meeting", "contact", "floor"}


def is_fixed_by(column: ColumnProfile, keys: Iterable[ColumnProfile]) -> bool:
    """Whether rows that agree in the key columns nearly always agree in this one too."""
    groups = _grouped(column, keys)
    agreeing = sum(len(values) == 1 for values in groups)
    return agreeing >= 0.8 * len(groups)


def _grouped(column: ColumnProfile, keys: Iterable[ColumnProfile]) -> list[set[str]]:
    """The column's values, for each set of values of the key columns."""
    groups = defaultdict(set)
    rows = zip(*(key.cells[:_ROWS] for key in keys), strict=True)
    for key, cell in zip(rows, column.cells, strict=False):
        if cell and any(key):
            groups[key].add(cell)
    return list(groups.values())


def _may_be(name: str, column: ColumnProfile) -> bool:
    return FIELDS[name].barred.isdisjoint(column.words) and column.filled >= MOST and not column.counts_rows


def could_be_course(column: ColumnProfile) -> bool:
    is_numbered = column.share(shapes.is_course_number) >= NEARLY_ALL
    return is_numbered and not column.is_constant and _may_be("course", column)


def could_be_subject(column: ColumnProfile) -> bool:
    return column.share(shapes.is_subject_code) >= NEARLY_ALL and _may_be("subject", column)


def could_be_section(column: ColumnProfile, course: list[ColumnProfile]) -> bool:
    """Labels, which begin at 1 or A for most courses."""
    if column.share(shapes.is_label) < NEARLY_ALL or not _may_be("section", column):
        return False
    groups = _grouped(column, course)
    from_the_first = sum(any(map(shapes.is_first_label, labels)) for labels in groups)
    return from_the_first >= MOST * len(groups) and not column.is_constant


def hints_at_section(column: ColumnProfile) -> bool:
    return not _LABEL_WORDS.isdisjoint(column.words)


def could_be_crn(column: ColumnProfile, course: list[ColumnProfile], labels: list[ColumnProfile]) -> bool:
    """Numbers that seldom repeat, and never for another course. Those that differ within a section number its rows."""
    if column.share(shapes.is_crn) < 0.9 or column.variety < 0.3 or not _may_be("crn", column):
        return False
    if column.share(shapes.is_military_time) >= NEARLY_ALL:
        return False
    if labels and not is_fixed_by(column, [*course, *labels]):
        return False
    tells_sections_apart = not is_fixed_by(column, course) or column.variety == 1
    return tells_sections_apart and all(is_fixed_by(part, [column]) for part in course)


def could_be_title(column: ColumnProfile, course: list[ColumnProfile]) -> bool:
    """Words that each course has for its own."""
    if column.share(shapes.is_title) < NEARLY_ALL or column.share(shapes.is_subject_code) >= MOST:
        return False
    if not FIELDS["title"].barred.isdisjoint(column.words) or column.filled < NEARLY_ALL:
        return False
    if course[-1].share(shapes.is_section_code) >= MOST:
        return all(len(values) == 1 for values in _by_course(column, course)) and not _has_placeholders(column)
    return is_fixed_by(column, course) and is_fixed_by(course[-1], [column])


def _by_course(column: ColumnProfile, course: list[ColumnProfile]) -> list[set[str]]:
    """The column's values for each course, whether or not the course's cell has a section label too."""
    groups = defaultdict(set)
    for *subject, number, cell in zip(*(each.cells[:_ROWS] for each in [*course, column]), strict=True):
        code = read_code(number)
        if code and cell:
            groups[*subject, code.subject, code.number].add(cell)
    return list(groups.values())


def _has_placeholders(column: ColumnProfile) -> bool:
    return any(cell.casefold() in PLACEHOLDERS for cell in column.values)


def could_be_people(column: ColumnProfile, course: list[ColumnProfile]) -> bool:
    """`Ana Rivera` could be a title, but a title goes with its course, and is never `Staff`."""
    if column.share(shapes.is_capitalised_name) < MOST or not FIELDS["instructor"].barred.isdisjoint(column.words):
        return False
    varies = sum(len(values) > 1 for values in _by_course(column, course)) > 1
    return len(column.counts) > 2 and (varies or _has_placeholders(column))


def could_be_credits(column: ColumnProfile, course: list[ColumnProfile]) -> bool:
    """Small numbers that go with the course, and are mostly 3 or 4."""
    if column.written and (column.is_constant or not _OTHER_SMALL_NUMBERS.isdisjoint(column.words)):
        return False
    usual = sum(times for cell, times in column.counts.items() if cell.startswith(("3", "4")))
    is_small = column.share(shapes.is_credits) >= 0.9 and usual >= MOST * len(column.sample)
    return is_small and is_fixed_by(column, course)


def are_start_and_end(first: ColumnProfile, second: ColumnProfile) -> bool:
    """Two columns of numbers such as 0900 and 0950, the second always a little later."""
    if min(first.share(shapes.is_military_time), second.share(shapes.is_military_time)) < 0.9:
        return False
    pairs = zip(first.cells[:_ROWS], second.cells, strict=False)
    lengths = [int(end) - int(start) for start, end in pairs if _is_number(start) and _is_number(end)]
    ordinary = sum(30 <= length <= 600 for length in lengths)
    return ordinary >= 0.9 * len(lengths) > 0


def _is_number(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 5
