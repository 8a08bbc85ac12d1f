"""Personal limits: rules that a whole number sets for one person.

To add one, write its constraint and its record here, and add it to `LIMITS` and `PersonalLimits`. Its column, its
what-if, its form field, its reasons and its fixes follow from those.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from core.model.program import Apart, Constraint, LinearRow, Program, Terms, Uses
from core.rules import remedies
from core.rules.rule import FormField, HeldSection, Limit
from core.text import count
from core.times.week import DAY_MINUTES


def _limited(program: Program, name: str) -> Iterator[tuple[int, int]]:
    """Each person who has this limit, and their number."""
    for person, teacher in enumerate(program.problem.teachers):
        if name in teacher.limits:
            yield person, teacher.limits[name]


def _at_most(program: Program, name: str, person: int, groups: list[Terms], most: int) -> Iterator[Constraint]:
    """The person takes from at most so many of the groups. Each group has a flag, which is 1 if they do."""
    if len(groups) <= most:
        return
    flags = program.variables(len(groups))
    for flag, group in zip(flags, groups, strict=True):
        yield Uses(name, group, flag, person)
    yield LinearRow(name, dict.fromkeys(flags, 1), high=most, person=person)


def max_preps(program: Program) -> Iterator[Constraint]:
    """At most so many different courses."""
    for person, most in _limited(program, "max_preps"):
        courses = list(program.by_course[person].values())
        yield from _at_most(program, "max_preps", person, courses, most)


MAX_PREPS = Limit(
    name="max_preps",
    constraint=max_preps,
    topic="limits on preps",
    measure=lambda sections: len({section.course for section in sections}),
    words=lambda preps: count(preps, "prep"),
    demand="can have at most {what}",
    trouble="{name} {then}has more than {limit}",
    remedy=remedies.EASE_A_LIMIT,
    field=FormField("Most preps", "Different courses. Empty for no limit.", heading="Preps"),
    since_format=1,
)


def max_days(program: Program) -> Iterator[Constraint]:
    """At most so many teaching days a week."""
    problem = program.problem
    for person, most in _limited(program, "max_days"):
        days: dict[int, Terms] = defaultdict(dict)
        for job, variable in program.takes[person].items():
            for section in problem.jobs[job].sections:
                slot = problem.slots[problem.sections[section].slot]
                for day in sorted(slot.meets.days):
                    days[day][variable] = 1
        yield from _at_most(program, "max_days", person, list(days.values()), most)


MAX_DAYS = Limit(
    name="max_days",
    constraint=max_days,
    topic="limits on days",
    measure=lambda sections: len({day for section in sections for day in section.meets.days}),
    words=lambda days: f"{count(days, 'day')} a week",
    demand="can teach at most {what}",
    trouble="{name} {then}teaches more than {limit}",
    remedy=remedies.EASE_A_LIMIT,
    field=FormField("Most days", "Teaching days a week. Empty for no limit.", heading="Days"),
    is_about_times=True,
    since_format=1,
)


def min_break(program: Program) -> Iterator[Apart]:
    """No two sections closer than so many minutes, unless they are linked."""
    for person, minutes in _limited(program, "min_break"):
        if minutes:
            yield Apart("min_break", program.clashes.closer_than(minutes), person)


def _shortest_break(sections: Sequence[HeldSection]) -> int:
    shortest = DAY_MINUTES
    for one, other in combinations(sections, 2):
        if (one.link and one.link == other.link) or not one.runs_with(other):
            continue
        for first, second in product(one.meets.meetings, other.meets.meetings):
            if first.day == second.day:
                shortest = min(shortest, max(first.start, second.start) - min(first.end, second.end))
    return max(shortest, 0)


MIN_BREAK = Limit(
    name="min_break",
    constraint=min_break,
    topic="breaks",
    measure=_shortest_break,
    is_maximum=False,
    words=lambda minutes: f"{count(minutes, 'minute')} between classes",
    demand="must have {what}",
    trouble="{name} needs a longer break between {others} and {section}",
    remedy=remedies.EASE_A_LIMIT,
    field=FormField("Least break", "Minutes between classes.", heading="Break"),
    is_about_times=True,
    since_format=1,
)

LIMITS = (MAX_PREPS, MAX_DAYS, MIN_BREAK)


@dataclass(frozen=True, kw_only=True)
class PersonalLimits:
    """The fields that a `Person` and a `limit` what-if share, one for each of `LIMITS`. None is no limit."""

    max_preps: int | None = None
    max_days: int | None = None
    min_break: int | None = None

    @property
    def limits(self) -> dict[str, int]:
        """Those that are set, by name."""
        values = {limit.name: getattr(self, limit.name) for limit in LIMITS}
        return {name: value for name, value in values.items() if value is not None}
