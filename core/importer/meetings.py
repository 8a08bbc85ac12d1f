"""When a row meets, from whichever columns say so."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from core.times.dates import parse_date
from core.times.days import parse_days
from core.times.parse import CLOCK, SPAN, means_no_meeting, parse_meets, read_span, tidy
from core.times.week import DAY_MINUTES, DAYS, Meeting, Meets, clock

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"(?<![\w:])(?:\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?/\d\d?(?:/\d{{2,4}})?|\d\d?\.\d\d?\.\d{{2,4}}|\d\d?-\d\d?-\d{{4}}"
    rf"|\d\d?[- ]{_MONTH}[- ]\d{{2,4}}|{_MONTH} \d\d?(?:,? \d{{4}})?)(?![\d:])",
    re.IGNORECASE,
)
EXAM = re.compile(r"\b(exams?|examination|finals?|midterms?)\b", re.IGNORECASE)
_LEADING_WORDS = re.compile(r" *(?:\w+ \d\w* )?(?:(?!mon|tue|wed|thu|fri)[a-z]{3,}:? ){0,3}", re.IGNORECASE)
_UNJOINED = re.compile(r"(?:(?<=\d[AP]M)|(?<=\d [AP]M)) ?(?=\d\d?:\d\d ?[AP]M(?! ?-))")
# Remarks, the row of day boxes on Banner's web page, and the names of a course's parts.
_ASIDE = re.compile(r"\[[^][\d]*\]|\([^()\d]*\)|(?<=day) ?SMTWTFS|(?i:\b(?:lec|lecture|lab)\b:?)")
_UNTICKED = {"", "n", "no", "false", "0", "0.0", "-", "."}
_LONGEST = 4000

DateRange = tuple[str, str]


class Timing(NamedTuple):
    meets: Meets = Meets()
    ranges: tuple[DateRange, ...] = ()  # As written; empty unless every meeting has dates.


def _succeeds(read: Callable[[], object]) -> bool:
    with suppress(ValueError):
        return bool(read())
    return False


def is_meets(cell: str) -> bool:
    return _succeeds(lambda: read_meets(cell).meets)


@lru_cache(maxsize=4096)
def is_days(cell: str) -> bool:
    return _succeeds(lambda: parse_days(_ASIDE.sub("", _pieces(cell)[0]), True))


def is_span(cell: str) -> bool:
    found = SPAN.match(_UNJOINED.sub("-", tidy(cell[:100])))
    return bool(found and len(found[0]) > 2 and not _DATE.match(cell) and _succeeds(lambda: (read_span(found, True),)))


def is_clock(cell: str) -> bool:
    is_a_day = re.fullmatch(r"20\d\d-\d\d-\d\d 00:00:00", cell)
    return not is_a_day and bool(CLOCK.fullmatch(_clock_text(_pieces(cell)[0])))


def is_date(cell: str) -> bool:
    first = _pieces(cell)[0]
    return _succeeds(lambda: parse_date(first, False, 2000)) or _succeeds(lambda: parse_date(first, True, 2000))


def is_dates(cell: str) -> bool:
    return len(_DATE.findall(tidy(cell[:_LONGEST]))) > 1


def is_ticked(cell: str) -> bool:
    return cell.casefold() not in _UNTICKED


def _pieces(cell: str) -> list[str]:
    return [piece.strip() for piece in re.split(r";|\n+", tidy(cell[:_LONGEST]))]


@lru_cache(maxsize=4096)
def date_range(cell: str) -> tuple[DateRange, ...]:
    """Each range of dates in a cell. A single date is a range of one day."""
    return tuple((dates[0], dates[-1]) for dates in map(_DATE.findall, _pieces(cell)) if dates)


@lru_cache(maxsize=4096)
def date_columns(first: str, last: str) -> tuple[DateRange, ...]:
    firsts, lasts = (["" if means_no_meeting(piece) else piece for piece in _pieces(cell)] for cell in (first, last))
    return tuple(pair for pair in zip(firsts, lasts, strict=False) if any(pair))


@lru_cache(maxsize=4096)
def read_meets(cell: str) -> Timing:
    """Days and times in one cell, among dates, rooms and remarks. Raises ValueError."""
    meetings: list[Meeting] = []
    ranges, days = [], ""
    for piece in _pieces(cell):
        text = _ASIDE.sub(" ", _DATE.sub(" ", _UNJOINED.sub("-", piece))).lstrip(" -")
        spans = list(SPAN.finditer(text))
        if EXAM.search(piece):
            continue
        if spans:
            meets = _among_words(f"{days} {text[: spans[-1].end()]}", text)
            meetings += meets.meetings
            ranges += [date_range(piece)] if meets else []
            days = ""
        elif is_days(text):  # The times are on the next line.
            days += f" {text}"
        elif re.search(r"\d:\d\d|\d ?[ap]\.?m", text, re.IGNORECASE) or is_days(re.split(r"\d", text)[0]):
            parse_meets(text, True)  # For its error.
    return Timing(Meets.of(meetings), sum(ranges, ()) if all(ranges) else ())


def _among_words(up_to_times: str, whole: str) -> Meets:
    """Tries again without words such as `SCI 101 LEC` before the days, or what looks like times in a room's name."""
    first = SPAN.search(up_to_times)
    if first and not re.search(r"\d:\d\d|\d ?[ap]m", up_to_times[first.end() :], re.IGNORECASE):
        up_to_times = up_to_times if _succeeds(lambda: parse_meets(up_to_times, True)) else up_to_times[: first.end()]
    lead = _LEADING_WORDS.match(up_to_times)
    words = lead[0].split() if lead else []
    texts = [up_to_times, whole.strip(" |-")]
    texts += [up_to_times.split(maxsplit=at)[-1] for at in range(1, len(words) + 1) if not is_days(words[at - 1])]
    for text in texts:
        with suppress(ValueError):
            if meets := parse_meets(text, True):
                return meets
    return parse_meets(up_to_times, True)


def _clock_text(cell: str) -> str:
    """A time of day as text, from the forms that a spreadsheet keeps it in."""
    if re.fullmatch(r"0?[.,]\d+|\d[.,]\d+e-0?1", cell, re.ASCII | re.IGNORECASE):
        return clock(round(float(cell.replace(",", ".")) * DAY_MINUTES))
    cell = re.sub(r"^(\d\d?)\.(\d\d)\.\d\d(\.\d+)?", r"\1:\2", cell)
    return re.sub(r"^(\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4})[ T]|(?<=\d)\.0$|(?<=:\d\d:\d\d)\.\d+", "", cell)


@lru_cache(maxsize=4096)
def span_text(start: str, end: str, minutes: str = "") -> str:
    """Start and end columns as one cell of times, a line for each meeting."""
    starts, ends = ([_clock_text(piece) for piece in _pieces(cell)] for cell in (start, end))
    if len(starts) != len(ends) and any(ends):
        raise ValueError(f"'{start[:60]}' and '{end[:60]}' do not have the same number of times.")
    if not any(ends) and minutes.isdecimal():
        return "\n".join(_lasting(first, int(minutes[:4])) if CLOCK.fullmatch(first) else first for first in starts)
    pairs = zip(starts, ends, strict=False)
    return "\n".join(f"{first}-{last}" if re.search(r"\d", first + last) else "" for first, last in pairs)


def _lasting(start: str, minutes: int) -> str:
    first = parse_meets(f"M {start}-24:00").meetings[0].start
    return f"{clock(first)}-{clock(first + minutes)}" if minutes else ""


@lru_cache(maxsize=4096)
def days_and_times(days: str, times: str) -> Meets:
    """A cell of days and a cell of times, which may be lists in step: `R; T` with two times. Raises ValueError."""
    days = _ASIDE.sub("", days)
    spans = [each for piece in _pieces(_UNJOINED.sub("-", times)) for each in _spans_in(piece)]
    if not any(re.search("[1-9]", span) for span in spans):
        return Meets()
    lists = (re.split(joint, tidy(days)) for joint in (r";|\n+", r"[/|]", r"&|\band\b", ",", " "))
    in_step = next((each for each in lists if len(each) == len(spans) > 1), None)
    if in_step is None:
        groups = [piece for piece in _pieces(days) if not means_no_meeting(piece)] or [""]
        if len(groups) > 1 and len(spans) > 1:
            raise ValueError(f"'{days[:60]}' and '{times[:60]}' are lists of different lengths.")
        pairs = [(group, span) for group in groups for span in spans]
    else:
        pairs = list(zip(in_step, spans, strict=True))
    return Meets.of(meeting for group, span in pairs for meeting in _together(group, span).meetings)


def _spans_in(piece: str) -> list[str]:
    """Each span of a list such as `9-10 / 1-2`, but the piece whole if it has words between its spans."""
    found = list(SPAN.finditer(piece))
    is_list = found and not SPAN.sub("", piece[: found[-1].end()]).replace("and", "").strip(" ,/|&")
    return [span[0] for span in found] if is_list else [piece]


def _together(days: str, span: str) -> Meets:
    if not re.search(r"\d", span):
        return Meets()
    try:
        return parse_meets(f"{'' if means_no_meeting(days) else days} {span}", True)
    except ValueError:
        if is_meets(span):  # A time that names its own days.
            return read_meets(span).meets
        raise


@lru_cache(maxsize=4096)
def flagged_days(flags: tuple[tuple[int, str], ...]) -> str:
    """A column for each day as one cell of days, a line for each meeting."""
    lines = [(day, cell.split("\n")) for day, cell in flags]
    height = max(len(cells) for _, cells in lines)
    return "\n".join(
        " ".join(DAYS[day] for day, cells in lines if at < len(cells) and is_ticked(cells[at])) for at in range(height)
    )
