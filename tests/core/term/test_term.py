"""Reading and rewriting a term."""

from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import ChangedOnDisk
from core.files.cells import clean
from core.plan.checkup import check_term
from core.term.naming import next_section_id
from core.term.qualifications import abilities
from core.term.records import Conflict, Course, Person, Preference, Qualification, Records, Section, Settings
from core.term.term import Term, load_term, save_term
from core.times.parse import parse_meets
from core.times.week import Meeting, Meets
from tests.terms import source, term, write_term

FACULTY = "name,min_load,max_load\nAnn,1,2\nBob,0,2\n"
SECTIONS = "id,course,meets,instructor\nA1,ART 101,MWF 9:00-9:50,Ann\n"


def checked(tmp_path, **files):
    for name, data in source(**files).items():
        (tmp_path / name).write_bytes(data)
    return check_term(tmp_path)


def test_check_reports_every_fault_at_once_with_its_place(tmp_path):
    found = checked(
        tmp_path,
        sections=SECTIONS + "A1,ART 101,,Bob\nA2,,sometime,Anne\n",
        faculty=FACULTY + "Cy,3,1\nDi,NaN,-1\n",
        preferences="instructor,score\n",
        term='objective = "fastest"',
    )
    assert [(fault.file, fault.row, fault.column) for fault in found.errors] == [
        ("sections.csv", 3, "id"),
        ("sections.csv", 4, "course"),
        ("sections.csv", 4, "meets"),
        ("sections.csv", 4, "instructor"),
        ("faculty.csv", 4, "min_load"),
        ("faculty.csv", 5, "min_load"),
        ("faculty.csv", 5, "max_load"),
        ("preferences.csv", 1, "when"),
        ("term.toml", 1, ""),
    ]
    assert "Did you mean Ann?" in found.errors[3].message


def test_a_schedule_that_breaks_a_rule_is_a_warning(tmp_path):
    found = checked(tmp_path, sections=SECTIONS + "A2,ART 102,F 9:30-10:30,Ann\nA3,ART 102,,\n", faculty=FACULTY)
    assert (found.sections, found.instructors, found.courses, found.unstaffed, found.errors) == (3, 2, 2, 1, [])
    assert list(map(str, found.warnings)) == [
        "sections.csv, row 4, column instructor: A3 needs an instructor.",
        "sections.csv, row 3, column meets: Ann has A1 and A2 at the same time.",
        "qualifications.csv: There is no such file, so anyone may teach anything.",
    ]


def test_a_newer_format_is_refused_plainly(tmp_path):
    found = checked(tmp_path, sections="something,else\n", faculty=FACULTY, term="format = 3")
    assert any("format 3, from a newer restaff" in fault.message for fault in found.errors)


@pytest.mark.parametrize(
    ("meets", "score"),
    [
        ("MWF 9:00-9:50", 3),
        ("MW 9:00-9:50", 0.5),
        ("TR 9:00-9:50", 2),
        ("F 14:30-15:30", 0),
        ("S 9:00-10:00", 1),
        ("", 1),
    ],
)
def test_preference_of_a_person_for_a_time(meets, score):
    rows = "Ann,MWF 9:00-9:50,3\nAnn,MTWR 8:00-12:00,2\nAnn,M 9:45-11:00,0.5\nAnn,F 14:30-15:30,9\n*,F 15:00-17:00,0\n"
    records = term(sections=SECTIONS, faculty=FACULTY, preferences=f"instructor,when,score\n{rows}").records
    assert records.preference("Ann", parse_meets(meets)) == score


def test_the_most_specific_penalty_counts():
    rows = "instructor,course,swap_penalty\nAnn,ART 101,2\nAnn,ART*,7\n*,ART 101,9\n"
    records = term(sections=SECTIONS + "A2,ART 102,,Ann\n", faculty=FACULTY, qualifications=rows).records
    assert abilities(records).penalties == {("Ann", "ART 101"): 2, ("Ann", "ART 102"): 7, ("Bob", "ART 101"): 9}


def test_a_revision_touches_only_the_cells_that_changed(tmp_path):
    sections = (
        "Notes;ID;Course;Meets;Instructor\r\nkeep;B2;ART 101;TTh 2-3:15pm;ann\r\n;;;;\r\n=1+1;A1;ART 101;;Ann\r\n"
    )
    (tmp_path / "sections.csv").write_bytes(sections.encode())
    old = write_term(tmp_path, faculty=FACULTY)
    changed = {"A1": replace(old.records.sections["A1"], instructors=("Bob",), room="=2"), "C": Section("C", "X")}
    save_term(old, old.revised(replace(old.records, sections=old.records.sections | changed)))
    assert (tmp_path / "sections.csv").read_bytes() == (
        b"Notes;ID;Course;Meets;Instructor;room\r\nkeep;B2;ART 101;TTh 2-3:15pm;ann;\r\n;;;;;\r\n"
        b"=1+1;A1;ART 101;;Bob;'=2\r\n;C;X;;;\r\n"
    )
    assert load_term(tmp_path).records.sections["A1"].room == "=2"
    with pytest.raises(ChangedOnDisk):
        save_term(old, old.revised(replace(old.records, sections={})))


@pytest.mark.parametrize(
    ("taken", "expected"), [("ART101-B", "ART101-A"), ("ART101-09", "ART101-10"), ("4711", "ART101-A")]
)
def test_a_new_section_is_named_like_its_siblings(taken, expected):
    assert next_section_id("ART 101", Records({taken: Section(taken, "ART 101")})) == expected


texts = st.text(st.characters(codec="utf-8", exclude_characters="\x00\x1a"), max_size=8).filter(
    lambda text: clean(text) == text
)
names = texts.filter(lambda text: text and not {*";*?"} & {*text})
numbers = st.integers(0, 9000).map(lambda thousandths: thousandths / 1000)
meetings = st.builds(
    lambda day, start, length: Meeting(day, start, start + length),
    st.integers(0, 6),
    st.integers(0, 1200),
    st.integers(1, 240),
)
windows = st.lists(meetings, min_size=1, max_size=3).map(Meets.of)


@st.composite
def whole_terms(draw):
    people = [f"{draw(names)}{place}" for place in range(3)]
    courses = [f"{draw(names)}{place}" for place in range(2)]
    person, course = st.sampled_from(people), st.sampled_from(courses)
    limit = st.none() | st.integers(0, 9)
    sections = [
        Section(
            f"{draw(texts)}{place}",
            draw(course),
            draw(windows | st.just(Meets())),
            tuple(draw(st.lists(person, max_size=2, unique=True))),
            draw(st.none() | numbers),
            draw(st.sampled_from([(), (60.0, 40.0)])),
            draw(st.booleans()),
            draw(texts),
            room=draw(texts),
        )
        for place in range(draw(st.integers(0, 3)))
    ]
    return Records(
        {section.id: section for section in sections},
        {
            name: Person(
                name,
                draw(numbers),
                9.0,
                draw(texts),
                draw(numbers),
                max_preps=draw(limit),
                max_days=draw(limit),
                min_break=draw(limit),
            )
            for name in people
        },
        {name: Course(name, draw(texts), draw(numbers)) for name in courses},
        draw(
            st.none() | st.lists(st.builds(Qualification, person, course, st.none() | numbers), max_size=3).map(tuple)
        ),
        tuple(draw(st.lists(st.builds(Preference, person, windows, numbers), max_size=2))),
        tuple(draw(st.lists(st.builds(Conflict, windows, windows, person | st.just("")), max_size=2))),
        Settings(draw(texts), draw(st.sampled_from(["balanced", "minimal"])), draw(numbers), draw(st.booleans())),
    )


@given(whole_terms())
def test_reading_what_was_written_gives_the_same_term(records):
    assert Term(Path("unsaved")).revised(records).records == records


def test_one_bad_cell_hides_no_other_fault_of_its_row(tmp_path):
    sections = "id,course,meets,instructor,first_day,last_day\nA,ART 1,MXF 9:00-9:50,Ann; Ann,2026-12-01,2026-09-01"
    found = checked(tmp_path, sections=sections, faculty="name,min_load,max_load,max_days\nAnn,3,2,x\nBo,1,x,")
    assert [fault.column for fault in found.errors] == [
        *("meets", "instructor", "last_day"),
        *("max_days", "min_load", "max_load"),
    ]


def test_a_column_that_is_nearly_ours_is_pointed_out():
    found = term(sections=SECTIONS, faculty="name,min_load,max_load,Max preps allowed,max_dayss,office,group\nAnn,0,1")
    assert [fault.column for fault in found.warnings] == ["Max preps allowed", "max_dayss"]


@pytest.mark.parametrize("meets", ["M 0:30-1:20", "M 2:00-3:15", "M 5:00-12:30"])
def test_a_class_in_the_night_gets_one_warning_and_a_whole_day_none(tmp_path, meets):
    sections = f"id,course,meets,instructor\nA1,ART 101,{meets},Ann"
    found = checked(
        tmp_path, sections=sections, faculty=FACULTY, preferences="instructor,when,score\nBob,F 0:00-24:00,0"
    )
    assert [fault.file for fault in found.warnings if "night" in fault.message] == ["sections.csv"]
