"""How strongly one column claims to hold one field, by its header and by its cells.

A header makes the claim. The cells can veto it, strengthen it or weaken it; plain enough cells claim by themselves.
"""

from typing import NamedTuple

from core.importer.columns import shapes
from core.importer.columns.fields import ExportField
from core.importer.columns.profile import ColumnProfile

EXACT = 100.0  # The header is one of the field's own; less one for each place down its list.
QUALIFIED = 70.0  # It is one of them after a word such as `Course` or `Section`.
KEYWORD = 50.0  # It has one of the field's keywords.
EMPTY = 40.0  # It is one of the field's own, with nothing under it.
MOST = 0.5  # Of the cells, to bear out a header.
NEARLY_ALL = 0.7  # Of the cells, where the header says little or nothing.

_QUALIFIERS = {"course", "class", "section", "meeting", "event", "module", "offering", "academic", "sis", "x"}
_NEED_CELLS = {"course", "meets", "dates", "title"}  # An empty column is of no use for these.
_TOLD_BY_ONE_VALUE = {"mode", "status", "session"}  # Few sections are online, cancelled or for half the term.
_FEW_VALUES = 12


class Claim(NamedTuple):
    merit: float
    field: ExportField
    column: ColumnProfile


def header_claim(field: ExportField, column: ColumnProfile) -> Claim | None:
    """None unless the header speaks for the field, and the cells do not speak against it."""
    merit = _header_merit(field, column.words)
    if not merit:
        return None
    if not column.sample:
        if merit <= KEYWORD or field.name in _NEED_CELLS:
            return None
        return Claim(EMPTY + (merit - EXACT) / 10, field, column)
    needed = MOST if merit > KEYWORD else NEARLY_ALL
    if column.share(field.fits) < needed or _is_vetoed(field.name, column):
        return None
    return Claim(merit + _adjustment(field.name, column), field, column)


def holds_plainly(field: ExportField, column: ColumnProfile) -> bool:
    """Whether the cells say so by themselves, under a header that does not say otherwise."""
    if field.plainly is None or not field.barred.isdisjoint(column.words):
        return False
    if field.name in _TOLD_BY_ONE_VALUE:
        return len(column.values) <= _FEW_VALUES and any(map(field.plainly, column.values))
    return column.share(field.plainly) >= NEARLY_ALL


def _header_merit(field: ExportField, words: tuple[str, ...]) -> float:
    rank = field.ranks.get("".join(words))
    if rank is not None:
        return EXACT - rank
    if not field.barred.isdisjoint(words):
        return 0.0
    rest = words
    while len(rest) > 1 and rest[0] in _QUALIFIERS:
        rest = rest[1:]
        rank = field.ranks.get("".join(rest))
        if rank is not None:
            return QUALIFIED - rank / 2
    if not field.keyword_set.isdisjoint(words):
        return KEYWORD
    return 0.0


def _is_vetoed(name: str, column: ColumnProfile) -> bool:
    """Where a header could mean several things, the cells must settle it."""
    words = column.words
    last_word = words[-1]
    if name in ("course", "section", "crn") and column.counts_rows:
        return name != "section" or "section" not in words
    if name == "course" and "section" in words and not {"course", "catalog"} & set(words[1:]):
        return column.share(shapes.is_whole_code) < MOST
    if name == "section" and column.share(shapes.is_kind_of_section) == 1:
        return True
    if name == "section" and last_word in ("id", "number") and not {"section", "sequence"} & set(words):
        return len(words) > 1 or column.variety < 1 or not column.share(shapes.is_first_label)
    if name == "subject" and last_word == "course":
        return column.share(shapes.is_subject_code) < NEARLY_ALL
    if name == "title" and last_word in ("course", "subject"):
        return column.share(shapes.is_subject_code) >= MOST or column.is_constant
    if name == "instructor" and last_word == "name" and not {"instructor", "emp", "employee"} & set(words):
        is_of_a_thing = len(words) > 1 and words[0] in _QUALIFIERS
        return is_of_a_thing or column.share(shapes.has_title_word) >= 0.15
    if name == "days" and column.share(shapes.is_day_number) >= MOST:  # It could also count the days.
        return len(column.counts) < 4 or not set(words) <= {"day", "week", "weekday", "dow"}
    if name == "time" and column.share(shapes.is_meets) >= MOST:
        return True
    if name == "time" and last_word in ("hour", "period"):
        return column.share(shapes.is_plainly_span) < MOST
    if name == "enrolled" and last_word in ("capacity", "maximum", "limit"):
        return not any("/" in cell or "of" in cell for cell in column.counts)
    return False


def _adjustment(name: str, column: ColumnProfile) -> float:
    """Between columns whose headers would both do, the cells choose."""
    if name == "course":
        return _course_adjustment(column)
    if name == "instructor":
        return _instructor_adjustment(column)
    if name == "section":
        is_flag = column.filled < MOST or (column.is_constant and not column.share(shapes.is_label))
        return -40 if is_flag or not column.share(shapes.is_label) else 0
    if name == "subject":
        is_vague = not {"subject", "prefix"} & set(column.words)
        return -30 if is_vague and column.share(shapes.is_subject_code) < MOST else 0
    if name == "title":
        may_be_a_person = column.words == ("name",)
        return -30 * (1 - column.filled) - (10 if may_be_a_person else 0)
    if name == "meets":
        return -45 if column.share(shapes.is_cut_off) else 0
    return 0


def _course_adjustment(column: ColumnProfile) -> float:
    """Whole codes beat bare numbers, and numbers beat a column that could also be the title."""
    if column.share(shapes.is_whole_code) >= MOST:
        return 100
    return 0.5


def _instructor_adjustment(column: ColumnProfile) -> float:
    """Full names beat codes and flags; a college's name is the same all the way down; everyone beats the first."""
    merit = 1.5 * column.share(shapes.is_full_name)
    if column.is_constant:
        merit -= 3
    if column.written.lower().startswith("all"):
        merit += 1
    if column.share(shapes.is_cut_off):
        merit -= 10
    return merit
