"""What only the registrar knows: its day letters, its status codes, and whether a row is a section or a meeting."""

import re
from collections import Counter

from core.importer.cells.dates import are_single_dates
from core.importer.cells.days import capital_words
from core.importer.checks.doubts import SheetReading
from core.importer.questions import ImportQuestion
from core.importer.rows.statuses import status_meanings
from core.importer.sections.grouping import group_entries
from core.text import count, listing
from core.times.parse import SPAN
from core.times.week import DAYS

_USUAL_LETTERS = {*DAYS, "H"}
_SUNDAY_FIRST = re.compile("S[MTWR]+")
_SPANISH = "L=Mon,M=Tue,X=Wed,J=Thu,V=Fri"
_LIKELY_DAYS = {"Sat": "Saturday", "Sun": "Sunday", "Thu": "Thursday"}
_FEWEST_ROWS = 6


def ask_about_day_letters(reading: SheetReading) -> None:
    """One strange letter is a slip, and gets a warning. The same one again is the registrar's own."""
    if reading.options.day_letters:
        return
    words = _day_words(reading)
    letters = Counter(letter for word in words.elements() for letter in set(word) - _USUAL_LETTERS)
    strange = sorted(letter for letter, rows in letters.items() if rows > 1)
    early = [word for word in words if _SUNDAY_FIRST.fullmatch(word)]
    unread = sum(entry.has_unread_time for entry in reading.live)
    if len(strange) > 1 and set(strange) <= set("LXJV"):
        choices = {_SPANISH: "lunes to viernes"}
    elif len(strange) == 1 and unread > 1:
        choices = _meanings(strange[0], s_is_sunday=bool(early))
    elif early:
        choices = {"S=Sun": "the week begins on Sunday", "S=Sat": "the week begins on Saturday"}
    else:
        return
    examples = listing([word for word in words if word in early or not set(word) <= _USUAL_LETTERS][:3])
    raise ImportQuestion(f"Which days are meant by {examples}?", "day_letters", choices, reading.columns.layout.file)


def _day_words(reading: SheetReading) -> Counter[str]:
    """The capitals that stand for days, in cells that have nothing else but times."""
    words: Counter[str] = Counter()
    for column in reading.columns.of("days", "meets"):
        for cell, times in column.counts.items():
            rest = SPAN.sub("", cell[:100]).strip()
            if capital_words(rest) == [rest] and not rest.startswith(("SAT", "SUN", "SU", "SA")):
                words[rest] += times
    return words


def _meanings(letter: str, s_is_sunday: bool) -> dict[str, str]:
    choices = {}
    for short, day in _LIKELY_DAYS.items():
        if not s_is_sunday:
            choices[f"{letter}={short}"] = f"{letter} is {day}"
        elif day != "Sunday":
            choices[f"{letter}={short},S=Sun"] = f"{letter} is {day}, and S is Sunday"
    return choices


def ask_about_statuses(reading: SheetReading) -> None:
    for column in reading.columns.of("status"):
        codes = sorted(status_meanings(column, reading.options).doubtful)
        if not codes:
            continue
        rows = Counter(column.cells)
        codes.sort(key=rows.__getitem__)
        choices = {code: f"{code} is cancelled: {count(rows[code], 'row')}" for code in codes[:3]}
        if 1 < len(codes) < len(column.values):
            choices[",".join(codes)] = "all of these are cancelled"
        choices["none"] = "they all run"
        text = f"In the column '{column.name}', does {listing(codes, 'or', most=3)} mean cancelled?"
        raise ImportQuestion(text, "cancelled", choices, reading.columns.layout.file)


def ask_about_rows(reading: SheetReading) -> None:
    """With no labels, and one day on each row, Monday's and Wednesday's rows may be one class or two."""
    timed = [entry for entry in reading.live if entry.meets and not are_single_dates(entry.ranges)]
    if reading.options.each_row or len(timed) < _FEWEST_ROWS:
        return
    if any(entry.label or entry.crn or len(entry.meets.days) > 1 for entry in timed):
        return
    as_sections = group_entries(timed)
    as_meetings = group_entries(timed, rows_are_meetings=True)
    if len(as_meetings) > 0.8 * len(as_sections):
        return
    choices = {
        "meeting": f"one person's rows of a course are one section: {count(len(as_meetings), 'section')}",
        "section": f"each row is a section: {count(len(as_sections), 'section')}",
    }
    text = "Each row has one day, and no section label. Is a row a meeting, or a whole section?"
    raise ImportQuestion(text, "each_row", choices, reading.columns.layout.file)
