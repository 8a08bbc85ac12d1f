"""The time slots that a survey's headers and cells name."""

import re
from contextlib import suppress
from functools import lru_cache

from core.importer.codes import tidy
from core.importer.survey.hours import names_a_part_of_the_day, with_hours
from core.times.days import parse_days
from core.times.parse import SPAN, parse_meets, read_span
from core.times.week import DAY_MINUTES, Meeting, Meets

_MOST_WORDS_BETWEEN = 3  # Between the days and the times, as in `M/W/F class schedule [9:05-9:55]`.
_LONGEST_HEADER = 200
_LONGEST_LIST = 4000
_ASKS_FOR_DAYS = re.compile(r"(?i)\b((week)?days?|when|mwf|m/w/f)\b")


@lru_cache(maxsize=2**12)
def slot_in(header: str) -> Meets:
    """The days and times in a header, which may start with the survey's question. Empty if it has none."""
    slot = _slot_with_days(header)
    label = label_of(header)
    if not slot and names_a_part_of_the_day(label) and SPAN.fullmatch(with_hours(label)):
        return _slot_with_days(f"MTWRF {label}")
    return slot


def label_of(header: str) -> str:
    """What follows the question, in a form's grid: the `Monday` of `Busy [Monday]`."""
    return re.split(r"\[| - (?=\D)", header)[-1].strip("] ")


def _slot_with_days(header: str) -> Meets:
    text = re.sub(r"(?<=:\d\d) (?=\d\d?:\d\d)", "-", tidy(header)[-_LONGEST_HEADER:])
    text = with_hours(text)
    text = re.sub(r"[][()?_]|\bor\b", " ", text)
    spans = list(SPAN.finditer(text))
    if not spans:
        return Meets()
    times = spans[-1]
    slot = _at_the_end(text, times.end())
    words = text[: times.start()].replace(":", " ").split()
    for _ in range(_MOST_WORDS_BETWEEN):
        words = words[:-1]
        if slot or not words:
            break
        last_word = words[-1]
        if last_word[0].isupper():  # In lower case, `must` would pass for four days.
            shorter = " ".join([*words, times.group()])
            slot = _at_the_end(shorter, len(shorter))
    return slot


def _at_the_end(text: str, end_of_times: int) -> Meets:
    """The longest run of last words that is a meeting time."""
    for word in re.finditer(r"\S+", text[:end_of_times]):
        for candidate in (text[word.start() : end_of_times], text[word.start() :]):
            with suppress(ValueError):
                return parse_meets(candidate, True)
    return Meets()


def days_in(text: str) -> tuple[int, ...]:
    """Empty unless the text is nothing but days."""
    try:
        return parse_days(tidy(text).replace(";", ",").strip(" ,"), True)
    except ValueError:
        return ()


def whole_days_in(header: str) -> Meets:
    """The days of `Can you come in? [Monday]`. A letter or two could be anything, and so is none."""
    label = label_of(header)
    if len(label) < 3:
        return Meets()
    return Meets.of(Meeting(day, 0, DAY_MINUTES) for day in days_in(label))


def slots_listed(cell: str, header: str) -> list[Meets]:
    """The slots in a cell that lists some. The header may give the days or the times, as a form's grid does."""
    cell = tidy(cell[:_LONGEST_LIST])
    has_parts_of_the_day = names_a_part_of_the_day(cell)
    cell = with_hours(cell)
    label = label_of(header)
    spans = list(SPAN.finditer(cell))
    if not spans:
        return _on_days(days_in(cell), header)
    slots = []
    start = 0
    for span in spans:
        piece = cell[start : span.end()].strip(" ,;")
        slot = slot_in(piece)
        if not slot and days_in(label):
            slot = slot_in(f"{label} {span[0]}")
        if not slot and has_parts_of_the_day and piece == span[0]:
            slot = slot_in(f"MTWRF {piece}")
        if slot:
            slots.append(slot)
        start = span.end()
    return slots


def _on_days(days: tuple[int, ...], header: str) -> list[Meets]:
    """Each day at the header's times, or all day if it has none."""
    times: tuple[int, int] | None = (0, DAY_MINUTES)
    span = SPAN.search(with_hours(tidy(header)))
    if span:
        try:
            times = read_span(span, True)
        except ValueError:
            return []
    elif not _ASKS_FOR_DAYS.search(header) or "[" in header:
        return []
    if times is None:
        return []
    return [Meets((Meeting(day, *times),)) for day in days]
