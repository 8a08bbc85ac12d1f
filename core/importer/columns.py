"""Find a sheet's header row, and which column holds what: by header, checked against content, then by content alone."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from core.errors import Fault, InputError
from core.files.sheets import Sheet, column_letter
from core.importer import meetings
from core.importer.codes import read_code, shortened, tidy
from core.importer.fields import FIELDS, Field, header_words
from core.importer.options import Pairs, Question
from core.term.layout import SECTIONS
from core.text import did_you_mean, fold, listing
from core.times.days import parse_days
from core.times.parse import means_no_meeting

_TITLE_ROWS = 40
_SAMPLE = 80
_ANY_HEADER = {key for field in FIELDS.values() for key in field.ranks} - {""}
# Ways of saying one thing, best first. Only the first that is found is used.
_RIVALS = (
    ("meets", ("days", "day_columns", "time", "start", "end", "minutes")),
    ("days", ("day_columns",)),
    ("time", ("start", "end", "minutes")),
    ("end", ("minutes",)),
    ("instructor", ("last_name", "first_name")),
)
_OWN = {column.name: column.name for column in SECTIONS.columns} | {
    "id": "section",
    "section": "section",
    "title": "title",
    "change": "status",
}
# Words that name a field even among others, as in `Credit Hours Low`.
_TELLING_WORDS = {"crn": {"crn"}, "load": {"workload"}, "credits": {"credit", "unit"}, "title": {"title"}}
_NOT_ABOUT_SECTION = {"student", "total", "generated", "crosslist", "linked", "link", "instructor", "job", "academic"}
_NOT_NAMES = {"id", "type", "role", "rank", "status", "email", "note", "level", "attribute", "method", "mode"}


@dataclass(frozen=True)
class Columns:
    first_row: int  # The index of the first row under the headers.
    headers: tuple[str, ...]  # Each different; one that is blank or repeated goes by its column's letter.
    places: dict[str, tuple[int, ...]]  # field: its columns
    examples: tuple[str, ...]  # A value from each column.
    is_own: bool = False  # restaff wrote the sheet, so its cells are exact.

    def named(self, field: str) -> list[str]:
        return [self.headers[place] for place in self.places.get(field, ())]

    @property
    def choices(self) -> dict[str, str]:
        return {header: shortened(example, 50) for header, example in zip(self.headers, self.examples, strict=True)}

    @property
    def is_schedule(self) -> bool:
        return "course" in self.places and not self.places.keys().isdisjoint(
            ("meets", "time", "start", "day_columns", "instructor", "last_name")
        )


def find_columns(sheet: Sheet, chosen: Pairs = ()) -> Columns:
    """`chosen` are the user's corrections. Raises InputError if one names no field or no header."""
    first_row = _first_row(sheet.rows, {fold(header) for _, header in chosen if header})
    written = [tidy(cell) for cell in sheet.rows[first_row - 1]] if first_row else [""] * len(sheet.rows[0])
    headers = tuple(
        header if header and written.index(header) == place else f"{header or 'column'} ({column_letter(place)})"
        for place, header in enumerate(written)
    )
    body = [row for row in sheet.rows[first_row:] if any(row)]
    samples = [_sample([row[place] for row in body]) for place in range(len(headers))]
    forced = _forced(chosen, headers, sheet.file)
    own = _own_columns(written)
    if own:
        places = own | forced
    else:
        above = sheet.rows[first_row - 2] if first_row > 1 else []
        places = _Guesser(written, samples, _exam_columns(written, above), forced).guess()
    examples = tuple(tidy(sample[0]) if sample else "" for sample in samples)
    return Columns(first_row, headers, {name: places[name] for name in FIELDS if places.get(name)}, examples, bool(own))


def weekday_of(header: str) -> int | None:
    """The day that a header such as `Mon`, `R` or `TUESDAY_IND` names."""
    for text in (header, "".join(word for word in header_words(header) if word not in ("day", "meeting"))):
        with suppress(ValueError):
            if len(days := parse_days(re.sub(r" \([A-Z]+\)$", "", text), True)) == 1:
                return days[0]
    return None


def _sample(cells: list[str]) -> list[str]:
    said = [cell for cell in cells if cell]
    return [cell for cell in said[:: len(said) // _SAMPLE + 1] if not means_no_meeting(cell)]


def _first_row(rows: list[list[str]], chosen: set[str]) -> int:
    """The header is the row with most known headers; failing that, the first full row, unless it is data."""
    top = rows[:_TITLE_ROWS]
    hits = [
        len({cell for cell in row if "".join(header_words(cell)) in _ANY_HEADER or fold(cell) in chosen}) for row in top
    ]
    if max(hits) > 1:
        return hits.index(max(hits)) + 1
    filled = [sum(map(bool, row)) for row in top]
    at = next(at for at, cells in enumerate(filled) if cells * 3 >= max(filled) * 2)
    return at if any(re.search(r"\d\d", cell) for cell in top[at]) else at + 1


def _forced(chosen: Pairs, headers: tuple[str, ...], file: str) -> dict[str, tuple[int, ...]]:
    places = {fold(header): place for place, header in reversed(list(enumerate(headers)))}
    letters = {column_letter(place): place for place in range(len(headers))}
    forced: dict[str, tuple[int, ...]] = {}
    for name, header in chosen:
        if name not in FIELDS:
            hint = did_you_mean(name, FIELDS) or f" The fields are {listing(FIELDS)}."
            raise InputError(Fault(f"'{name}' is not a field.{hint}", "--column"))
        place = places.get(fold(tidy(header)), letters.get(header))
        if header and place is None:
            raise Question(f"No column is headed '{header}'.", "column", dict.fromkeys(headers, ""), file, name)
        forced[name] = forced.get(name, ()) + (() if place is None else (place,))
    return forced


def _own_columns(headers: list[str]) -> dict[str, tuple[int, ...]]:
    """The columns of a sections.csv or an exported schedule; nothing for any other sheet."""
    names = [header.casefold().replace(" ", "_") for header in headers]
    is_own = {"course", "meets", "instructor"} <= set(names) and ("id" in names or {"section", "link"} <= set(names))
    return {_OWN[name]: (place,) for place, name in enumerate(names) if name in _OWN} if is_own else {}


def _exam_columns(headers: list[str], above: list[str]) -> set[int]:
    """Columns that say exam, stand under a heading that does, or repeat a header after one that does."""
    exams: set[int] = set()
    heading = ""
    for place, header in enumerate(headers):
        heading = (above[place] or heading) if place < len(above) and (place or sum(map(bool, above)) > 1) else ""
        says_exam = meetings.EXAM.search(" ".join(header_words(header)))
        if says_exam or meetings.EXAM.search(heading) or (place - 1 in exams and header in headers[:place]):
            exams.add(place)
    return exams


class _Guesser:
    def __init__(
        self, headers: list[str], samples: list[list[str]], barred: set[int], forced: dict[str, tuple[int, ...]]
    ) -> None:
        self.headers = headers
        self.words = [header_words(header) for header in headers]
        self.samples = samples
        self.forced = forced
        self.places = dict(forced)
        self.free = [
            at for at in range(len(headers)) if at not in barred and not any(at in each for each in forced.values())
        ]

    def guess(self) -> dict[str, tuple[int, ...]]:
        self._day_columns()
        for _, name, place in sorted(self._by_header(), key=lambda match: (-match[0], len(self.headers[match[2]]))):
            self._take(name, place)
        self._by_content()
        is_untimed = not any(map(self.places.get, ("day_columns", "time", "start")))
        for place in self.free:  # As a last resort, a plain header outweighs what stands under it.
            if self.words[place] in (("course",), ("class",)):
                self._take("course", place)
            elif is_untimed and not self.samples[place] and "".join(self.words[place]) in FIELDS["meets"].ranks:
                self._take("meets", place)
        if self.places.get("last_name") and not self.forced.get("instructor") and not self._has_full_names():
            self.places["instructor"] = ()
        for better, worse in _RIVALS:
            if self.places.get(better) and (better in self.forced or not any(map(self.forced.get, worse))):
                self.places |= dict.fromkeys(worse, ())
            elif any(map(self.forced.get, worse)):
                self.places[better] = ()
        return self.places

    def _has_full_names(self) -> bool:
        return any(self._share(at, re.compile("[ ,]").search) > 0.5 for at in self.places.get("instructor", ()))

    def _share(self, place: int, fits: Callable[[str], object]) -> float:
        sample = self.samples[place]
        return sum(times for cell, times in Counter(sample).items() if fits(cell)) / len(sample) if sample else 0.0

    def _take(self, name: str, place: int) -> None:
        if name in self.places or place not in self.free:
            return
        numbered = [at for at in self.free if self.words[at] == self.words[place] != () and FIELDS[name].repeats]
        fitting = [at for at in numbered if not self.samples[at] or self._share(at, FIELDS[name].fits) >= 0.5]
        self.places[name] = tuple(sorted({place, *fitting}))
        self.free = [at for at in self.free if at not in self.places[name]]

    def _day_columns(self) -> None:
        days = tuple(at for at in self.free if weekday_of(self.headers[at]) is not None)
        if len(days) >= 4 and "day_columns" not in self.places:
            self.places["day_columns"] = days
            self.free = [at for at in self.free if at not in days]

    def _by_header(self) -> Iterator[tuple[float, str, int]]:
        """(merit, field, column). A column's content can veto its header, and an empty column comes last."""
        for field in FIELDS.values():
            for place in self.free:
                if (rank := field.ranks.get("".join(self.words[place]))) is None or not self.words[place]:
                    continue
                if not self.samples[place]:
                    if field.name not in ("meets", "course", "dates"):
                        yield -rank, field.name, place
                elif self._share(place, field.fits) >= 0.5:
                    yield from ((merit - rank, field.name, place) for merit in self._merit(field.name, place))

    def _merit(self, name: str, place: int) -> Iterator[float]:
        """Whole course codes beat bare numbers. A vague header needs the content to speak for it."""
        words, sample = self.words[place], self.samples[place]
        if name == "course" and words in (("section",), ("class", "section")):
            if self._share(place, lambda cell: _has_subject(cell) and (code := read_code(cell)) and code.label) >= 0.5:
                yield 200
        elif name == "course":
            yield 200 if self._share(place, _has_subject) >= 0.5 else 100.5
        elif name != "section" or words not in (("id",), ("number",)) or len(set(sample)) == len(sample):
            yield 100

    def _by_content(self) -> None:
        self._find("course", _has_subject, FIELDS["course"])
        if "course" not in self.places and self.places.get("title"):  # Courses go by their names.
            self.places["course"] = self.places.pop("title")
        if not self.places.get("time") and not self.places.get("start"):
            self._find("meets", meetings.is_meets)
        if not self.places.get("meets"):
            if "day_columns" not in self.places:
                self._find("days", meetings.is_days)
            self._find("time", lambda cell: meetings.is_span(cell) and _is_plainly_time(cell))
            for name in ("start", "end"):
                self._find(name, lambda cell: meetings.is_clock(cell) and _is_plainly_time(cell))
        if not self.places.get("last_name"):
            self._find("instructor", _is_plainly_person, FIELDS["instructor"])
        for name, telling in _TELLING_WORDS.items():
            for place in self.free:
                words = set(self.words[place])
                if words & telling and not words & _NOT_ABOUT_SECTION and self._share(place, FIELDS[name].fits) >= 0.7:
                    self._take(name, place)
        self._find("email", lambda cell: re.fullmatch(r"[^\s@]+@[^\s@]+", cell))

    def _find(self, name: str, fits: Callable[[str], object], hinted: Field | None = None) -> None:
        """Take the first column that plainly holds the field, or whose header has its name among other words."""
        for place in self.free if name not in self.places else ():
            says_so = hinted and name in self.words[place] and _NOT_NAMES.isdisjoint(self.words[place])
            if self._share(place, fits) >= 0.7 or (hinted and says_so and self._share(place, hinted.fits) >= 0.7):
                self._take(name, place)
                return


def _has_subject(cell: str) -> bool:
    return bool((code := read_code(cell)) and code.subject) and not meetings.is_meets(cell)


def _is_plainly_time(cell: str) -> bool:
    return bool(re.search(r"(?i)\d:\d\d|\d ?[ap]\.?m|^0[.,]\d{3}|^\d{3,4} ?- ?\d{3,4}$", cell))


def _is_plainly_person(cell: str) -> bool:
    """`Rivera, Ana`, `Ana M. Rivera`, `A. Rivera` or `Dr. Rivera`. Two plain words could as well be a title."""
    name = r"[^\W\d_][\w'’-]+"
    forms = rf"{name}( {name})?, ?[^\W\d_]|({name} )?[A-Z]\.? {name}$|(Dr|Prof)\.? |.*\(P\)|(?i:staff)$"
    return bool(re.match(forms, cell)) and not meetings.is_days(cell)
