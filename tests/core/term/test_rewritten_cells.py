"""A spreadsheet rewrites an identifier in one file, or leaves an error in a cell."""

from dataclasses import replace

import pytest

from core.errors import InputError
from core.term.records import Section
from tests.terms import change, situation, term

FACULTY = "name,min_load,max_load\nAnn,0,9\n"


def sections(*courses):
    rows = [f"S{number},{course},,Ann\n" for number, course in enumerate(courses)]
    return "id,course,meets,instructor\n" + "".join(rows)


@pytest.mark.parametrize("rewritten", ["sections", "courses", "qualifications", "taught"])
@pytest.mark.parametrize(
    ("original", "saved"), [("098", "98"), ("18.10", "18.1"), ("2E10", "2.00E+10"), ("1-2", "2-Jan")]
)
def test_a_course_is_matched_again_and_says_so(rewritten, original, saved):
    files = {
        "sections": sections("@"),
        "courses": "course,load\n@,4\n",
        "qualifications": "instructor,course\nAnn,@\n",
        "taught": "instructor,course\nAnn,@\n",
    }
    files = {name: text.replace("@", saved if name == rewritten else original) for name, text in files.items()}
    read = term(**files, faculty=FACULTY, term="format = 2")
    records = read.records
    assert records.load(records.sections["S0"]) == 4
    assert records.course_names == (original,) == (records.qualifications[0].course,) == (records.taught[0].course,)
    places = [(fault.file, fault.row) for fault in read.warnings if f"is read as '{original}'" in fault.message]
    assert places == [(f"{rewritten}.csv", 2)]


def test_a_section_can_be_added_to_a_rewritten_file():
    old = term(sections=sections("98"), faculty=FACULTY, courses="course,load\n098,4\n")
    new = old.revised(replace(old.records, sections={**old.records.sections, "S1": Section("S1", "098")}))
    assert new.sections["load"].to_list() == [4, 4]


@pytest.mark.parametrize(("running", "listed"), [(["18.1"], "18.10,4\n18.100,3"), (["18.10", "18.100"], "18.1,4")])
def test_a_course_that_could_be_either_of_two_is_refused(running, listed):
    with pytest.raises(InputError, match=r"row 2, column course: '18\.1' could be 18\.10 or 18\.100"):
        term(sections=sections(*running), faculty=FACULTY, courses=f"course,load\n{listed}\n")


def test_courses_that_are_both_listed_stay_apart():
    read = term(sections=sections("18.1", "18.10"), faculty=FACULTY, courses="course,load\n18.1,3\n18.10,4\n")
    assert (read.sections["load"].to_list(), read.warnings) == ([3, 4], ())


def test_a_staff_number_is_matched_again():
    read = term(
        sections="id,course,meets,instructor\nA,ART,,007; 012\n", faculty="name,min_load,max_load\n7,0,1\n12,0,1"
    )
    assert read.records.schedule == {"A": ("7", "12")}


def test_a_course_never_falls_back_to_a_load_of_1_in_silence_among_credit_hours():
    files = {"sections": sections("ART 101", "ART 120", "ART 120"), "faculty": FACULTY}
    (warning,) = term(**files, courses="course,load\nART 101,4\nART 102,3\n").warnings
    assert str(warning) == (
        "sections.csv, row 3, column course: 'ART 120' is not in courses.csv, so it counts as a load of 1. "
        "Did you mean ART 102?"
    )
    assert term(**files, courses="course,title\nART 101,Drawing\n").warnings == ()


def test_an_id_or_a_room_that_was_rewritten_gets_a_warning():
    rows = "id,course,meets,instructor,room\n1-1,ART,,,2E10\n2-Jan,ART,,,2.00E+10\n3-Jan,ART,,,\n"
    warnings = term(sections=rows, faculty=FACULTY).warnings
    assert [(fault.row, fault.column) for fault in warnings] == [(3, "id"), (3, "room")]


def test_an_error_is_never_a_person():
    with pytest.raises(InputError) as raised:
        term(
            sections="id,course,meets,instructor,enrolled\nA,ART,,#N/A,#DIV/0!\n",
            faculty="name,min_load,max_load\n#N/A,0,1\n",
            conflicts="first,second,instructor\nM 8-9,M 10-11,#REF!\n",
            taught="instructor,course\n#NAME?,ART\n",
            term="format = 2",
        )
    assert all("is a spreadsheet's error" in fault.message for fault in raised.value.faults)
    assert [(fault.file, fault.row, fault.column) for fault in raised.value.faults] == [
        ("sections.csv", 2, "instructor"),
        ("sections.csv", 2, "enrolled"),
        ("faculty.csv", 2, "name"),
        ("conflicts.csv", 2, "instructor"),
        ("taught.csv", 2, "instructor"),
    ]


def test_an_error_links_nothing():
    read = term(sections="id,course,meets,instructor,link\nA,ART,,,#N/A\nB,ART,,,#N/A\n", faculty=FACULTY)
    assert [section.link for section in read.records.sections.values()] == ["", ""]
    assert [(fault.row, fault.column) for fault in read.warnings] == [(2, "link"), (3, "link")]


def test_a_what_if_finds_what_a_spreadsheet_rewrote():
    replayed = situation(
        change("cancel", section="1-2"),
        change("cancel", section="01235"),
        change("add", section="new", course="98"),
        sections="id,course,meets,instructor,crn\n2-Jan,098,,,1234\nB,098,,,1235\nC,098,,,1236",
        faculty="name,min_load,max_load",
        courses="course,load\n098,4",
    )
    after = replayed.after
    assert {id: after.load(section) for id, section in after.sections.items()} == {"C": 4, "new": 4}
