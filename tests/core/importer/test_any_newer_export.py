"""Whatever an export changes, its what-ifs solve, and then give its schedule but for the rows that they name."""

from dataclasses import replace
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from core.importer.diff.comparison import compare, refreshed
from core.importer.options import Options
from core.importer.proposal import propose
from core.publish.applying import prepare
from core.scenario.replay import replay_strictly
from core.scenario.storage import changes_in
from core.solver.solve import solve
from core.term.records import OBJECTIVES, Preference
from core.term.term import Term
from core.times.parse import parse_meets
from tests.exports import sheets

PEOPLE = ["Ann Oak", "Bo Elm", "Cy Fir", "Di Ash"]
TIMES = ["M 9:00-10:00", "M 9:30-10:30", "T 9:00-10:00", "W 9:00-10:00", "R 9:00-10:00", "F 9:00-10:00", ""]
CREDITS = {"GEO 101": 3, "GEO 101L": 1, "GEO 205": 4, "GEO 505": 4}

casts = st.lists(st.sampled_from(PEOPLE), max_size=2, unique=True)
classes = st.fixed_dictionaries(
    {
        "crn": st.sampled_from([10000, 10000, 20000]),
        "meets": st.sampled_from(TIMES),
        "people": casts,
        "room": st.sampled_from(["H1", "H2"]),
    }
)
labels = st.tuples(st.sampled_from(list(CREDITS)), st.sampled_from(["01", "02"]))
schedules = st.dictionaries(labels, classes, min_size=2, max_size=6)
wishes = st.builds(
    Preference, st.sampled_from(PEOPLE), st.sampled_from(TIMES[:-1]).map(parse_meets), st.sampled_from([0.0, 0.5, 4.0])
)


def crn(label, row):
    course, number = label
    return str(row["crn"] + 10 * list(CREDITS).index(course) + int(number))


def export(schedule):
    lines = ["CRN,Course,Section,Meets,Instructor,Credits,Room"]
    for label, row in schedule.items():
        people = "; ".join(row["people"]) or "Staff"
        lines.append(",".join([crn(label, row), *label, row["meets"], people, str(CREDITS[label[0]]), row["room"]]))
    return sheets("\n".join(lines))


@st.composite
def two_schedules(draw):
    old = draw(schedules)
    new = {}
    for place, (label, row) in enumerate(old.items()):
        other = draw(classes)
        if place == 0 or draw(st.integers(0, 4)):
            new[label] = row | {field: other[field] for field in draw(st.sets(st.sampled_from(list(row)), max_size=2))}
    return old, draw(st.dictionaries(labels, classes, max_size=2)) | new


@settings(max_examples=settings().max_examples // 2)
@given(two_schedules(), st.lists(wishes, max_size=3), st.sampled_from(OBJECTIVES), st.sampled_from([None, None, 1]))
def test_a_second_comparison_finds_nothing(schedules, preferences, objective, max_preps):
    earlier, later = schedules
    records = propose(export(earlier), Options()).records
    faculty = {name: replace(person, max_preps=max_preps) for name, person in records.faculty.items()}
    rows = {(row.instructor, row.when): row for row in preferences if row.instructor in faculty}
    old = Term(Path("unsaved")).revised(replace(records, faculty=faculty, preferences=tuple(rows.values())))

    found = compare(old, export(later), Options())
    new = old
    if found.changes:
        saved = changes_in({"change": [change.as_dict() for change in found.changes]}, "saved.toml")
        plan = solve(replay_strictly(old.records, saved).solved_with(objective)).plan
        assert plan is not None
        assert plan.concessions == ()
        new = prepare(old, plan).new
    new = new.revised(refreshed(new.records, compare(new, export(later), Options())).records)

    named = {each.section for each in found.differences if each.kind == "obstacle"}
    by_crn = {section.crn: section for section in new.records.sections.values()}
    assert by_crn.keys() == {crn(label, row) for label, row in later.items()}
    for label, row in later.items():
        section = by_crn[crn(label, row)]
        people = set() if section.id in named else set(row["people"])
        assert (str(section.meets), set(section.instructors) - {""}, section.room) == (
            row["meets"],
            people,
            row["room"],
        )
    if not named:
        again = compare(new, export(later), Options())
        assert (again.changes, again.details) == ([], [])
