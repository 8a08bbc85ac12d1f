"""Cells and rows that mean something other than they seem to."""

import pytest

from core.importer import report
from core.importer.questions import ImportQuestion
from tests.exports import proposal, schedule


def loads(made):
    return [made.records.load(section) for section in made.records.sections.values()]


@pytest.mark.parametrize(
    ("days", "time", "meets"),
    [
        ("MW & F", "9-9:50 & 10-10:50", "MW 9:00-9:50; F 10:00-10:50"),
        ("MW and F", "9-9:50 and 10-10:50", "MW 9:00-9:50; F 10:00-10:50"),
        ("* T * R *", "11:00AM12:15PM", "TR 11:00-12:15"),
        ("F (lab)", "9:00 AM 10:15 AM", "F 9:00-10:15"),
        ("MTWRFSU", "12:00 AM - 11:59 PM", ""),
    ],
)
def test_days_and_times(days, time, meets):
    assert schedule(f"Course,Days,Time,Instructor\nGEO 101,{days},{time},Oak") == {"GEO101-1": (meets, "Oak")}


@pytest.mark.parametrize(
    ("cell", "meets"),
    [
        ("Lec: MW 10-10:50 Lab: F 2-4", "MW 10:00-10:50; F 14:00-16:00"),
        ("Monday,Friday SMTWTFS 09:00 AM - 09:50 AM Type: Class Building: Hall Room: 101", "MF 9:00-9:50"),
    ],
)
def test_meetings_among_words(cell, meets):
    assert schedule(f'Course,Meetings,Instructor\nGEO 101,"{cell}",Oak') == {"GEO101-1": (meets, "Oak")}


@pytest.mark.parametrize(
    ("cell", "people"),
    [
        *((nobody, []) for nobody in ("T.B.A.", "TBC", "Announced, To Be", "Not Yet Assigned", "STAFF1", "Ash or Elm")),
        ("Oak w/ Elm", ["Oak", "Elm"]),
        ("123456 - Pine, Gil", ["Pine, Gil"]),
        ("Instructor: Ann Oak", ["Ann Oak"]),
        ("Ann Oak (Instructor); Bo Elm (TA)", ["Ann Oak"]),
        ("Bo Elm (GTA)", ["Bo Elm"]),
        ("De La Oak, Ann Marie", ["De La Oak, Ann Marie"]),
    ],
)
def test_people(cell, people):
    found = schedule(f'Course,Meets,Instructor\nGEO 1,M 9-10,"{cell}"\nGEO 2,T 9-10,"Yew, Ed"\nGEO 3,W 9-10,Fir')
    assert list(found["GEO1-1"][1:]) == people


def test_cancelled_in_free_text():
    assert list(
        schedule("""
        Course,Sec,Title,Meets,Instructor,Notes
        GEO 101,1,Rocks,M 9-10,Oak,CANCELLED 8/1
        GEO 101,2,Rocks (Cancelled),T 9-10,Oak,
        GEO 101 - CANCELLED,3,Rocks,W 9-10,Oak,
        GEO 101,4,Rocks,R 9-10,Oak,cancelled if under 10
        GEO 330,1,Cancel Culture,F 9-10,Oak,
        """)
    ) == ["GEO101-4", "GEO330-1"]


@pytest.mark.parametrize(("other", "running"), [("A", 1), ("O", 2)])
def test_c_is_cancelled_beside_active_and_closed_beside_open(other, running):
    assert len(schedule(f"Course,Meets,Instructor,Status\nGEO 1,M 9-10,Oak,{other}\nGEO 2,T 9-10,Oak,C")) == running


def test_terms_as_headings():
    text = """
        Fall 2026
        Course,Sec,Meets,Instructor
        GEO 101,1,M 9-10,Oak
        Spring 2027
        GEO 101,1,T 9-10,Elm
        """
    with pytest.raises(ImportQuestion, match="'Spring 2027' or 'Fall 2026'"):
        schedule(text)
    assert schedule(text, term="Spring") == {"GEO101-1": ("T 9:00-10:00", "Elm")}


def test_a_remark_that_names_a_term_divides_nothing():
    assert len(schedule("Course,Meets,Instructor\nGEO 1,M 9-10,Oak\nNew for Fall 2026\nGEO 2,T 9-10,Oak")) == 2


def test_sessions_as_headings_are_one_term():
    rows = "Summer 2026 Session 1\nGEO 1,M 9-12,Oak\nSummer 2026 Session 2\nGEO 2,M 9-12,Oak"
    assert loads(proposal(f"Course,Meets,Instructor\n{rows}")) == [1, 1]


def test_crns_under_a_course_heading():
    made = proposal("""
        Class,Section,Days & Times,Instructor
        GEO 101 - Rocks
        12345,01-LEC Regular,Mo 9:00AM - 9:50AM,Ann Oak
        GEO 205 - Maps
        12346,01-LEC Regular,Tu 9:00AM - 9:50AM,Ann Oak
        """)
    crns = {section.id: section.crn for section in made.records.sections.values()}
    assert crns == {"GEO101-01-LEC": "12345", "GEO205-01-LEC": "12346"}


def test_a_label_beside_a_crn_or_saved_as_a_number():
    found = schedule('Course,Section,Meets,Instructor\nGEO 1,12345 (7),M 9-10,Oak\nGEO 1,"8,0",T 9-10,Oak')
    assert list(found) == ["GEO1-7", "GEO1-8"]


def test_half_terms_without_dates_are_no_cross_listing():
    made = proposal("Course,Session,Meets,Instructor\nGEO 1,1st half,M 9-12,Oak\nGEO 2,2nd half,M 9-12,Oak")
    assert loads(made) == [1, 1]
    assert "names parts of the term, but not their dates" in report.notes(made)[-1]


def test_a_further_meeting_on_one_date_is_not_weekly():
    made = proposal("""
        CRN,Course,Meets,Start Date,End Date,Instructor
        1001,GEO 101,MWF 9-9:50,9/24/2026,12/4/2026,Oak
        1001,GEO 101,W 8-11,12/9/2026,12/9/2026,Oak
        """)
    assert [str(section.meets) for section in made.records.sections.values()] == ["MWF 9:00-9:50"]
    assert report.notes(made) == ["row 3: This meeting is only on 12/9/2026, and is left out of the weekly times."]


def test_a_lab_with_its_lectures_label_and_another_teacher():
    assert schedule("""
        Course,Sec,Component,Meets,Instructor
        GEO 101,01,LEC,M 9-10,Oak
        GEO 101,01,LAB,R 13-16,Elm
        GEO 101,02,LEC,T 9-10,Oak
        GEO 101,02,LAB,F 13-16,Oak
        """) == {
        "GEO101-01": ("M 9:00-10:00", "Oak"),
        "GEO101-01-LAB": ("R 13:00-16:00", "Elm"),
        "GEO101-02": ("T 9:00-10:00; F 13:00-16:00", "Oak"),
    }


@pytest.mark.parametrize(("each", "load", "notes"), [(1.5, 3, 0), (4, 4, 0), (5, 5, 1)])
def test_equal_workloads_of_co_teachers(each, load, notes):
    rows = "".join(f"1001,GEO 101,M 9-10,4,{name},{each}\n" for name in ("Oak", "Elm"))
    made = proposal(f"CRN,Course,Meets,Credits,Instructor,Workload\n{rows}")
    assert (loads(made), len(report.notes(made))) == ([load], notes)
