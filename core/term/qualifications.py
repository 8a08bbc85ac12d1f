"""Who can teach what: wildcards spelled out, and rows rewritten to say something new."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace

from core.term.records import EVERYONE, Qualification, Records, is_glob, matching

NEVER = 0.0
NEUTRAL = 1.0
_ANYONE_ANYTHING = (Qualification(EVERYONE, "*"),)

Pair = tuple[str, str]  # (person, course)


@dataclass(frozen=True)
class Abilities:
    teachers: dict[str, set[str]]  # For each course, who is approved for it. Never someone who scores it 0.
    penalties: dict[Pair, float]  # Swap penalties that override the person's own.
    scores: dict[Pair, float] = field(default_factory=dict)  # Wishes for courses. A pair not here is neutral.

    def score(self, name: str, course: str) -> float:
        """The person's wish for the course: 1 neutral, higher keener, 0 never."""
        return self.scores.get((name, course), NEUTRAL)


def people(records: Records, instructor: str) -> Collection[str]:
    """The people that a name or `*` stands for."""
    if instructor == EVERYONE:
        return records.faculty.keys()
    return (instructor,)


def abilities(records: Records, known: Iterable[str] | None = None) -> Abilities:
    """Spell the rows out for the known courses.

    Where two rows give a value, the more specific row's counts; then the higher penalty, or the lower score.
    """
    teachers: dict[str, set[str]] = {course: set() for course in known or records.course_names}
    rows = _rows(records)
    courses = {pattern: matching(pattern, teachers) for pattern in {row.course for row in rows}}
    for row in rows:
        for course in courses[row.course]:
            teachers[course].update(people(records, row.instructor))

    priced = [(row, row.swap_penalty) for row in rows if row.swap_penalty is not None]
    priced.sort(key=_by_value)
    scored = [(row, row.score) for row in rows if row.score is not None]
    scored.sort(key=_by_value, reverse=True)
    scores = _spelled_out(records, scored, courses)
    for (name, course), score in scores.items():
        if score == NEVER:
            teachers[course].discard(name)
    return Abilities(teachers, _spelled_out(records, priced, courses), scores)


def _rows(records: Records) -> tuple[Qualification, ...]:
    if records.qualifications is None:
        return _ANYONE_ANYTHING
    return records.qualifications


def _by_value(valued: tuple[Qualification, float]) -> tuple[float, str, str]:
    row, value = valued
    return value, row.instructor, row.course


def _by_specificity(valued: tuple[Qualification, float]) -> tuple[bool, bool]:
    row, _ = valued
    return row.instructor != EVERYONE, not is_glob(row.course)


def _spelled_out(
    records: Records, valued: list[tuple[Qualification, float]], courses: Mapping[str, list[str]]
) -> dict[Pair, float]:
    """Each pair's value. Of equally specific rows, the later counts."""
    values = {}
    for row, value in sorted(valued, key=_by_specificity):
        for name in people(records, row.instructor):
            for course in courses[row.course]:
                values[name, course] = value
    return values


def with_abilities(records: Records, wanted: Abilities) -> Records:
    """Records whose qualification rows say this, with as few rows touched as may be.

    `teachers` has the last word: a 0 is dropped for someone in it, and any other score for someone who is not.
    """
    rows = _covering(records, wanted)
    kept = abilities(replace(records, qualifications=tuple(rows)))
    rows = _with_values(rows, _changed_penalties(records, kept, wanted), _changed_scores(kept, wanted))
    if tuple(rows) == _rows(records):
        return records
    return replace(records, qualifications=tuple(dict.fromkeys(rows)))


def _covered(able: Abilities) -> dict[str, set[str]]:
    """For each course, the people who need a row: those who can teach it, and those who never will."""
    covered = {course: set(names) for course, names in able.teachers.items()}
    for (name, course), score in able.scores.items():
        if score == NEVER and course in covered:
            covered[course].add(name)
    return covered


def _covering(records: Records, wanted: Abilities) -> list[Qualification]:
    """Rows for exactly the pairs that need one."""
    needed = _covered(wanted)
    lost: dict[str, set[str]] = {}
    gained = []
    for course, names in _covered(abilities(records)).items():
        for name in names - needed[course]:
            lost.setdefault(name, set()).add(course)
        for name in sorted(needed[course] - names):
            gained.append(Qualification(name, course))
    narrowed = []
    for row in _rows(records):
        narrowed += _without(records, row, lost)
    return narrowed + gained


def _without(records: Records, row: Qualification, lost: Mapping[str, set[str]]) -> list[Qualification]:
    """Narrower rows that cover what this one does, but for the courses that each person has lost."""
    names = people(records, row.instructor)
    if not any(name in lost for name in names):
        return [row]
    covered = matching(row.course, records.course_names)
    losers = {name for name in names if not lost.get(name, set()).isdisjoint(covered)}
    if not losers:
        return [row]
    rows = []
    for name in names:
        if name in losers:
            kept = [course for course in covered if course not in lost[name]]
            rows += [replace(row, instructor=name, course=course) for course in kept]
        else:
            rows.append(replace(row, instructor=name))
    return rows


def _changed_penalties(records: Records, kept: Abilities, wanted: Abilities) -> dict[Pair, float]:
    changed = {}
    for pair in {*kept.penalties, *wanted.penalties}:
        name, course = pair
        differs = kept.penalties.get(pair) != wanted.penalties.get(pair)
        if differs and name in wanted.teachers[course]:
            changed[pair] = wanted.penalties.get(pair, records.faculty[name].swap_penalty)
    return changed


def _changed_scores(kept: Abilities, wanted: Abilities) -> dict[Pair, float]:
    changed = {}
    for name, course in {*kept.scores, *wanted.scores}:
        score = wanted.score(name, course)
        if name in wanted.teachers.get(course, ()):
            score = score or NEUTRAL
        elif score != NEVER:
            continue
        if score != kept.score(name, course):
            changed[name, course] = score
    return changed


def _with_values(
    rows: list[Qualification], penalties: Mapping[Pair, float], scores: Mapping[Pair, float]
) -> list[Qualification]:
    """A value goes into its pair's own row, which is added if only a wildcard covers the pair."""
    listed = {(row.instructor, row.course) for row in rows}
    added = [Qualification(name, course) for name, course in sorted({*penalties, *scores} - listed)]
    revised = []
    for row in rows + added:
        pair = (row.instructor, row.course)
        penalty = penalties.get(pair, row.swap_penalty)
        revised.append(replace(row, swap_penalty=penalty, score=scores.get(pair, row.score)))
    return revised
