"""Start, end and length in columns of their own, in the forms that spreadsheets and databases keep them in."""

import re
from functools import lru_cache

from core.importer.cells.lists import pieces
from core.times.parse import CLOCK, parse_meets
from core.times.week import DAY_MINUTES, clock


def is_clock(cell: str) -> bool:
    if re.fullmatch(r"20\d\d-\d\d-\d\d 00:00:00", cell):  # A workbook's date.
        return False
    return bool(CLOCK.fullmatch(_clock_text(_listed(cell)[0])))


def _listed(cell: str) -> list[str]:
    """Times may also be listed with commas or slashes, which a decimal or a date has between digits alone."""
    return pieces(re.sub(r"(?<=[\dMm]) ?[,/|] (?=\d\d?:)|(?<=[Mm])[,/|](?=\d)|(?<=:\d\d)[,/|](?=\d\d?:)", ";", cell))


def _clock_text(cell: str) -> str:
    """A time of day as text, from the forms that a spreadsheet keeps it in."""
    if re.fullmatch(r"0?[.,]\d+|\d[.,]\d+e-0?1", cell, re.ASCII | re.IGNORECASE):  # A part of a day.
        return clock(round(float(cell.replace(",", ".")) * DAY_MINUTES))
    cell = re.sub(r"^\d\d-[A-Za-z]{3}-\d{2,4} ", "", cell)  # Oracle's date before the time.
    cell = re.sub(r"^(\d\d?)\.(\d\d)\.\d\d(\.\d+)?", r"\1:\2", cell)  # 09.30.00.000000
    cell = re.sub(r"^(\d\d?)\.([1-4])$", r"\1:\g<2>0", cell)  # 9.30, which lost its zero.
    cell = re.sub(r"^(\d\d)(\d\d)00$", r"\1:\2", cell)  # 093000
    cell = re.sub(r"^(\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4})[ T]", "", cell)
    return re.sub(r"(?<=\d)\.0$|(?<=:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?$", "", cell)


@lru_cache(maxsize=4096)
def span_text(start: str, end: str, minutes: str = "") -> str:
    """Start and end columns as one cell of times, a line for each meeting. Raises ValueError."""
    starts = list(map(_clock_text, _listed(start)))
    ends = list(map(_clock_text, _listed(end)))
    if len(starts) != len(ends) and any(ends):
        raise ValueError(f"'{start[:60]}' and '{end[:60]}' do not have the same number of times.")
    length = _length(minutes)
    if not any(ends) and length is not None:
        return "\n".join(_lasting(first, length) for first in starts)
    lines = []
    for first, last in zip(starts, ends, strict=False):
        has_times = re.search(r"\d", first + last)
        lines.append(f"{first}-{last}" if has_times else "")
    return "\n".join(lines)


def _length(cell: str) -> int | None:
    """In minutes, from `75`, `75 min`, `1:15`, `PT1H15M` or `1.25`. Numbers under ten are hours."""
    if found := re.fullmatch(r"PT(?:(\d\d?)H)?(?:(\d{1,3})M)?(?:0S)?", cell, re.ASCII):
        return int(found[1] or 0) * 60 + int(found[2] or 0)
    if found := re.fullmatch(r"(\d\d?) ?[:h] ?(\d\d)(?::\d\d| ?m\w*)?", cell, re.ASCII):
        return int(found[1]) * 60 + int(found[2])
    found = re.fullmatch(r"(\d{1,4}(?:\.\d+)?) ?(?:[mh][a-z]*\.?)?", cell, re.ASCII | re.IGNORECASE)
    if not found:
        return None
    length = float(found[1])
    return round(length * 60 if length < 10 else length)


def _lasting(start: str, minutes: int) -> str:
    if not CLOCK.fullmatch(start):
        return start
    if not minutes:
        return ""
    (meeting,) = parse_meets(f"M {start}-24:00").meetings
    return f"{clock(meeting.start)}-{clock(meeting.start + minutes)}"


def with_half_of_day(span: str, half: str) -> str:
    """An am or pm from a column of its own is the end's, or the start's where the end cannot have it."""
    if not half or not span[-1:].isdigit():
        return span
    try:
        parse_meets(f"M {span} {half}", True)
    except ValueError:
        return span.replace("-", f" {half}-", 1)
    return f"{span} {half}"
