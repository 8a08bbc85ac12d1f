"""One small schedule, in the shapes that different systems and people give it."""

# ruff: noqa: E501

import pytest

from tests.exports import proposal, schedule

SHAPES = {
    "continuation rows": """
        Select,CRN,Subj,Crse,Sec,Cmp,Cred,Title,Days,Time,Cap,Instructor,Date (MM/DD),Location
        C,10001,GEO,101,1,M,3.000,Rocks,MWF,09:00 am-09:50 am,30,Ann   Oak (P),08/19-12/10,HALL 1
        ,,,,,,,,R,01:00 pm-02:15 pm,,Ann   Oak (P),08/19-12/10,HALL 2
        SR,10002,GEO,205,2,M,3.000,Maps,TR,03:30 pm-04:45 pm,30,"Bo Elm (P), Cy Fir",08/19-12/10,HALL 1
        SR,10003,GEO,205,3,M,3.000,Maps,,TBA,30,TBA,08/19-12/10,TBA
        """,
    "database columns": """
        SSBSECT_CRN,SSBSECT_SUBJ_CODE,SSBSECT_CRSE_NUMB,SSBSECT_SEQ_NUMB,MON_DAY,TUE_DAY,WED_DAY,THU_DAY,FRI_DAY,BEGIN_TIME,END_TIME,INSTRUCTOR_NAME,MEETING_TYPE
        10001,GEO,101,1,M,,W,,F,900,950,Ann Oak,CLAS
        10001,GEO,101,1,,,,R,,1300,1415,Ann Oak,CLAS
        10001,GEO,101,1,M,,,,,1800,2000,Ann Oak,EXAM
        10002,GEO,205,2,,T,,R,,1530,1645,Bo Elm,CLAS
        10002,GEO,205,2,,T,,R,,1530,1645,Cy Fir,CLAS
        10003,GEO,205,3,,,,,,,,,CLAS
        """,
    "yes and no flags": """
        Course ID,Subject,Catalog,Section,Class Nbr,Mtg Start,Mtg End,M,T,W,T,F,S,S,Name,Class Stat
        004512,GEO, 101,1,1,09:00:00,09:50:00,Y,N,Y,N,Y,N,N,Ann Oak,A
        004512,GEO, 101,1,1,13:00:00,14:15:00,N,N,N,Y,N,N,N,Ann Oak,A
        004513,GEO, 205,2,2,15:30:00,16:45:00,N,Y,N,Y,N,N,N,Bo Elm & Cy Fir,A
        004513,GEO, 205,3,3,12:00 AM,12:00 AM,N,N,N,N,N,N,N,To Be Announced,A
        004513,GEO, 205,4,4,15:30:00,16:45:00,N,Y,N,Y,N,N,N,Di Ash,X
        """,
    "a query's own names": """
        STRM,SUBJECT,CATALOG_NBR,CLASS_SECTION,CLASS_NBR,STND_MTG_PAT,MEETING_TIME_START,MEETING_TIME_END,START_DT,END_DT,EMPLID,NAME,INSTR_ROLE
        2268,GEO,101,1,1001,MWF,09.00.00.000000,09.50.00.000000,24-AUG-26,11-DEC-26,001,Ann Oak,PI
        2268,GEO,101,1,1001,R,13.00.00.000000,14.15.00.000000,24-AUG-26,11-DEC-26,001,Ann Oak,PI
        2268,GEO,205,2,1002,TR,15.30.00.000000,16.45.00.000000,24-AUG-26,11-DEC-26,002,Bo Elm,PI
        2268,GEO,205,2,1002,TR,15.30.00.000000,16.45.00.000000,24-AUG-26,11-DEC-26,003,Cy Fir,SI
        2268,GEO,205,3,1003,,,,24-AUG-26,11-DEC-26,,,
        """,
    "group rows and remarks": """
        Autumn 2026
        ,CRN,Course,Section #,Meetings,Instructor,Status
        GEO 101 - Rocks
        ,10001,GEO 101,10001 (1),MWF 9am-9:50am [Lecture]; R 1pm-2:15pm [Lab]; M 6pm-8pm [Final Exam],"Ann Oak (X1001) [Primary, 80%]; Ann Oak (X1001) [20%]",Active
        GEO 205 - Maps
        ,10002,GEO 205,10002 (2),TR 3:30pm-4:45pm; Does Not Meet,"Bo Elm (X1002) [Primary, 50%]; Cy Fir (X1003) [50%]",Active
        ,10003,GEO 205,10003 (3),Does Not Meet,"Staff [Primary, 100%]",Active
        ,10004,GEO 205,10004 (4),F 1pm-2pm,Di Ash,Cancelled
        """,
    "bars and blank lines": """
        Course Section,Course Subject,Course Number,All Instructors,Meeting Patterns
        GEO 101-1 - Rocks (-),Geology,101,Ann Oak | Annabel Oak,"Mon/Wed/Fri | 9:00 AM - 9:50 AM | Hall 1-20

        Th | 1:00 PM - 2:15 PM"
        GEO 205-2 - Maps,Geology,205,"Bo Elm

        Cy Fir",T Th | 3:30 PM - 4:45 PM
        GEO 205-3 - Maps,Geology,205,,
        """,
    "meeting information": """
        Section Name,Synonym,Meeting Information,Faculty
        GEO*101*1,1,"08/24/2026-12/11/2026 Lecture Monday, Wednesday, Friday 09:00AM - 09:50AM, Science Hall, Room 101
        08/24/2026-12/11/2026 Lab Thursday 01:00PM - 02:15PM, Science Hall, Room 2-14",Ann Oak
        GEO*205*2,2,08/24/2026-12/11/2026 SCI 101 LEC TTH 03:30PM 04:45PM,"Bo Elm, Cy Fir"
        GEO*205*3,3,"08/24/2026-12/11/2026 Online Days to be Announced, Times to be Announced",Geology Staff
        """,
    "lists in step": """
        Course;Sec;Days;Time;Instructor
        GEO101;1;"M/W/F; R";"0900am-0950am; 0100pm-0215pm";Ann Oak
        GEO205;2;T,R;1530 - 1645;Bo Elm / Cy Fir
        GEO205;3;ARRANGED;ARRANGED;
        """,
    "numbered groups and exams": """
        Course,Section,Exam Days,Exam Start,Exam End,Days1,Start1,End1,Instructor,Days2,Start2,End2,Instructor2
        GEO 101,1,M,18:00,20:00,MoWeFr,0.375,0.409722222,Ann Oak,Th,0.541666667,0.59375,
        GEO 205,2,T,18:00,20:00,TuTh,0.645833333,0.697916667,Bo Elm,,,,Cy Fir
        GEO 205,3,W,18:00,20:00,,,,,,,,
        """,
    "exams under a heading": """
        ,,,Class,,Final exam,
        Course,Section,Instructor,Days,Time,Days,Time
        GEO 101,1,Ann Oak,MWF / R,9-9:50 / 1-2:15,M,6-8pm
        GEO 205,2,Bo Elm and Cy Fir,T-Th,3:30-4:45,T,6-8pm
        GEO 205,3,???,,,W,6-8pm
        """,
    "times under their days": """
        Course,Sec.,Professor,Mon,Tue,Wed,Thu,Fri
        Geo 101,1,Ann Oak,9-9:50,,9-9:50,1-2:15,9-9:50
        Geo 205,2,Bo Elm + Cy Fir,,3:30-4:45,,3:30-4:45,
        ,3,New hire,online,,,,
        """,
    "a length for an end": """
        Prefix,CourseNumber,Section,Faculty,MeetingDays,StartTime,MeetingDuration
        GEO,101,1,Ann Oak,MWF,9:00 AM,50
        GEO,101,1,Ann Oak,R,1:00 PM,75
        GEO,205,2,"Bo Elm, Cy Fir",TR,3:30 PM,75
        GEO,205,3,,,,
        """,
    "a chair's, with leaves": """
        Who,Class,Sect,When,Load,Notes
        Ann Oak,GEO 101,1,"MWF 9-9:50, Th 1-2:15",3,
        Ann Oak,,,,3,Chair release
        Di Ash,SABBATICAL,,,12,
        ,,,,,
        Bo Elm & Cy Fir,GEO 205*,2,TTh 3:30-4:45 (new room),3,
        TBD,\"\"\"\",3,online,3,
        Total,,,,24,
        """,
    "other headers": """
        Kurs\tWann\tLehrkraft
        GEO 101-1\tMWF 9:00-9:50; R 13:00-14:15\tAnn Oak (P)
        GEO 205-2\tTR 15:30-16:45\tBo Elm (P); Cy Fir
        GEO 205-3\t\tStaff
        """,
    "no headers": """
        GEO 101-1,MWF,9:00 AM,9:50 AM,Ann Oak (P)
        GEO 101-1,R,1:00 PM,2:15 PM,Ann Oak (P)
        GEO 205-2,TR,3:30 PM,4:45 PM,Bo Elm (P)
        GEO 205-2,TR,3:30 PM,4:45 PM,Cy Fir (P)
        GEO 205-3,,,,Staff
        """,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_same_schedule(shape):
    assert schedule(SHAPES[shape]) == {
        "GEO101-1": ("MWF 9:00-9:50; R 13:00-14:15", "Ann Oak"),
        "GEO205-2": ("TR 15:30-16:45", "Bo Elm", "Cy Fir"),
        "GEO205-3": ("",),
    }


@pytest.mark.parametrize("shape", SHAPES)
def test_every_row_is_accounted_for_once(shape):
    export = proposal(SHAPES[shape]).export
    rows = [each.entries[0].row for each in export.offerings] + list(export.merged)
    rows += [row for some in export.skipped.values() for row in some]
    assert sorted(rows) == list(range(1, len(export.sheet.rows) + 1))
    assert not [note for note in export.notes if note.row]


def test_headers_that_run_together():
    made = proposal("SECTIONNAME,MEETINGDAYS,MEETINGTIME,FACULTY,FACULTYLOAD,EXAMDAYS\nGEO-1-A,M,9-10,Oak,4,T\n")
    assert list(made.export.columns.places) == ["course", "instructor", "load", "days", "time"]


def test_a_sheet_listed_by_person():
    made = proposal("Faculty,Course,When\nOak,GEO 1,M 9-10\n,GEO 2,T 9-10\nElm,,\n,GEO 3,M 9-10\n,,\n,GEO 4,M 9-10\n")
    assert list(made.records.schedule.values()) == [("Oak",), ("Oak",), ("Elm",), ("",)]
    assert "2 rows took the name above" in str(made.export.notes[0])


def test_other_duties_and_assistants_are_no_co_teachers():
    text = "Course,Sec,Meets,Instructor,Role,Load\nGEO 1,1,M 9-10,Oak,PI,3\n,,,Elm,,2\nGEO 1,1,M 9-10,Fir,TA,\n"
    assert schedule(text) == {"GEO1-1": ("M 9:00-10:00", "Oak")}


def test_vague_headers_do_not_fold_sections_together():
    assert len(schedule("Course,Number,Meets,Instructor\nGEO 1,1,M 9-10,Oak\nGEO 1,1,T 9-10,Elm\n")) == 2
    assert list(schedule("Subject,Catalog Nbr,Section,Meets,Instructor\nGEO,1,LEC 001,M 9-10,Oak\n")) == ["GEO1-LEC001"]


@pytest.mark.parametrize(
    ("written", "course"),
    [
        *(("geo101l", "GEO 101L"), ("GEO-UA 121", "GEO-UA 121"), ("G S 314", "G S 314"), ("GEO V1101", "GEO V1101")),
        *(
            ("GEO 101 LAB", "GEO 101 LAB"),
            ("GEO 101: Rocks", "GEO 101"),
            ("GEO 101 (LEC)", "GEO 101"),
            ("18.01", "18.01"),
        ),
        *(("GEO 401/501", "GEO 401/501"), ("GEO 340/ENV 340", "GEO 340/ENV 340"), ("GEO_SCI 111", "GEO_SCI 111")),
    ],
)
def test_course_codes(written, course):
    assert proposal(f"Course,Section,Meets,Instructor\n{written},1,,Oak\n").records.course_names == (course,)


@pytest.mark.parametrize("meets", ["MWF 10", "M 12:00am-1:15pm", "TR 2:30", '"Mondy, Wednesday 9:00-10:00"'])
def test_a_doubtful_time_is_reported(meets):
    made = proposal(f"Course,Meets,Instructor\nGEO 1,M 9-10,Oak\nGEO 2,{meets},Oak\n")
    assert {note.row for note in made.export.warnings} == {3}


def test_a_further_row_may_repeat_only_the_crn():
    text = "CRN,Course,Sec,Meets,Instructor\n71,GEO 1,A,M 9-10,Oak\n71,,,T 9-10,\n"
    assert schedule(text) == {"GEO1-A": ("MT 9:00-10:00", "Oak")}


def test_a_workbooks_dates_and_times_under_one_word():
    dated = proposal("Course,Meets,Instructor,Start,End\nGEO 1,M 9-10,Oak,2026-01-05 00:00:00,2026-03-20 00:00:00\n")
    assert str(dated.records.sections["GEO1-1"].last_day) == "2026-03-20"
    timed = "Course,Days,Instructor,Start,End\nGEO 1,M,Oak,1899-12-31 01:30:00,1899-12-31 02:20:00\n"
    assert schedule(timed) == {"GEO1-1": ("M 13:30-14:20", "Oak")}


def test_a_telling_word_among_others():
    made = proposal("Course,Meets,Instructor,Student Credit Hours,Credit Hours Low\nGEO 1,M 9-10,Oak,90,3\n")
    assert made.export.columns.named("credits") == ["Credit Hours Low"]


def test_split_names():
    assert schedule("""
        Course,Days,Time,Instructor First Name,Instructor Last Name,Email
        GEO 101,M,9-10,Ann,Oak,ann@example.edu
        GEO 101,T,9-10,,Staff,
        """) == {"GEO101-1": ("M 9:00-10:00", "Oak, Ann"), "GEO101-2": ("T 9:00-10:00",)}


def test_a_recitation_belongs_to_the_course_above():
    text = "Class,Sec,Class #,Days,Time,Instructor\n118,1,501,M,9-10,Oak\nR,600,502,T,9-10,\nR,601,503,W,9-10,\n"
    assert list(schedule(text)) == ["118-1", "118R-600", "118R-601"]
    assert list(schedule(text, subject=("geo",))) == ["GEO118-1", "GEO118R-600", "GEO118R-601"]


def test_courses_that_go_by_name():
    text = "Course,Teacher,Days,Time\nRocks,Oak,M,9-10\n,Elm,T,9-10\nOld Maps,Oak,W,9-10\n"
    assert list(schedule(text)) == ["Rocks-1", "Rocks-2", "OldMaps-1"]


def test_one_label_under_two_crns_is_two_sections():
    assert list(schedule("CRN,Course,Sec,Meets,Instructor\n71,GEO 1,A,M 9-10,Oak\n72,GEO 1,A,T 9-10,Oak\n")) == [
        "GEO1-A-71",
        "GEO1-A-72",
    ]


def test_a_time_that_cannot_be_read_is_reported():
    made = proposal("Course,Days,Time,Instructor\nGEO 1,M,9-10,Oak\nGEO 2,T,9-10,Oak\nGEO 3,MX,9-10,Oak\n")
    assert [str(note) for note in made.export.notes] == [
        "row 4: 'MX' is not a list of days. Use the letters MTWRFSU, where R is Thursday. It has no set time for now."
    ]
