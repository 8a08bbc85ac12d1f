"""Which column holds what: by its header, checked against its content, and then by its content alone."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from core.importer import meetings
from core.importer.codes import read_code
from core.importer.fields import FIELDS, Field, header_words
from core.times.days import parse_days

# Ways of saying one thing, best first. Only the first that is found is used.
_RIVALS = (
    ("meets", ("days", "day_columns", "time", "start", "end", "minutes")),
    ("days", ("day_columns",)),
    ("time", ("start", "end", "minutes")),
    ("end", ("minutes",)),
    ("instructor", ("last_name", "first_name")),
)
# Words that name a field even among others, as in `Credit Hours Low`.
_TELLING_WORDS = {"crn": {"crn"}, "load": {"workload"}, "credits": {"credit", "unit"}, "title": {"title"}}
_PARTS = {"lab", "laboratory", "lec", "lecture", "recitation", "discussion"}
_FURTHER = re.compile(rf"(?i)(?<!\d)[2-9](?!\d)|[ _][b-d]$|second|additional|other|^(co(?!de|urse)|{'|'.join(_PARTS)})")
_NUMBERED = re.compile(rf"{_FURTHER.pattern}|(?<!\d)1(?!\d)|[ _]a$")
_IN_TITLES = re.compile(r"\b(to|of|in|for|the|Intro\w*|I|II)\b")
_NOT_ABOUT_SECTION = {"student", "total", "generated", "crosslist", "linked", "link", "instructor", "job", "academic"}
_NOT_NAMES = {"id", "type", "role", "rank", "status", "email", "note", "level", "attribute", "method", "mode", "date"}


def weekday_of(header: str) -> int | None:
    """The day that a header such as `Mon`, `R` or `TUESDAY_IND` names."""
    for text in (header, "".join(word for word in header_words(header) if word not in ("day", "meeting", "time"))):
        with suppress(ValueError):
            if len(days := parse_days(re.sub(r" \([A-Z]+\)$", "", text), True)) == 1:
                return days[0]
    return None


def exam_columns(headers: list[str], above: list[str]) -> set[int]:
    """Columns that say exam, stand under a heading that does, or repeat a header after one that does."""
    exams: set[int] = set()
    heading = ""
    for place, header in enumerate(headers):
        heading = (above[place] or heading) if place < len(above) and (place or sum(map(bool, above)) > 1) else ""
        says_exam = meetings.EXAM.search(" ".join(header_words(header)))
        if says_exam or meetings.EXAM.search(heading) or (place - 1 in exams and header in headers[:place]):
            exams.add(place)
    return exams


class Guesser:
    def __init__(
        self, headers: list[str], samples: list[list[str]], barred: set[int], forced: dict[str, tuple[int, ...]]
    ) -> None:
        self.headers = headers
        self.words = [header_words(header) for header in headers]
        if any(_PARTS & set(words[:1]) and {"day", "time", "start"} & set(words) for words in self.words):
            self.words = [words[len(_PARTS & set(words[:1])) :] for words in self.words]  # `Lab Days` is `Days 2`.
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
        instructors = self.places.get("instructor", ())
        are_further = bool(instructors) and all(_FURTHER.search(self.headers[at]) for at in instructors)
        sure = [at for at in instructors if self.words[at] != ("name",)]  # A bare `Name` may hold titles.
        if not (self.forced.get("instructor") or are_further or self._names_fully(sure)):
            if self.places.get("first_name") and not self._names_fully(
                instructors
            ):  # Beside it, `Instructor` is the surname.
                self.places.setdefault("last_name", instructors)
            if self.places.get("last_name"):
                self.places["instructor"] = ()
        for better, worse in (pair for pair in _RIVALS if pair[0] != "instructor" or not are_further):
            if self.places.get(better) and (better in self.forced or not any(map(self.forced.get, worse))):
                self.places |= dict.fromkeys(worse, ())
            elif any(map(self.forced.get, worse)):
                self.places[better] = ()
        return self.places

    def _names_fully(self, places: Iterable[int]) -> bool:
        return any(self._share(at, re.compile("[ ,]").search) > 0.5 for at in places)

    def _share(self, place: int, fits: Callable[[str], object]) -> float:
        sample = self.samples[place]
        return sum(times for cell, times in Counter(sample).items() if fits(cell)) / len(sample) if sample else 0.0

    def _take(self, name: str, place: int) -> None:
        if name in self.places or place not in self.free:
            return
        alike = [at for at in self.free if self.words[at] == self.words[place] != () and FIELDS[name].repeats]
        plain = [at for at in alike if not _NUMBERED.search(self.headers[at])]
        if plain and place not in plain:  # `Instructor 2` came up before `Instructor`.
            place = min(plain, key=lambda at: len(self.headers[at]))
        numbered = [at for at in alike if at not in plain or self.headers[at] == self.headers[place]]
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
        elif name == "instructor":  # Not a college, a code or a flag; and everyone rather than the first.
            if words == ("name",) and self._share(place, _IN_TITLES.search) >= 0.15:
                return
            is_constant, is_all = len(set(sample)) == 1 < len(sample), self.headers[place].lower().startswith("all")
            yield 100 + 1.5 * self._share(place, re.compile("[ ,]").search) - 3 * is_constant + is_all
        elif name == "enrolled" and len(words) == 2 and words[1] in ("capacity", "maximum", "limit"):
            if self._share(place, lambda cell: "/" in cell) >= 0.5:
                yield 100
        elif name == "time" and words == ("hour",):
            if self._share(place, _is_plainly_time) >= 0.5:
                yield 100
        elif name == "subject" and words == ("course",):
            if self._share(place, re.compile("[A-Z&]{2,6}").fullmatch) >= 0.7:
                yield 100
        elif name != "section" or words not in (("id",), ("number",)):
            yield 100
        elif len(set(sample)) == len(sample):
            yield 90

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
                self._find(name, lambda cell: meetings.is_clock(cell) and _is_plainly_time(cell), FIELDS[name])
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
