"""A survey sheet, with a row for each person and a column for each time slot, as preference rows."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer.codes import tidy
from core.importer.fields import header_words
from core.importer.meetings import is_days
from core.importer.names import Likeness, are_alike, name_words
from core.importer.options import Options, Question, stored_options
from core.term.records import Preference, Records
from core.term.values import quoted, read_number
from core.text import count, fold
from core.times.parse import SPAN, parse_meets
from core.times.week import Meets

TICKS = {"prefer": (2.0, 1.0), "available": (1.0, 0.0), "unavailable": (0.0, 1.0)}
"""What a tick may mean, with the scores of a ticked and of an unticked slot."""

_TICKED = {"x", "y", "yes", "true", "✓", "✔", "☑", "✅", "√", "checked", "selected", "on"}
_UNTICKED = {"", "n", "no", "false", "-", "☐", "unchecked", "off"}
_WORDS = {
    2.0: "prefer, preferred, ideal, like, great, first choice",
    1.0: "ok, okay, fine, available, acceptable, neutral, no preference, can, can teach",
    0.5: "if needed, if necessary, rather not, prefer not, not preferred, dislike, avoid, maybe",
    0.0: "unavailable, not available, cannot, can't, cannot teach, never, impossible",
}
_SCORE_OF = {word: score for score, words in _WORDS.items() for word in words.split(", ")}
_TITLE_ROWS = 20


@dataclass(frozen=True)
class Survey:
    records: Records  # The term with the answers in it.
    slots: list[Meets]
    answers: dict[str, list[float | None]]  # person: a score for each slot
    has_ticks: bool
    alike: list[Likeness]  # A name in the sheet, and someone on the faculty who may be meant.
    notes: list[Fault]

    @property
    def summary(self) -> str:
        return f"{count(len(self.answers), 'person', 'people')} answered for {count(len(self.slots), 'time slot')}."


def read_survey(records: Records, sheets: Sequence[Sheet], options: Options, ticks: str = "prefer") -> Survey:
    """An answer replaces the person's row for that slot; their other rows stay. Raises InputError."""
    sheet, header, slots = _find_slots(sheets, options.sheet)
    people = _People(records, options)
    body = list(enumerate(sheet.rows[header + 1 :], header + 2))
    named = _name_columns(sheet.rows[header], [row for _, row in body], slots, people, sheet.file)
    has_ticks = any(_is_tick(row[at], when) for _, row in body for at, when in slots.items())
    answers: dict[str, list[float | None]] = {}
    notes, likenesses, faults = [Fault(sheet.doubt)] if sheet.doubt else [], [], []
    for number, row in body:
        written = [tidy(" ".join(row[at] for at in places)) for places in named]
        if not (name := next(filter(None, map(people.find, written)), "")):
            if shown := next(filter(None, written), "") or ("Nobody" if any(row[at] for at in slots) else ""):
                likenesses += [Likeness(shown, other) for other in records.faculty if are_alike(shown, other)]
                notes.append(Fault(f"{shown} is not on the faculty, so the row is skipped.", row=number))
            continue
        if has_ticks and ticks == "available" and not any(row[at] for at in slots):
            notes.append(Fault(f"{name} ticked nothing, which is taken as no answer.", row=number))
            continue
        if name in answers:
            notes.append(Fault(f"{name} answered again; this later row counts.", row=number))
        answers[name] = []
        for at, when in slots.items():
            try:
                answers[name].append(_score(row[at], when, TICKS[ticks], has_ticks))
            except ValueError as error:
                faults.append(Fault(str(error), sheet.file, number, tidy(sheet.rows[header][at])))
    if faults:
        raise InputError(faults)
    times = list(slots.values())
    after = replace(records, preferences=_preferences(records, times, answers))
    if not has_ticks or ticks == "available":  # Otherwise a 1 is only the lack of a tick.
        notes += _overruled(after, times, answers)
    return Survey(after, times, answers, has_ticks, likenesses, notes + _now_unavailable(records, after))


def _slot(header: str) -> Meets:
    """The days and times in a header, which may start with the survey's question."""
    text = re.sub(r"[][()?_]|\bor\b", " ", re.sub(r"(?<=:\d\d) (?=\d\d?:\d\d)", "-", tidy(header)[-200:]))
    end = max((span.end() for span in SPAN.finditer(text)), default=0)
    for word in re.finditer(r"\S+", text[:end]):
        for candidate in (text[word.start() : end], text[word.start() :]):
            with suppress(ValueError):
                return parse_meets(candidate, True)
    return Meets()


def _slots_in(rows: list[list[str]], at: int) -> dict[int, Meets]:
    """The days may stand in the row above the times, once for a run of columns."""
    slots, days = {}, ""
    for place, cell in enumerate(rows[at]):
        days = (rows[at - 1][place] or days) if at else ""
        if when := _slot(cell) or _slot(f"{days} {cell}" if cell and not SPAN.search(days) else ""):
            slots[place] = when
    return slots


def _find_slots(sheets: Sequence[Sheet], wanted: str) -> tuple[Sheet, int, dict[int, Meets]]:
    found = []
    for sheet in sheets:
        rows = [_slots_in(sheet.rows, at) for at in range(min(len(sheet.rows), _TITLE_ROWS))]
        slots = max(rows, key=len)
        if slots and (fold(sheet.name) == fold(wanted) or not wanted or not sheet.name):
            found.append((sheet, rows.index(slots), slots))
    if len(found) > 1 or (wanted and not found):
        raise Question("Which sheet holds the survey?", "sheet", {each.name: "" for each in sheets}, sheets[0].file)
    if not found:
        raise InputError(Fault("No column is headed by days and times, like MWF 9:05-9:55.", sheets[0].file))
    sheet, header, slots = found[0]
    for at, cell in enumerate(sheet.rows[header]):
        starts_with_days = (found_days := re.match(r"(\D{2,})\d", cell)) and is_days(found_days[1].strip("[("))
        if at not in slots and (starts_with_days or (min(slots) < at and re.search(r"\d:\d\d", cell))):
            message = f"{quoted(tidy(cell))} is not a time slot. Head it with days and times, like MWF 9:05-9:55."
            raise InputError(Fault(message, sheet.file, header + 1))
    return found[0]


class _People:
    """Finds someone by their address, or by their name with its words in either order."""

    def __init__(self, records: Records, options: Options) -> None:
        self.exact = {fold(person.email): name for name, person in records.faculty.items() if person.email}
        self.exact |= {fold(name): name for name in records.faculty}
        self.by_words: dict[tuple[str, ...], str] = {}
        for name in records.faculty:
            self.by_words[name_words(name)] = "" if name_words(name) in self.by_words else name
        self.exact |= {
            fold(name): self.find(other) for name, other in stored_options(records.settings).merge + options.merge
        }

    def find(self, text: str) -> str:
        return text and (self.exact.get(fold(text)) or self.by_words.get(name_words(text) or ("",), ""))


def _name_columns(
    headers: list[str], rows: list[list[str]], slots: dict[int, Meets], people: _People, file: str
) -> list[tuple[int, ...]]:
    """The columns that name people, names before addresses. First and last names make a pair."""
    words = {at: header_words(header) for at, header in enumerate(headers) if at not in slots}
    first, last = ([at for at in words if words[at][:1] == (word,)] for word in ("first", "last"))
    choices: list[tuple[int, ...]] = [(first[0], last[0])] if first and last else []
    choices += [(at,) for at in words]
    hits = {each: sum(bool(people.find(" ".join(row[at] for at in each))) for row in rows) for each in choices}
    if not (found := [each for each in choices if hits[each] or {"name", "instructor"} & set(words[each[0]])]):
        raise InputError(Fault("No column holds the names or addresses of this term's faculty.", file))
    return sorted(found, key=lambda each: ("email" in words[each[0]], -hits[each]))


def _is_tick(cell: str, when: Meets) -> bool:
    """Forms often put the slot's own words in a ticked cell."""
    return cell.casefold().strip("\ufe0f.") in _TICKED or (len(cell) > 6 and _slot(cell) == when)


def _score(cell: str, when: Meets, meaning: tuple[float, float], has_ticks: bool) -> float | None:
    """None where the person said nothing."""
    word = tidy(cell).casefold().replace("’", "'").removesuffix(".")
    if _is_tick(cell, when):
        return meaning[0]
    if word in _UNTICKED:
        return meaning[1] if has_ticks or word not in ("", "-") else None
    if word in _SCORE_OF:
        return _SCORE_OF[word]
    if not re.search(r"\d", cell):
        raise ValueError(f"{quoted(cell)} is neither a tick, such as x, nor a score, such as 2.")
    return read_number(re.sub(r"(?<=\d) ?[-=(] ?[^\W\d_]{2}.*", "", cell))  # 3 - Strongly prefer


def _preferences(
    records: Records, slots: list[Meets], answers: dict[str, list[float | None]]
) -> tuple[Preference, ...]:
    """A score of 1 needs a row only to keep an overlapping row's score from reaching that slot."""
    answered = {
        (name, when): score
        for name, scores in answers.items()
        for when, score in zip(slots, scores, strict=True)
        if score is not None
    }
    kept = [row for row in records.preferences if (row.instructor, row.when) not in answered]
    marked = dict.fromkeys(answers, 0)
    for (name, when), score in [*answered.items(), *(((row.instructor, row.when), row.score) for row in kept)]:
        marked[name] = marked.get(name, 0) | (when.minutes if score != 1 else 0)
    new = [Preference(name, when, score) for (name, when), score in answered.items() if marked[name] & when.minutes]
    return (*kept, *new)


def _overruled(after: Records, slots: list[Meets], answers: dict[str, list[float | None]]) -> list[Fault]:
    return [
        Fault(f"{name} accepts {when}, but that overlaps a time at which they are unavailable, which prevails.")
        for name, scores in answers.items()
        for when, score in zip(slots, scores, strict=True)
        if score and not after.preference(name, when)
    ]


def _now_unavailable(before: Records, after: Records) -> list[Fault]:
    return [
        Fault(f"{name} has {section.id}, and is now unavailable {section.meets}. Solving will move it.")
        for section in after.sections.values()
        for name in section.instructors
        if name and not after.preference(name, section.meets) and before.preference(name, section.meets)
    ]
