"""What a cell looks like. Each test is a hint, and counts only when most of a column passes it."""

import re
from functools import lru_cache

from core.importer.cells import clocks, dates, days, meetings
from core.importer.cells.people import is_placeholder
from core.importer.codes import SEASON, identifier, read_code, section_label
from core.times.parse import SPAN

_NAME = r"[^\W\d_][\w'’-]+"
_PLAINLY_A_PERSON = re.compile(
    rf"{_NAME}( {_NAME})?, ?[^\W\d_]|({_NAME} )?[A-Z]\.? {_NAME}$"
    r"|(?i:dr|prof)\.? |[A-Z]{3,} [A-Z][a-z]+$|.*\(P\)|(?i:staff)$"
)
_PLAINLY_A_TIME = re.compile(r"\d:\d\d|\d ?[ap]\.?m|^0[.,]\d{3}|^\d{3,4} ?- ?\d{3,4}$", re.IGNORECASE)
_TITLE_WORD = re.compile(r"\b(to|of|in|for|the|Intro\w*|I|II)\b")
_TERM_NAME = re.compile(
    rf"(?i:{SEASON})[ ,_-]*(20)?\d\d|(20)?\d\d[ /_-]*(?i:{SEASON}|fa|sp|su|wi)|(FA|SP|SU|WI)[ /_-]?(20)?\d\d"
)
_COMMON_WORDS = {"lecture", "lec", "lab", "seminar", "open", "closed", "active", "main", "online", "yes", "full"}
_KINDS_OF_SECTION = {"LEC", "LAB", "DIS", "REC", "SEM", "TUT", "PRA", "PRAC", "SEC"}
_KINDS_OF_MEETING = {"lecture", "laboratory", "discussion", "recitation", "seminar", "tutorial", "class", "clas"}
_CUT_OFF = re.compile(r"\(more\)|\+ ?\d+ (more|others?)|(\.\.\.|…)$|\bet al\b", re.IGNORECASE)


def _is(pattern: str, cell: str) -> bool:
    return bool(re.fullmatch(pattern, identifier(cell)))


def anything(cell: str) -> bool:
    return True


def is_course(cell: str) -> bool:
    return read_code(cell) is not None


def is_whole_code(cell: str) -> bool:
    """`MATH 101`, with its subject."""
    code = read_code(cell)
    if not code or not code.subject or code.subject in _KINDS_OF_SECTION:
        return False
    is_a_time = days.is_days(code.subject) and meetings.is_meets(cell)
    return not is_a_time and not is_term_name(cell)


def is_full_code(cell: str) -> bool:
    """`MATH 11`, but not `AL1`, which could be a label."""
    code = read_code(cell)
    return code is not None and is_whole_code(cell) and (len(code.number) > 1 or " " in cell)


def is_section_code(cell: str) -> bool:
    """`MATH 101-01`."""
    code = read_code(cell)
    return bool(code and code.label) and is_whole_code(cell)


def is_course_number(cell: str) -> bool:
    return _is(r"[A-Z]?\d{2,4}[A-Z]{0,2}", cell)


def is_subject_code(cell: str) -> bool:
    return _is(r"[A-Z][A-Z&]{1,5}|[A-Z]{1,3} [A-Z]{1,3}", cell)


def is_label(cell: str) -> bool:
    """`01`, `1R`, `B`, `S07` or `LEC1`."""
    return _is(r"\d{1,3}[A-Z]?|[A-Z]\d{0,3}|[A-Z]{2,4}[ -]?\d{1,3}", _label(cell))


def is_first_label(cell: str) -> bool:
    return _is(r"[A-Z]*[ -]?0*1[A-Z]?|A", _label(cell))


def _label(cell: str) -> str:
    """`1` from `Group 1`."""
    if cell.istitle():
        return section_label(cell)
    return cell


def is_short(cell: str) -> bool:
    return len(cell) < 30


def is_identifier(cell: str) -> bool:
    return _is(r"[\w,. -]{0,12}\d[\w-]{0,8}", cell)


def is_room(cell: str) -> bool:
    return _is(r"[A-Z][A-Za-z]+( [A-Z][a-z]+)*[ -]?[A-Z]?\d{1,4}[A-Z]?", cell) and not is_term_name(cell)


def is_credits(cell: str) -> bool:
    return _is(r"[0-6](\.[05]0*)?", cell)


def is_crn(cell: str) -> bool:
    return _is(r"\d{4,6}", cell)


def is_words(cell: str) -> bool:
    return bool(re.search(r"[^\W\d_]{2}", cell)) and not is_course(cell)


def is_title(cell: str) -> bool:
    """Words, but not a catalogue's paragraph."""
    return len(cell) < 120 and bool(re.search(r"[^\W\d_]{2}", cell)) and not _is_bare_code(cell)


def _is_bare_code(cell: str) -> bool:
    """`Calculus 2` could be a code, but is a title."""
    code = read_code(cell)
    return code is not None and (len(code.subject) < 6 or len(code.number) > 2)


def has_title_word(cell: str) -> bool:
    return bool(_TITLE_WORD.search(cell))


def is_person(cell: str) -> bool:
    """Letters, and not a code such as `A01`."""
    name = re.split(r"[(\[<@;\n]", cell)[0]
    if re.search(r"\b[A-Z]{2,6}[ -]?\d{3}[A-Z]?\b", name):
        return False
    is_after_id = re.match(r"[A-Z@]{0,2}\d{4,}[ :-]+[^\W\d_]{2}", name)
    has_early_digit = re.search(r"\d", name[1:3])
    return bool(re.search(r"[^\W\d_]", cell)) and bool(is_after_id or not has_early_digit)


def is_full_name(cell: str) -> bool:
    return " " in cell or "," in cell


def is_capitalised_name(cell: str) -> bool:
    """`Ana Rivera`, which could as well be a title."""
    return bool(re.fullmatch(rf"{_NAME}( {_NAME}){{1,2}}", cell)) and cell.istitle() and not has_title_word(cell)


def is_plainly_person(cell: str) -> bool:
    """`Rivera, Ana`, `Ana M. Rivera`, `A. Rivera` or `Dr. Rivera`."""
    return bool(_PLAINLY_A_PERSON.match(cell)) and not days.is_days(cell)


def is_surname(cell: str) -> bool:
    return bool(re.fullmatch(_NAME, cell)) and len(cell) > 2 and not days.is_days(cell) and not _is_common_word(cell)


def _is_common_word(cell: str) -> bool:
    return cell.casefold() in _COMMON_WORDS


def is_name(cell: str) -> bool:
    """A person's, and not a placeholder or a code."""
    is_written_so = is_plainly_person(cell) or is_capitalised_name(cell) or (is_surname(cell) and cell.istitle())
    return is_written_so and not is_placeholder(cell)


def has_address(cell: str) -> bool:
    return "@" in cell


def is_address(cell: str) -> bool:
    return bool(re.match(r"[^\s@]+@[^\s@]+\.\w", cell))


def is_amount(cell: str) -> bool:
    return _is(r"[(\[]?(\d*[.,]?\d+|[¼-¾]).{0,20}", cell)


def is_meets(cell: str) -> bool:
    """Days and times, even if the letters for the days are not the usual ones."""
    if meetings.is_meets(cell):
        return True
    rest, spans = SPAN.subn("", cell[:100])
    return spans > 0 and bool(re.fullmatch(r"[A-Z]{1,5}", rest.strip()))


def is_days(cell: str) -> bool:
    """As `is_meets`, this lets one strange letter pass."""
    return days.is_days(cell) or is_day_number(cell) or (_is("[A-Z]{2,5}", cell) and set(cell) <= set("MTWRFSUAN"))


def is_plainly_span(cell: str) -> bool:
    return bool(_PLAINLY_A_TIME.search(cell)) and meetings.is_span(cell)


def is_plainly_clock(cell: str) -> bool:
    return bool(_PLAINLY_A_TIME.search(cell)) and clocks.is_clock(cell)


def has_time_of_day(cell: str) -> bool:
    return bool(_PLAINLY_A_TIME.search(cell))


def is_timestamp(cell: str) -> bool:
    """A date of this century with a time, as of a row's last edit."""
    return bool(re.search(r"20\d\d", cell)) and dates.has_date(cell) and clocks.is_clock(cell)


def is_day_number(cell: str) -> bool:
    return _is("[0-7]", cell)


def is_military_time(cell: str) -> bool:
    """`0930` or `1415`, at an hour when there are classes."""
    return _is(r"(0?[6-9]|1\d|2[0-2])[0-5][05]", cell)


def is_half_of_day(cell: str) -> bool:
    return _is(r"(?i)[ap]\.?m?\.?", cell)


def is_year(cell: str) -> bool:
    return _is(r"\d{4}.{0,5}", cell)


def is_term_name(cell: str) -> bool:
    return bool(_TERM_NAME.fullmatch(cell))


def is_length(cell: str) -> bool:
    return is_amount(cell) or cell.startswith("PT")


def is_kind_of_section(cell: str) -> bool:
    return cell.upper() in _KINDS_OF_SECTION


def is_kind_of_meeting(cell: str) -> bool:
    """`LEC`, `Lab` or `Class`."""
    return is_kind_of_section(cell) or cell.casefold() in _KINDS_OF_MEETING


def is_exam(cell: str) -> bool:
    return is_short(cell) and bool(meetings.EXAM.search(cell))


def has_no_date(cell: str) -> bool:
    return not dates.has_date(cell)


@lru_cache(maxsize=2**14)
def is_cut_off(cell: str) -> bool:
    """A summary that leaves something out, as `MWF 9-10 (more)...` does."""
    return bool(_CUT_OFF.search(cell))
