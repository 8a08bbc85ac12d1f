"""Columns that are easily taken for one another, or missed."""

import pytest

from core.importer import report
from tests.exports import proposal, schedule

LECTURE, LAB = "MWF 9:00-9:50", "MWF 9:00-9:50; R 13:00-14:15"


@pytest.mark.parametrize(
    ("headers", "cells", "meets"),
    [
        ("Days,Time,Lab Days,Lab Time", "MWF,9-9:50,R,1-2:15", LAB),
        ("M1,T1,W1,R1,F1,Begin1,End1,M2,T2,W2,R2,F2,Begin2,End2", "M,,W,,F,900,950,,,,R,,1300,1415", LAB),
        ("M,T,W,R,F,Begin,End,M,T,W,R,F,Begin,End", "Y,,Y,,Y,900,950,,Y,,,,1300,1415", f"{LECTURE}; T 13:00-14:15"),
        ("Days,Begin,End,AM/PM", "MW,0700,0945,PM", "MW 19:00-21:45"),
        ("Hrs,Days,Hours", "1-3,MWF,9:00-9:50", LECTURE),
        (
            ",".join(f"meetingTime.{each}" for each in ("beginTime", "endTime", "monday", "tuesday", "wed", "friday")),
            "0900,0950,True,False,True,True",
            LECTURE,
        ),
    ],
)
def test_time_columns(headers, cells, meets):
    assert schedule(f"Course,Sec,Instructor,{headers}\nGEO 101,1,Oak,{cells}") == {"GEO101-1": (meets, "Oak")}


@pytest.mark.parametrize(
    ("headers", "first", "second", "people"),
    [
        ("Inst,Instructor Name", "EXU01,Ann Oak", "EXU01,Bo Elm", ["Ann Oak"]),
        ("Faculty,Instructor", "Earth Science,Oak", "Earth Science,Elm", ["Oak"]),
        ("Instructor,Primary Instructor Ind,Instructor Code", "Ann Oak,Y,AOAK", "Bo Elm,Y,BELM", ["Ann Oak"]),
        ("Primary Instructor,All Instructors", '"Oak, Ann",Ann Oak; Cy Fir', '"Elm, Bo",Bo Elm', ["Ann Oak", "Cy Fir"]),
        ("Primary Instructor,Secondary Instructor", "Oak,Cy Fir", "Elm,", ["Oak", "Cy Fir"]),
        ("Instructor,Co-Instructor,Lab Instructor", "Oak,Fir,Ash", "Elm,,", ["Oak", "Fir"]),
        ("Instructor,First Name", "Oak,Ann", "Oak,Bo", ["Oak, Ann"]),
        ("Instructor_A,Instructor_B", "Oak,Fir", "Elm,", ["Oak", "Fir"]),
        ("Instructor 1,Role 1,Instructor 2,Role 2", "Oak,PI,Fir,TA", "Elm,PI,,", ["Oak"]),
        ("Last Name,First Name,Co-Instructor", 'Oak,Ann,"Fir, Cy"', "Elm,Bo,", ["Oak, Ann", "Fir, Cy"]),
        ("Name,Last Name,First Name", "Big Rocks,Oak,Ann", "Old Maps,Elm,Bo", ["Oak, Ann"]),
        ("Name,Taught", 'Intro to Rocks,"Oak, Ann"', 'Maps,"Elm, Bo"', ["Oak, Ann"]),
        ("Last Name,Initials", "Oak,A", "Oak,B", ["Oak, A"]),
    ],
)
def test_instructor_columns(headers, first, second, people):
    found = schedule(f"Course,Sec,Meets,{headers}\nGEO 101,1,{LECTURE},{first}\nGEO 101,2,TR 9-10,{second}")
    assert found["GEO101-1"] == (LECTURE, *people)


def test_an_instructor_column_that_is_left_out_is_named():
    made = proposal("Course,Meets,Instructor 2025,Instructor 2026\nGEO 101,M 9-10,Oak,Elm")
    assert report.notes(made) == ["The column 'Instructor 2026' is not used, though it may name instructors."]


def test_a_load_column_for_each_instructor():
    made = proposal("Course,Meets,Instructor 1,Load 1,Instructor 2,Load 2\nGEO 101,M 9-10,Oak,2,Elm,1")
    (section,) = made.records.sections.values()
    assert (made.records.load(section), section.share) == (3, (2, 1))


def test_a_subject_headed_course():
    found = schedule("Course,Number,Sec,Meets,Instructor\nGEO,101,A,M 9-10,Oak\nENV,101,A,T 9-10,Oak")
    assert list(found) == ["GEO101-A", "ENV101-A"]


def test_a_number_beside_a_subject_is_the_course():
    assert list(schedule("Subject,Number,Meets,Instructor\nGEO,101,M 9-10,Oak")) == ["GEO101-1"]


def test_headers_wrapped_over_two_rows():
    assert schedule("""
        Course,Section,Meeting,Begin,End,Instructor
        Number,Number,Days,Time,Time,Name
        GEO 101,1,MWF,9:00,9:50,Ann Oak
        """) == {"GEO101-1": (LECTURE, "Ann Oak")}


@pytest.mark.parametrize(("usual", "exam"), [("Class", "Final Exam"), ("CLAS", "FINL")])
def test_an_exam_row_is_known_under_any_header(usual, exam):
    found = schedule(
        "Course,Sec,Type,Meets,Instructor,mtgCategory\n"
        f"GEO 101,1,Lecture,{LECTURE},Oak,{usual}\n"
        f"GEO 101,1,Lecture,T 10:30-12:30,Oak,{exam}\n"
        f"GEO 102,1,Lecture,TR 9:00-10:15,Elm,{usual}"
    )
    assert found["GEO101-1"] == (LECTURE, "Oak")


def test_a_lab_with_its_lectures_label_is_known_under_any_header():
    found = schedule(
        f"Course,EVENT_SUB_TYPE,Sec,Meets,Instructor\nGEO 101,LEC,1,{LECTURE},Oak\nGEO 101,LAB,1,T 13:00-15:50,Elm"
    )
    assert list(found.values()) == [(LECTURE, "Oak"), ("T 13:00-15:50", "Elm")]


def test_a_course_that_is_assessed_by_exam_still_runs():
    found = schedule(f"Course,Meets,Instructor,Assessed\nGEO 101,{LECTURE},Oak,Exam\nGEO 102,TR 9-10,Elm,Coursework")
    assert len(found) == 2
