"""What a term's files say, as plain typed values.

A record's `row` is where it came from, so that writing it back keeps its place and its unknown columns.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any, Literal

from core.rules.limits import PersonalLimits
from core.term.past import latest_first
from core.term.prices import Prices
from core.term.worth import usual_load
from core.text import amount, fold, natural
from core.times.week import Meets

EVERYONE = "*"
GUESSED = " (guess)"  # Ends the name of a link that an import inferred.
LOAD_TOLERANCE = 0.0045  # Lets a contract of 2.33 or 2.67 be met in thirds.
NEWEST_FORMAT = 2
Objective = Literal["balanced", "minimal", "practical"]
OBJECTIVES: tuple[Objective, ...] = ("balanced", "minimal", "practical")
Mode = Literal["", "online", "hybrid"]
BackToBack = Literal["", "avoid"]


@dataclass(frozen=True)
class Record:
    row: int | None = field(default=None, compare=False, kw_only=True, repr=False)


@dataclass(frozen=True)
class Section(Record):
    id: str
    course: str
    meets: Meets = field(default_factory=Meets)
    instructors: tuple[str, ...] = ()  # In seat order; "" is an empty seat before a filled one.
    load: float | None = None
    share: tuple[float, ...] = ()
    locked: bool = False
    link: str = ""
    first_day: date | None = None
    last_day: date | None = None
    room: str = ""
    crn: str = ""  # The registrar's own identifier.
    optional: bool = False  # May stay unstaffed at no price.
    enrolled: int | None = None
    capacity: int | None = None
    mode: Mode = ""
    double_booked: bool = False  # Its holder may keep it with another such section that it overlaps.

    @property
    def has_guessed_link(self) -> bool:
        return self.link.endswith(GUESSED)

    @property
    def holders(self) -> tuple[str, ...]:
        """Who has each seat; "" for nobody. Every section has at least one seat."""
        seats = max(len(self.share), 1)
        empty = seats - len(self.instructors)
        return self.instructors + ("",) * empty

    @property
    def fractions(self) -> tuple[float, ...]:
        """Each seat's part of the load."""
        weights = self.share or (1.0,) * len(self.instructors)
        if len(weights) < 2:
            return (1.0,)
        return tuple(weight / sum(weights) for weight in weights)

    def runs_with(self, other: "Section") -> bool:
        """Whether the two date ranges intersect."""
        first = max(self.first_day or date.min, other.first_day or date.min)
        last = min(self.last_day or date.max, other.last_day or date.max)
        return first <= last


@dataclass(frozen=True)
class Person(Record, PersonalLimits):
    name: str
    min_load: float
    max_load: float
    email: str = ""
    swap_penalty: float = 1.0
    away: bool = False  # Teaches nothing this term.
    max_overload: float | None = None  # How far above max_load a plan may ask. None: one section.
    max_underload: float | None = None  # How far below min_load. None: any amount.
    seniority: float | None = None  # Other things equal, the lowest loses work first.
    back_to_back: BackToBack = ""
    greeting: str = ""  # How an e-mail addresses them.
    agreed_load: float | None = None  # A load outside the contract, agreed for this term.

    @cached_property
    def contract(self) -> str:
        """`3`, or `0-2`."""
        low, high = amount(self.min_load), amount(self.max_load)
        return low if low == high else f"{low}-{high}"

    def accepts(self, load: float) -> bool:
        """Whether the load is within the contract, or no further outside it than was agreed."""
        low, high = self.min_load, self.max_load
        if self.agreed_load is not None:
            low, high = min(low, self.agreed_load), max(high, self.agreed_load)
        return low - LOAD_TOLERANCE <= load <= high + LOAD_TOLERANCE


@dataclass(frozen=True)
class Course(Record):
    course: str
    title: str = ""
    load: float = 1.0


@dataclass(frozen=True)
class Qualification(Record):
    instructor: str
    course: str
    swap_penalty: float | None = None
    score: float | None = None  # Their wish for the course: 1 neutral, higher keener, 0 never.


@dataclass(frozen=True)
class Taught(Record):
    """Past teaching. Neither the person nor the course need be in this term."""

    instructor: str
    course: str
    term: str = ""


@dataclass(frozen=True)
class Preference(Record):
    instructor: str
    when: Meets
    score: float


@dataclass(frozen=True)
class Conflict(Record):
    first: Meets
    second: Meets
    instructor: str = ""  # Empty: everyone.


@dataclass(frozen=True)
class Settings:
    name: str = ""
    objective: Objective = "balanced"
    preference_weight: float = 1.0
    one_swap_per_course: bool = False
    time_limit: float | None = None
    extras: Mapping[str, Any] = field(default_factory=dict)  # Every other key and table of term.toml.
    format: int = 1
    prices: Prices = field(default_factory=Prices)


def is_glob(pattern: str) -> bool:
    return "*" in pattern or "?" in pattern


def matching(pattern: str, courses: Iterable[str]) -> list[str]:
    """The courses that a name, or a glob such as `MTH 1*`, stands for."""
    if not is_glob(pattern):
        return [pattern] if pattern in courses else []
    glob = fold(pattern).replace("[", "[[]")
    return [course for course in courses if fnmatchcase(fold(course), glob)]


@dataclass(frozen=True)
class Records:
    """A whole term. Never changed in place: use `dataclasses.replace`."""

    sections: Mapping[str, Section] = field(default_factory=dict)
    faculty: Mapping[str, Person] = field(default_factory=dict)
    courses: Mapping[str, Course] = field(default_factory=dict)  # The rows of courses.csv; see `course_names`.
    qualifications: tuple[Qualification, ...] | None = None  # None: anyone may teach anything.
    preferences: tuple[Preference, ...] = ()
    conflicts: tuple[Conflict, ...] = ()
    settings: Settings = field(default_factory=Settings)
    taught: tuple[Taught, ...] = ()

    @cached_property
    def past_terms(self) -> tuple[str, ...]:
        """The terms of `taught`, the latest first."""
        return latest_first(row.term for row in self.taught if row.term)

    @cached_property
    def section_worth(self) -> float:
        """The load of the term's usual section."""
        loads = [self.load(section) for section in self.sections.values()]
        timed_loads = [self.load(section) for section in self.sections.values() if section.meets]
        return usual_load(loads, timed_loads)

    @cached_property
    def course_names(self) -> tuple[str, ...]:
        """Every course that is listed or runs."""
        running = {section.course for section in self.sections.values()}
        return tuple(sorted(running.union(self.courses), key=natural))

    @cached_property
    def schedule(self) -> dict[str, tuple[str, ...]]:
        """Who has each seat of each section."""
        return {section.id: section.holders for section in self.sections.values()}

    def title(self, course: str) -> str:
        return self.courses[course].title if course in self.courses else ""

    @cached_property
    def _usual_dates(self) -> list[tuple[date | None, date | None]]:
        spans = Counter((section.first_day, section.last_day) for section in self.sections.values())
        return [span for span, sections in spans.items() if 2 * sections > len(self.sections) > 2]

    def dates(self, section: Section) -> str:
        """`from Jan 26 until Mar 5`; nothing for the dates that most sections have, which are the term's own."""
        if (section.first_day, section.last_day) in self._usual_dates:
            return ""
        ends = (("from", section.first_day), ("until", section.last_day))
        return " ".join(f"{word} {day:%b} {day.day}" for word, day in ends if day)

    def load(self, section: Section) -> float:
        if section.load is not None:
            return section.load
        return self.courses[section.course].load if section.course in self.courses else 1.0

    def teaching(self, assignment: Mapping[str, tuple[str, ...]]) -> dict[str, list[tuple[Section, float]]]:
        """Each person's sections under an assignment, with the load that they carry for each."""
        held: dict[str, list[tuple[Section, float]]] = {name: [] for name in self.faculty}
        for section in self.sections.values():
            load = self.load(section)
            names = assignment.get(section.id, ())
            for name, fraction in zip(names, section.fractions, strict=False):
                if name in held:
                    held[name].append((section, load * fraction))
        return held

    @cached_property
    def published_teaching(self) -> dict[str, list[tuple[Section, float]]]:
        return self.teaching(self.schedule)

    @cached_property
    def _preferences_by_name(self) -> dict[str, list[Preference]]:
        rows = defaultdict(list)
        for preference in self.preferences:
            rows[preference.instructor].append(preference)
        return dict(rows)

    def preferences_of(self, name: str) -> list[Preference]:
        """The person's own rows, then everyone's."""
        return self._preferences_by_name.get(name, []) + self._preferences_by_name.get(EVERYONE, [])

    def preference(self, name: str, meets: Meets) -> float:
        """How much the person likes teaching then; 0 is unavailable."""
        rows = [row for row in self.preferences_of(name) if row.when.minutes & meets.minutes]
        if not rows:
            return 1.0
        lowest = min(row.score for row in rows)
        exact = [row for row in rows if row.when == meets]
        if lowest == 0 or not exact:
            return lowest
        own = [row for row in exact if row.instructor != EVERYONE]
        return min(row.score for row in own or exact)
